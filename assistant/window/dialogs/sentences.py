"""What the dialogs that list sentences from all over a job share."""

from collections.abc import Callable
from html import escape
from typing import Any

from PySide6.QtWidgets import QWidget

from assistant.window.dialogs.dialog import Dialog
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.table import Column
from assistant.window.widgets.wording import number, tr
from assistant.workspace.checks.sentence import CheckedSentence, stored_sentences


class SentencesDialog(Dialog):
    def __init__(self, parent: QWidget, work: OpenWork, references: References, title: str) -> None:
        super().__init__(parent, title, 64, 32)
        self.work, self.references = work, references
        self._several_files = False
        self.finished.connect(self.stop)
        work.job_changed.connect(self.reject)

    def read_job(self, done: Callable[[list[CheckedSentence]], None], locked: bool = False) -> None:
        """From the database, on the checks' thread."""
        self.stop()
        if (job := self.work.job) is None:
            return
        with self.showing_errors():
            if job.shown:
                job.shown.save()
            store, files = self.work.workspace.path, job.names().items()
            self._several_files = len(files) > 1
            self.references.checker.ask(self, lambda _: stored_sentences(store, files, locked), done, self.show_error)

    def stop(self) -> None:
        self.references.checker.cancel(self)

    def place_column(self, sentence_of: Callable[[Any], CheckedSentence]) -> Column:
        def markup(row: Any) -> str:
            sentence = sentence_of(row)
            return lines(escape(number(sentence.number)), styled(sentence.file, "faint") if self._several_files else "")

        return Column(tr("Sentence"), markup, width=12)
