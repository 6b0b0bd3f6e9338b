"""Small widgets that several parts of the window share. All of them show text as plain text."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QDialogButtonBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QWidget,
)

from pd0l_gui.ui.theme import inks, plain_tooltip

Offer = tuple[str, Callable[[], object]]

_FRAME = QSize(8, 40)  # what a window manager adds, which is unknown until the window shows


def plain_label(text: str = "", wrap: bool = False) -> QLabel:
    """A label whose text can be selected, and is never taken for markup."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    label.setWordWrap(wrap)
    if wrap:
        # Otherwise one long word would widen the window.
        label.setMinimumWidth(40)
    label.setText(text)
    return label


def close_button(name: str, action: Callable[[], object]) -> QToolButton:
    button = QToolButton()
    button.setText("✕")
    button.setAutoRaise(True)
    button.setAccessibleName(name)
    button.clicked.connect(lambda: action())
    return button


def cancel_box(ok: bool = False) -> QDialogButtonBox:
    """Cancel, and perhaps OK, without the icons that Fusion gives to these two alone."""
    kinds = QDialogButtonBox.StandardButton
    box = QDialogButtonBox(kinds.Ok | kinds.Cancel if ok else kinds.Cancel)
    for button in box.buttons():
        button.setIcon(QIcon())
    return box


def resize_within_screen(window: QWidget, width: int, height: int) -> None:
    window.resize(QSize(width, height).boundedTo(window.screen().availableSize() - _FRAME))


class ElidedLabel(QLabel):
    """One line that gives way when room is short, with the whole text in its tooltip."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(" ".join(text[:2000].split()))
        self.setToolTip(plain_tooltip(text[:2000]) if text else "")

    def minimumSizeHint(self) -> QSize:
        return QSize(20, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            area = self.contentsRect()
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width())
            painter.drawText(area, int(self.alignment()), text)


class Banner(QFrame):
    """A remark across the top of the picture, with buttons for what can be done about it."""

    def __init__(self, closable: bool = False) -> None:
        super().__init__()
        self.label = plain_label(wrap=True)
        self._shown: tuple[str, list[str]] = "", []
        self._offers: Sequence[Offer] = ()
        self._buttons: list[QPushButton] = []
        self._row = QHBoxLayout(self)
        self._row.setContentsMargins(16, 6, 8, 6)
        self._row.addWidget(self.label, 1)
        if closable:
            self._row.addWidget(close_button("Dismiss", lambda: self.say("")))
        self.hide()

    def say(self, text: str, offers: Sequence[Offer] = ()) -> None:
        """With no text, the banner hides."""
        self._offers, shown = offers, (text, [name for name, _ in offers])
        if shown == self._shown:
            return
        self._shown = shown
        self.label.setText(text[:1000])
        for button in self._buttons:
            button.hide()
            button.deleteLater()
        self._buttons = [QPushButton(name) for name, _ in offers]
        for k, button in enumerate(self._buttons):
            button.clicked.connect(lambda _=False, k=k: self._offers[k][1]())
            self._row.insertWidget(1 + k, button)
        self.setVisible(bool(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.palette().color(QPalette.ColorRole.Base))
            tint = QColor(inks().warning)
            painter.fillRect(0, 0, 4, self.height(), tint)
            tint.setAlphaF(0.13)
            painter.fillRect(self.rect(), tint)
