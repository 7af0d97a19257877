"""Which sentence is drafted next: the current one first, then those in view and just ahead.

With a neural model, our own draft comes first, with a request for that model. Once the request has been served the
sentence is drafted again, until a draft comes with no request.
"""

from collections import deque
from collections.abc import Callable
from itertools import chain, islice
from typing import TYPE_CHECKING

from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.proposals import Offer, Requests, exact_offer, hint_for, our_offer
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.memory import Memories

if TYPE_CHECKING:
    from engine import Translator

MAX_OFFERS = 200  # drafts whose links and doubts are kept
BATCH = 8  # sentences that a neural model takes together
_OURS = (Origin.NONE, Origin.ENGINE, Origin.NEURAL, Origin.MEMORY)


class DraftQueue:
    def __init__(self, document: OpenedDocument, memories: Memories) -> None:
        self.document, self._memories = document, memories
        self.offers: dict[Segment, Offer] = {}
        self.wanted: list[Segment] = []  # the current sentence first
        self.backlog: deque[Segment] = deque()  # while the whole document is being drafted
        self.replaced: list[Search] = []  # words that a later draft may not bring back
        self._fresh: set[Segment] = set()  # drafted since the engine last learned anything
        self._requests: dict[Segment, Requests] = {}
        self._served: dict[Segment, Requests] = {}

    def want(self, segments: list[Segment]) -> None:
        if self.wanted[:1] != segments[:1] and segments[0] not in self.offers:
            self._fresh.discard(segments[0])
        self.wanted = segments

    def want_all(self, *, afresh: bool = True) -> None:
        """Unless `afresh`, only those with no draft of ours: one that has been read, searched or checked then stays."""
        due = filter(_takes_a_draft, self.document.segments)
        self.backlog = deque(segment for segment in due if afresh or segment.origin in (Origin.NONE, Origin.FILE))

    def has_gaps(self) -> bool:
        """Whether any sentence has yet to be drafted for the first time."""
        return any(s.origin is Origin.NONE and not self._is_finished(s) for s in self.document.segments)

    def renew(self) -> None:
        """The engine, the memory or the glossary has changed, so every untouched draft may be bettered."""
        for record in (self._fresh, self._requests, self._served):
            record.clear()

    def urgent(self) -> Segment | None:
        """The current sentence, if it needs a draft."""
        return next(filter(self._is_due, self.wanted[:1]), None)

    def next_ahead(self, *, typing: bool = False) -> Segment | None:
        while self.backlog and self._is_finished(self.backlog[0]):
            self.backlog.popleft()
        if self.backlog:
            return next(
                (s for s in islice(self.backlog, 2 * BATCH) if s not in self._fresh and _takes_a_draft(s)), None
            )
        return None if typing else next(filter(self._is_due, self.wanted), None)

    def is_wanted(self, segment: Segment) -> bool:
        return self._is_open(segment) and segment in self._horizon()

    def next_batch(self) -> dict[Segment, Requests]:
        """For the neural model. The current sentence goes alone, since someone is waiting for it."""
        due = [segment for segment in self._horizon() if segment in self._requests and self._is_open(segment)]
        return {segment: self._requests[segment] for segment in due[: 1 if due[:1] == self.wanted[:1] else BATCH]}

    def note_served(self, batch: dict[Segment, Requests]) -> None:
        self._served.update(batch)
        for segment in batch:
            self._requests.pop(segment, None)
            self._fresh.discard(segment)

    def work_for(self, segment: Segment) -> Callable[["Translator"], Offer | None]:
        """What drafts `segment`, on any thread. Beside a draft from the file, ours is made only for the current one."""
        source, memory, exceptions = segment.source, self.document.memory, self._exceptions(segment)
        may_fill = not segment.independent and (segment.origin is not Origin.FILE or segment.yields_to_match)
        match_only, hint = segment.origin is Origin.FILE and self.wanted[:1] != [segment], hint_for(segment)

        def work(translator: "Translator") -> Offer | None:
            exact = self._memories.translations(source.text, memory) if may_fill else []
            if exact and exact[0] not in exceptions:
                return exact_offer(translator, source, exact)
            if match_only:
                return None
            return our_offer(translator, source, hint, self._memories.matches(source.text, memory))

        return work

    def receive(self, segment: Segment, offer: Offer | None) -> None:
        self._fresh.add(segment)
        served = self._served.pop(segment, None)
        self._requests.pop(segment, None)
        if offer is None:
            self.offers.pop(segment, None)
            return
        if offer.requests and offer.requests != served:
            self._requests[segment] = offer.requests
            if served or segment.origin is Origin.NEURAL:
                return  # the draft on show stays until the last round, and so does not flicker
        self.offers.pop(segment, None)
        self.offers[segment] = offer
        if len(self.offers) > MAX_OFFERS:
            del self.offers[next(iter(self.offers))]
        if self._takes(segment, offer):
            self.document.offer(segment, offer.english, offer.origin, offer.percent, offer.conflicting)

    def _takes(self, segment: Segment, offer: Offer) -> bool:
        if not _takes_a_draft(segment) or (segment.origin is Origin.FILE and offer.origin is not Origin.MEMORY):
            return False
        brings_back = any(old.spans_in(offer.english) and not old.spans_in(segment.target) for old in self.replaced)
        return not (segment.target.text and (brings_back or offer.english.text in self._exceptions(segment)))

    def _horizon(self) -> list[Segment]:
        return list(dict.fromkeys(chain(self.wanted[:1], islice(self.backlog, 2 * BATCH), self.wanted)))

    def _is_open(self, segment: Segment) -> bool:
        """Whether a draft of it would be seen: in its place, or beside the file's in the current sentence."""
        beside = segment.origin is Origin.FILE and not segment.done and self.wanted[:1] == [segment]
        return beside or _takes_a_draft(segment)

    def _is_due(self, segment: Segment) -> bool:
        return segment not in self._fresh and not segment.aids_hidden and self._is_open(segment)

    def _is_finished(self, segment: Segment) -> bool:
        return not _takes_a_draft(segment) or (segment in self._fresh and segment not in self._requests)

    def _exceptions(self, segment: Segment) -> set[str]:
        """The English that was confirmed for one of its repeats alone."""
        return {other.target.text for other in self.document.repeats(segment) if other.independent}


def _takes_a_draft(segment: Segment) -> bool:
    return segment.untouched and (segment.origin in _OURS or segment.yields_to_match)
