"""Periodically iterated morphisms."""

__version__ = "0.1.0"
