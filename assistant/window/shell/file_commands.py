"""The commands that ask what to open, or what to delete."""

from datetime import date

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from assistant.window.dialogs import columns, prompts
from assistant.window.services.open_work import SAMPLE, OpenWork
from assistant.window.services.preferences import Preferences
from assistant.window.shell.navigator import Navigator
from assistant.window.widgets.actions import Handlers
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.records import JobRecords
from assistant.workspace.workspace import Recent


class FileCommands(QObject):
    notified = Signal(str)
    removed = Signal(list)  # the segments that had taught
    listing_changed = Signal()

    def __init__(self, window: QWidget, work: OpenWork, navigator: Navigator, preferences: Preferences) -> None:
        super().__init__(window)
        self._work, self._navigator, self._preferences = work, navigator, preferences
        self._window = window
        self.handlers: Handlers = {
            "open": self._choose_documents,
            "open_folder": self._choose_folder,
            "paste_document": self._paste,
            "open_sample": lambda: navigator.open(SAMPLE),
            "revise": self._choose_revision,
            "columns": self._choose_columns,
            "close": navigator.close,
        }

    def remove(self, recent: Recent) -> None:
        question = tr(
            "Delete the translation of {name}, its record of effort, and what it taught? "
            "The file itself is not touched.",
            name=recent.path.name,
        )
        if prompts.confirm(self._window, question, tr("Delete")):
            self.removed.emit(self._work.workspace.remove(recent))

    def set_deadline(self, recent: Recent, deadline: date | None) -> None:
        JobRecords(self._work.workspace).set_deadline(recent.listing, deadline)
        self.listing_changed.emit()

    def mark_delivered(self, recent: Recent, delivered: bool) -> None:
        JobRecords(self._work.workspace).set_delivered(recent.listing, delivered)
        self.listing_changed.emit()

    def _choose_documents(self) -> None:
        title = tr("Open a French document")
        if paths := prompts.ask_which_to_open(self._window, title, self._preferences.folder, several=True):
            self._preferences.folder = str(paths[0].parent)
            self._navigator.open(*paths)

    def _choose_folder(self) -> None:
        title = tr("Open a folder of French documents")
        if folder := prompts.ask_for_folder(self._window, title, self._preferences.folder):
            self._preferences.folder = str(folder.parent)
            self._navigator.open(folder)

    def _choose_revision(self) -> None:
        if paths := prompts.ask_which_to_open(self._window, tr("Update from a revised file"), self._preferences.folder):
            self._navigator.revise(paths[0])

    def _choose_columns(self) -> None:
        if (job := self._work.job) and (document := job.shown):
            left_out = columns.ask_columns(self._window, document.original.columns, document.columns_left_out)
            if left_out is not None and left_out != set(document.columns_left_out):
                self._navigator.leave_out(left_out)

    def _paste(self) -> None:
        if (text := QApplication.clipboard().text()).strip():
            self._navigator.open(self._work.workspace.keep_pasted(text))
        else:
            self.notified.emit(tr("There is no text on the clipboard. Copy some French first."))
