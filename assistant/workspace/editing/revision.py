"""Carrying the work on a document over to a revised copy of it."""

from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from assistant import documents
from assistant.workspace.editing import carets
from assistant.workspace.editing.segment import Segment, State
from engine.base.errors import InputError


class Revision(NamedTuple):
    kept: list[Segment]  # with their ids, in their new places
    added: list[Segment]
    retired: list[Segment]


def revise(old: list[Segment], document: documents.Document) -> Revision:
    """A sentence whose French is unchanged keeps its work, wherever it has moved. Repeats pair off in order."""
    pool: dict[str, deque[Segment]] = defaultdict(deque)
    for segment in sorted(old, key=lambda segment: segment.position is None):
        if segment.position is not None or segment.state is State.CONFIRMED:
            pool[segment.source.text].append(segment)
    kept, added = [], []
    for position, found in enumerate(_cut_as_before(document, set(pool))):
        fresh = Segment.read(found, position)
        if (same := pool.get(found.source.text)) and not (found.locked and same[0].first_draft is not None):
            kept.append(_carry(same.popleft(), fresh))
        else:
            added.append(fresh)
    retired = [replace(segment, position=None) for left in pool.values() for segment in left]
    return Revision(kept, added, retired)


def _carry(old: Segment, fresh: Segment) -> Segment:
    if old.state not in (State.EDITED, State.CONFIRMED) and old.first_draft is None:
        return replace(fresh, id=old.id, note=old.note, unaided=old.unaided, independent=old.independent)
    return replace(
        old,
        position=fresh.position,
        place=fresh.place,
        paragraph=fresh.paragraph,
        context=fresh.context,
        source=fresh.source,
        target=carets.with_tags_of(fresh.source, old.target),
    )


def _cut_as_before(document: documents.Document, known: set[str]) -> Iterator[documents.Segment]:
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
    document: documents.Document, found: documents.Segment, waiting: deque[documents.Segment], text: str
) -> documents.Segment | None:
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
