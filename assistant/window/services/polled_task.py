"""A background task, as the window's thread hears of it."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr
from assistant.workspace.tasks import BackgroundTask


class PolledTask(QObject):
    """Runs one task at a time."""

    advanced = Signal(object)  # its Status
    noted = Signal(str)
    ended = Signal()  # in any way, and before its result or its fault is told
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: tuple[BackgroundTask, Callable[[Any], object]] | None = None
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._poll)

    @property
    def running(self) -> bool:
        return self._running is not None

    def start(self, done: Callable[[Any], object], work: Callable[..., object], *arguments: object) -> None:
        self.stop()
        self._running = BackgroundTask(work, *arguments), done
        self._timer.start()

    def stop(self) -> None:
        if running := self._running:
            self._running = None
            self._timer.stop()
            running[0].stop()
            self.ended.emit()

    def _poll(self) -> None:
        assert self._running
        task, done = self._running
        before, outcome = task.status, task.poll()
        if task.status != before:
            self.advanced.emit(task.status)
        for note in task.status.notes[len(before.notes) :]:
            self.noted.emit(message(note))
        if outcome is None:
            return
        self.stop()
        if outcome.fault is None:
            done(outcome.result)
        else:
            self.failed.emit(
                message(outcome.fault) or tr("The work stopped unexpectedly. Nothing that you had is lost.")
            )
