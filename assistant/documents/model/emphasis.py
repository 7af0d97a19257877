"""Italics and bold that the translator adds, where the French has none.

They are pairs of tags with negative ids, so they are stored and moved like any others. Unlike the source's tags they
need not nest, and no check asks for them.
"""

from collections.abc import Iterable
from typing import NamedTuple

from assistant.documents.model.tagged import Kind, Style, Tag, Tagged
from engine import Span

OWN_STYLES = frozenset({Style.BOLD, Style.ITALIC})
_IDS = {Style.BOLD: -1, Style.ITALIC: -2}


class Emphasis(NamedTuple):
    """The markup of a code that stands for one of these tags."""

    style: Style

    def tag(self, kind: Kind, offset: int = 0) -> Tag:
        return Tag(offset, _IDS[self.style], kind, self.style.value)


def emphasised_spans(target: Tagged, style: Style) -> list[Span]:
    """In order, and apart. A tag that has lost its partner marks nothing."""
    spans, start = [], None
    for tag in target.tags:
        if tag.key == (_IDS[style], "open") and start is None:
            start = tag.offset
        elif tag.key == (_IDS[style], "close") and start is not None:
            spans.append((start, tag.offset))
            start = None
    return _merged(spans)


def with_emphasis(target: Tagged, style: Style, spans: Iterable[Span]) -> Tagged:
    """`target` with this style on exactly these spans, inside any other tags at their edges."""
    merged = _merged(spans)
    closing = [Emphasis(style).tag("close", end) for _, end in merged]
    opening = [Emphasis(style).tag("open", start) for start, _ in merged]
    others = [tag for tag in target.tags if tag.id != _IDS[style]]
    return Tagged(target.text, tuple(sorted([*closing, *others, *opening], key=lambda tag: tag.offset)))


def toggle_emphasis(target: Tagged, style: Style, span: Span) -> Tagged:
    """As in a word processor: the style is removed if the whole span has it, and otherwise added."""
    start, end = span
    spans = emphasised_spans(target, style)
    if any(first <= start and end <= last for first, last in spans):
        remains = [part for first, last in spans for part in ((first, min(last, start)), (max(first, end), last))]
        return with_emphasis(target, style, remains)
    return with_emphasis(target, style, [*spans, span])


def without_emphasis(target: Tagged) -> Tagged:
    return Tagged(target.text, tuple(tag for tag in target.tags if not tag.is_own))


def _merged(spans: Iterable[Span]) -> list[Span]:
    merged: list[Span] = []
    for start, end in sorted(span for span in spans if span[0] < span[1]):
        if merged and start <= merged[-1][1]:
            merged[-1] = merged[-1][0], max(end, merged[-1][1])
        else:
            merged.append((start, end))
    return merged
