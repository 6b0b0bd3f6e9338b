"""Questions about a system and its word."""
