"""The training dialog's controls for neural models: what to start from, and which client a trained one serves."""

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSpinBox, QWidget

from assistant.window.dialogs.dialog import Dialog, choice, command, offer
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.wording import tr
from engine.backends import installation

USUAL_MINUTES, MAX_MINUTES = 20, 24 * 60


class ModelKind(QWidget):
    """A statistical model, or a neural one with its time budget."""

    def __init__(self) -> None:
        super().__init__()
        self.kind = choice(tr("Kind of model"))
        self.minutes = QSpinBox(minimum=1, maximum=MAX_MINUTES, value=USUAL_MINUTES, suffix=f" {tr('min')}")
        for part in (self.minutes, self.minutes.lineEdit()):
            part.setAccessibleName(tr("Longest time to train"))
        self.minutes.setToolTip(tr("Longest time to train"))
        self.kind.currentIndexChanged.connect(lambda: self.minutes.setVisible(bool(self.base)))
        _in_a_row(self, self.kind, self.minutes)

    @property
    def base(self) -> str:
        """The installed neural model to continue, or "" for a statistical model."""
        return self.kind.currentData() or ""

    def refresh(self) -> None:
        neural = [(tr("Neural, from {name}", name=name), name) for name in installation.installed()]
        offer(self.kind, [(tr("Statistical"), ""), *neural], self.base)
        self.minutes.setVisible(bool(self.base))
        self.setVisible(bool(neural))


class ClientNeuralModel(QWidget):
    """The trained neural model of the client chosen in `client`. One that serves another client is not offered."""

    def __init__(self, dialog: Dialog, references: References, client: QComboBox) -> None:
        super().__init__()
        self._dialog, self._references, self._client = dialog, references, client
        self.models = choice(tr("Neural model"))
        self.use_button = command(tr("Use this one"), self.use)
        self.delete_button = command(tr("Delete"), self.delete)
        self.models.currentIndexChanged.connect(self._enable)
        _in_a_row(self, label(tr("Neural model")), self.models, self.use_button, self.delete_button).addStretch()

    def refresh(self, chosen: str | None = None) -> None:
        clients = self._references.clients
        taken = {clients[name].nmt for name in clients.names() if name != self._client.currentData()}
        own = self._in_use()
        names = dict.fromkeys(name for name in [*installation.client_models(), own] if name == own or name not in taken)
        options = [(name or tr("The same as for all clients"), name) for name in dict.fromkeys(["", *names])]
        offer(self.models, [(f"{title} ✓" if name == own else title, name) for title, name in options], chosen or own)
        self.setVisible(len(options) > 1)
        self._enable()

    def use(self) -> None:
        with self._dialog.showing_errors():
            self._references.clients.change(self._client.currentData(), nmt=self.models.currentData())
            self._references.models_changed.emit()
        self.refresh()

    def delete(self) -> None:
        name = self.models.currentData()
        if self._dialog.confirm(tr("Delete the model {name}?", name=name), tr("Delete")):
            with self._dialog.showing_errors():
                installation.remove(name)
            self.refresh()

    def _in_use(self) -> str:
        return self._references.clients[self._client.currentData()].nmt if self._client.count() else ""

    def _enable(self) -> None:
        is_other = self.models.currentData() != self._in_use()
        self.use_button.setEnabled(is_other)
        self.delete_button.setEnabled(is_other and bool(self.models.currentData()))


def _in_a_row(parent: QWidget, *widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout(parent)
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget)
    return row
