"""What is already translated, for drafting with no window: a client's memories, and the files' approved sentences."""

from typing import TYPE_CHECKING

from assistant.documents import Document, SourceSegment, Tagged, draft_tagged, project_tags
from assistant.workspace.editing.revision import read_segments
from assistant.workspace.editing.segment import Origin
from assistant.workspace.memory import Memories, Memory
from assistant.workspace.memory.adaptation import AT_ONCE
from engine.base.values import Draft

if TYPE_CHECKING:
    from engine import Translator


class Recall:
    """`approved` is an empty memory that `memories` consults too."""

    def __init__(self, translator: "Translator", memories: Memories, client: str, approved: Memory) -> None:
        self._translator, self._memories, self._client, self._approved = translator, memories, client, approved
        self._is_empty = not any(memory.count() for memory in memories.consulted(client))

    def __call__(self, document: Document) -> dict[str, Tagged]:
        """The drafts that matches give, by segment. A file's machine or fuzzy draft yields only to an exact one."""
        if self._is_empty and not any(found.confirmed for found in document.segments):
            return {}
        segments = read_segments(document, document.segments)
        pairs = [segment.pair for segment in segments if segment.pair]
        self._approved.add(pairs, document.name)
        self._is_empty &= not pairs
        if any(map(_is_gap, document.segments)):
            for pair in pairs[-AT_ONCE:]:
                self._translator.learn(*pair)
        drafts = {}
        for found, segment in zip(document.segments, segments, strict=True):
            if segment.origin is Origin.PROPAGATED:
                drafts[found.id] = segment.target
            elif segment.yields_to_match and (draft := self._draft(found.source, fuzzy=_is_gap(found))):
                drafts[found.id] = draft
        return drafts

    def draft(self, french: str) -> str:
        """Of a line of plain text."""
        return (self._draft(Tagged(french), fuzzy=True) or self._translator.translate(french)).text

    def _draft(self, source: Tagged, *, fuzzy: bool) -> Tagged | None:
        if (exact := self._memories.exact(source.text, self._client)) is not None:
            links = self._translator.align(source.text, exact) if source.tags else []
            return project_tags(source, Draft(exact, tuple(links)))
        if fuzzy and (matches := [match[:2] for match in self._memories.matches(source.text, self._client)]):
            return draft_tagged(source, lambda french: self._translator.translate(french, matches))[0]
        return None


def _is_gap(found: SourceSegment) -> bool:
    return found.target is None and not found.locked
