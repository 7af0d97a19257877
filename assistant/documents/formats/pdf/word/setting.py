"""How a paragraph is set, judged from where its lines stand: alignment, indents, leading and the width of its type."""

from itertools import pairwise
from statistics import median
from typing import NamedTuple

from assistant.documents.formats.pdf.layout.blocks import Alignment, TextBlock
from assistant.documents.formats.pdf.layout.lines import LEADER, Line
from assistant.documents.formats.pdf.metrics import text_width
from assistant.documents.formats.reading_order import Bounds

ASCENT = 0.8  # the share of a line's height that lies above its baseline
_SINGLE = 1.15  # type sizes: the height of a line that stands alone
_MIN_SCALE, _MAX_NARROWING = 64, 8  # per cent


class Setting(NamedTuple):
    """Indents are in points, from the sides of the column."""

    alignment: Alignment
    left: float
    right: float
    first_line: float  # negative if it hangs
    leading: float
    scale: int  # per cent: type is narrowed to take no more space than the original's


def setting_of(paragraph: TextBlock, column: Bounds, usual: Alignment | None = None) -> Setting:
    """`usual` is the alignment of the other cells of its column."""
    setting = _as_drawn(paragraph, column, usual)
    lines, narrowest = paragraph.lines, max(_MIN_SCALE, setting.scale - _MAX_NARROWING)
    while setting.scale > narrowest and count_lines(lines, setting, column) > len(lines):  # it is not hyphenated now
        setting = setting._replace(scale=setting.scale - 2)
    return setting


def count_lines(lines: list[Line], setting: Setting, column: Bounds) -> int:
    """How many the text will take once it is wrapped again."""
    if not lines or lines[0].is_entry:
        return len(lines)
    width = 0.99 * (column.width - setting.left - setting.right) * 100 / setting.scale
    base = lines[0].main.font
    space = text_width(" ", base)
    widths: list[float] = []
    joined = True
    for line in lines:
        for word in line.words:
            own = text_width(word.text, base._replace(bold=word.font.bold, size=min(base.size, word.font.size)))
            if widths and (joined if word is line.words[0] else not word.spaced):
                widths[-1] += own
            else:
                widths.append(own)
        joined = line.text.endswith("-")
    count, filled = 1, setting.first_line - space
    for own in widths:
        count, filled = (
            (count + 1, own) if filled + space + own > width and filled > 0 else (count, filled + space + own)
        )
    return count


def _as_drawn(paragraph: TextBlock, column: Bounds, usual: Alignment | None) -> Setting:
    lines, own, size = paragraph.lines, paragraph.bounds, paragraph.size
    if len(lines) == 1 and (other := paragraph.other_part):  # one line shows too little
        model = _as_drawn(TextBlock(other.lines), other.bounds, "left")
        indent = own.left - column.left
        first_line = indent if indent < 4 * size and not paragraph.marker else 0
        return model._replace(left=indent - first_line, right=0, first_line=first_line)
    before, after = own.left - column.left, column.right - own.right
    drops = [line.baseline - above.baseline for above, line in pairwise(lines)]
    leading = max(size, median(drops)) if drops else _SINGLE * size
    alignment = _alignment(paragraph, before, after, usual)
    if alignment == "center":
        shift = before - after
        return Setting(alignment, max(0, shift), max(0, -shift), 0, leading, _scale(lines))
    if alignment == "right":
        return Setting(alignment, 0, after, 0, leading, _scale(lines))
    first = lines[0]
    wraps = len(lines) > 1 and first not in paragraph.entries
    if wraps:
        left = min(line.bounds.left for line in lines[1:])
    else:
        left = first.words[1].left if paragraph.marker else first.bounds.left
    right = after - 0.5 if alignment == "both" else max(min(after, 2), after - 2 * size) if wraps else 0
    return Setting(alignment, left - column.left, right, first.bounds.left - left, leading, _scale(lines))


def _alignment(paragraph: TextBlock, before: float, after: float, usual: Alignment | None) -> Alignment:
    lines, size = paragraph.lines, paragraph.size
    near = 0.3 * size
    if paragraph.entries:
        return "left"
    if len(lines) == 1:
        if paragraph.marker or usual:
            return "left" if paragraph.marker else usual or "left"
        if abs(before - after) < max(near, 0.08 * min(before, after)) and (before > size or len(lines[0].text) < 30):
            return "center" if before > 0.5 else "left"
        return "right" if before > 2 * after + near and (after < size or lines[0].is_figure) else "left"

    def agree(places: list[float]) -> bool:
        return max(places) - min(places) < near

    lefts, rights = [line.bounds.left for line in lines], [line.bounds.right for line in lines]
    if not agree(lefts) and not paragraph.marker:
        if agree([(left + right) / 2 for left, right in zip(lefts, rights, strict=True)]):
            return "center"
        if agree(rights) and ((len(lines) > 2 and not agree(lefts[1:])) or lefts[1] > lefts[0] + 3 * size):
            return "right"
    reaches_margin = len(lines[0].text) > 20 and (len(lines) > 2 or after < near)
    return "both" if agree(rights[:-1]) and reaches_margin and rights[-1] < rights[0] + near else "left"


def _scale(lines: list[Line]) -> int:
    """Each line of a title must fit. In running text, they even out."""
    ratio = min(_ratio([line]) for line in lines) if len(lines) < 4 else _ratio(lines)
    return 100 if ratio > 0.993 else max(_MIN_SCALE, 2 * int(50 * ratio - 0.3))


def _ratio(lines: list[Line]) -> float:
    """Of the original's width to ours: by the words, and with the spaces, which justifying may have narrowed."""
    size = lines[0].size
    drawn = natural = with_spaces = natural_spaces = 0.0
    for line in lines:
        for before, word in pairwise([None, *line.words]):
            if word and not LEADER.fullmatch(word.text) and word.font.size > 0.85 * size:
                font = word.font._replace(size=size, family=lines[0].main.font.family)
                drawn, natural = drawn + word.right - word.left, natural + text_width(word.text.strip("\t\0"), font)
                if before and word.spaced:
                    with_spaces += min(word.left - before.right, 0.5 * size)
                    natural_spaces += text_width(" ", font)
    return min(drawn / natural, (drawn + with_spaces) / (natural + natural_spaces)) if natural else 1
