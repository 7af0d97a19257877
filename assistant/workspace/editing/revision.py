"""A file's sentences as they arrive, and carrying the work on a document over to a revised copy of it."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from assistant import documents
from assistant.documents import Tagged
from assistant.documents.language.codes import language_warnings
from assistant.workspace.editing import carets
from assistant.workspace.editing.segment import EMPTY, Origin, Segment, State
from assistant.workspace.editing.words import count_words
from assistant.workspace.memory.similarity import canonical
from engine import InputError

_FROM_THE_FILE = ("source", "position", "place", "paragraph", "context", "limits", "structure")
_OF_THE_DRAFT = ("origin", "percent", "conflicting", "engine", "blind")
_MARKS = ("id", "note", "private_note", "unaided", "independent", "ignored", "arrived")


class Revision(NamedTuple):
    kept: list[Segment]  # with their ids, in their new places
    added: list[Segment]
    retired: list[Segment]


def read_segments(document: documents.Document, found: Iterable[documents.SourceSegment]) -> list[Segment]:
    """With no ids yet. What the file holds as approved is offered to its repeats."""
    found = list(found)
    segments = [Segment.read(each, position) for position, each in enumerate(found)]
    finished = [segment for segment, each in zip(segments, found, strict=True) if _is_finished(each)]
    sources = (each.source.text for each in found)
    if not finished or language_warnings(sources, document.source_language, document.target_language):
        return segments  # a file in other languages must not get into the memory
    for segment in finished:
        segment.approved = True
    leaders = {segment.wording: segment for segment in finished}
    for segment in segments:
        if segment.yields_to_match and (leader := leaders.get(segment.wording)):
            segment.target = carets.with_tags_of(segment.source, leader.target)
            segment.origin, segment.percent = Origin.PROPAGATED, None
    return segments


def revise(old: list[Segment], document: documents.Document) -> Revision:
    """A sentence whose French is unchanged keeps its work, wherever it has moved. Repeats pair off in order.

    One that an earlier revision dropped comes back with its work too.
    """
    pool: dict[str, deque[Segment]] = defaultdict(deque)
    for segment in sorted(_revisable(old), key=lambda segment: segment.dropped):
        pool[segment.source.text].append(segment)
    kept, added = [], []
    for fresh in read_segments(document, _cut_as_before(document, set(pool))):
        same = pool.get(fresh.source.text)
        if same and not (fresh.state is State.LOCKED and same[0].first_draft is not None):
            kept.append(_carry(same.popleft(), fresh))
        else:
            added.append(fresh)
    retired = [replace(segment, position=None, dropped=True) for left in pool.values() for segment in left]
    return Revision(kept, added, retired)


def shared_words(old: list[Segment], document: documents.Document) -> float:
    """The share of the shorter version's words that lie in sentences which both versions have."""
    kept = revise(old, document).kept
    known = {canonical(segment.source.text) for segment in _revisable(old)}
    alike = [found for found in document.segments if canonical(found.source.text) in known]
    shown = [segment for segment in old if segment.position is not None]
    before, after = _words(shown), _words(document.segments)
    return min(1.0, max(_words(kept), _words(alike)) / max(1, min(before, after)))


def _words(segments: Iterable[Segment | documents.SourceSegment]) -> int:
    return sum(count_words(segment.source.text) for segment in segments)


def _revisable(old: list[Segment]) -> Iterator[Segment]:
    """Not those that were split or joined, whose work lives on in others."""
    return (segment for segment in old if segment.position is not None or (segment.dropped and segment.holds_work))


def _is_finished(found: documents.SourceSegment) -> bool:
    """Text that is locked as it stands is not a translation."""
    english = found.target.text.strip() if found.target else ""
    return found.confirmed and bool(english) and not (found.locked and english == found.source.text)


def _carry(old: Segment, fresh: Segment) -> Segment:
    english = carets.with_tags_of(fresh.source, old.target)
    if has_own_english(old):
        return moved_to(old, fresh, target=english, dropped=False)
    return with_marks_of(old, fresh, english)


def has_own_english(segment: Segment) -> bool:
    """Whether its English is the translator's, and so stays whatever the file now holds."""
    own_states = State.EDITED, State.CONFIRMED, State.ACCEPTED
    return segment.state in own_states or segment.first_draft is not None or segment.locked


def moved_to(old: Segment, fresh: Segment, **changes: Any) -> Segment:
    """The work on a sentence, in the place that the sentence has now."""
    return replace(old, **{name: getattr(fresh, name) for name in _FROM_THE_FILE}, **changes)


def with_marks_of(old: Segment, fresh: Segment, draft: Tagged | None) -> Segment:
    """A sentence as the file has it now, with the translator's notes and the draft that was on offer."""
    if draft is not None and fresh.untouched and fresh.target == EMPTY and old.origin is not Origin.FILE:
        fresh = replace(fresh, target=draft, **{name: getattr(old, name) for name in _OF_THE_DRAFT})
    return replace(fresh, **{name: getattr(old, name) for name in _MARKS})


def _cut_as_before(document: documents.Document, known: set[str]) -> Iterator[documents.SourceSegment]:
    """The document's segments, split and joined again where the translator had done so."""
    lost = defaultdict(list)
    for text in sorted(known - {found.source.text for found in document.segments}):
        lost[text.split(" ", 1)[0]].append(text)
    waiting = deque(document.segments)
    while waiting:
        found = waiting.popleft()
        alike = [] if found.source.text in known else lost.get(found.source.text.split(" ", 1)[0], [])
        for text in alike:
            if recut := _recut(document, found, waiting, text):
                found = recut
                break
        yield found


def _recut(
    document: documents.Document, found: documents.SourceSegment, waiting: deque[documents.SourceSegment], text: str
) -> documents.SourceSegment | None:
    """The segment that starts where `found` does and reads `text`, if there is one. `waiting` then follows it."""
    taken = 0
    try:
        while len(found.source.text) < len(text) and text.startswith(found.source.text) and taken < len(waiting):
            found = document.join(found.id, waiting[taken].id)
            taken += 1
        if not found.source.text.startswith(text):
            return None
        found, *rest = (found,) if found.source.text == text else document.split(found.id, len(text))
    except InputError:
        return None
    for _ in range(taken):
        waiting.popleft()
    waiting.extendleft(rest)
    return found
