"""Lines laid out as boxes, for the canvas and for every export."""
