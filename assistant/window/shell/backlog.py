"""Drafting the sentences that were never on the screen, before an export, a check or Replace all."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer

from assistant.window.dialogs import prompts
from assistant.window.services.drafting import Drafting
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.shell.document_view import DocumentView
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import later, number, tr, trn
from assistant.workspace.drafting.queue import DraftQueue
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment
from assistant.workspace.memory import Memories
from engine import InputError

_BEFORE_EXPORT = (
    later("Drafting before the export: {n} sentence to go."),
    later("Drafting before the export: {n} sentences to go."),
)
_FIRST = later("Drafting first: {n} sentence to go."), later("Drafting first: {n} sentences to go.")


class _Waiting(NamedTuple):
    then: Callable[[], object]
    whole_job: bool
    is_export: bool
    remote: bool

    def run(self) -> None:
        with prompts.busy() if self.is_export else nullcontext():
            self.then()


class Backlog(QObject):
    """It goes through the job's files one by one. The translator can go on working meanwhile, in any of them."""

    def __init__(
        self, work: OpenWork, memories: Memories, engine: EngineThread, notices: Notices, save: Callable[[], object]
    ) -> None:
        super().__init__(notices)
        self._work, self._memories, self._engine = work, memories, engine
        self._notices, self._save = notices, save
        self._view: DocumentView | None = None
        self._waiting: list[_Waiting] = []
        self.unsaved: dict[int, list[Segment]] = {}  # by document: drafts that a full disk would not take
        self._drafted: set[int] = set()
        self._documents: list[int] = []  # those to draft, as last listed
        self._at_work = ExitStack()  # undoes the drafting of one document
        self._place = ""
        self._reading = False
        self._next = QTimer(self, singleShot=True)  # not from inside a queue's signal, since what follows may raise
        self._next.timeout.connect(self._step)

    def draft_then(
        self, then: Callable[[], object], *, whole_job: bool = True, is_export: bool = False, remote: bool = False
    ) -> None:
        """An export keeps the drafts that are there, so that what was read, searched and checked is what leaves.

        Only with `remote` is everything sent to the client's provider.
        """
        others = [each for each in self._waiting if each.then != then]
        self._waiting = [*others, _Waiting(then, whole_job, is_export, remote)]
        self._drafted.clear()
        self.unsaved.clear()
        self._documents = []
        self._step() if self._view else self.finish()

    def follow(self, view: DocumentView | None) -> None:
        """With None, it lets go of every document until the next view."""
        self._at_work.close()
        self._view = view
        if view and self.unsaved.pop(view.document.id, None):
            self._drafted.discard(view.document.id)
        self._next.start()

    def wait_for_files(self, reading: bool) -> None:
        self._reading = reading
        if not reading:
            self._next.start()

    def may_leave(self, *, the_job: bool) -> bool:
        """What waits for the document or the job that is left is given up: an export, if the translator agrees."""
        lost = [each for each in self._waiting if the_job or not each.whole_job]
        question = tr("The export is still waiting for its drafts. If you leave now, nothing is exported.")
        if any(each.is_export for each in lost) and not prompts.confirm(
            self._view, question, tr("Leave without exporting")
        ):
            return False
        self._waiting = [each for each in self._waiting if each not in lost]
        self._at_work.close()
        self._notices.withdraw("drafting")
        self._next.start()
        return True

    def finish(self) -> None:
        """With the drafts as they are. One that fails, as on a file that Word holds open, does not cancel the rest."""
        waiting, self._waiting = self._waiting, []
        self._at_work.close()
        self._notices.withdraw("drafting")
        self._save()
        with ExitStack() as in_turn:
            for each in reversed(waiting):
                in_turn.callback(each.run)

    def _step(self) -> None:
        self._at_work.close()
        if not (self._waiting and self._view and (job := self._work.job)):
            return
        whole_job = any(each.whole_job for each in self._waiting)
        while self._documents and self._documents[-1] in self._drafted:
            self._documents.pop()
        if not (self._documents and whole_job):  # listed again only now, since a job may have thousands
            documents = reversed(job.names()) if whole_job else [self._view.document.id]
            self._documents = [document for document in documents if document not in self._drafted]
        if self._documents:
            done, total = len(self._drafted), len(self._drafted) + len(self._documents)
            self._place = tr("File {n} of {all}.", n=number(done + 1), all=number(total)) if total > 1 else ""
            self._draft(self._documents[-1], self._view)
        elif whole_job and self._reading:
            self._notices.inform("drafting", tr("The job's files are still being read."))
        else:
            self.finish()

    def _draft(self, document: int, view: DocumentView) -> None:
        try:
            drafting = view.drafts if document == view.document.id else self._visit(document)
        except InputError:  # another window has it, and its sentences are counted as they are
            self._follow_drafting(document, 0)
            return
        connection = drafting.progressed.connect(lambda left: self._follow_drafting(document, left))
        self._at_work.callback(QObject.disconnect, connection)
        self._at_work.callback(lambda: drafting.queue.backlog.clear())
        remote = any(each.remote for each in self._waiting)
        afresh = drafting is view.drafts and not all(each.is_export for each in self._waiting)
        drafting.draft_all(afresh=afresh or remote, remote=remote)

    def _visit(self, number: int) -> Drafting:
        document = self._at_work.enter_context(self._visiting(number))
        drafting = Drafting(DraftQueue(document, self._memories), self._engine, self)
        self._at_work.callback(drafting.deleteLater)
        self._at_work.callback(drafting.stop)
        return drafting

    @contextmanager
    def _visiting(self, number: int) -> Iterator[OpenedDocument]:
        assert self._work.job
        document = None
        try:
            with self._work.job.visit(number) as document:
                yield document
        except InputError:
            if document is None:
                raise
            self.unsaved[number] = document.segments

    def _follow_drafting(self, document: int, left: int) -> None:
        if not left:
            self._drafted.add(document)
            self._next.start()
            return
        is_export = any(each.is_export for each in self._waiting)
        text = trn(*(_BEFORE_EXPORT if is_export else _FIRST), left)
        offer = tr("Export as it is") if is_export else tr("Go on without them"), self.finish
        self._notices.inform("drafting", f"{text} {self._place}".strip(), offer)
