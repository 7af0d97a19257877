"""Labels and buttons in the theme's roles. A label never reads its text as markup, since it may be the user's."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QPushButton, QSizePolicy, QWidget

from assistant.window.widgets.icons import pixmap


class IconLabel(QWidget):
    """An icon of the height of a line, which follows the theme."""

    def __init__(self, name: str, colour: str = "ink") -> None:
        super().__init__()
        self._look = name, colour
        self.setFixedSize(self.fontMetrics().height(), self.fontMetrics().height())

    def show_icon(self, name: str, colour: str) -> None:
        self._look = name, colour
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, pixmap(*self._look, self.height(), self.devicePixelRatioF()))


class ElidedLabel(QLabel):
    """Plain text that takes the spare width, and ends in an ellipsis where that is too little."""

    def __init__(self, role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)

    def sizeHint(self) -> QSize:
        return QSize(4 * self.fontMetrics().height(), super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.contentsRect()
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, box.width())
            painter.drawText(box, self.alignment(), text)


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    return widget


def button(text: str, pressed: Callable[[], object], role: str = "") -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", role)
    widget.setAutoDefault(True)  # so that Enter presses it, as well as Space
    widget.clicked.connect(lambda: pressed())
    return widget
