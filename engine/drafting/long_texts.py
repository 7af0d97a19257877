"""Cutting a very long text into parts, so that the time to draft it stays in proportion to its length."""

import re

from engine.base.values import Span

MAX_WHOLE = 4000  # characters that are drafted as one text
MAX_PART = 2000
# Where to cut, best first. The group is the space that belongs to neither part.
_BREAKS = [
    re.compile(rf"(?s).*{before}( +|\n\s*){after}")
    for before, after in [("[.!?…]", r"\S"), ("[;:,]", r"\S"), (r"\S", r"[^\W\d]")]
]


def split_long(text: str) -> list[Span]:
    """Nothing if it is short enough. Each part is cut in its second half, at the best place that there is."""
    if len(text) <= MAX_WHOLE:
        return []
    parts, start = [], 0
    while len(text) - start > MAX_PART:
        limit = start + MAX_PART
        found = next(filter(None, (each.match(text, limit - MAX_PART // 2, limit) for each in _BREAKS)), None)
        end, following = found.span(1) if found else (limit, limit)
        parts.append((start, end))
        start = following
    return [*parts, (start, len(text))]
