"""Waiting for a scan to be recognised, or an old Office file to be converted, without freezing the window."""

from pathlib import Path

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from assistant.documents.containers.files import read_bytes
from assistant.documents.formats import preparing
from assistant.window.services.polled_task import PolledTask
from assistant.window.widgets.labels import label
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr
from assistant.workspace.tasks import TaskStatus
from engine import InputError


class ConversionDialog(QDialog):
    """Accepted when the conversion is stored. `fault` is set if it failed."""

    def __init__(self, parent: QWidget | None, path: Path, data: bytes) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Opening {name}", name=path.name))
        self.setMinimumWidth(28 * self.fontMetrics().height())
        self.fault = ""
        self._stage = label(tr("Opening {name}", name=path.name), wrap=True)
        self._bar = QProgressBar(maximum=0, format="%v / %m")
        self._bar.setAccessibleName(tr("Progress"))
        buttons = QDialogButtonBox()
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        for widget in (self._stage, self._bar, buttons):
            column.addWidget(widget)
        self._task = PolledTask(self)
        self._task.advanced.connect(self._show)
        self._task.failed.connect(self._fail)
        self.finished.connect(self._task.stop)
        self._task.start(lambda _: self.accept(), preparing.prepare, data, str(path))

    def _show(self, status: TaskStatus) -> None:
        self._stage.setText(message(status.stage))
        self._bar.setMaximum(status.steps or 0)
        self._bar.setValue(status.done)

    def _fail(self, fault: str) -> None:
        self.fault = fault
        self.reject()


def prepare(parent: QWidget | None, path: Path) -> bool:
    """Return at once for an ordinary file, and False if the translator cancels. Raise InputError on a fault."""
    if path.suffix.lower() not in preparing.SLOW_SUFFIXES or not path.is_file():
        return True
    data = read_bytes(path)
    if not preparing.needs_preparing(data, str(path)):
        return True
    dialog = ConversionDialog(parent, path, data)
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    if dialog.fault:
        raise InputError(dialog.fault)
    return accepted
