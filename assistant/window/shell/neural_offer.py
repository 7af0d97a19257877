"""The welcome page's offer of a neural model. It is made in one session only, and downloads nothing unasked."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QGridLayout

from assistant.window.services.preferences import Preferences
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import number, tr
from engine.backends import OFFERED


class NeuralOffer(QFrame):
    accepted = Signal(str)  # the model's name

    def __init__(self, preferences: Preferences) -> None:
        super().__init__()
        self._preferences = preferences
        self.setProperty("role", "notice")
        self.download_buttons = {
            model.name: button(tr("Download {name}", name=model.name), partial(self._accept, model.name))
            for model in OFFERED
        }
        self.decline_button = button(tr("No, thanks"), self.hide)
        offer = tr("For more fluent drafts, add a neural model. It runs on this computer: no text leaves it.")
        grid = QGridLayout(self)
        grid.setColumnStretch(1, 1)
        grid.addWidget(label(offer, wrap=True), 0, 0, 1, 2)
        for row, model in enumerate(OFFERED, 1):
            facts = [tr("{n} MB to download", n=number(model.megabytes)), message(model.score or "")]
            grid.addWidget(self.download_buttons[model.name], row, 0)
            grid.addWidget(label(" · ".join(filter(None, facts)), wrap=True), row, 1)
        last = grid.rowCount()
        grid.addWidget(self.decline_button, last, 0)
        grid.addWidget(label(tr("You can also do it later, from the Tools menu."), "hint", wrap=True), last, 1)
        if preferences.nmt_offered or preferences.nmt:
            self.hide()

    def showEvent(self, event: QShowEvent) -> None:
        self._preferences.nmt_offered = True

    def _accept(self, name: str) -> None:
        self.hide()
        self.accepted.emit(name)
