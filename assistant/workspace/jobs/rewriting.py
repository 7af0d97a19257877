"""Changing the English of many sentences at once from outside the editor, as a reviser's changes do."""

from collections.abc import Callable, Mapping

from assistant.documents import Tagged
from assistant.workspace.editing.edits import Editing
from assistant.workspace.editing.segment import State

# Does `rewrite` in the job's document with that id, whether or not it is on the screen.
Rewrite = Callable[[int, Mapping[int, Tagged]], object]


def rewrite(edits: Editing, english: Mapping[int, Tagged]) -> None:
    """`english` is by segment. A sentence that was confirmed, or came translated, is confirmed afterwards."""
    changes = {s: english[s.id] for s in edits.document.segments if s.id in english and s.editable}
    translated = [segment for segment in changes if segment.state is State.TRANSLATED]
    if changes:
        edits.replace_all(next(iter(changes)), changes)
    for segment in translated:
        if segment.target.text.strip():
            edits.confirm(segment)
