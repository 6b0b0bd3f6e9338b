"""Text to system and back, in our notation and in those of other tools."""
