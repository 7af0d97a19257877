"""Carrying the work on a document over to a new edition of the readers, which may cut the same file otherwise."""

from collections import Counter
from dataclasses import replace

from assistant.documents import Document
from assistant.documents.recutting import Earlier, Recut, recut
from assistant.workspace.editing.revision import Revision, read_segments
from assistant.workspace.editing.segment import EMPTY, Origin, Segment, State


def reread(old: list[Segment], document: Document) -> Revision:
    """English that had to be fitted by guesswork is kept, but is no longer confirmed."""
    shown = [segment for segment in old if segment.position is not None]
    found = recut(document, [Earlier(s.place, s.source, s.target if s.holds_work else None) for s in shown])
    parts = Counter(each.earlier for each in found)
    kept, added = [], []
    for each, fresh in zip(found, read_segments(document, (each.segment for each in found)), strict=True):
        if each.earlier is None:
            added.append(fresh)
        elif parts[each.earlier] == 1:
            kept.append(_whole(shown[each.earlier], each, fresh))
        else:
            added.append(_part(shown[each.earlier], each, fresh))
    # A divided sentence lives on in its parts. One that is no longer read is dropped, so its work stays within reach.
    retired = [
        replace(segment, position=None, dropped=not parts[index])
        for index, segment in enumerate(shown)
        if parts[index] != 1
    ]
    return Revision(kept, added, retired)


def _whole(old: Segment, found: Recut, fresh: Segment) -> Segment:
    if found.target is None or (old.state not in (State.EDITED, State.CONFIRMED) and old.first_draft is None):
        if fresh.untouched and fresh.target == EMPTY and old.origin is not Origin.FILE and fresh.source == old.source:
            fresh = replace(fresh, target=old.target, origin=old.origin, percent=old.percent)  # the draft on offer
        return replace(
            fresh, id=old.id, note=old.note, unaided=old.unaided, independent=old.independent, ignored=old.ignored
        )
    return replace(
        old,
        position=fresh.position,
        place=fresh.place,
        paragraph=fresh.paragraph,
        context=fresh.context,
        source=fresh.source,
        target=found.target,
        state=old.state if found.sure else State.EDITED,
        provenance=fresh.provenance,
        limits=fresh.limits,
    )


def _part(old: Segment, found: Recut, fresh: Segment) -> Segment:
    """The effort stays with the retired whole, so a finished part counts as translated, and not as confirmed anew."""
    if found.target is None or old.untouched:
        return replace(fresh, note=old.note)
    state = State.TRANSLATED if old.done and found.sure else State.EDITED
    return replace(
        fresh, target=found.target, state=state, origin=old.origin, first_draft=found.target.text, note=old.note
    )
