"""From a page's words and shapes to its lines, drawn tables, pictures and dividers, in no order yet."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from assistant.documents.formats.pdf.layout import marks, pictures, typography
from assistant.documents.formats.pdf.layout.blocks import Divider, Grid, Item, PageLayout, Stroke
from assistant.documents.formats.pdf.layout.lines import Line, lines_of
from assistant.documents.formats.pdf.layout.tables import SNAP, Edge, find_frames, grid_of, join_rules
from assistant.documents.formats.pdf.page import WHITE, Page, Shape, ShapeKind, encloses, holds, overlap, sides, turned
from assistant.documents.formats.reading_order import Bounds

_MAX_BOX = 0.5  # of the page's area; a larger fill is a background, and a larger box is the page's border
_MAX_PICTURES = 60  # on a page; more are kept as one
_MAX_FILLS = 3_000
_MIN_DIVIDER, _MIN_CELL = 20, 12  # points


class SheetBuilder:
    def __init__(self, page: Page, number: int, skipped: Counter[str]) -> None:
        self._page, self._skipped = page, skipped
        self._sheet = PageLayout(number, page.width, page.height, [], doubtful=page.doubtful)
        self._used: set[Shape] = set()  # the shapes that the Word file reproduces without a picture

    def build(self) -> PageLayout:
        page, used = self._page, self._used
        for rule in self._unused(ShapeKind.RULE):
            if rule.colour == WHITE:  # which is also what PDFium reports for a gradient
                rule.colour = self._colours.of(rule.bounds) or WHITE
        words = [word for word in page.words if not word.font.turn]
        words = marks.read_boxes_and_bullets(words, page.shapes, used)
        marks.read_highlights(words, self._fills(), lambda bounds: self._colours.of(bounds), used)
        for capital in typography.join_drop_capitals(words):
            used.update(
                each for each in page.shapes if holds(capital, each.bounds) and each.bounds.height < 3 * capital.height
            )
        grids = self._grids()
        loose = [rule for rule in self._unused(ShapeKind.RULE) if rule.bounds.width > rule.bounds.height]
        words = marks.read_underlines_and_blanks(words, loose, used)
        walls = [side for grid in grids for cell in grid.cells for side in sides(cell.bounds)[1::2]]
        lines = [typography.read_small_capitals(line) for line in lines_of(words, walls)]
        lines = typography.without_line_numbers(marks.move_boxes_to_first_lines(lines), self._skipped)
        lines = [marks.with_tabs_before_boxes(line) for line in lines]
        for turn in (1, 2, 3):
            lines += lines_of(word for word in page.words if word.font.turn == turn)
        dividers = self._dividers()
        for item in _nest([*lines, *dividers, *self._pictures(lines, grids)], grids):
            if isinstance(item, Line) and item.main.font.turn:
                self._sheet.sideways.append(item)
            else:
                self._sheet.items.append(item)
        return self._sheet

    @cached_property
    def _colours(self) -> pictures.PageColours:
        assert self._page.draw
        return pictures.PageColours(self._page.draw((), 1))

    def _unused(self, kind: ShapeKind) -> list[Shape]:
        return [shape for shape in self._page.shapes if shape.kind is kind and shape not in self._used]

    def _is_large(self, bounds: Bounds) -> bool:
        return bounds.width * bounds.height > _MAX_BOX * self._page.width * self._page.height

    def _fills(self) -> list[Shape]:
        fills = [fill for fill in self._unused(ShapeKind.FILL) if not self._is_large(fill.bounds)]
        return fills if len(fills) <= _MAX_FILLS else []

    def _edges(self) -> Iterator[Edge]:
        """The rules, and the sides of fills at which the colour changes or another cell begins."""
        yield from (Edge(rule.bounds, rule) for rule in self._unused(ShapeKind.RULE))
        cells = _side_by_side(self._fills())
        for fill in self._fills():
            for side, (x, y) in zip(sides(fill.bounds), ((0, 2), (2, 0)) * 2, strict=True):
                shifted = (
                    Bounds(side.left + x * k, side.top + y * k, side.right + x * k, side.bottom + y * k)
                    for k in (-1, 1)
                )
                if fill in cells or self._colours.differ(*shifted):
                    yield Edge(side, fill)

    def _grids(self) -> list[Grid]:
        """Those that hold text, and are not part of a chart or a drawing."""
        grids = []
        places = [turned(word.bounds, -word.font.turn) for word in self._page.words]
        art = [shape.bounds for shape in self._unused(ShapeKind.ART)]
        for frame in find_frames(list(self._edges())):
            bounds = frame.bounds
            if not any(holds(bounds, place) for place in places) or not (grid := grid_of(frame)):
                continue
            is_border = len(grid.cells) == 1 and self._is_large(bounds)
            if is_border or any(_crosses(each, grid, SNAP) for each in art if not encloses(each, bounds, SNAP)):
                continue
            self._used |= {shape for shape in frame.shapes if encloses(bounds, shape.bounds, SNAP)}
            self._shade(grid)
            grids.append(grid)
        return grids

    def _shade(self, grid: Grid) -> None:
        fills = [fill for fill in self._page.shapes if fill.kind is ShapeKind.FILL and holds(grid.bounds, fill.bounds)]
        if not fills:
            return
        plain = WHITE if any(fill.colour == WHITE for fill in fills) else ""  # it may hide a shadow
        for cell in (cell for row in grid.rows for cell in row.cells):
            cell.fill = self._colours.of(cell.bounds) or plain
        for fill in [*fills, *self._unused(ShapeKind.DOT)]:
            own = grid.cell_at(fill.bounds)
            if own and encloses(grid.bounds, fill.bounds, SNAP) and not self._colours.differ(fill.bounds, own.bounds):
                self._used.add(fill)

    def _dividers(self) -> list[Divider]:
        """Horizontal rules that touch no drawing. Upright ones, as between columns, are dropped."""
        art = [shape.bounds for shape in self._unused(ShapeKind.ART) if not self._is_large(shape.bounds)]
        edges = [Edge(rule.bounds, rule) for rule in self._unused(ShapeKind.RULE)]
        framed = {shape for frame in find_frames(edges) for shape in frame.shapes}
        edges = [edge for edge in edges if edge.shape not in framed] if len(art) * len(edges) < 1e6 else []
        free = [edge for edge in edges if all(overlap(edge.bounds, each) < -1 for each in art)]
        dividers = []
        for horizontal in (True, False):
            for rule in join_rules(free, horizontal):
                shape = rule.pieces[0].shape
                if rule.end - rule.start > _MIN_DIVIDER and shape.colour != WHITE:
                    self._used.update(piece.shape for piece in rule.pieces)
                    bounds = Bounds(rule.start, rule.at, rule.end, rule.at)
                    dividers += [Divider(bounds, Stroke(shape.colour, shape.thickness))] * horizontal
        return dividers

    def _pictures(self, lines: list[Line], grids: list[Grid]) -> list[Item]:
        """Those that stand clear of the text. The rest of the art becomes the backdrop."""
        page, sheet = self._page, self._sheet
        if not page.draw or all(shape in self._used or shape.colour == WHITE for shape in page.shapes):
            return []
        drawing = page.draw(self._used, pictures.RESOLUTION)
        text = [_place_of(line) for line in lines]
        clear: list[Item] = []
        behind = []
        areas = pictures.inked_areas(drawing)
        for area in areas if len(areas) <= _MAX_PICTURES else [Bounds.around(areas)]:
            if any(overlap(area, each) > 1 for each in text) or any(_crosses(area, grid, 1) for grid in grids):
                behind.append(area)
            else:
                clear.append(pictures.picture_of(drawing, area))
        if behind:
            for picture in clear:
                left, top, right, bottom = (round(each * pictures.RESOLUTION) for each in picture.bounds)
                drawing.paste("white", (left, top, right, bottom))
            sheet.backdrop = pictures.picture_of(drawing, Bounds.around(behind))
            sheet.pinned = bool(text) and not pictures.is_plain(drawing, Bounds.around(text))
        return clear


def _place_of(item: Item) -> Bounds:
    """On the page, even if it is a line that runs sideways."""
    return turned(item.bounds, -item.main.font.turn) if isinstance(item, Line) else item.bounds


def _crosses(bounds: Bounds, grid: Grid, slack: float) -> bool:
    """Whether it is neither clear of the grid nor within one cell."""
    cell = grid.cell_at(bounds)
    return overlap(grid.bounds, bounds) > slack and not (cell and encloses(cell.bounds, bounds, slack))


def _side_by_side(fills: list[Shape]) -> set[Shape]:
    wide = [fill for fill in fills if fill.bounds.width > _MIN_CELL and fill.colour != WHITE]
    pairs = pairwise(
        sorted(wide, key=lambda fill: (round(fill.bounds.top), round(fill.bounds.bottom), fill.bounds.left))
    )
    touching = ((a, b) for a, b in pairs if abs(a.bounds.top - b.bounds.top) + abs(a.bounds.right - b.bounds.left) < 1)
    return {fill for pair in touching for fill in pair}


def _nest(items: list[Item], grids: list[Grid]) -> list[Item]:
    """Put everything in the cell that holds it, and return what is in none."""
    for grid in sorted(grids, key=lambda grid: grid.bounds.width * grid.bounds.height):
        outside: list[Item] = []
        for item in items:
            cell = grid.cell_at(_place_of(item))
            (cell.content if cell else outside).append(item)
        items = [*outside, grid]
    return items
