"""Which sentence is drafted next: the current one first, then those in view and just ahead.

With a provider, our own draft comes first, with the work that is pending for that provider. Once the work has been
served the sentence is drafted again, until a draft comes with nothing pending.
"""

from collections import deque
from collections.abc import Callable
from itertools import chain, islice
from typing import TYPE_CHECKING

from assistant.workspace.drafting.policy import DraftPlan, Offer
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.jobs.providers import NO_PROVIDER, ProviderPlan
from assistant.workspace.memory import Memories

if TYPE_CHECKING:
    from engine import Translator
    from engine.backends import PendingWork

Batch = dict[Segment, tuple["PendingWork", ...]]

MAX_OFFERS = 200  # drafts whose links and doubts are kept
BATCH = 8  # sentences that a provider takes together
REMOTE_AHEAD = 3  # sentences after the current one that are sent to a remote provider, which may charge for them
_OURS = (Origin.NONE, Origin.ENGINE, Origin.NEURAL, Origin.PROVIDER, Origin.MEMORY)


class DraftQueue:
    def __init__(self, document: OpenedDocument, memories: Memories) -> None:
        self.document, self._memories, self._providers = document, memories, NO_PROVIDER
        self.offers: dict[Segment, Offer] = {}
        self.wanted: list[Segment] = []  # the current sentence first
        self.backlog: deque[Segment] = deque()  # while the whole document is being drafted
        self.replaced: list[Search] = []  # words that a later draft may not bring back
        self._sends_backlog = False  # to a remote provider
        self._fresh: set[Segment] = set()  # drafted since the engine last learned anything
        self._pending: Batch = {}
        self._served: Batch = {}
        self._current_plan: DraftPlan | None = None

    def want(self, segments: list[Segment]) -> None:
        if self.wanted[:1] != segments[:1] and segments[0] not in self.offers:
            self._fresh.discard(segments[0])
        self.wanted = segments

    def want_all(self, *, afresh: bool = True, remote: bool = False) -> None:
        """Unless `afresh`, only those with no draft of ours: one that has been read, searched or checked then stays.

        A remote provider is sent them all only if `remote`.
        """
        due = filter(_takes_a_draft, self.document.segments)
        self.backlog = deque(segment for segment in due if afresh or segment.origin in (Origin.NONE, Origin.FILE))
        self._sends_backlog = remote

    def has_gaps(self) -> bool:
        """Whether any sentence has yet to be drafted for the first time."""
        return any(s.origin is Origin.NONE and not self._is_finished(s) for s in self.document.segments)

    def renew(self, providers: ProviderPlan = NO_PROVIDER) -> None:
        """The engine, the memory or the glossary has changed, so every untouched draft may be improved."""
        self._providers, self._current_plan = providers, None
        for record in (self._fresh, self._pending, self._served):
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

    def is_wanted(self, segment: Segment, *, remote: bool = False) -> bool:
        return self._is_open(segment) and segment in self._horizon(remote)

    def next_batch(self, *, remote: bool = False) -> Batch:
        """For the neural model, or the `remote` provider. The current sentence goes alone: someone is waiting."""
        waiting = (segment for segment in self._horizon(remote) if segment in self._pending and self._is_open(segment))
        due = [segment for segment in waiting if self._is_remote(segment) == remote]
        return {segment: self._pending[segment] for segment in due[: 1 if due[:1] == self.wanted[:1] else BATCH]}

    def note_served(self, batch: Batch) -> None:
        self._served.update(batch)
        for segment in batch:
            self._pending.pop(segment, None)
            self._fresh.discard(segment)

    def plan(self, segment: Segment) -> DraftPlan:
        """That of the current sentence is kept, so that its matches are not looked up again at every key."""
        document = self.document
        provider, index = self._providers.provider_for(document, segment), document.index(segment)
        plan = DraftPlan.of(
            document.segments, index, self._memories, document.memory, provider, document.repeats(segment)
        )
        if plan == self._current_plan:
            return self._current_plan
        if self.wanted[:1] == [segment]:
            self._current_plan = plan
        return plan

    def work_for(self, segment: Segment) -> Callable[["Translator"], Offer | None]:
        """What drafts `segment`, on any thread. Beside a draft from the file, ours is made only for the current one."""
        plan, is_current = self.plan(segment), self.wanted[:1] == [segment]
        return lambda translator: plan.offer(translator, beside_file=is_current)

    def receive(self, segment: Segment, offer: Offer | None) -> None:
        self._fresh.add(segment)
        served = self._served.pop(segment, None)
        self._pending.pop(segment, None)
        if offer is None:
            self.offers.pop(segment, None)
            return
        if offer.pending and offer.pending != served:
            self._pending[segment] = offer.pending
            if served or segment.origin in (Origin.NEURAL, Origin.PROVIDER):
                return  # the draft on show stays until the last round, and so does not flicker
        self.offers.pop(segment, None)
        self.offers[segment] = offer
        if len(self.offers) > MAX_OFFERS:
            del self.offers[next(iter(self.offers))]
        if self._takes(segment, offer):
            self.document.offer(
                segment,
                offer.english,
                offer.origin,
                offer.percent,
                offer.conflicting,
                engine=offer.engine,
                blind=self._is_blind(segment, offer),
            )

    def _takes(self, segment: Segment, offer: Offer) -> bool:
        if not _takes_a_draft(segment) or (segment.origin is Origin.FILE and offer.origin is not Origin.MEMORY):
            return False
        brings_back = any(old.spans_in(offer.english) and not old.spans_in(segment.target) for old in self.replaced)
        exceptions = {other.target.text for other in self.document.repeats(segment) if other.independent}
        return not (segment.target.text and (brings_back or offer.english.text in exceptions))

    def _is_blind(self, segment: Segment, offer: Offer) -> bool:
        """A draft counts in a comparison only if the engine that was drawn for it wrote it."""
        if offer.percent is not None or not self._providers.is_drawn(self.document, segment):
            return False
        return self._providers.provider_for(self.document, segment) in (None, offer.engine)

    def _horizon(self, remote: bool) -> list[Segment]:
        backlog = islice(self.backlog, 2 * BATCH if self._sends_backlog or not remote else 0)
        return list(dict.fromkeys(chain(self.wanted[:1], backlog, self.wanted[: 1 + REMOTE_AHEAD if remote else None])))

    def _is_remote(self, segment: Segment) -> bool:
        return self._pending[segment][0].is_remote

    def _is_open(self, segment: Segment) -> bool:
        """Whether a draft of it would be seen: in its place, or beside the file's in the current sentence."""
        beside = segment.origin is Origin.FILE and not segment.done and self.wanted[:1] == [segment]
        return segment.position is not None and (beside or _takes_a_draft(segment))

    def _is_due(self, segment: Segment) -> bool:
        return segment not in self._fresh and not segment.aids_hidden and self._is_open(segment)

    def _is_finished(self, segment: Segment) -> bool:
        awaits = segment in self._pending and (self._sends_backlog or not self._is_remote(segment))
        return not _takes_a_draft(segment) or (segment in self._fresh and not awaits)


def _takes_a_draft(segment: Segment) -> bool:
    return segment.position is not None and segment.untouched and (segment.origin in _OURS or segment.yields_to_match)
