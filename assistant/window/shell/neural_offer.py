"""The welcome page's offer of a neural model. It is made in one session only, and downloads nothing unasked."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout

from assistant.window.services.preferences import Preferences
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import number, tr
from engine.providers.neural.catalogue import DEFAULT


class NeuralOffer(QFrame):
    accepted = Signal(str)  # the model's name

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.setProperty("role", "notice")
        self.download_button = button(tr("Download it"), self._accept)
        self.decline_button = button(tr("No, thanks"), self.hide)
        offer = tr(
            "For more fluent drafts, add the neural model {name} ({n} MB, {licence} licence). "
            "It runs on this computer: no text leaves it.",
            name=DEFAULT.name,
            n=number(DEFAULT.megabytes),
            licence=DEFAULT.licence,
        )
        column, row = QVBoxLayout(self), QHBoxLayout()
        column.addWidget(label(offer, wrap=True))
        column.addLayout(row)
        row.addWidget(self.download_button)
        row.addWidget(self.decline_button)
        row.addWidget(label(tr("You can also do it later, from the Tools menu."), "hint", wrap=True), 1)
        if preferences.nmt_offered or preferences.nmt:
            self.hide()

    def showEvent(self, event: QShowEvent) -> None:
        self._preferences.nmt_offered = True

    def _accept(self) -> None:
        self.hide()
        self.accepted.emit(DEFAULT.name)
