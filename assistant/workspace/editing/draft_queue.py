"""Which sentence the engine drafts next: the current one first, then those in view and just ahead."""

from collections import deque
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from assistant.documents import Tagged, draft_tagged, project_tags
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.memory import Memories
from engine.base.values import Draft

if TYPE_CHECKING:
    from engine import Translator

MAX_OFFERS = 200  # drafts whose links and doubts are kept
_OURS = (Origin.NONE, Origin.ENGINE, Origin.MEMORY)


class Offer(NamedTuple):
    english: Tagged
    draft: Draft
    origin: Origin


class DraftQueue:
    def __init__(self, document: OpenedDocument, memories: Memories) -> None:
        self._document, self._memories = document, memories
        self.offers: dict[Segment, Offer] = {}
        self.fresh: set[Segment] = set()  # drafted since the engine last learned anything
        self.wanted: list[Segment] = []  # the current sentence first
        self.backlog: deque[Segment] = deque()  # while the whole document is being drafted

    def want(self, segments: list[Segment]) -> None:
        if self.wanted[:1] != segments[:1] and segments[0] not in self.offers:
            self.fresh.discard(segments[0])
        self.wanted = segments

    def want_all(self, *, afresh: bool = True) -> None:
        """Unless `afresh`, only those with no draft: one that has been read, searched or checked then stays."""
        due = (s for s in self._document.segments if _takes_our_draft(s) and s not in self.fresh)
        self.backlog = deque(segment for segment in due if afresh or segment.origin is Origin.NONE)

    def urgent(self) -> Segment | None:
        """The current sentence, if it needs a draft. Ours is also made beside a draft from the file."""
        return next((segment for segment in self.wanted[:1] if self._is_due(segment, beside_theirs=True)), None)

    def next_ahead(self, *, typing: bool = False) -> Segment | None:
        while self.backlog and (self.backlog[0] in self.fresh or not _takes_our_draft(self.backlog[0])):
            self.backlog.popleft()
        if self.backlog:
            return self.backlog[0]
        return None if typing else next(filter(self._is_due, self.wanted), None)

    def work_for(self, segment: Segment) -> Callable[["Translator"], Offer]:
        """What drafts `segment`. It may run on another thread."""
        source, memory, exceptions = segment.source, self._document.memory, self._exceptions(segment)
        may_fill = not segment.independent and segment.origin is not Origin.FILE

        def work(translator: "Translator") -> Offer:
            exact = self._memories.exact(source.text, memory) if may_fill else None
            if exact is not None and exact not in exceptions:
                draft = Draft(exact, tuple(translator.align(source.text, exact)))
                return Offer(project_tags(source, draft), draft, Origin.MEMORY)
            matches = [(match.french, match.english) for match in self._memories.matches(source.text, memory)]
            return Offer(*draft_tagged(source, lambda french: translator.translate(french, matches)), Origin.ENGINE)

        return work

    def receive(self, segment: Segment, offer: Offer) -> None:
        self.offers.pop(segment, None)
        self.offers[segment] = offer
        if len(self.offers) > MAX_OFFERS:
            del self.offers[next(iter(self.offers))]
        echoes_exception = segment.target.text and offer.english.text in self._exceptions(segment)
        if _takes_our_draft(segment) and not echoes_exception:
            self._document.offer(segment, offer.english, offer.origin)
        self.fresh.add(segment)

    def _is_due(self, segment: Segment, *, beside_theirs: bool = False) -> bool:
        theirs = beside_theirs and segment.origin is Origin.FILE and not segment.done
        return segment not in self.fresh and not segment.aids_hidden and (theirs or _takes_our_draft(segment))

    def _exceptions(self, segment: Segment) -> set[str]:
        """The English that was confirmed for one of its repeats alone."""
        return {other.target.text for other in self._document.repeats(segment) if other.independent}


def _takes_our_draft(segment: Segment) -> bool:
    return segment.untouched and segment.origin in _OURS
