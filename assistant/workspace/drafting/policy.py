"""What the engine proposes for a segment, with its tags: a draft, a match, or the rest of what is being typed."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from assistant.documents import Maker, Tagged, draft_tagged, project_tags
from assistant.documents.projection.stand_ins import StandIns
from assistant.workspace.editing.segment import Origin, Segment
from assistant.workspace.memory import Match
from engine.base.values import Draft

if TYPE_CHECKING:
    from engine import Translator
    from engine.providers.runner import PendingWork

Requests = tuple["PendingWork", ...]  # what a neural model could do to better a draft


class Offer(NamedTuple):
    english: Tagged
    draft: Draft
    origin: Origin
    percent: int | None = None
    conflicting: bool = False
    requests: Requests = ()


class Continuation(NamedTuple):
    rest: Tagged
    draft: Draft  # the whole English, without tags
    request: "PendingWork | None"


def hint_for(segment: Segment) -> str:
    """The client's machine draft, as the engine takes it. A draft that names no maker may well be one."""
    if segment.origin is not Origin.FILE or segment.approved:
        return ""
    if segment.provenance.maker not in (Maker.MACHINE, Maker.UNKNOWN):
        return ""
    return StandIns(segment.source).put_in(segment.target) if segment.first_draft is None else segment.first_draft


def exact_offer(translator: "Translator", source: Tagged, translations: Sequence[str]) -> Offer:
    draft = Draft(translations[0], tuple(translator.align(source.text, translations[0])))
    return Offer(project_tags(source, draft), draft, Origin.MEMORY, 100, len(translations) > 1)


def our_offer(translator: "Translator", source: Tagged, hint: str, matches: Sequence[Match] | None = None) -> Offer:
    """Without `matches`, those that the engine was last given for this sentence hold."""
    pairs = None if matches is None else [(match.french, match.english) for match in matches]
    whole, requests, neural = StandIns(source).french.text, [], []

    def translate(french: str) -> Draft:
        draft = translator.translate(french, pairs, hint if french == whole else "")  # a plural goes branch by branch
        requests.append(translator.neural_request(french))
        neural.append(translator.is_neural(french))
        return draft

    english, draft = draft_tagged(source, translate)
    origin = Origin.NEURAL if any(neural) else Origin.ENGINE
    percent = min(99, matches[0].percent) if matches else None
    return Offer(english, draft, origin, percent, requests=tuple(filter(None, requests)))


def continue_english(translator: "Translator", stand_ins: StandIns, hint: str, typed: Tagged) -> Continuation:
    french, begun = stand_ins.french.text, stand_ins.put_in(typed)
    translator.translate(french, hint=hint)  # the engine may still hold another document's hint for this sentence
    draft = translator.complete(french, begun)
    rest, placed = stand_ins.take_out(draft.text[len(begun) :]), {tag.key for tag in typed.tags}
    return Continuation(
        Tagged(rest.text, tuple(tag for tag in rest.tags if tag.key not in placed)),
        stand_ins.remove(Tagged(draft.text), draft)[1],
        translator.neural_request(french, begun),
    )
