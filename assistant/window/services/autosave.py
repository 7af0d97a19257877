"""Saving as the translator types, backing up now and then, and warning at once when either fails."""

from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer

from assistant.window.services.worker import Worker
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.storage import backups, database
from assistant.workspace.workspace import Workspace
from engine import InputError

SAVE_EVERY = 500  # milliseconds
FIRST_BACKUP, BACKUP_EVERY = 10_000, 15 * 60_000


class Autosave(QObject):
    def __init__(self, workspace: Workspace, notices: Notices) -> None:
        super().__init__(notices)
        self.document: OpenedDocument | None = None
        self._workspace, self._notices = workspace, notices
        self._failing = False
        self._changes_backed_up = -1
        self._changes_flushed = workspace.connection.total_changes
        self._flusher = ThreadPoolExecutor(1)
        self._flushing: Future[None] | None = None
        self._copier = Worker(lambda: workspace.path)
        self._saving = QTimer(self, interval=SAVE_EVERY)
        self._saving.timeout.connect(self.save)
        self._saving.start()
        self._backing_up = QTimer(self, interval=FIRST_BACKUP)
        self._backing_up.timeout.connect(self.back_up)
        self._backing_up.start()

    def save(self) -> bool:
        """Returns whether all the work is on the disk."""
        try:
            if self.document:
                self.document.save()
            self._flush()
        except (InputError, OSError) as error:
            self._failing = True
            advice = tr("Your work is NOT being saved. It stays on the screen, and saving resumes as soon as it can.")
            self._notices.warn("saving", f"{advice}\n{explanation(error)}")
            return False
        if self._failing:
            self._failing = False
            self._notices.inform("saving", tr("Saving works again, and nothing was lost."))
        return True

    def back_up(self) -> None:
        self._backing_up.setInterval(BACKUP_EVERY)
        changes = self._workspace.connection.total_changes
        if changes != self._changes_backed_up:
            self._copier.ask("backup", backups.back_up, lambda _: self._backed_up(changes), self._backup_failed)

    def stop(self) -> None:
        self._saving.stop()
        self._backing_up.stop()
        self._copier.stop()
        self._flusher.submit(database.flush, self._workspace.path).exception()

    def _flush(self) -> None:
        """A commit survives a kill at once, and a power cut after this. A slow drive must not hold up the typing."""
        if self._flushing and not self._flushing.done():
            return
        last, self._flushing = self._flushing, None
        if last and (error := last.exception()):
            self._changes_flushed = -1
            raise error
        if (changes := self._workspace.connection.total_changes) != self._changes_flushed:
            self._changes_flushed = changes
            self._flushing = self._flusher.submit(database.flush, self._workspace.path)

    def _backed_up(self, changes: int) -> None:
        self._changes_backed_up = changes
        self._notices.withdraw("backup")

    def _backup_failed(self, error: Exception) -> None:
        self._notices.warn("backup", tr("No backup could be made: {cause}", cause=error))
