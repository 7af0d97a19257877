"""Messages that stay at the foot of the window until they are dismissed or stop being true. None blocks typing."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import tr

Offer = tuple[str, Callable[[], object]]


class Notices(QWidget):
    """One notice for each topic: a newer one takes the place of the older."""

    def __init__(self) -> None:
        super().__init__()
        self._notices: dict[str, _Notice] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)

    def inform(self, topic: str, text: str, offer: Offer | None = None) -> None:
        self._post(topic, text, "notice", offer)

    def warn(self, topic: str, text: str, offer: Offer | None = None) -> None:
        self._post(topic, f"⚠ {text}", "trouble", offer)

    def text(self, topic: str) -> str:
        return self._notices[topic].message.text() if topic in self._notices else ""

    def withdraw(self, *topics: str) -> None:
        for topic in topics:
            if notice := self._notices.pop(topic, None):
                notice.hide()
                notice.deleteLater()

    def dismiss(self) -> None:
        self.withdraw(*self._notices)

    def _post(self, topic: str, text: str, role: str, offer: Offer | None) -> None:
        notice = self._notices.get(topic)
        if notice is None or notice.kind != (role, offer):
            self.withdraw(topic)
            notice = self._notices[topic] = _Notice(role, offer, lambda: self.withdraw(topic))
            self._column.addWidget(notice)
        if text != notice.message.text():
            notice.message.setText(text)
            QAccessible.updateAccessibility(QAccessibleEvent(notice.message, QAccessible.Event.Alert))


class _Notice(QFrame):
    def __init__(self, role: str, offer: Offer | None, dismiss: Callable[[], None]) -> None:
        super().__init__()
        self.kind = role, offer
        self.setProperty("role", role)
        self.message = label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        close = QToolButton()
        close.setText("✕")
        close.setAccessibleName(tr("Dismiss"))
        close.clicked.connect(dismiss)
        row = QHBoxLayout(self)
        row.setContentsMargins(14, 4, 8, 4)
        row.addWidget(self.message, 1)
        if offer:
            row.addWidget(button(*offer))
        row.addWidget(close)
