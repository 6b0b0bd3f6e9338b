"""Garbage collection on the GUI thread alone, and in short bursts.

Python collects on whichever thread happens to allocate, and a Qt object destroyed on a worker thread crashes.
"""

import gc
import sys

from PySide6.QtCore import QObject, QTimer

_YOUNG_OBJECTS = 5000
_ROUNDS_PER_FULL = 200
_SMALL_HEAP = 300_000  # objects; a full collection of so few is too short to notice


class Collector(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        gc.disable()
        # What start-up made stays for good, and need not be looked at again.
        gc.freeze()
        self._rounds = 0
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._collect)
        self._timer.start()

    def _collect(self) -> None:
        if gc.get_count()[0] < _YOUNG_OBJECTS:
            return
        self._rounds += 1
        if self._rounds >= _ROUNDS_PER_FULL and sys.getallocatedblocks() < 4 * _SMALL_HEAP:
            self._rounds = 0
            gc.collect()
        else:
            gc.collect(1 if self._rounds % 3 == 0 else 0)
