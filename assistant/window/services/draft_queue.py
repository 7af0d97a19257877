"""Which sentence the engine drafts next: the current one first, then those in view and just ahead."""

from collections import deque
from collections.abc import Iterable
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from assistant.documents import Tagged, draft_tagged, project_tags
from assistant.window.services.engine_thread import EngineThread
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.memory import Memories
from assistant.workspace.storage import incidents
from engine.base.values import Draft

if TYPE_CHECKING:
    from engine import Translator

AFTER_TYPING = 400  # milliseconds before drafting ahead resumes, so that completion has the engine to itself
MAX_OFFERS = 200  # drafts whose links and doubts are kept
_OURS = (Origin.NONE, Origin.ENGINE, Origin.MEMORY)


class Offer(NamedTuple):
    english: Tagged
    draft: Draft
    origin: Origin


class DraftQueue(QObject):
    drafted = Signal(object)  # a segment for which there is a new offer, or a failure
    progressed = Signal(int)  # how many sentences `draft_all` has left

    def __init__(self, document: OpenedDocument, engine: EngineThread, memories: Memories, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._engine, self._memories = document, engine, memories
        self.offers: dict[Segment, Offer] = {}
        self.failed: set[Segment] = set()
        self._fresh: set[Segment] = set()  # drafted since the engine last learned anything
        self._asked: dict[str, Segment] = {}
        self._wanted: list[Segment] = []
        self._everything: deque[Segment] | None = None
        self._hush = QTimer(self, singleShot=True, interval=AFTER_TYPING)
        self._hush.timeout.connect(self._ask)

    def want(self, current: Segment, others: Iterable[Segment]) -> None:
        if self._wanted[:1] != [current]:
            self._hush.stop()
            if current not in self.offers:
                self._fresh.discard(current)
        self._wanted = [current, *others]
        self._ask()

    def hush(self) -> None:
        self._hush.start()
        self._engine.hush()

    def renew(self) -> None:
        """The engine, the memory or the glossary has changed, so every untouched draft may be bettered."""
        self._fresh.clear()
        self._cancel()
        self._ask()

    def draft_all(self) -> None:
        self._everything = deque(s for s in self._document.segments if _takes_our_draft(s) and s not in self._fresh)
        self._ask()

    def stop_drafting_all(self) -> None:
        self._everything = None

    def note_failure(self, segment: Segment, error: Exception) -> None:
        """A model that could not be loaded is no fault of the sentence's, and has been reported already."""
        if error is not self._engine.error:
            incidents.record(error)
            self.failed.add(segment)
            self.drafted.emit(segment)

    def stop(self) -> None:
        self._wanted, self._everything = [], None
        self._cancel()

    def _cancel(self) -> None:
        for key in self._asked:
            self._engine.cancel(key)
        self._asked.clear()

    def _ask(self) -> None:
        current = self._wanted[0] if self._wanted else None
        if current and self._is_due(current, beside_theirs=True):
            if current not in self._asked.values():
                self._request("draft", current)
        elif "draft ahead" not in self._asked and (segment := self._next_ahead()):
            self._request("draft ahead", segment)

    def _is_due(self, segment: Segment, *, beside_theirs: bool = False) -> bool:
        theirs = beside_theirs and segment.origin is Origin.FILE and not segment.done
        return segment not in self._fresh and not segment.aids_hidden and (theirs or _takes_our_draft(segment))

    def _next_ahead(self) -> Segment | None:
        if (queue := self._everything) is None:
            return None if self._hush.isActive() else next(filter(self._is_due, self._wanted), None)
        while queue and (queue[0] in self._fresh or not _takes_our_draft(queue[0])):
            queue.popleft()
        self._everything = queue or None
        self.progressed.emit(len(queue))
        return queue[0] if queue else self._next_ahead()

    def _exceptions(self, segment: Segment) -> set[str]:
        """The English that was confirmed for one of its repeats alone."""
        return {other.target.text for other in self._document.repeats(segment) if other.independent}

    def _request(self, key: str, segment: Segment) -> None:
        source, memory = segment.source, self._document.memory
        exceptions = self._exceptions(segment)
        may_fill = not segment.independent and segment.origin is not Origin.FILE

        def work(translator: "Translator") -> Offer:
            exact = self._memories.exact(source.text, memory) if may_fill else None
            if exact is not None and exact not in exceptions:
                draft = Draft(exact, tuple(translator.align(source.text, exact)))
                return Offer(project_tags(source, draft), draft, Origin.MEMORY)
            matches = [(match.french, match.english) for match in self._memories.matches(source.text, memory)]
            return Offer(*draft_tagged(source, lambda french: translator.translate(french, matches)), Origin.ENGINE)

        self._asked[key] = segment
        self._engine.ask(
            key,
            work,
            lambda offer: self._receive(key, segment, offer),
            lambda error: self._fail(key, segment, error),
            patient=key != "draft",
        )

    def _receive(self, key: str, segment: Segment, offer: Offer) -> None:
        self.failed.discard(segment)
        self.offers.pop(segment, None)
        self.offers[segment] = offer
        if len(self.offers) > MAX_OFFERS:
            del self.offers[next(iter(self.offers))]
        echoes_exception = segment.target.text and offer.english.text in self._exceptions(segment)
        if _takes_our_draft(segment) and not echoes_exception:
            self._document.offer(segment, offer.english, offer.origin)
        self._finish(key, segment)

    def _fail(self, key: str, segment: Segment, error: Exception) -> None:
        self.note_failure(segment, error)
        self._finish(key, segment)

    def _finish(self, key: str, segment: Segment) -> None:
        del self._asked[key]
        self._fresh.add(segment)
        self.drafted.emit(segment)
        self._ask()


def _takes_our_draft(segment: Segment) -> bool:
    return segment.untouched and segment.origin in _OURS
