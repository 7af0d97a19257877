"""Commands on many sentences at once. Each is one step to undo, and returns how many sentences it changed.

They count no keys and no time. A draft that is confirmed here without having been read teaches nothing.
"""

from collections.abc import Callable, Iterable, Sequence

from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.history import Place
from assistant.workspace.editing.segment import EMPTY, Origin, Segment, State


class BulkEditing:
    """`cursor` is where undo and redo return to."""

    def __init__(self, edits: Editing, segments: Sequence[Segment], cursor: Place) -> None:
        self._edits, self._history, self._segments, self._cursor = edits, edits.history, segments, cursor
        self._editable = [segment for segment in segments if segment.editable]

    def confirm(self) -> int:
        """Those with no English are left. The translator's own sentences go first, so that their repeats follow."""
        due = [segment for segment in self._editable if not segment.done and not segment.is_blank]
        read = set(filter(self._edits.was_read, due))

        def confirm(segment: Segment) -> None:
            if segment in read:
                self._edits.confirm_in_step(segment)
            else:
                self._history.change(segment, state=State.ACCEPTED)

        return self._apply(confirm, sorted(due, key=lambda segment: segment not in read))

    def unconfirm(self) -> int:
        return self._apply(self._edits.unconfirm_in_step, (segment for segment in self._editable if segment.done))

    def set_locked(self, locked: bool) -> int:
        """What the file locks cannot be unlocked."""
        due = (each for each in self._segments if each.state is not State.LOCKED and each.locked != locked)
        return self._apply(lambda segment: self._history.change(segment, locked=locked), due)

    def copy_source(self) -> int:
        due = (segment for segment in self._editable if segment.english != segment.source)
        return self._apply(lambda segment: self._edits.rewrite_in_step(segment, segment.source), due)

    def clear(self) -> int:
        due = (segment for segment in self._editable if segment.english != EMPTY or segment.untouched)
        return self._apply(lambda segment: self._edits.rewrite_in_step(segment, EMPTY), due)

    def redraft(self) -> int:
        """Empty them, so that the queue of drafts takes them up again."""
        unconfirmed = {"state": State.NEW, "session": None, "confirmed_at": None}
        undrafted = {"target": EMPTY, "origin": Origin.NONE, "percent": None, "conflicting": False, "engine": ""}
        return self._apply(lambda segment: self._history.change(segment, **unconfirmed, **undrafted), self._editable)

    def _apply(self, change: Callable[[Segment], None], segments: Iterable[Segment]) -> int:
        if due := list(segments):
            self._history.begin(self._cursor)
        for segment in due:
            change(segment)
        self._edits.document.meter.skip()
        return len(due)
