"""The Facts and Plots panels, and the constructions of Section 1."""
