"""From words to lines, and from lines to blocks. Programs draw a column or a cell from top to bottom, so its words
are taken in the order of drawing."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from assistant.documents.formats.pdf.pages import Word
from assistant.documents.formats.reading_order import Bounds

BULLET = re.compile(r"[•·▪■◦●○►▶▸‣⁃→➢➤✓✔♦◆❖o*>\ue000-\uf8ff]|[-–−]")
LABEL = re.compile(  # not "M." or "L.", which begin a name or an article of law
    r"[☐□☒❏❑—]|\(?(?:\d{1,3}|[a-zA-Z]|[ivxIVX]{1,5})\)|\d{1,3}[.°]|(?:[a-hA-C]|[ivxIVX]{1,5})\.|\d\d?(?:\.\d\d?)+\.?"
)

# In type sizes:
_MAX_GAP = 1.5  # between the words of a line
_MAX_GAP_AFTER_MARKER = 4
_MAX_LEADING = 2.5  # double spacing


@dataclass(eq=False)
class Line:
    words: list[Word]

    @cached_property
    def text(self) -> str:
        return "".join(" " * word.spaced + word.text for word in self.words).strip()

    @cached_property
    def main(self) -> Word:
        """A word of the size that most letters have."""
        letters: Counter[float] = Counter()
        for word in self.words:
            letters[word.font.size] += len(word.text)
        size = max(letters, key=letters.__getitem__)
        return next(word for word in self.words if word.font.size == size)

    @cached_property
    def bounds(self) -> Bounds:
        left, _, right, _ = Bounds.around(word.bounds for word in self.words)
        return self.main.bounds._replace(left=left, right=right)

    @property
    def size(self) -> float:
        return self.main.font.size

    @property
    def begins_small(self) -> bool:
        return self.text.lstrip('(«“" ')[:1].islower()

    @property
    def bold(self) -> bool:
        return all(word.font.bold for word in self.words if len(word.text) > 1) and self.main.font.bold

    @property
    def marker(self) -> str:
        """The bullet or the number with which it would begin an item."""
        first = self.words[0].text
        if len(self.words) < 2 or not (self.words[1].spaced or BULLET.fullmatch(first)):
            return ""
        return first if _is_marker(first) and self.words[1].text not in ("/", "%", "€", "=") else ""


@dataclass(eq=False)
class Block:
    """Lines one under another: some paragraphs of a column."""

    lines: list[Line]
    bounds: Bounds

    def takes(self, line: Line) -> bool:
        last = self.lines[-1]
        drop, size = line.main.baseline - last.main.baseline, min(line.size, last.size)
        beside = line.bounds.left > last.bounds.right + 2 * size or line.bounds.right < self.bounds.left
        return line.main.font.turn == last.main.font.turn and 0.5 * size < drop < _MAX_LEADING * size and not beside

    def add(self, lines: list[Line]) -> None:
        self.lines += lines
        self.bounds = Bounds.around([self.bounds, *(line.bounds for line in lines)])


def lines_of(words: list[Word]) -> list[Line]:
    lines: list[list[Word]] = []
    for word in words:
        if lines and _follows(lines[-1], word):
            lines[-1].append(word)
        else:
            lines.append([word])
    rows: list[list[Line]] = []
    for line in map(Line, lines):
        if rows and is_beside(rows[-1][-1].bounds, line.bounds):
            rows[-1].append(line)
        else:
            rows.append([line])
    return [line for row in rows for line in ([joined(row)] if _is_stretched(row) else row)]


def joined(lines: Iterable[Line]) -> Line:
    return Line([word for line in lines for word in line.words])


def blocks_of(lines: list[Line]) -> list[Block]:
    """A line with another beside it begins a row of a table, and so a block."""
    blocks: list[Block] = []
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        if blocks and blocks[-1].takes(line) and not (following and is_beside(line.bounds, following.bounds)):
            blocks[-1].add([line])
        else:
            blocks.append(Block([line], line.bounds))
    return blocks


def is_beside(first: Bounds, second: Bounds) -> bool:
    return second.left >= first.right and min(first.bottom, second.bottom) - max(first.top, second.top) > 2


def _is_stretched(row: list[Line]) -> bool:
    """A justified line of few words has wide gaps, all exactly alike."""
    gaps = [right.bounds.left - left.bounds.right for left, right in pairwise(row)]
    return len(gaps) > 1 and max(gaps) - min(gaps) < 0.5 and 2 * sum(line.begins_small for line in row) >= len(row)


def _follows(line: list[Word], word: Word) -> bool:
    last = line[-1]
    size = max(word.font.size, last.font.size)
    widest = _MAX_GAP_AFTER_MARKER if len(line) == 1 and _is_marker(last.text) else _MAX_GAP
    level = word.font.turn == last.font.turn and abs(word.baseline - last.baseline) < 0.6 * size
    return level and last.left - 0.5 * size < word.left < last.right + widest * size


def _is_marker(text: str) -> bool:
    return bool(BULLET.fullmatch(text) or LABEL.fullmatch(text))
