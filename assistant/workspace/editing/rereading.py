"""Carrying the work on a document over to a new edition of the readers, which may cut the same file otherwise."""

from collections import Counter
from dataclasses import replace

from assistant.documents import Document
from assistant.documents.recutting import Earlier, Recut, recut
from assistant.workspace.editing.revision import Revision, has_own_english, moved_to, read_segments, with_marks_of
from assistant.workspace.editing.segment import Segment, State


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
    if found.target is None or not has_own_english(old):
        return with_marks_of(old, fresh, old.target if fresh.source == old.source else None)
    state = old.state if found.sure else State.EDITED
    return moved_to(old, fresh, target=found.target, state=state, provenance=fresh.provenance)


def _part(old: Segment, found: Recut, fresh: Segment) -> Segment:
    """The effort stays with the retired whole, so a finished part counts as translated, and not as confirmed anew."""
    fresh = replace(fresh, note=old.note, private_note=old.private_note, arrived=old.arrived)
    if found.target is None or old.untouched:
        return fresh
    state = State.TRANSLATED if old.done and found.sure else State.EDITED
    return replace(
        fresh, target=found.target, state=state, origin=old.origin, first_draft=found.target.text, locked=old.locked
    )
