"""The editor pane: the text, its table of morphisms, and its problems."""
