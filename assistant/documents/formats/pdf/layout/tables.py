"""Tables and boxes whose cells are drawn, by rules or by shading."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.formats.pdf.layout.blocks import Grid, GridCell, GridKind, GridRow, Stroke
from assistant.documents.formats.pdf.page import Shape, ShapeKind, middle
from assistant.documents.formats.reading_order import Bounds, cut

SNAP = 3  # points within which rules meet, or are one
MAX_COLUMNS = 63  # Word's limit
_MAX_ROWS = 200
_MAX_RULES = 600  # in one direction, once joined


class Edge(NamedTuple):
    """A rule, or the side of a fill."""

    bounds: Bounds
    shape: Shape

    @property
    def is_horizontal(self) -> bool:
        return self.bounds.width > self.bounds.height

    @property
    def at(self) -> float:
        return middle(self.bounds)[self.is_horizontal]

    @property
    def extent(self) -> tuple[float, ...]:
        return self.bounds[::2] if self.is_horizontal else self.bounds[1::2]


@dataclass(eq=False)
class JoinedRule:
    """Edges end to end: a rule is often drawn piece by piece, one for each cell."""

    at: float
    start: float
    end: float
    pieces: list[Edge]

    def reaches(self, point: float) -> bool:
        return self.start - SNAP <= point <= self.end + SNAP

    def stroke_at(self, point: float) -> Stroke | None:
        for piece in reversed(self.pieces):
            if piece.shape.kind is ShapeKind.RULE and piece.extent[0] - 1 <= point <= piece.extent[1] + 1:
                return Stroke(piece.shape.colour, piece.shape.thickness)
        return None


class RuleFrame(NamedTuple):
    """Rules that touch one another."""

    across: list[JoinedRule]
    down: list[JoinedRule]

    @property
    def shapes(self) -> set[Shape]:
        return {piece.shape for rule in self.across + self.down for piece in rule.pieces}

    @property
    def bounds(self) -> Bounds:
        return Bounds.around(piece.bounds for rule in self.across + self.down for piece in rule.pieces)


def join_rules(edges: list[Edge], horizontal: bool) -> list[JoinedRule]:
    levels = cut((edge for edge in edges if edge.is_horizontal == horizontal), lambda edge: (edge.at, edge.at), -SNAP)
    return [
        JoinedRule((level[0].at + level[-1].at) / 2, pieces[0].extent[0], end, pieces)
        for level in levels
        for pieces in cut(level, lambda edge: edge.extent, -SNAP)
        if (end := max(piece.extent[1] for piece in pieces)) - pieces[0].extent[0] > 2 * SNAP
    ]


def find_frames(edges: list[Edge]) -> list[RuleFrame]:
    across, down = join_rules(edges, horizontal=True), join_rules(edges, horizontal=False)
    frames: list[tuple[list[JoinedRule], set[JoinedRule]]] = []
    for rule in across if max(len(across), len(down)) <= _MAX_RULES else ():
        if met := {other for other in down if rule.reaches(other.at) and other.reaches(rule.at)}:
            touching = [frame for frame in frames if frame[1] & met]
            frames = [frame for frame in frames if not frame[1] & met]
            rows = [each for frame in touching for each in frame[0]]
            frames.append(([*rows, rule], met.union(*(frame[1] for frame in touching))))
    return [
        RuleFrame(rows, sorted(columns, key=lambda rule: (rule.at, rule.start)))
        for rows, columns in frames
        if len(rows) > 1 and len(rows) + len(columns) > 3
    ]


def grid_of(frame: RuleFrame) -> Grid | None:
    """With empty cells. One grows rightwards, then downwards, until a rule stops it."""
    xs, ys = _boundaries(frame.down, frame.across), _boundaries(frame.across, frame.down)
    if not (1 < len(xs) <= MAX_COLUMNS + 1 and 1 < len(ys) <= _MAX_ROWS + 1):
        return None
    walls, floors = dict(_covered(frame.down, xs, ys)), dict(_covered(frame.across, ys, xs))
    placed: dict[tuple[int, int], GridCell] = {}
    taken: set[tuple[int, int]] = set()
    for row, column in ((row, column) for row in range(len(ys) - 1) for column in range(len(xs) - 1)):
        if (row, column) in taken:
            continue
        right, bottom = column + 1, row + 1
        while right < len(xs) - 1 and (right, row) not in walls and (row, right) not in taken:
            right += 1
        while bottom < len(ys) - 1 and not (
            any((bottom, each) in floors for each in range(column, right))
            or any((each, bottom) in walls for each in range(column + 1, right))
            or any(((each, bottom) in walls) != ((each, row) in walls) for each in (column, right))
        ):
            bottom += 1
        bounds = Bounds(xs[column], ys[row], xs[right], ys[bottom])
        above, below = ({floors.get((y, x)) for x in range(column, right)} for y in (row, bottom))
        top, base = (None if None in strokes else min(filter(None, strokes)) for strokes in (above, below))
        for y in range(row, bottom):
            borders = top, walls.get((column, y)), base, walls.get((right, y))
            placed[y, column] = GridCell(bounds, right - column, merged=y > row, tall=bottom > row + 1, borders=borders)
            taken.update((y, x) for x in range(column, right))
    rows = [GridRow(top, bottom, []) for top, bottom in pairwise(ys)]
    for row, column in sorted(placed):
        rows[row].cells.append(placed[row, column])
    return Grid(GridKind.DRAWN, xs, rows)


def _boundaries(rules: list[JoinedRule], crossing: list[JoinedRule]) -> list[float]:
    """A table may have no rule on its outer sides."""
    places = sorted({rule.at for rule in rules})
    start, end = min(rule.start for rule in crossing), max(rule.end for rule in crossing)
    return [start] * (start < places[0] - 3 * SNAP) + places + [end] * (end > places[-1] + 3 * SNAP)


def _covered(
    rules: list[JoinedRule], places: list[float], others: list[float]
) -> Iterator[tuple[tuple[int, int], Stroke | None]]:
    """Each boundary and each square along it that has a rule, with its stroke unless it is only the side of a fill."""
    middles = [(start + end) / 2 for start, end in pairwise(others)]
    for rule in rules:
        boundary = places.index(rule.at)
        for square, point in enumerate(middles):
            if rule.start <= point <= rule.end:
                yield (boundary, square), rule.stroke_at(point)
