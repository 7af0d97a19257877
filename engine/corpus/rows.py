"""The rows of a corpus file, whether a script wrote it or a spreadsheet saved it.

A spreadsheet wraps a field in quotes when it holds a tab, a line break or a quote, and doubles the quotes inside. A
script does not, and its sentences may open a quotation that a later line closes. So quotes are taken as wrapping
only where the lines make no rows of the usual width without that, and make one with it.
"""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

_TALLEST = 100  # lines in one row
_BREAK = re.compile(r" *[\t\n][\t\n ]*")


class Layout(NamedTuple):
    separator: str
    width: int  # fields in the usual row
    wrapped: bool  # a quote that opens a field is never the text's own


def find_layout(sample: Sequence[str]) -> Layout | None:
    """Tabs, or else the separator that cuts nearly every row in two. None if the lines have no columns."""
    lines = [line for line in sample if line.strip()]
    tabbed = [line for line in lines if "\t" in line]
    if 2 * len(tabbed) < len(lines):
        for layout in (Layout(";", 2, True), Layout(",", 2, True)):
            widths = [len(fields) for _, fields in split_rows(lines, layout)]
            if len(widths) > 2 and widths.count(2) >= 0.9 * len(widths):
                return layout
    if lines and not tabbed:
        return None
    whole = [line for line in tabbed if not any(field.count('"') % 2 for field in line.split("\t"))]
    widths = [line.count("\t") + 1 for line in whole] or [2]
    wrapped = len(whole) > 2 and all(line[0] == line[-1] == '"' and '"\t"' in line for line in whole)
    return Layout("\t", Counter(widths).most_common(1)[0][0], wrapped)


def split_rows(lines: Iterable[str], layout: Layout) -> Iterator[tuple[int, list[str]]]:
    """Each row that is not blank, with its line's number. A tab or a line break in a field becomes a space."""
    remaining = _Lookahead(lines)
    number = 1
    for line in remaining:
        fields, height = _row(line, remaining, layout) if '"' in line else (line.split(layout.separator), 1)
        if any(map(str.strip, fields)):
            yield number, fields
        remaining.skip(height - 1)
        number += height


class _Lookahead:
    def __init__(self, lines: Iterable[str]) -> None:
        self._lines, self._waiting = iter(lines), deque[str]()

    def __iter__(self) -> Iterator[str]:
        for line in self._lines:
            yield line
            while self._waiting:
                yield self._waiting.popleft()

    def peek(self, most: int) -> Iterator[str]:
        """The coming lines, which are still to come afterwards."""
        for n in range(most):
            if n == len(self._waiting):
                if (line := next(self._lines, None)) is None:
                    return
                self._waiting.append(line)
            yield self._waiting[n]

    def skip(self, count: int) -> None:
        """Pass over lines that `peek` has shown."""
        for _ in range(count):
            self._waiting.popleft()


def _row(line: str, following: _Lookahead, layout: Layout) -> tuple[list[str], int]:
    """The fields of the row that starts on this line, and how many lines it takes."""
    texts = (text + "\n" for text in chain([line], following.peek(_TALLEST - 1)))
    reader = csv.reader(texts, delimiter=layout.separator, strict=True)
    try:
        fields = [_BREAK.sub(" ", field) for field in next(reader)]
    except csv.Error:
        return _split_plainly(line, layout), 1
    lines = [line, *following.peek(reader.line_num - 1)]
    rows_already = all(text.count(layout.separator) + 1 == layout.width for text in lines if text.strip())
    if (layout.wrapped and len(lines) == 1) or (len(fields) == layout.width and (layout.wrapped or not rows_already)):
        return fields, len(lines)
    return _split_plainly(line, layout), 1


def _split_plainly(line: str, layout: Layout) -> list[str]:
    return [_unwrapped(field) for field in line.split(layout.separator)]


def _unwrapped(field: str) -> str:
    """Doubled quotes inside show that the outer ones are a spreadsheet's. Any others are the text's own."""
    inside = field[1:-1]
    wrapped = field[:1] == field[-1:] == '"' and '""' in inside and '"' not in inside.replace('""', "")
    return inside.replace('""', '"') if wrapped else field
