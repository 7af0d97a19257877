"""How much text a shape is likely to hold. The fonts are not at hand, so every character has the average width."""

from math import ceil
from typing import NamedTuple

from assistant.documents.model.limits import Box, LengthLimits
from assistant.documents.model.passages import Passage

CHARACTER_WIDTH = 0.45  # of the type size, spaces included: between Calibri's 0.41 and Arial's 0.46 in English prose
LINE_HEIGHT = 1.2
SHRINKING = 1.3  # how much more a shape that shrinks its text takes before the change shows
_FILLED = 0.93  # of a line, on average, when it ends between words


class Line(NamedTuple):
    """A paragraph, or its part between two breaks. Lengths are in points."""

    characters: int
    size: float
    spacing: float = 1.0
    indent: float = 0.0
    gap: float = 0.0  # above and below


def set_box(passages: list[Passage], name: str, lines: list[Line], width: float, height: float, slack: float) -> None:
    """Give the passages of one shape their common length limit."""
    worded = [line for line in lines if line.characters]
    if not worded or width <= 0 or height <= 0:
        return
    spare, used = 0.0, 0.0
    for line in lines:
        across = _across(line, width)
        count = max(1, ceil(line.characters / across))
        used += count * _height(line) + line.gap
        # With several paragraphs, the space left on the last line of one is no use to the others.
        spare += (count * across - line.characters) / len(worded) ** 0.5 if line.characters else 0
    longest = max(worded, key=lambda line: line.characters)
    spare += max(0, (height - used) // _height(longest)) * _across(longest, width)
    limits = LengthLimits(box=Box(name, round(slack * (sum(line.characters for line in lines) + spare))))
    for passage in passages:
        passage.limits = limits


def _across(line: Line, width: float) -> float:
    return max(1.0, _FILLED * (width - line.indent) / (CHARACTER_WIDTH * max(line.size, 1)))


def _height(line: Line) -> float:
    return max(1.0, LINE_HEIGHT * line.size * line.spacing)
