"""The progress of a background task, with a button to cancel it."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QProgressBar, QWidget

from assistant.window.dialogs.dialog import Dialog, command
from assistant.window.services.polled_task import PolledTask
from assistant.window.widgets.labels import label
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import number, tr
from assistant.workspace.tasks import TaskStatus

_STEPS = 1000


class TaskDialog(Dialog):
    """A dialog that runs one task at a time. Closing it leaves the task running; closing the window stops it."""

    def __init__(self, parent: QWidget, title: str, width: int, height: int) -> None:
        super().__init__(parent, title, width, height)
        self.task = TaskBar(self)

    def shut(self) -> None:
        self.task.cancel()
        super().shut()


class TaskBar(QWidget):
    """Visible while a task runs. Faults and cancellations are told in the dialog's line for messages."""

    running_changed = Signal(bool)
    noted = Signal(str)

    def __init__(self, dialog: Dialog) -> None:
        super().__init__()
        self._dialog = dialog
        self._title = self._if_stopped = ""
        self._stage = label(role="hint", wrap=True)
        self._bar = QProgressBar(textVisible=False)
        self._bar.setFixedHeight(8)
        self._bar.setAccessibleName(tr("Progress"))
        self.cancel_button = command(tr("Cancel"), self.cancel)
        self._task = PolledTask(self)
        self._task.advanced.connect(self._show)
        self._task.noted.connect(self.noted)
        self._task.ended.connect(self._end)
        self._task.failed.connect(lambda fault: dialog.warn(f"{fault}\n{self._if_stopped}".strip()))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self._stage, 0, 0)
        grid.addWidget(self._bar, 1, 0)
        grid.addWidget(self.cancel_button, 0, 1, 2, 1)
        self.hide()

    @property
    def running(self) -> bool:
        return self._task.running

    def start(
        self,
        title: str,
        done: Callable[[Any], None],
        work: Callable[..., object],
        *arguments: object,
        if_stopped: str = "",
    ) -> None:
        """`if_stopped` is shown after a fault or a cancellation."""
        self._title, self._if_stopped = title, if_stopped
        self._dialog.show_message("")
        self._task.start(done, work, *arguments)
        self._show(TaskStatus())
        self.show()
        self.running_changed.emit(True)

    def cancel(self) -> None:
        if self.running:
            self._task.stop()
            self._dialog.show_message(f"{tr('Cancelled.')} {self._if_stopped}".strip())

    def _show(self, status: TaskStatus) -> None:
        count = number(status.done) if status.done and not status.steps else ""
        self._stage.setText("  ".join(filter(None, (self._title, message(status.stage), count))))
        self._bar.setRange(0, _STEPS if status.steps else 0)
        self._bar.setValue(min(_STEPS, _STEPS * status.done // (status.steps or 1)))

    def _end(self) -> None:
        self.hide()
        self.running_changed.emit(False)
