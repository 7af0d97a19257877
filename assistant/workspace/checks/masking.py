"""Text in which each placeholder takes up a character, so that the words on either side do not seem to meet."""

from bisect import bisect_left

from assistant.documents import Tag, Tagged
from assistant.documents.model.tagged import BRANCH
from engine import Span

PLACEHOLDER = "\ufffc"


class Masked:
    def __init__(self, tagged: Tagged) -> None:
        self.text = tagged.text
        offsets = [tag.offset for tag in tagged.tags if _has_width(tag, tagged.text)]
        for offset in reversed(offsets):
            self.text = self.text[:offset] + PLACEHOLDER + self.text[offset:]
        self._places = [offset + before for before, offset in enumerate(offsets)]

    def unmasked(self, span: Span | None) -> Span | None:
        """The same characters in the text without its placeholders."""
        if span is None:
            return None
        start, end = (offset - bisect_left(self._places, offset) for offset in span)
        return start, end


def _has_width(tag: Tag, text: str) -> bool:
    """A picture or a field has no text of its own, but stands between spaces or marks as a word does."""
    before, after = text[tag.offset - 1 : tag.offset] if tag.offset else "", text[tag.offset : tag.offset + 1]
    return tag.kind == "alone" and bool(tag.text or tag.label == BRANCH or not (before.isalnum() or after.isalnum()))
