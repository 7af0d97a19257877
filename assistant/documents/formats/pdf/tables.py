"""Tables: those whose cells are drawn, by rules or by shading, and those that are only aligned."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

from assistant.documents.formats.pdf.lines import Block, Line, is_beside, joined, lines_of
from assistant.documents.formats.pdf.pages import Word, turned
from assistant.documents.formats.reading_order import Bounds, cut

_SNAP = 3  # points within which rules meet, or are one
_MAX_COLUMNS, _MAX_ROWS = 63, 200  # the first is Word's limit
_MAX_RULES = 600  # in one direction, once joined
_PROSE = 25  # characters in a line


@dataclass(eq=False)
class GridCell:
    row: int
    column: int
    rows: int = 1
    columns: int = 1
    lines: list[Line] = field(default_factory=list)


@dataclass(eq=False)
class Grid:
    edges: list[float]  # of the columns
    cells: list[GridCell]
    bounds: Bounds
    ruled: bool


class _Rule(NamedTuple):
    at: float
    start: float
    end: float


def drawn_tables(rules: list[Bounds], words: list[Word], turn: int) -> tuple[list[Grid], list[Word]]:
    """The tables that read at this turn of the page, and the words outside them."""
    rules = [turned(rule, turn) for rule in rules]
    across = _joined([_Rule((r.top + r.bottom) / 2, r.left, r.right) for r in rules if r.width > r.height])
    down = _joined([_Rule((r.left + r.right) / 2, r.top, r.bottom) for r in rules if r.width <= r.height])
    grids = []
    for rows, columns in _frames(across, down) if max(len(across), len(down)) <= _MAX_RULES else ():
        grid, outside = _fill(rows, columns, words, turn)
        if grid:
            grids.append(grid)
            words = outside
    return grids, words


def sides(fills: list[Bounds]) -> Iterator[Bounds]:
    for fill in fills:
        yield from (fill._replace(bottom=fill.top), fill._replace(top=fill.bottom))
        yield from (fill._replace(right=fill.left), fill._replace(left=fill.right))


def aligned_tables(blocks: list[Block]) -> list[Block | Grid]:
    """Blocks drawn side by side make a row. Two columns of prose are no table, even if drawn line by line."""
    rows: list[list[Block]] = []
    for block in blocks:
        if rows and is_beside(rows[-1][-1].bounds, block.bounds):
            rows[-1].append(block)
        else:
            rows.append([block])
    runs: list[list[list[Block]]] = []
    for row in rows:
        if runs and len(row) > 1 and len(last := runs[-1][-1]) > 1 and _is_next_row(last, row):
            runs[-1].append(row)
        else:
            runs.append([row])
    found: list[Block | Grid] = []
    for run in runs:
        grid = _aligned(run) if len(run) > 1 else None
        found += [grid] if grid else [block for row in run for block in (row if len(run) > 1 else _tabbed(row))]
    return found


def _tabbed(row: list[Block]) -> list[Block]:
    """A lone row of single lines is one line: with tabs, as in a form, or with the wide spaces of justified text."""
    if len(row) < 2 or any(len(block.lines) > 1 for block in row):
        return row
    for before, line in pairwise(block.lines[0] for block in row):
        if not line.begins_small or line.bounds.left - before.bounds.right > 4 * line.size:
            line.words[0].text, line.words[0].spaced = "\t" + line.words[0].text, False
    line = joined(block.lines[0] for block in row)
    return [Block([line], line.bounds)]


def _is_next_row(above: list[Block], row: list[Block]) -> bool:
    gap = min(block.bounds.top for block in row) - max(block.bounds.bottom for block in above)
    return -_SNAP < gap < 4 * row[0].lines[0].size


def _aligned(rows: list[list[Block]]) -> Grid | None:
    blocks = [block for row in rows for block in row]
    columns = cut(blocks, lambda block: block.bounds[::2])
    if not 1 < len(columns) <= _MAX_COLUMNS or all(map(_is_prose, columns)):
        return None
    places = {block: number for number, column in enumerate(columns) for block in column}
    cells = [[GridCell(row, column) for column in range(len(columns))] for row in range(len(rows))]
    for number, row in enumerate(rows):
        for block in row:
            cells[number][places[block]].lines += block.lines
    bounds = Bounds.around(block.bounds for block in blocks)
    edges = [column[0].bounds.left for column in columns] + [bounds.right]
    return Grid(edges, [cell for row in cells for cell in row], bounds, ruled=False)


def _is_prose(column: list[Block]) -> bool:
    runs_on = sum(block.lines[0].begins_small for block in column)
    return mean(len(block.lines[0].text) for block in column) > _PROSE and 3 * runs_on >= len(column)


def _joined(rules: list[_Rule]) -> list[_Rule]:
    """A rule is often drawn piece by piece, one for each cell."""
    return [
        _Rule(level[0].at, pieces[0].start, end)
        for level in cut(rules, lambda rule: (rule.at, rule.at), -_SNAP)
        for pieces in cut(level, lambda rule: rule[1:], -_SNAP)
        if (end := max(piece.end for piece in pieces)) - pieces[0].start > 2 * _SNAP
    ]


def _frames(across: list[_Rule], down: list[_Rule]) -> Iterator[tuple[list[_Rule], list[_Rule]]]:
    """The sets of rules that touch one another."""
    frames: list[tuple[list[_Rule], set[_Rule]]] = []
    for rule in across:
        met = {other for other in down if _reaches(rule, other.at) and _reaches(other, rule.at)}
        touching = [frame for frame in frames if frame[1] & met]
        if met:
            frames = [frame for frame in frames if not frame[1] & met]
            rows = [each for frame in touching for each in frame[0]]
            frames.append(([*rows, rule], met.union(*(frame[1] for frame in touching))))
    return ((rows, sorted(columns)) for rows, columns in frames)


def _reaches(rule: _Rule, point: float) -> bool:
    return rule.start - _SNAP <= point <= rule.end + _SNAP


def _edges(rules: list[_Rule], crossing: list[_Rule]) -> list[float]:
    """A table may have no rule on its outer sides."""
    edges = sorted({rule.at for rule in rules})
    start, end = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    return [start] * (start < edges[0] - 3 * _SNAP) + edges + [end] * (end > edges[-1] + 3 * _SNAP)


def _fill(across: list[_Rule], down: list[_Rule], words: list[Word], turn: int) -> tuple[Grid | None, list[Word]]:
    xs, ys = _edges(down, across), _edges(across, down)
    if not (2 < len(xs) <= _MAX_COLUMNS + 1 and 1 < len(ys) <= _MAX_ROWS + 1):
        return None, words
    owners = _cells(xs, ys, across, down)
    inside: dict[GridCell, list[Word]] = {}
    outside: list[Word] = []
    for word in words:
        left, top, right, bottom = turned(word.bounds, turn - word.font.turn)
        owner = owners.get((bisect_right(ys, (top + bottom) / 2) - 1, bisect_right(xs, (left + right) / 2) - 1))
        (inside.setdefault(owner, []) if owner else outside).append(word)
    turns = Counter(word.font.turn for held in inside.values() for word in held)
    if len({cell.column for cell in inside}) < 2 or turns.most_common(1)[0][0] != turn:
        return None, words
    for cell, held in inside.items():
        cell.lines = lines_of(held)
    return Grid(xs, list(dict.fromkeys(owners.values())), Bounds(xs[0], ys[0], xs[-1], ys[-1]), ruled=True), outside


def _cells(xs: list[float], ys: list[float], across: list[_Rule], down: list[_Rule]) -> dict[tuple[int, int], GridCell]:
    """The cell that covers each square of the grid. One grows rightwards, then downwards, until a rule stops it."""
    walls, floors = _covered(down, xs, ys), _covered(across, ys, xs)
    owners: dict[tuple[int, int], GridCell] = {}
    for row in range(len(ys) - 1):
        for column in range(len(xs) - 1):
            if (row, column) in owners:
                continue
            right, bottom = column + 1, row + 1
            while right < len(xs) - 1 and (right, row) not in walls and (row, right) not in owners:
                right += 1
            while bottom < len(ys) - 1 and not any((bottom, each) in floors for each in range(column, right)):
                bottom += 1
            cell = GridCell(row, column, bottom - row, right - column)
            owners |= {(y, x): cell for y in range(row, bottom) for x in range(column, right)}
    return owners


def _covered(rules: list[_Rule], edges: list[float], others: list[float]) -> set[tuple[int, int]]:
    """Each edge, and each square along it, that has a rule."""
    middles = [(start + end) / 2 for start, end in pairwise(others)]
    return {
        (bisect_left(edges, rule.at), square)
        for rule in rules
        for square in range(bisect_left(middles, rule.start), bisect_right(middles, rule.end))
    }
