"""Replace all. Everything is drafted first, or a later draft would go out with the old word."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from shiboken6 import isValid

from assistant.window.editor.controller import EditorController
from assistant.window.editor.job_search import replace_in_every_file
from assistant.window.services.drafting import Drafting
from assistant.window.services.open_work import OpenWork
from assistant.workspace.editing.effort import KEY
from assistant.workspace.editing.search import Search
from assistant.workspace.jobs.rewriting import Rewrite

# Drafts what is left in all the job's files, and then calls back.
WhenDrafted = Callable[[Callable[[], object]], object]


class ReplaceAll(QObject):
    finished = Signal(object, int)  # the search, and how many replacements it made

    def __init__(
        self,
        controller: EditorController,
        drafts: Drafting,
        work: OpenWork,
        when_drafted: WhenDrafted,
        rewrite: Rewrite,
    ) -> None:
        super().__init__(controller)
        self._controller, self._session, self._drafts = controller, controller.session, drafts
        self._work, self._when_drafted, self._rewrite = work, when_drafted, rewrite
        self.waiting: tuple[Search, str] | None = None
        drafts.progressed.connect(self._follow_drafting)

    def in_rows(self, search: Search, text: str) -> None:
        self.waiting = search, text
        self._drafts.draft_all()

    def in_job(self, search: Search, text: str) -> None:
        self._when_drafted(partial(self._replace_in_job, search, text))

    def _follow_drafting(self, left: int) -> None:
        if self.waiting and not left:
            (search, text), self.waiting = self.waiting, None
            english, count = search.replacements(self._session.rows, text)
            if count:
                self._session.edits.replace_all(self._session.current, english)
                self._controller.go(self._session.current, self._controller.editor.caret, focus=False)
            self._finish(search, count)

    def _replace_in_job(self, search: Search, text: str) -> None:
        count = replace_in_every_file(job, search, text, self._rewrite) if (job := self._work.job) else 0
        if isValid(self) and self._work.document == self._session.document.id:  # the file may have been left
            self._finish(search, count)

    def _finish(self, search: Search, count: int) -> None:
        if count:
            self._drafts.queue.replaced.append(search)
            self._controller.record(KEY)
        self.finished.emit(search, count)
