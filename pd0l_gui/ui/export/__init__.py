"""Figures as files, on the clipboard and on paper."""
