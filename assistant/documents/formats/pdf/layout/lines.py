"""From words to lines, by their places on the page."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from assistant.documents.formats.pdf.page import TaggedBlock, Word
from assistant.documents.formats.reading_order import Bounds
from engine.analysis import word_set

BULLET = re.compile(r"[•·▪■◦●►▶▸‣⁃→➔⇨➢➤♦◆❖o*>\ue000-\uf8ff]|[-–−]")
TICK = re.compile(r"[☐□☑☒❏❐❑❒○❍◉✓✔✕✖✗✘]")
LABEL = re.compile(  # not "M." or "L.", which begin a name or an article of law
    r"—|\(?(?:\d{1,3}|[a-zA-Z]|[ivxIVX]{1,5})\)|\d{1,3}[.°]|(?:[a-hA-C]|[ivxIVX]{1,5})\.|\d\d?(?:\.\d\d?)+\.?"
)
LEADER = re.compile(r"[.…_]{4,}|…{2,}")

CAPTION = re.compile(
    r"(?i)(?:fig(?:ure|\.)|tabl(?:eau|e)|graphique|sch[ée]ma|carte|photo|encadré|source)s? ?\d* ?[:.–—-]"
)

_FINISHED = re.compile(r"[.!?…:;][\s»”\")\]]*\d{0,2}$")
_FIGURE = re.compile(r"[^\w]*\d[\d\s.,/:%€$£+\-−–()]*(?:[^\W\d]{1,3}\d?)?\W*")
_ADDRESS = re.compile(r"https?:|www\.|[\w.-]+@")
_NEVER_LAST = word_set("à au aux avec dans de des du en et la le les ou par pour que qui sur un une")
_MAX_VALUE = 30  # characters after a row of dots

# Gaps between the words of a line, in type sizes:
_TOUCHING = 0.1
_NARROW = 0.5
_ORDINARY = 0.75
_WIDE = 1.5
_AFTER_MARKER = 4
_STRETCHED = 6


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
            letters[word.font.size] += 0 if LEADER.fullmatch(word.text) else len(word.text)
        size = max(letters, key=letters.__getitem__)
        return max((word for word in self.words if word.font.size == size), key=lambda word: word.text[0].isalnum())

    @cached_property
    def bounds(self) -> Bounds:
        return self.main.bounds._replace(left=self.words[0].left, right=max(word.right for word in self.words))

    @property
    def size(self) -> float:
        return self.main.font.size

    @property
    def baseline(self) -> float:
        return self.main.baseline

    @property
    def block(self) -> TaggedBlock | None:
        return self.main.block

    @property
    def begins_small(self) -> bool:
        return self.text.lstrip('(«“" ')[:1].islower() and not _ADDRESS.match(self.text)

    @property
    def finished(self) -> bool:
        return bool(_FINISHED.search(self.text))

    @property
    def must_go_on(self) -> bool:
        word = self.text.rpartition(" ")[2]
        return word in _NEVER_LAST or (len(word) > 1 and word[-1] in "-’'" and word[-2].isalnum())

    @property
    def is_figure(self) -> bool:
        return bool(_FIGURE.fullmatch(self.text))

    @property
    def bold(self) -> bool:
        return all(word.font.bold for word in self.words if len(word.text) > 1) and self.main.font.bold

    @cached_property
    def marker(self) -> str:
        """The bullet, box or number with which it would begin an item."""
        first = self.words[0].text
        if len(self.words) < 2 or not (self.words[1].spaced or BULLET.fullmatch(first) or TICK.fullmatch(first)):
            return ""
        if first in "-–−" and self.is_figure:
            return ""
        return first if _is_marker(first) and self.words[1].text not in ("/", "%", "€", "=") else ""

    @cached_property
    def is_entry(self) -> bool:
        """A label that dots or a tab lead to its value, or to a blank."""
        if any(word.text[0] == "\t" for word in self.words):
            return True
        leaders = [index for index, word in enumerate(self.words) if LEADER.fullmatch(word.text)]
        if any(self.words[index + 1].text.islower() for index in leaders[:-1]):
            return False
        return bool(leaders) and sum(len(word.text) + 1 for word in self.words[leaders[-1] + 1 :]) <= _MAX_VALUE

    @property
    def first_word_width(self) -> float:
        """With whatever French keeps on the same line: "n° 5", "« Oui", "suivants :"."""
        words, count = self.words, 1
        while count < len(words) and (
            not words[count].spaced or len(words[count - 1].text) < 3 or not words[count].text[0].isalpha()
        ):
            count += 1
        return words[min(count, 4) - 1].right - words[0].left


def lines_of(words: Iterable[Word], walls: Sequence[Bounds] = ()) -> list[Line]:
    """From top to bottom. A line ends at a gutter, at the gap before another cell, or at one of the upright `walls`."""
    rows = [_with_whole_leaders(row) for row in _rows(words)]
    starts = [row[0] for row in rows] + [b for row in rows for a, b in pairwise(row) if _gap(a, b) > _ORDINARY]
    edges = _Edges(starts, walls)
    lines = [Line(part) for row in rows for part in _divided(row, edges)]
    return sorted(lines, key=lambda line: (line.baseline, line.bounds.left))


def _rows(words: Iterable[Word]) -> list[list[Word]]:
    """Each word joins the nearest row on its left that is level with it."""
    rows: list[list[Word]] = []
    ends: dict[int, dict[int, Word]] = defaultdict(dict)  # by height: each row's last word of full size
    for word in sorted(words, key=lambda word: word.left):
        height, reach = round(word.baseline / 4), min(8, round(word.font.size / 4) + 1)
        near = (each for step in range(-reach, reach + 1) for each in ends.get(height + step, {}).items())
        fitting = [
            (number, end) for number, end in near if _is_level(end, word) and _can_follow(rows[number][-1], word)
        ]
        if not fitting:
            ends[height][len(rows)] = word
            rows.append([word])
            continue
        number, end = min(fitting, key=lambda each: 3 * abs(word.baseline - each[1].baseline) - rows[each[0]][-1].right)
        last = rows[number][-1]
        if word.order != last.order + 1 and word.order >= 0:
            word.spaced = _gap(last, word) > _TOUCHING
        rows[number].append(word)
        if word.font.size > 0.85 * end.font.size or _gap(last, word) > _ORDINARY:
            del ends[round(end.baseline / 4)][number]
            ends[height][number] = word
    return rows


def _is_level(first: Word, second: Word) -> bool:
    small, large = sorted((first.font.size, second.font.size))
    is_note_mark = 0.4 * large < small < 0.85 * large and _gap(first, second) < _ORDINARY
    return abs(first.baseline - second.baseline) < (0.55 * large if is_note_mark else 0.4 * small)


def _can_follow(last: Word, word: Word) -> bool:
    gap = _gap(last, word)
    return gap < _STRETCHED and (gap > -0.6 or bool(LEADER.fullmatch(last.text)) or word.order == last.order + 1)


def _gap(before: Word, word: Word) -> float:
    return (word.left - before.right) / max(before.font.size, word.font.size)


def _with_whole_leaders(row: list[Word]) -> list[Word]:
    """Dots that are set one by one become one word."""
    merged: list[Word] = []
    dots = 0
    for word in row:
        dots = dots + 1 if not word.text.strip(".…_") else 0
        merged.append(word)
        if dots >= 4 or (dots > 1 and LEADER.fullmatch(merged[-2].text)):
            first, *others = merged[-dots:]
            first.text, first.right = first.text + "".join(other.text for other in others), word.right
            merged[-dots:], dots = [first], 1
    return merged


class _Edges:
    """Where columns begin."""

    def __init__(self, starts: list[Word], walls: Sequence[Bounds]) -> None:
        self._starts: dict[int, list[Word]] = defaultdict(list)
        for word in starts:
            self._starts[round(word.left)].append(word)
        self._walls = sorted(walls)
        self._places = [wall.left for wall in self._walls]

    def count_aligned(self, word: Word) -> int:
        near = (other for step in (-1, 0, 1) for other in self._starts.get(round(word.left) + step, ()))
        return sum(0 < abs(other.baseline - word.baseline) < 4.5 * word.font.size for other in near)

    def is_walled(self, before: Word, word: Word) -> bool:
        between = self._walls[bisect_left(self._places, before.right - 1.5) : bisect_right(self._places, word.left + 1)]
        return word.spaced and any(wall.top < word.baseline - 0.3 * word.font.size < wall.bottom for wall in between)


def _divided(row: list[Word], edges: _Edges) -> Iterator[list[Word]]:
    gaps = [0, *(_gap(before, word) for before, word in pairwise(row)), 0]
    start = 0
    for index, (before, word) in enumerate(pairwise(row), 1):
        gap = gaps[index]
        drawn_apart = word.order != before.order + 1 and min(word.order, before.order) >= 0
        if edges.is_walled(before, word) or (
            drawn_apart and gap > _NARROW and index > start + 1 and edges.count_aligned(word)
        ):
            ends = True
        elif gap < _ORDINARY or LEADER.fullmatch(before.text) or LEADER.fullmatch(word.text):
            ends = False
        elif index == start + 1 and _is_marker(before.text) and gap < _AFTER_MARKER:
            ends = not any(map(str.isalpha, "".join(each.text for each in row[index : index + 2])))
        elif edges.count_aligned(word) > 1:
            ends = True
        elif any(abs(gap - other) < 0.1 * gap for other in (gaps[index - 1], gaps[index + 1])):  # justified
            ends = gap > _WIDE and not (word.text[0].islower() or before.text.islower())
        else:
            ends = gap > _WIDE or drawn_apart
        if ends:
            yield row[start:index]
            start = index
    yield row[start:]


def _is_marker(text: str) -> bool:
    return bool(BULLET.fullmatch(text) or LABEL.fullmatch(text) or TICK.fullmatch(text))
