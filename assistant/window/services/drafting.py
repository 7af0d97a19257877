"""Running a document's queue of drafts on the engine's thread, and on the providers'."""

from functools import partial
from itertools import chain

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.window.services.engine_thread import EngineThread, Purpose
from assistant.window.services.worker import close_owner
from assistant.workspace.drafting.policy import Offer
from assistant.workspace.drafting.queue import BATCH, Batch, DraftQueue
from assistant.workspace.editing.segment import Segment
from assistant.workspace.storage import incidents

AFTER_TYPING = 400  # milliseconds before drafting ahead resumes, so that completion has the engine to itself


class Drafting(QObject):
    drafted = Signal(object)  # a segment for which there is a new offer, or a failure
    progressed = Signal(int)  # how many sentences `draft_all` has left

    def __init__(self, queue: DraftQueue, engine: EngineThread, parent: QObject) -> None:
        super().__init__(parent)
        self.queue, self._engine = queue, engine
        self.failed: set[Segment] = set()
        self._asked: dict[str, Segment] = {}
        self._batches: dict[bool, Batch] = {False: {}, True: {}}  # with the neural model, and with a remote provider
        self._drafting_all = False
        self._typing = QTimer(self, singleShot=True, interval=AFTER_TYPING)
        self._typing.timeout.connect(self._ask)
        queue.renew(engine.settings.providers)

    def want(self, segments: list[Segment]) -> None:
        if self.queue.wanted[:1] != segments[:1]:
            self._typing.stop()
        self.queue.want(segments)
        self._ask()

    def pause_for_typing(self) -> None:
        self._typing.start()
        self._engine.pause_for_typing()
        self._ask_providers()

    def renew(self) -> None:
        self.queue.renew(self._engine.settings.providers)
        self._cancel_ours()
        self._ask()

    def draft_all(self, *, afresh: bool = True, remote: bool = False) -> None:
        self._drafting_all = True
        self.queue.want_all(afresh=afresh, remote=remote)
        self._ask()

    def note_failure(self, segment: Segment, error: Exception) -> None:
        """A model that could not be loaded is no fault of the sentence's, and has been reported already."""
        if error is not self._engine.error:
            incidents.record(error)
            self.failed.add(segment)
            self.drafted.emit(segment)

    def stop(self) -> None:
        """For good: a view that is closing may still be laid out, and want drafts that would outlive it."""
        close_owner(self)
        self._drafting_all = False
        self.queue.wanted = []
        self.queue.backlog.clear()
        self._typing.stop()
        self._cancel_ours()
        for remote in self._batches:
            self._cancel_batch(remote)

    def _cancel_ours(self) -> None:
        while self._asked:
            self._engine.cancel((self, self._asked.popitem()[0]))

    def _cancel_batch(self, remote: bool) -> None:
        self._batches[remote] = {}
        self._engine.provider_thread(Purpose.DRAFTS, remote=remote).cancel(self)

    def _ask(self) -> None:
        if current := self.queue.urgent():
            if current not in self._asked.values():
                self._request("draft", current)
        elif "draft ahead" not in self._asked:
            if segment := self.queue.next_ahead(typing=self._typing.isActive()):
                self._request("draft ahead", segment)
            if self._drafting_all:
                self._drafting_all = bool(self.queue.backlog)
                self.progressed.emit(len(self.queue.backlog))
        self._ask_providers()

    def _ask_providers(self) -> None:
        for remote, running in self._batches.items():
            batch = self.queue.next_batch(remote=remote)
            urgent = bool(batch) and list(batch) == self.queue.wanted[:1]
            overtaken = urgent and batch.keys().isdisjoint(running)
            if running and (overtaken or not any(self.queue.is_wanted(each, remote=remote) for each in running)):
                self._cancel_batch(remote)
            may_wait = self._typing.isActive() or (self._asked and len(batch) < BATCH)
            if batch and not self._batches[remote] and (urgent or not may_wait):
                self._batches[remote], thread = batch, self._engine.provider_thread(Purpose.DRAFTS, remote=remote)
                thread.serve(self, list(chain(*batch.values())), partial(self._served, remote))

    def _served(self, remote: bool) -> None:
        self.queue.note_served(self._batches[remote])
        self._batches[remote] = {}
        self._ask()

    def _request(self, key: str, segment: Segment) -> None:
        self._asked[key], finish = segment, partial(self._finish, key, segment)
        self._engine.use_document(self.queue.document)
        self._engine.ask(
            (self, key), self.queue.work_for(segment), finish, finish, low_priority=key != "draft", owner=self
        )

    def _finish(self, key: str, segment: Segment, answer: Offer | Exception | None) -> None:
        del self._asked[key]
        if isinstance(answer, Exception):
            self.queue.receive(segment, None)
            self.note_failure(segment, answer)
        elif answer or self.queue.wanted[:1] != [segment]:  # or else it has become current, and needs ours after all
            self.failed.discard(segment)
            self.queue.receive(segment, answer)
        self.drafted.emit(segment)
        self._ask()
