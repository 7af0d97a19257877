"""Editing tagged text. A caret counts each tag as one character; an offset, as the engine uses, counts none.

The translator's own italics and bold are stored as tags but edited as formatting, so a caret does not count them.
"""

from dataclasses import replace

from assistant.documents import Tag, Tagged
from assistant.documents.model.emphasis import OWN_STYLES, emphasised_spans, with_emphasis, without_emphasis
from engine import Span


def length(tagged: Tagged) -> int:
    return len(tagged.text) + len(_counted(tagged))


def offset_of(tagged: Tagged, caret: int) -> int:
    return caret - sum(tag.offset + index < caret for index, tag in enumerate(_counted(tagged)))


def carets_of(tagged: Tagged, span: Span) -> Span:
    """Round the characters of `span`, with the tags at its two ends left outside."""
    tags = _counted(tagged)
    start = span[0] + sum(tag.offset <= span[0] for tag in tags)
    return start, max(start, span[1] + sum(tag.offset < span[1] for tag in tags))


def between(tagged: Tagged, start: int, end: int | None = None) -> Tagged:
    pieces = without_emphasis(tagged).pieces()
    cells = [cell for piece in pieces for cell in ([piece] if isinstance(piece, Tag) else piece)]
    return with_emphasis_of(tagged, Tagged.of(cells[start:end]), offset_of(tagged, start))


def joined(*parts: Tagged) -> Tagged:
    return normalised(Tagged.of(piece for part in parts for piece in part.pieces()))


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
    return normalised(Tagged(tagged.text[:start] + text + tagged.text[end:], tuple(tags)))


def with_tags_of(source: Tagged, target: Tagged) -> Tagged:
    """`target` with the source's own tag in place of each of its tags, and without those that the source lacks."""
    known = {tag.key: tag for tag in source.tags} | {tag.key: tag for tag in target.tags if tag.is_own}
    return Tagged(target.text, tuple(known[tag.key].at(tag.offset) for tag in target.tags if tag.key in known))


def with_emphasis_of(whole: Tagged, part: Tagged, offset: int = 0) -> Tagged:
    """`part`, whose text begins at `offset` in `whole`, with the translator's italics and bold that it has there."""
    if any(tag.is_own for tag in whole.tags):
        for style in sorted(OWN_STYLES):
            spans = ((start - offset, end - offset) for start, end in emphasised_spans(whole, style))
            part = with_emphasis(part, style, ((max(0, start), min(len(part.text), end)) for start, end in spans))
    return part


def normalised(tagged: Tagged) -> Tagged:
    """With the translator's emphasis in one canonical form, so that texts that look the same are equal."""
    return with_emphasis_of(tagged, without_emphasis(tagged))


def _counted(tagged: Tagged) -> list[Tag]:
    return [tag for tag in tagged.tags if not tag.is_own]
