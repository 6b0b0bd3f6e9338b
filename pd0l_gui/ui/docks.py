"""Side panels, built only when they first open."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDockWidget, QMainWindow, QWidget


class Dock(QDockWidget):
    """A panel should work only while `showing`: not when it is closed or behind another tab."""

    showing_changed = Signal(bool)

    def __init__(
        self, window: QMainWindow, title: str, area: Qt.DockWidgetArea, build: Callable[[], QWidget], size: int
    ) -> None:
        super().__init__(title, window)
        # The remembered layout knows a dock by this name.
        self.setObjectName(title)
        self.setAccessibleName(title)
        self.showing = False
        self._window, self._build, self._size = window, build, size
        others = [
            dock for dock in window.findChildren(Dock) if dock is not self and window.dockWidgetArea(dock) == area
        ]
        window.addDockWidget(area, self)
        if others:
            window.tabifyDockWidget(others[-1], self)
        self.hide()
        self.visibilityChanged.connect(self._visibility_changed)

    @property
    def panel(self) -> QWidget:
        widget = self.widget()
        if widget is None:
            widget = self._build()
            self.setWidget(widget)
        return widget

    def open(self) -> None:
        """Show the panel, in front of any that share its place."""
        first_time = self.widget() is None
        self.panel.show()
        self.show()
        self.raise_()
        if first_time and not self.isFloating():
            area = self._window.dockWidgetArea(self)
            beside = area in (Qt.DockWidgetArea.LeftDockWidgetArea, Qt.DockWidgetArea.RightDockWidgetArea)
            direction = Qt.Orientation.Horizontal if beside else Qt.Orientation.Vertical
            self._window.resizeDocks([self], [self._size], direction)

    def toggle(self) -> None:
        if self.showing:
            self.close()
        else:
            self.open()

    def _visibility_changed(self, visible: bool) -> None:
        if visible != self.showing:
            self.showing = visible
            if visible:
                self.panel.show()
            self.showing_changed.emit(visible)
