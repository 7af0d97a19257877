"""Where paragraphs begin and end within a column."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise

from assistant.documents.formats.pdf.layout.blocks import Grid, GridKind, Item, TextBlock
from assistant.documents.formats.pdf.layout.lines import BULLET, CAPTION, TICK, Line
from assistant.documents.formats.reading_order import Bounds

_DASHES = "-–−*>"  # these also begin lines in the middle of a sentence
_SECTION_NUMBER = re.compile(r"\d+\.\d+")
_MAX_LEADING = 2.5  # type sizes: double spacing
_PADDING = 10  # points, on both sides of a cell's text together
_SHORT_LINE = 45  # characters: the longest line of an address or a signature does not show where the margin is

# Shares of a column's width:
_MAX_INDENT = 0.3
_SHORT = 0.12  # left empty on a line with no final stop; no-break spaces can explain less
_VERY_SHORT = 0.4  # the same, when a small letter follows


class Splitter:
    def __init__(self, lines: Iterable[Line], body_size: float) -> None:
        """`lines` are the document's, in reading order."""
        self._body_size = body_size
        drops: dict[float, Counter[int]] = defaultdict(Counter)
        for above, line in pairwise(lines):
            if line.size == above.size and line.begins_small and _is_under(above, line):
                drops[line.size][round(line.baseline - above.baseline)] += 1
        self._leading = {size: counts.most_common(1)[0][0] for size, counts in drops.items()}

    def gather(self, items: list[Item], width: float = 0) -> list[Item]:
        """The items with their lines in paragraphs, in cells too. `width` is that of a drawn cell."""
        gathered: list[Item] = []
        for are_lines, group in groupby(items, lambda item: isinstance(item, Line)):
            if are_lines:
                for lines in _runs([item for item in group if isinstance(item, Line)]):
                    gathered += self._split(lines, _measure(lines, width))
                continue
            for item in group:
                for cell in item.cells if isinstance(item, Grid) else ():
                    is_drawn = isinstance(item, Grid) and item.kind is GridKind.DRAWN
                    cell.content = self.gather(cell.content, cell.bounds.width - _PADDING if is_drawn else 0)
                gathered.append(item)
        return gathered

    def _split(self, lines: list[Line], width: float) -> list[TextBlock]:
        left = min(line.bounds.left for line in lines)
        paragraphs: list[TextBlock] = []
        for line in lines:
            if paragraphs and not self._begins(paragraphs[-1], line, left, width):
                paragraphs[-1].lines.append(line)
            else:
                paragraphs.append(TextBlock([line]))
        for paragraph in paragraphs:
            end = paragraph.lines[-1]
            paragraph.full = len(end.text) > 25 and end.bounds.right > left + width - 2 * end.size and len(lines) > 1
            paragraph.text = list(paragraph.lines)
        return paragraphs

    def _begins(self, paragraph: TextBlock, line: Line, left: float, width: float) -> bool:
        last, size = paragraph.lines[-1], line.size
        finished = last.finished
        centred = abs(last.bounds.left + last.bounds.right - line.bounds.left - line.bounds.right) < size
        flush_left = last.bounds.left - left <= (size if centred else _MAX_INDENT * width)
        # How much space the line's first word would have left, had it been put on the line above.
        spare = width - (last.bounds.right - left if flush_left else last.bounds.width) - line.first_word_width - size
        if "\t" in last.text + line.text or (last.is_figure and line.is_figure):
            return True
        if all(_SECTION_NUMBER.match(each.text) for each in (paragraph.lines[0], line)) and not last.must_go_on:
            return True
        if last.is_entry and (line.is_entry or not line.begins_small):
            return True
        if line.marker:
            plain_bullet = TICK.fullmatch(line.marker) or (BULLET.fullmatch(line.marker) and line.marker not in _DASHES)
            if plain_bullet or finished or spare > 0 or (paragraph.marker and not last.must_go_on):
                return True
        if abs(size - last.size) > 0.15 * size or (line.is_entry and not (line.begins_small or last.must_go_on)):
            return True
        if last.block and line.block:
            # Some programs tag each line as a paragraph, and others a whole address as one.
            if last.block != line.block and (finished or not (line.begins_small or last.must_go_on)):
                return True
            if last.block == line.block and (spare < _SHORT * width or line.begins_small):
                return False
        is_caption = CAPTION.match(paragraph.lines[0].text)
        if self._is_set_apart(last, line) and (finished or is_caption or not line.begins_small or spare > 0):
            return True
        if last.must_go_on or (size > 1.2 * self._body_size and not finished and not differ(last, line)):
            return False  # a title breaks where it likes
        if line.begins_small:
            return flush_left and spare > (0 if finished else _VERY_SHORT * width) and not last.text.endswith(",")
        indented = line.bounds.left > last.bounds.left + 0.7 * size and not paragraph.marker and not centred
        return spare > (0 if finished else _SHORT * width) or differ(last, line) or (finished and indented)

    def _is_set_apart(self, last: Line, line: Line) -> bool:
        usual = max(self._leading.get(line.size, 0), 1.25 * line.size)
        return line.baseline - last.baseline > 1.2 * usual


def differ(last: Line, line: Line) -> bool:
    return abs(line.size - last.size) > 0.06 * line.size or (last.bold != line.bold and not line.begins_small)


def _is_under(above: Line, line: Line) -> bool:
    drop, size = line.baseline - above.baseline, min(line.size, above.size)
    beside = line.bounds.left > above.bounds.right + 2 * size or line.bounds.right < above.bounds.left - 4 * size
    return line.main.font.turn == above.main.font.turn and 0.5 * size < drop < _MAX_LEADING * size and not beside


def _runs(lines: list[Line]) -> Iterator[list[Line]]:
    start = 0
    for index, (above, line) in enumerate(pairwise(lines), 1):
        if not _is_under(above, line):
            yield lines[start:index]
            start = index
    yield lines[start:]


def _measure(lines: list[Line], drawn: float) -> float:
    """How wide the lines could have been: as they are in running text, or else as their cell is."""
    own = Bounds.around(line.bounds for line in lines)
    after_long = [line for above, line in pairwise(lines) if above.bounds.right > own.right - 0.15 * own.width]
    if len(lines) == 1 or any(line.begins_small for line in after_long) or lines[0].main.font.turn:
        return own.width
    return max(own.width, drawn) if drawn else own.width * (2 if max(len(x.text) for x in lines) < _SHORT_LINE else 1)
