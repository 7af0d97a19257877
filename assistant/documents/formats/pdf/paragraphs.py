"""Where paragraphs begin and end, within a block and from one column or page to the next."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from assistant.documents.formats.pdf.lines import BULLET, Block, Line
from engine.text.common.word_sets import word_set

_FINISHED = re.compile(r"[.!?…:;][\s»”\")\]]*\d{0,2}$")
_LEADERS = re.compile(r"(?:\. ?){4}\s*\d+$")  # in a table of contents
_NEVER_LAST = word_set("à au aux avec dans de des du en et la le les ou par pour que qui sur un une")
_DASHES = "-–−*>"  # these also begin lines in the middle of a sentence

# Shares of a column's width:
_MAX_INDENT = 0.3
_SHORT = 0.12  # left empty on a line with no final stop; no-break spaces can explain less
_VERY_SHORT = 0.4  # the same, when a small letter follows


@dataclass(eq=False)
class Paragraph:
    lines: list[Line]
    full: bool = False  # its last line reaches the margin, so it may go on elsewhere

    @property
    def marker(self) -> str:
        return self.lines[0].marker

    @property
    def size(self) -> float:
        return self.lines[0].size

    def goes_on_in(self, other: "Paragraph") -> bool:
        """After the end of a column or a page, a footnote or a picture."""
        last, first = self.lines[-1], other.lines[0]
        if other.marker or _differ(last, first) or _FINISHED.search(last.text) or _LEADERS.search(last.text):
            return False
        starts_column = first.main.baseline < last.main.baseline
        runs_on = len(last.words) > 2 and (first.begins_small or _must_go_on(last))
        return runs_on or last.text[-1] == "-" or (self.full and starts_column)


class Splitter:
    def __init__(self, blocks: Iterable[Block], body_size: float) -> None:
        self._body_size = body_size
        drops: dict[float, Counter[int]] = defaultdict(Counter)
        for above, line in (pair for block in blocks for pair in pairwise(block.lines)):
            if line.size == above.size and line.begins_small:
                drops[line.size][round(line.main.baseline - above.main.baseline)] += 1
        self._leading = {size: counts.most_common(1)[0][0] for size, counts in drops.items()}

    def split(self, lines: list[Line], width: float) -> list[Paragraph]:
        """`width` is what a line could have filled."""
        left = min((line.bounds.left for line in lines), default=0)
        paragraphs: list[Paragraph] = []
        for line in lines:
            if paragraphs and not self._begins(paragraphs[-1], line, left, width):
                paragraphs[-1].lines.append(line)
            else:
                paragraphs.append(Paragraph([line]))
        for last in paragraphs[-1:]:
            end = last.lines[-1]
            last.full = len(end.text) > 25 and end.bounds.right > left + width - end.size and len(last.lines) > 1
        return paragraphs

    def _begins(self, paragraph: Paragraph, line: Line, left: float, width: float) -> bool:
        last, size = paragraph.lines[-1], line.size
        finished = bool(_FINISHED.search(last.text))
        centred = abs(last.bounds.left + last.bounds.right - line.bounds.left - line.bounds.right) < size
        flush_left = last.bounds.left - left <= (size if centred else _MAX_INDENT * width)
        # How much room the line's first word would have left, had it been put on the line above.
        spare = width - (last.bounds.right - left if flush_left else last.bounds.width) - _first_word(line) - size
        if line.marker:
            plain_bullet = BULLET.fullmatch(line.marker) and line.marker not in _DASHES
            if plain_bullet or finished or spare > 0 or (paragraph.marker and not _must_go_on(last)):
                return True
        if _LEADERS.search(last.text) or abs(size - last.size) > 0.15 * size:
            return True
        if self._is_set_apart(last, line) and (finished or not line.begins_small or spare > 0):
            return True
        if _must_go_on(last) or (size > 1.2 * self._body_size and not finished):  # a title breaks where it likes
            return False
        if line.begins_small:
            return flush_left and spare > (0 if finished else _VERY_SHORT * width) and not last.text.endswith(",")
        indented = line.bounds.left > last.bounds.left + 0.7 * size and not paragraph.marker and not centred
        return spare > (0 if finished else _SHORT * width) or _differ(last, line) or (finished and indented)

    def _is_set_apart(self, last: Line, line: Line) -> bool:
        usual = max(self._leading.get(line.size, 0), 1.25 * line.size)
        return line.main.baseline - last.main.baseline > 1.2 * usual


def _differ(last: Line, line: Line) -> bool:
    return abs(line.size - last.size) > 0.06 * line.size or (last.bold != line.bold and not line.begins_small)


def _must_go_on(line: Line) -> bool:
    word = line.text.rpartition(" ")[2]
    return word in _NEVER_LAST or (len(word) > 1 and word[-1] in "-’'" and word[-2].isalnum())


def _first_word(line: Line) -> float:
    """Its width, with whatever French keeps on the same line: "n° 5", "« Oui", "suivants :"."""
    words = line.words
    count = 1
    while count < len(words) and (
        not words[count].spaced or len(words[count - 1].text) < 3 or not words[count].text[0].isalpha()
    ):
        count += 1
    return words[min(count, 4) - 1].right - words[0].left
