"""Messages that stay at the foot of the window until they are dismissed or stop being true. None blocks typing."""

import time
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAccessible, QAccessibleEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QToolButton

from assistant.window.widgets.icons import icon
from assistant.window.widgets.labels import IconLabel, button, label
from assistant.window.widgets.wording import tr, trn

Offer = tuple[str, Callable[[], object]]

# Seconds for which a warning, or a notice that offers something, stays in front of newer plain notices.
WARNING_LEAD, OFFER_LEAD = 4.0, 1.0


class _Notice(NamedTuple):
    text: str
    is_warning: bool
    offer: Offer | None
    rank: float


class Notices(QFrame):
    """One notice for each topic, of which one shows at a time: the newest. A button leads to the others."""

    def __init__(self) -> None:
        super().__init__()
        self._notices: dict[str, _Notice] = {}
        self._icon, self.message = IconLabel("info", "accent"), label(wrap=True)
        self.message.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.offer = button(tr("Open"), self._accept)
        self.more, self._close = QToolButton(), QToolButton()
        self.more.setAccessibleName(tr("Next notice"))
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.clicked.connect(self._rotate)
        self._close.setAccessibleName(tr("Dismiss"))
        self._close.clicked.connect(self.dismiss)
        row = QHBoxLayout(self)
        row.setContentsMargins(12, 3, 8, 3)
        for widget in (self._icon, self.message, self.offer, self.more, self._close):
            row.addWidget(widget, widget is self.message)
        self.hide()

    @property
    def shown(self) -> str | None:
        """The topic of the notice in front."""
        return max(reversed(self._notices), key=lambda topic: self._notices[topic].rank, default=None)

    def inform(self, topic: str, text: str, offer: Offer | None = None) -> None:
        self._post(topic, text, False, offer)

    def warn(self, topic: str, text: str, offer: Offer | None = None) -> None:
        self._post(topic, text, True, offer)

    def text(self, topic: str) -> str:
        return self._notices[topic].text if topic in self._notices else ""

    def withdraw(self, *topics: str) -> None:
        if [self._notices.pop(topic) for topic in topics if topic in self._notices]:
            self.redisplay()

    def dismiss(self) -> None:
        """Only the one in front, since the others have not been read."""
        self.withdraw(self.shown or "")

    def redisplay(self) -> None:
        self.setVisible(bool(self._notices))
        if (topic := self.shown) is None:
            return
        notice, others = self._notices[topic], [each for name, each in self._notices.items() if name != topic]
        if self.property("role") != (role := "trouble" if notice.is_warning else "notice"):
            self.setProperty("role", role)
            self.style().polish(self)
        self._icon.show_icon(*(("triangle-alert", "bad") if notice.is_warning else ("info", "accent")))
        self._close.setIcon(icon("x"))
        self.offer.setVisible(notice.offer is not None)
        if notice.offer:
            self.offer.setText(notice.offer[0].replace("&", "&&"))
        self.more.setVisible(bool(others))
        self.more.setText(trn("{n} more notice", "{n} more notices", len(others)))
        self.more.setIcon(icon("triangle-alert", "bad") if any(each.is_warning for each in others) else icon("info"))
        if notice.text != self.message.text():
            self.message.setText(notice.text)
            QAccessible.updateAccessibility(QAccessibleEvent(self.message, QAccessible.Event.Alert))

    def _post(self, topic: str, text: str, is_warning: bool, offer: Offer | None) -> None:
        rank = time.monotonic() + (WARNING_LEAD if is_warning else OFFER_LEAD if offer else 0.0)
        self._notices.pop(topic, None)
        self._notices[topic] = _Notice(text, is_warning, offer, rank)
        self.redisplay()

    def _accept(self) -> None:
        if (topic := self.shown) and (offer := self._notices[topic].offer):
            offer[1]()

    def _rotate(self) -> None:
        if topic := self.shown:
            last = min(notice.rank for notice in self._notices.values()) - 1
            self._notices[topic] = self._notices[topic]._replace(rank=last)
            self.redisplay()
