"""Sentences and tables that go on in another column, or on the next page."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise, takewhile

from assistant.documents.formats.pdf.layout.arrangement import arrange
from assistant.documents.formats.pdf.layout.blocks import Grid, GridKind, GridRow, Item, PageLayout, TextBlock, lines_in
from assistant.documents.formats.pdf.layout.hyphens import Hyphens
from assistant.documents.formats.pdf.layout.lines import CAPTION, Line
from assistant.documents.formats.pdf.layout.paragraphs import Splitter, differ
from assistant.documents.formats.pdf.layout.running_heads import take_running_heads, wording

_MAX_INTERRUPTION = 15  # footnotes and captions between the two parts of a paragraph
_MAX_MOVED = 3  # lines: so short a part of a paragraph is moved whole
_FULL = 0.8  # of the page's height, down to which the text of a full page reaches
_SENTENCE_END = re.compile(r"(?:[^\W\d_]{4}|[»)%]|\d{4})[.!?]$")


class Flow:
    """The sheets of a document, arranged, with every sentence whole."""

    def __init__(self, sheets: list[PageLayout]) -> None:
        self.sheets = sheets
        lines = [line for sheet in sheets for line in lines_in(sheet.items + sheet.sideways)]
        sizes: Counter[float] = Counter()
        for line in lines:
            sizes[line.size] += len(line.text)
        self.body_size = max(sizes, key=sizes.__getitem__, default=10)
        self.hyphens = Hyphens(line.text for line in lines)
        self.first_page_number = take_running_heads(sheets, self.body_size)
        for sheet in sheets:
            arrange(sheet)
        splitter = Splitter((line for sheet in sheets for line in lines_in(sheet.items)), self.body_size)
        for sheet in sheets:
            sheet.items = splitter.gather(sheet.items)
            sheet.sideways = splitter.gather(sheet.sideways)
            sheet.doubtful |= bool(sheet.sideways)
        for before, sheet in pairwise(sheets):
            sheet.flows_on = _can_flow(before, sheet)
        # The pages of a run without page breaks count as one column.
        column = object()
        placed: list[tuple[Item, object]] = []
        for sheet in sheets:
            column = column if sheet.flows_on else object()
            placed += _in_reading_order(sheet.items, column)
        _join_paragraphs(placed)
        last = None
        for sheet in sheets:
            if sheet.flows_on and isinstance(last, Grid) and _join_tables(last, sheet.items[0]):
                del sheet.items[0]
            last = sheet.items[-1] if sheet.items else last


def _can_flow(before: PageLayout, sheet: PageLayout) -> bool:
    """A full page of one column needs no page break after it, so English of another length leaves no gaps."""
    if not (before.items and sheet.items) or before.backdrop or sheet.backdrop or before.sideways:
        return False
    last, first = before.items[-1], sheet.items[0]
    if abs(before.width - sheet.width) + abs(before.height - sheet.height) > 6:
        return False
    if list(map(wording, before.heads)) != list(map(wording, sheet.heads)) and before.number > 1:
        return False
    if any(isinstance(item, Grid) and item.kind is GridKind.COLUMNS for item in before.items + sheet.items):
        return False
    if isinstance(last, Grid) and isinstance(first, Grid):
        return (
            last.bounds.bottom > 0.7 * before.height
            and _same_columns(last, first)
            and not any(cell.tall for cell in first.rows[0].cells)
        )
    if not (isinstance(last, TextBlock) and isinstance(first, TextBlock)):
        return False
    is_alike = abs(first.size - last.size) < 0.1 * last.size
    return is_alike and (_goes_on(last, first) or (last.bounds.bottom > _FULL * before.height and len(last.lines) > 1))


def _in_reading_order(items: list[Item], column: object) -> Iterator[tuple[Item, object]]:
    """Each item, and the column that it stands in. The cells of a table are joined up on the way."""
    for item in items:
        if isinstance(item, Grid) and item.kind is GridKind.COLUMNS:
            yield from (each for cell in item.cells for each in _in_reading_order(cell.content, cell))
            continue
        for cell in item.cells if isinstance(item, Grid) else ():
            _join_paragraphs(list(_in_reading_order(cell.content, cell)))
        yield item, column


def _join_paragraphs(placed: list[tuple[Item, object]]) -> None:
    earlier: list[tuple[Item, object]] = []
    for item, column in placed:
        if isinstance(item, TextBlock) and (found := _beginning_of(item, column, earlier[-_MAX_INTERRUPTION:])):
            beginning, its_column = found
            _join(beginning, item, whole=its_column is column)
            if not item.text and its_column is not column:
                earlier.append((beginning, column))
        if not isinstance(item, TextBlock) or item.text:
            earlier.append((item, column))


def _beginning_of(
    rest: TextBlock, column: object, earlier: list[tuple[Item, object]]
) -> tuple[TextBlock, object] | None:
    """The unfinished paragraph that it continues, past notes, captions, pictures and tables."""
    begins_small = rest.lines[0].begins_small
    for distance, (item, its_column) in enumerate(reversed(earlier)):
        if not isinstance(item, TextBlock):
            if isinstance(item, Grid) and not begins_small:
                return None
            continue
        if not item.text or CAPTION.match(item.lines[0].text) or item.size < 0.94 * rest.size:
            continue
        is_below = not distance and its_column is column and rest.lines[0].baseline > item.text[-1].baseline
        is_apart = is_below and not (begins_small and item.text[-1].must_go_on)  # as `paragraphs` has decided
        if not is_apart and (not distance or begins_small or item.full) and _goes_on(item, rest):
            return item, its_column
        if not (begins_small and item.size > 1.06 * rest.size):
            return None
    return None


def _goes_on(paragraph: TextBlock, rest: TextBlock) -> bool:
    last, first = paragraph.text[-1], rest.lines[0]
    if rest.marker or differ(last, first) or last.finished or last.is_entry or CAPTION.match(first.text):
        return False
    runs_on = len(last.words) > 2 and (first.begins_small or last.must_go_on)
    return runs_on or last.text[-1] == "-" or (paragraph.full and first.baseline < last.baseline)


def _join(paragraph: TextBlock, rest: TextBlock, whole: bool) -> None:
    """Across columns, only the divided sentence moves, to the side that has more of it."""
    paragraph.other_part, rest.other_part = rest, paragraph
    head, remainder = _divide(rest.text, next(_sentence_starts(rest.text), None))
    kept, tail = _divide(paragraph.text, max(_sentence_starts(paragraph.text), default=None))
    if whole or len(rest.text) <= _MAX_MOVED:
        head, remainder = rest.text, []
    elif kept and tail and len(tail) < len(head):
        paragraph.text, rest.text = kept, tail + rest.text
        return
    paragraph.text, rest.text = paragraph.text + head, remainder
    paragraph.full = rest.full and not remainder


def _sentence_starts(lines: list[Line]) -> Iterator[tuple[int, int]]:
    """The line and the word, where there is no doubt."""
    places = [(row, index, word) for row, line in enumerate(lines) for index, word in enumerate(line.words)]
    text = ""
    for (_, _, before), (row, index, word) in pairwise(places):
        text = text[-8:] + " " * before.spaced + before.text
        if _SENTENCE_END.search(text) and word.text[0].isupper() and (word.spaced or not index):
            yield row, index


def _divide(lines: list[Line], place: tuple[int, int] | None) -> tuple[list[Line], list[Line]]:
    if place is None:
        return lines, []
    row, index = place
    words = lines[row].words
    return lines[:row] + [Line(words[:index])] * bool(index), [Line(words[index:]), *lines[row + 1 :]]


def _same_columns(first: Grid, second: Grid) -> bool:
    if len(first.edges) != len(second.edges) or first.kind is not second.kind:
        return False
    shifts = [a - b for a, b in zip(first.edges, second.edges, strict=True)]  # facing pages have other margins
    return max(shifts) - min(shifts) < (6 if first.kind is GridKind.DRAWN else 40)


def _join_tables(table: Grid, rest: Item) -> bool:
    """The rest loses its repeated heading, and a row that was cut is made whole."""
    if not isinstance(rest, Grid) or table.kind is not GridKind.DRAWN or not _same_columns(table, rest):
        return False
    repeated = len(
        list(
            takewhile(
                lambda pair: _wording(pair[0]) == _wording(pair[1]), zip(table.rows, rest.rows[:-1], strict=False)
            )
        )
    )
    repeated *= not any(cell.merged for cell in rest.rows[repeated].cells)
    table.headings, rows = max(table.headings, repeated), rest.rows[repeated:]
    if len(rows[0].cells) == len(table.rows[-1].cells):
        cells = list(zip(table.rows[-1].cells, rows[0].cells, strict=True))
        ends = [(above.content[-1], below.content[0]) for above, below in cells if above.content and below.content]
        cut = [
            (a, b)
            for a, b in ends
            if isinstance(a, TextBlock) and isinstance(b, TextBlock) and a.text and _goes_on(a, b)
        ]
        for paragraph, remainder in cut:
            _join(paragraph, remainder, whole=True)
        if cut and not _wording(rows[0]):
            rows = rows[1:]
    table.rows += rows
    return True


def _wording(row: GridRow) -> list[str]:
    return [line.text for cell in row.cells for line in lines_in(cell.content)]
