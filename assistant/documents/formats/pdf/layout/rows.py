"""Rows that are only aligned: which lines of some columns belong together."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from assistant.documents.formats.pdf.layout.blocks import Alignment, Divider, Grid, GridCell, GridKind, GridRow, Item
from assistant.documents.formats.pdf.layout.lines import Line
from assistant.documents.formats.reading_order import Bounds, cut

_PROSE = 25  # characters in a line
_MARGIN = 1.5  # points that a cell has beyond its text

Column = list[Item]


def continues(above: Item, line: Item, width: float) -> bool:
    """Whether one line runs on into the next, in a column of this width."""
    if not (isinstance(above, Line) and isinstance(line, Line)) or line.marker or above.is_entry:
        return False
    drop = (line.baseline - above.baseline) / line.size
    if abs(line.size - above.size) > 0.15 * line.size or not 0.5 < drop < 2.5 or above.is_figure:
        return False
    if above.block and line.block:
        return above.block == line.block or (line.begins_small and above.must_go_on)
    is_full = above.bounds.width + line.first_word_width + line.size > 0.9 * width
    if above.must_go_on or (line.begins_small and is_full and (drop < 1.6 or len(above.text) > _PROSE)):
        return True
    return is_full and drop < 1.6 and len(above.text) > _PROSE and not above.finished and above.bold == line.bold


def width_of(column: Column) -> float:
    return Bounds.around(item.bounds for item in column).width if column else 0


def rows_of(columns: Sequence[Column], dividers: Sequence[float] = ()) -> list[list[Column]]:
    """Things that stand level begin a row, unless they continue the cells above them."""
    widths = [width_of(column) for column in columns]
    placed = [(item, number) for number, column in enumerate(columns) for item in column]
    rows: list[list[Column]] = []
    bottom = 0.0
    for band in cut(placed, lambda each: each[0].bounds[1::2], slack=1):
        top = band[0][0].bounds.top
        firsts = {number: item for item, number in reversed(band)}
        above = rows[-1] if rows and not any(bottom - 2 < each < top + 2 for each in dividers) else []
        votes = {n: continues(above[n][-1], item, widths[n]) for n, item in firsts.items() if above and above[n]}
        new_figure = any(isinstance(item := firsts[n], Line) and item.is_figure and not votes[n] for n in votes)
        if not votes or new_figure or not votes[min(votes)] or 2 * sum(votes.values()) < len(votes):
            rows.append([[] for _ in columns])
        for item, number in band:
            rows[-1][number].append(item)
        bottom = max(item.bounds.bottom for item, _ in band)
    return rows


def aligned_grid(columns: list[Column], dividers: list[Divider]) -> Grid:
    """The dividers become its borders."""
    extents = [Bounds.around(item.bounds for item in column) for column in columns]
    alignments = [_alignment(column) for column in columns]
    edges = [min([extents[0].left, *(divider.bounds.left for divider in dividers)])]
    for (before, extent), alignment in zip(pairwise(extents), alignments[1:], strict=True):
        gutter = extent.left - before.right
        edges.append(extent.left - (min(_MARGIN, gutter / 2) if alignment == "left" else min(gutter / 2, extent.width)))
    edges.append(max([extents[-1].right + _MARGIN, *(divider.bounds.right for divider in dividers)]))
    rows = rows_of(columns, [divider.bounds.top for divider in dividers])
    spans = [Bounds.around(item.bounds for cell in row for item in cell) for row in rows]
    gaps = pairwise([spans[0].top - 40, *(edge for span in spans for edge in span[1::2]), spans[-1].bottom + 40])
    heights, strokes = [], []
    for number, (start, end) in enumerate(list(gaps)[::2]):
        divider = next((each for each in dividers if start - 2 <= each.bounds.top <= end + 2), None)
        unruled = end - _MARGIN if number == 0 else start + _MARGIN if number == len(rows) else (start + end) / 2
        heights.append(divider.bounds.top if divider else unruled)
        strokes.append(divider.stroke if divider else None)
    grid = Grid(GridKind.ALIGNED, edges, [])
    for row, (top, bottom), (above, below) in zip(rows, pairwise(heights), pairwise(strokes), strict=True):
        cells = [
            GridCell(Bounds(left, top, right, bottom), 1, content, borders=(above, None, below, None), alignment=each)
            for content, (left, right), each in zip(row, pairwise(edges), alignments, strict=True)
        ]
        grid.rows.append(GridRow(top, bottom, cells))
    return grid


def divide_rows(grid: Grid) -> None:
    """Where no rule parts the figures of a column, each still gets a row with its label."""
    grid.rows = [part for row in grid.rows for part in _parts(row)]


def _parts(row: GridRow) -> list[GridRow]:
    columns = [cell.content for cell in row.cells]
    stacked = [column for column in columns if len(column) > 1]
    if len(stacked) < 2 or any(cell.tall for cell in row.cells):
        return [row]
    if any(not isinstance(item, Line) or item.main.font.turn for column in columns for item in column):
        return [row]
    if not any(
        sum(isinstance(item, Line) and item.is_figure for item in each) > max(1, len(each) / 2) for each in stacked
    ):
        return [row]
    rows = rows_of(columns)
    spans = [Bounds.around(item.bounds for cell in each for item in cell) for each in rows]
    heights = [row.top, *((above.bottom + below.top) / 2 for above, below in pairwise(spans)), row.bottom]
    parts = []
    for contents, (top, bottom) in zip(rows, pairwise(heights), strict=True):
        shown = top == row.top, True, bottom == row.bottom, True
        cells = [
            replace(
                cell,
                bounds=cell.bounds._replace(top=top, bottom=bottom),
                content=content,
                borders=tuple(stroke if kept else None for stroke, kept in zip(cell.borders, shown, strict=True)),
            )
            for cell, content in zip(row.cells, contents, strict=True)
        ]
        parts.append(GridRow(top, bottom, cells))
    return parts


def _alignment(column: Column) -> Alignment:
    """By the edge that most lines share. Figures of one width are taken to be aligned on the right."""

    def agreeing(places: list[float]) -> int:
        return max(sum(abs(place - other) < 1.5 for other in places) for place in places[:20])

    bounds = [item.bounds for item in column]
    scores: dict[Alignment, float] = {
        "left": agreeing([each.left for each in bounds]),
        "right": agreeing([each.right for each in bounds]),
        "center": agreeing([(each.left + each.right) / 2 for each in bounds]),
    }
    scores["right"] += 0.5 * all(isinstance(item, Line) and item.is_figure for item in column)
    return max(scores, key=scores.__getitem__)
