"""Running a document's queue of drafts on the engine's thread."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.window.services.engine_thread import EngineThread
from assistant.workspace.editing.draft_queue import DraftQueue, Offer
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
        self._drafting_all = False
        self._typing = QTimer(self, singleShot=True, interval=AFTER_TYPING)
        self._typing.timeout.connect(self._ask)

    def want(self, segments: list[Segment]) -> None:
        if self.queue.wanted[:1] != segments[:1]:
            self._typing.stop()
        self.queue.want(segments)
        self._ask()

    def hush(self) -> None:
        self._typing.start()
        self._engine.hush()

    def renew(self) -> None:
        """The engine, the memory or the glossary has changed, so every untouched draft may be bettered."""
        self.queue.fresh.clear()
        self.stop()
        self._ask()

    def draft_all(self, *, afresh: bool = True) -> None:
        self._drafting_all = True
        self.queue.want_all(afresh=afresh)
        self._ask()

    def note_failure(self, segment: Segment, error: Exception) -> None:
        """A model that could not be loaded is no fault of the sentence's, and has been reported already."""
        if error is not self._engine.error:
            incidents.record(error)
            self.failed.add(segment)
            self.drafted.emit(segment)

    def stop(self) -> None:
        self._typing.stop()
        while self._asked:
            self._engine.cancel((self, self._asked.popitem()[0]))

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

    def _request(self, key: str, segment: Segment) -> None:
        self._asked[key], finish = segment, partial(self._finish, key, segment)
        self._engine.ask((self, key), self.queue.work_for(segment), finish, finish, patient=key != "draft")

    def _finish(self, key: str, segment: Segment, answer: Offer | Exception) -> None:
        del self._asked[key]
        if isinstance(answer, Exception):
            self.queue.fresh.add(segment)
            self.note_failure(segment, answer)
        else:
            self.failed.discard(segment)
            self.queue.receive(segment, answer)
        self.drafted.emit(segment)
        self._ask()
