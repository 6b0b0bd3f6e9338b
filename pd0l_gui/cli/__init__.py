"""`pd0l`: the window's work without a screen."""

from pd0l_gui.cli.entry import main

__all__ = ["main"]
