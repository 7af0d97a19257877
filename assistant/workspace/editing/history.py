"""Undo and redo, across sentences. Counts of keys, and each sentence's first draft, are never undone."""

from collections import deque
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment

DEPTH = 2000


class Place(NamedTuple):
    segment: Segment
    caret: int = 0


@dataclass
class Step:
    """One act of the translator's, which may change many segments."""

    start: Place
    end: Place
    before: dict[Segment, dict[str, Any]] = field(default_factory=dict)
    after: dict[Segment, dict[str, Any]] = field(default_factory=dict)


class History:
    def __init__(self, document: OpenedDocument) -> None:
        self._document = document
        self._done: deque[Step] = deque(maxlen=DEPTH)
        self._undone: list[Step] = []
        self._run = ""

    def begin(self, start: Place, end: Place | None = None, run: str = "") -> None:
        """Open a step, or go on with the last if this is more of the same `run`, such as typing, where it stopped."""
        self._undone.clear()
        if run and run == self._run and self._done[-1].end == start:
            self._done[-1].end = end or start
        else:
            self._done.append(Step(start, end or start))
        self._run = run

    def change(self, segment: Segment, **fields: Any) -> None:
        """Change a segment as part of the open step."""
        step = self._done[-1]
        step.before[segment] = {name: getattr(segment, name) for name in fields} | step.before.get(segment, {})
        step.after[segment] = step.after.get(segment, {}) | fields
        self._document.change(segment, **fields)

    def undo(self) -> Place | None:
        """Returns where the cursor belongs, or None if there was nothing to undo."""
        if not self._done:
            return None
        self._undone.append(step := self._done.pop())
        self._apply(step.before)
        return step.start

    def redo(self) -> Place | None:
        if not self._undone:
            return None
        self._done.append(step := self._undone.pop())
        self._apply(step.after)
        return step.end

    def _apply(self, changes: dict[Segment, dict[str, Any]]) -> None:
        self._run = ""
        for segment, fields in changes.items():
            self._document.change(segment, **fields)
