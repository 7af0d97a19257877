"""Drafting whole documents for one client, with no translator at the keyboard."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import tee
from typing import TYPE_CHECKING

from assistant.documents import Document, Tagged
from assistant.documents.exchange.units import Unit
from assistant.workspace.drafting.policy import DraftPlan, Offer
from assistant.workspace.editing.revision import read_segments
from assistant.workspace.editing.segment import Origin
from assistant.workspace.memory import Memories, Memory
from assistant.workspace.memory.adaptation import AT_ONCE
from engine import SILENT, Message, Progress, TextPair

if TYPE_CHECKING:
    from engine import Translator


class BatchDrafter:
    """`approved` is an empty memory that `memories` consults too. It takes the pairs that the files hold."""

    def __init__(
        self,
        translator: "Translator",
        memories: Memories,
        client: str,
        approved: Memory,
        history: Sequence[TextPair] = (),
        provider: str | None = None,
        progress: Progress = SILENT,
    ) -> None:
        self._translator, self._memories, self._client, self._approved = translator, memories, client, approved
        self._history, self._provider, self._progress = history, provider, progress
        for pair in history:
            translator.learn(*pair)

    def document(self, document: Document, threads: int = 1) -> dict[str, Tagged]:
        """The new drafts, by the segment's place. A repeated sentence is drafted once."""
        segments = read_segments(document, document.segments)
        self._translator.set_document([segment.source.text for segment in segments])
        if approved := [Unit.tagged(segment.source, segment.target) for segment in segments if segment.pair]:
            self._approved.add(approved, document.name)
            # As in the window, the translator's own sentences count as later than a file's.
            for pair in (*((unit.french, unit.english) for unit in approved), *self._history[-AT_ONCE:]):
                self._translator.learn(*pair)
        due = {n: (each.source, each.origin) for n, each in enumerate(segments) if each.yields_to_match}
        firsts: dict[tuple[Tagged, Origin], int] = {}
        for n, kind in due.items():
            firsts.setdefault(kind, n)
        plans = (DraftPlan.of(segments, n, self._memories, self._client, self._provider) for n in firsts.values())
        self._progress.begin("Drafting", len(firsts))
        offers = dict(zip(firsts, self._offers(plans, threads), strict=True))
        drafts = {segments[n].place: offer.english for n, kind in due.items() if (offer := offers[kind])}
        return drafts | {each.place: each.target for each in segments if each.origin is Origin.PROPAGATED}

    def lines(self, lines: Iterable[str], threads: int = 1, **pace: int) -> Iterator[str]:
        """Of plain text. It reads only a little ahead."""
        plans = (DraftPlan(self._memories, self._client, Tagged(line), provider=self._provider) for line in lines)
        return (offer.english.text if offer else "" for offer in self._offers(plans, threads, **pace))

    def _offers(self, plans: Iterable[DraftPlan], threads: int, **pace: int) -> Iterator[Offer | None]:
        """What `DraftPlan.offer` gives for each, with the engine working on several at once."""
        translator = self._translator
        exact = ((plan, plan.exact_offer(translator)) for plan in plans)
        asked, answered = tee(
            (plan, offer, None if offer or plan.keeps_file_draft else plan.requests(translator))
            for plan, offer in exact
        )
        results = translator.draft_many((each for *_, requests in asked for each in requests or ()), threads, **pace)
        for plan, offer, requests in answered:
            if requests is not None:
                offer = plan.offer_from(translator, [next(results) for _ in requests])
                if offer.draft.unresolved:
                    self._progress.note(Message("warning: {warning}", warning=_still_to_do(plan.source.text, offer)))
            self._progress.advance()
            yield offer
        next(results, None)  # so that its threads end


def _still_to_do(french: str, offer: Offer) -> Message:
    """There is no row on which to mark the places."""
    places = [f"“{french[slice(*place.french)] or place.old_french}”" for place in offer.draft.unresolved]
    return Message("the draft of “{french}” still has to be corrected for {places}", french=french, places=places)
