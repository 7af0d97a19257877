"""The choice of a segment's draft: an exact match, else the draft that its file holds, else the engine's.

The engine is given all that is known about the segment, and itself prefers a near match, then the client's machine
draft, then a provider, then its own search.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from assistant.documents import Maker, Tagged, project_tags
from assistant.documents.projection.projector import asked_texts, draft_tagged
from assistant.documents.projection.stand_ins import StandIns
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Match, Memories
from engine import Draft, DraftRequest, DraftSource, TextPair

if TYPE_CHECKING:
    from engine import DraftResult, Translator
    from engine.backends import PendingWork

BEFORE, AFTER = 2, 1  # neighbouring sentences in a request
CONFIRMED, LOOK_BACK = 3, 50  # confirmed sentences in a request, and rows among which they are sought


class Offer(NamedTuple):
    english: Tagged
    draft: Draft
    origin: Origin
    percent: int | None = None  # of the match that it was made from
    conflicting: bool = False
    pending: tuple["PendingWork", ...] = ()  # what a provider could do to improve it
    engine: str = ""  # the provider or neural model that wrote it
    match: Tagged | None = None  # the near match that was repaired, untouched


class Continuation(NamedTuple):
    rest: Tagged
    draft: Draft  # the whole English, without tags
    pending: "PendingWork | None"


@dataclass(frozen=True)
class DraftPlan:
    """All that the policy reads from a segment. It is a snapshot, so another thread may draft from it."""

    memories: Memories
    client: str
    source: Tagged
    may_fill: bool = True  # an exact match may take its place
    keeps_file_draft: bool = False  # otherwise
    exceptions: frozenset[str] = frozenset()  # the English that was confirmed for one of its repeats alone
    hint: str = ""
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    confirmed: tuple[TextPair, ...] = ()
    provider: str | None = None

    @classmethod
    def of(
        cls,
        segments: Sequence[Segment],
        index: int,
        memories: Memories,
        client: str,
        provider: str | None = None,
        repeats: Iterable[Segment] = (),
    ) -> "DraftPlan":
        segment = segments[index]
        earlier = segments[max(0, index - LOOK_BACK) : index]
        return cls(
            memories,
            client,
            segment.source,
            may_fill=not segment.independent and (segment.origin is not Origin.FILE or segment.yields_to_match),
            keeps_file_draft=segment.origin is Origin.FILE,
            exceptions=frozenset(other.target.text for other in repeats if other.independent),
            hint=_machine_draft(segment),
            before=tuple(other.source.text for other in earlier[-BEFORE:]),
            after=tuple(other.source.text for other in segments[index + 1 : index + 1 + AFTER]),
            confirmed=tuple(other.pair for other in earlier if other.pair)[-CONFIRMED:] if provider else (),
            provider=provider,
        )

    def offer(self, translator: "Translator", *, beside_file: bool = False) -> Offer | None:
        """None if the file's draft stays, unless ours is wanted `beside_file`."""
        if exact := self.exact_offer(translator):
            return exact
        return self.engine_offer(translator) if beside_file or not self.keeps_file_draft else None

    def exact_offer(self, translator: "Translator") -> Offer | None:
        found = self.memories.exact_matches(self.source.text, self.client) if self.may_fill else []
        if not found or found[0].english in self.exceptions:
            return None
        english = self._with_tags(translator, found[0])
        draft = Draft(english.text, tuple(translator.align(self.source.text, english.text)))
        return Offer(english, draft, Origin.MEMORY, 100, len(found) > 1)

    def engine_offer(self, translator: "Translator") -> Offer:
        return self.offer_from(translator, [translator.draft(request) for request in self.requests(translator)])

    def requests(self, translator: "Translator") -> list[DraftRequest]:
        """Usually one. A plural is drafted branch by branch."""
        return [self.request(translator, french) for french in asked_texts(self.source)]

    def request(self, translator: "Translator", french: str) -> DraftRequest:
        """For the segment's French, with or without stand-ins for its tags, or for a part of it."""
        return translator.request(
            french,
            before=self.before,
            after=self.after,
            matches=tuple(self._matches),
            hint=self.hint if french == self._stand_ins.french.text else "",
            confirmed=self.confirmed,
            style_notes=self._style_notes,
            client=self.client,
            provider=self.provider,
        )

    def offer_from(self, translator: "Translator", results: Sequence["DraftResult"]) -> Offer:
        """`results` answer `requests`."""
        drafts = (result.draft for result in results)
        english, draft = draft_tagged(self.source, lambda _: next(drafts))
        engine = next((result.provider for result in results if result.provider), "")
        pending = tuple(result.pending for result in results if result.pending)
        origin = Origin.PROVIDER if engine == self.provider else Origin.NEURAL
        offer = Offer(english, draft, origin if engine else Origin.ENGINE, pending=pending, engine=engine)
        repaired = {result.original for result in results if result.source is DraftSource.MATCH}
        if match := next((match for pair, match in self._matches.items() if pair[1] in repaired), None):
            return offer._replace(percent=min(99, match.percent), match=self._with_tags(translator, match))
        return offer

    def continuation(self, translator: "Translator", typed: Tagged, *, redraft: bool = False) -> Continuation:
        """With `redraft`, a provider that is too slow for keystrokes is asked too."""
        stand_ins = self._stand_ins
        request, begun = self.request(translator, stand_ins.french.text), stand_ins.put_in(typed)
        result = (translator.redraft_rest if redraft else translator.continue_draft)(request, begun)
        rest, placed = stand_ins.take_out(result.draft.text[len(begun) :]), {tag.key for tag in typed.tags}
        return Continuation(
            Tagged(rest.text, tuple(tag for tag in rest.tags if tag.key not in placed)),
            stand_ins.remove(Tagged(result.draft.text), result.draft)[1],
            result.pending,
        )

    @cached_property
    def _stand_ins(self) -> StandIns:
        return StandIns(self.source)

    @cached_property
    def _matches(self) -> dict[TextPair, Match]:
        """By the pair that the engine is given, which has stand-ins for the placeholders."""
        found: dict[TextPair, Match] = {}
        for match in self.memories.matches(self.source.text, self.client):
            stand_ins = StandIns(match.source_text)
            found.setdefault((stand_ins.asked, stand_ins.as_asked(stand_ins.put_in(match.target_text))), match)
        return found

    @cached_property
    def _style_notes(self) -> str:
        return Clients(self.memories)[self.client].style_notes if self.provider else ""

    def _with_tags(self, translator: "Translator", match: Match) -> Tagged:
        """Where the memory has them, or else along the links."""
        if (english := match.english_for(self.source)) is not None:
            return english
        links = translator.align(self.source.text, match.english) if self.source.tags else ()
        return project_tags(self.source, Draft(match.english, tuple(links)))


def _machine_draft(segment: Segment) -> str:
    """The client's, as the engine takes it. A draft that names no maker may well be one."""
    if segment.origin is not Origin.FILE or segment.approved:
        return ""
    if segment.provenance.maker not in (Maker.MACHINE, Maker.UNKNOWN):
        return ""
    return StandIns(segment.source).put_in(segment.target) if segment.first_draft is None else segment.first_draft
