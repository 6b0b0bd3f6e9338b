from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

if TYPE_CHECKING:
    from pd0l_gui.ui.window import MainWindow


class Analysis(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
