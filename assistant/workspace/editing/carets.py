"""Editing tagged text. A caret counts each tag as one character; an offset, as the engine uses, counts none."""

from dataclasses import replace

from assistant.documents import Tag, Tagged
from engine.base.values import Span


def length(tagged: Tagged) -> int:
    return len(tagged.text) + len(tagged.tags)


def offset_of(tagged: Tagged, caret: int) -> int:
    return caret - sum(tag.offset + index < caret for index, tag in enumerate(tagged.tags))


def carets_of(tagged: Tagged, span: Span) -> Span:
    """Round the characters of `span`, with the tags at its two ends left outside."""
    start = span[0] + sum(tag.offset <= span[0] for tag in tagged.tags)
    return start, max(start, span[1] + sum(tag.offset < span[1] for tag in tagged.tags))


def between(tagged: Tagged, start: int, end: int | None = None) -> Tagged:
    cells = [cell for piece in tagged.pieces() for cell in ([piece] if isinstance(piece, Tag) else piece)]
    return Tagged.of(cells[start:end])


def joined(*parts: Tagged) -> Tagged:
    return Tagged.of(piece for part in parts for piece in part.pieces())


def splice(tagged: Tagged, start: int, end: int, inserted: Tagged) -> Tagged:
    return joined(between(tagged, 0, start), inserted, between(tagged, end))


def reworded(tagged: Tagged, span: Span, text: str) -> Tagged:
    """With `text` in place of the characters of `span`. No tag is lost: those inside move to its edge."""
    start, end = span

    def moved(tag: Tag) -> int:
        if tag.offset <= start:
            return tag.offset
        return max(tag.offset, end) + len(text) - (end - start)

    tags = [replace(tag, offset=moved(tag)) for tag in tagged.tags]
    for index, tag in enumerate(tagged.tags):
        # Formatting that began inside the old words covers the new ones.
        if start < tag.offset < end and tag.kind == "open" and (index == 0 or tags[index - 1].offset <= start):
            tags[index] = replace(tag, offset=start)
    return Tagged(tagged.text[:start] + text + tagged.text[end:], tuple(tags))


def with_tags_of(source: Tagged, target: Tagged) -> Tagged:
    """`target` with the source's own tag in place of each of its tags, and without those that the source lacks."""
    own = {tag.key: tag for tag in source.tags}
    return Tagged(target.text, tuple(replace(own[t.key], offset=t.offset) for t in target.tags if t.key in own))
