"""Shapes that belong to the text: tick boxes, bullets, underlining, highlighting and blanks to fill in.

Each function adds the shapes that it has explained to `used`.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable

from assistant.documents.formats.pdf.layout.lines import TICK, Line
from assistant.documents.formats.pdf.page import (
    WHITE,
    Shape,
    ShapeKind,
    Word,
    encloses,
    holds,
    middle,
    overlap,
    tick_box,
)
from assistant.documents.formats.reading_order import Bounds

_MAX_MARKS = 1_000  # on a page; more are a chart's
_MIN_BOX, _MAX_BULLET = 5.5, 7  # points
_REACH = 4  # type sizes, from a mark to its text


class WordIndex:
    """Finds the words at a height."""

    def __init__(self, words: list[Word]) -> None:
        self._words = sorted(words, key=lambda word: word.baseline)
        self._baselines = [word.baseline for word in self._words]

    def between(self, top: float, bottom: float) -> list[Word]:
        return self._words[bisect_left(self._baselines, top) : bisect_right(self._baselines, bottom)]


def read_boxes_and_bullets(words: list[Word], shapes: list[Shape], used: set[Shape]) -> list[Word]:
    """The words, with one more for each box or bullet that is drawn beside some text."""
    marks = [shape for shape in shapes if shape.kind in (ShapeKind.OUTLINE, ShapeKind.DOT)]
    if not marks or len(marks) > _MAX_MARKS:
        return words
    index, added, removed = WordIndex(words), [], set()
    small = [shape for shape in shapes if max(shape.bounds.width, shape.bounds.height) < 40]
    for mark in sorted(marks, key=lambda mark: (mark.kind is ShapeKind.DOT, -mark.bounds.width)):
        bounds = mark.bounds
        level = index.between(bounds.top, bounds.bottom + 8)
        inside = [word for word in level if holds(bounds, word.bounds)]
        beside = [
            word for word in level if word not in inside and -overlap(bounds, word.bounds) < _REACH * word.font.size
        ]
        touching = [other for other in small if other is not mark and overlap(other.bounds, bounds) > -1]
        if mark in used or not beside or not all(holds(bounds, other.bounds) for other in touching):
            continue
        if mark.kind is ShapeKind.OUTLINE and bounds.width >= _MIN_BOX:
            if not all(word.text in "xX" or TICK.fullmatch(word.text) for word in inside):
                continue
            ink = [other for other in touching if other.colour != WHITE and not encloses(other.bounds, bounds, 0.5)]
            crossed = bool(ink) or any(other.kind is ShapeKind.ART for other in touching)
            added.append(tick_box(bounds, crossed or any(word.text != "☐" for word in inside)))
            removed.update(inside)
            used.update([mark, *touching])
        elif bounds.width < _MAX_BULLET and not touching and (after := [w for w in beside if w.left > bounds.right]):
            text = min(after, key=lambda word: abs(overlap(bounds, word.bounds)) + abs(word.baseline - bounds.bottom))
            font = text.font._replace(colour=mark.colour, bold=False, italic=False)
            added.append(Word("•", font, bounds.left, bounds.right, text.baseline, block=text.block))
            used.add(mark)
    return [word for word in words if word not in removed] + added


def move_boxes_to_first_lines(lines: list[Line]) -> list[Line]:
    """A box may stand halfway down its paragraph."""
    lines = list(lines)
    for holder in [line for line in lines if TICK.fullmatch(line.words[0].text)]:
        box, *rest = holder.words
        if holder not in lines or (rest and not Line(rest).begins_small):
            continue
        after = [line for line in lines if 0 < line.bounds.left - box.right < _REACH * line.size and not line.marker]
        level = [line for line in after if abs(line.baseline - box.baseline) < line.size]
        if not (rest or level):
            continue
        top = own = Line(rest) if rest else level[0]
        for line in reversed(after):
            close = 0 < top.baseline - line.baseline < 1.5 * line.size and abs(line.bounds.left - top.bounds.left) < 2
            top = line if close and not line.finished else top
        if top is not own or not rest:
            box.baseline = top.baseline
            lines[lines.index(top)] = Line([box, *top.words])
            lines[lines.index(holder) : lines.index(holder) + 1] = [own] if rest else []
    return lines


def with_tabs_before_boxes(line: Line) -> Line:
    """Each choice of a row is then a sentence of its own, so no draft can move a box to another's label."""
    boxes = [word for word in line.words[1:-1] if TICK.fullmatch(word.text)]
    for box in boxes:
        box.text, box.spaced = f"\t{box.text}", False
    return Line(line.words) if boxes else line


def read_underlines_and_blanks(words: list[Word], rules: list[Shape], used: set[Shape]) -> list[Word]:
    """Of the horizontal rules that are in no table. Return the words, with one more for each blank."""
    index, blanks = WordIndex(words), []
    for rule in rules:
        left, _, right, _ = rule.bounds
        y = middle(rule.bounds)[1]
        level = [word for word in index.between(y - 8, y + 1.5) if y - word.baseline < 0.35 * word.font.size]
        over = [
            word for word in level if min(word.right, right) - max(word.left, left) > 0.5 * (word.right - word.left)
        ]
        if over:
            size = over[0].font.size
            if min(word.left for word in over) - left < size and right - max(word.right for word in over) < size:
                for word in over:
                    word.font = word.font._replace(underlined=True)
                used.add(rule)
        elif labels := [word for word in level if -1 < left - word.right < 2 * _REACH * word.font.size]:
            font = labels[0].font
            tops_text = any(abs(word.left - left) < 1 for word in index.between(y - 2 * font.size, y + 2 * font.size))
            if right - left > 2 * font.size and (labels[-1].text[-1] == ":" or not tops_text):
                count = max(4, int((right - left) / (0.56 * font.size)))
                blanks.append(Word("_" * count, font, left, right, labels[0].baseline, block=labels[0].block))
                used.add(rule)
    return words + blanks


def read_highlights(
    words: list[Word], fills: list[Shape], colour_of: Callable[[Bounds], str], used: set[Shape]
) -> None:
    """A fill that hugs some words of one line."""
    index = WordIndex(words)
    for fill in fills:
        level = index.between(fill.bounds.top, fill.bounds.bottom + 2)
        if not (inside := [word for word in level if holds(fill.bounds, word.bounds)]):
            continue
        text, size = Bounds.around(word.bounds for word in inside), max(word.font.size for word in inside)
        grown = Bounds(fill.bounds.left - 2, fill.bounds.top - 2, fill.bounds.right + 2, fill.bounds.bottom + 2)
        if fill.bounds.height < 1.7 * size and fill.bounds.width < text.width + 1.2 * size:
            colour = colour_of(fill.bounds)
            if colour != colour_of(grown._replace(right=grown.left + 1)):
                for word in inside:
                    word.font = word.font._replace(highlight=colour)
            used.add(fill)
