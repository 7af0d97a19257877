"""Arranging a page by place: a recursive cut into bands and columns, which keeps labels level with their values."""

from itertools import pairwise

from assistant.documents.formats.pdf.layout.blocks import (
    Divider,
    Grid,
    GridCell,
    GridKind,
    GridRow,
    Item,
    PageLayout,
    PagePicture,
)
from assistant.documents.formats.pdf.layout.lines import BULLET, Line
from assistant.documents.formats.pdf.layout.rows import Column, aligned_grid, continues, divide_rows, width_of
from assistant.documents.formats.pdf.layout.tables import MAX_COLUMNS
from assistant.documents.formats.pdf.page import overlap
from assistant.documents.formats.reading_order import Bounds, cut

_MIN_GUTTER = 3  # points
_MAX_GAP = 2.6  # type sizes of white space right across the columns, which ends them
_MAX_ICON = 30  # points: the height of a picture that can stand in a row of text
_MAX_DEPTH = 8

Extent = tuple[float, ...]


def arrange(sheet: PageLayout) -> None:
    """Put its items in reading order. Things side by side become a grid."""
    sheet.items = _Arranger(sheet).stack(sheet.items, 0)


class _Arranger:
    def __init__(self, sheet: PageLayout) -> None:
        self._sheet = sheet

    def stack(self, items: list[Item], depth: int) -> list[Item]:
        if any(isinstance(item, Line) and item.main.font.turn for item in items):
            return sorted(items, key=lambda item: (item.bounds.top, item.bounds.left))
        dividers = [item for item in items if isinstance(item, Divider)]
        stacked: list[Item] = []
        for section in _sections([item for item in items if not isinstance(item, Divider)]):
            columns = _columns(section)
            if 1 < len(columns) <= MAX_COLUMNS and depth < _MAX_DEPTH:
                stacked += self._side_by_side(columns, dividers, depth + 1)
            else:
                stacked += self._in_order(section, depth + 1)
        for divider in dividers:
            y = divider.bounds.top
            if not any(item.bounds.top + 1 < y < item.bounds.bottom - 1 for item in stacked):
                stacked.insert(sum(item.bounds.top + 1 < y for item in stacked), divider)
        return stacked

    def _in_order(self, items: list[Item], depth: int) -> list[Item]:
        """Things that no cut separates."""
        ordered = sorted(items, key=lambda item: (item.bounds.top, item.bounds.left))
        for first, second in pairwise(ordered):
            shared = min(first.bounds.bottom, second.bounds.bottom) - second.bounds.top
            self._sheet.doubtful |= shared > 0.5 * min(first.bounds.height, second.bounds.height)
        for grid in (item for item in ordered if isinstance(item, Grid)):
            divide_rows(grid)
            self._fill(grid, depth)
        return ordered

    def _fill(self, grid: Grid, depth: int) -> Grid:
        for cell in grid.cells:
            cell.content = self.stack(cell.content, depth)
        return grid

    def _side_by_side(self, columns: list[Column], dividers: list[Divider], depth: int) -> list[Item]:
        """Takes from `dividers` those that it uses."""
        groups = [[columns[0]]]
        for left, right in pairwise(columns):
            if _are_independent(left, right):
                groups.append([])
            groups[-1].append(right)
        if len(groups) > 1:
            parts = [[item for column in group for item in column] for group in groups]
            return [self._fill(_independent_columns(parts, dividers), depth)]
        lines = [column[0] for column in columns if len(column) == 1 and isinstance(column[0], Line)]
        if len(lines) == len(columns) and all(_are_alike(*pair) for pair in pairwise(lines)):
            return [_tabbed(lines)]
        whole = Bounds.around(item.bounds for column in columns for item in column)
        own = [each for each in dividers if overlap(each.bounds, whole) > -8 and each.bounds.width > 0.8 * whole.width]
        dividers[:] = [each for each in dividers if each not in own]
        grid = aligned_grid(columns, own)
        _share_dividers(dividers, grid.cells)
        return [self._fill(grid, depth)]


def _columns(items: list[Item]) -> list[Column]:
    columns = cut(items, lambda item: item.bounds[::2], -_MIN_GUTTER)
    if len(columns) == 1 and len(cut(items, lambda item: item.bounds[1::2], 1)) == 1:
        columns = cut(items, lambda item: item.bounds[::2], 2)  # a last resort, for things that touch
    return [sorted(column, key=lambda item: item.bounds.top) for column in columns]


def _merged(extents: list[Extent]) -> list[Extent]:
    groups = cut(extents, lambda extent: extent, -_MIN_GUTTER)
    return [(group[0][0], max(end for _, end in group)) for group in groups]


def _sections(items: list[Item]) -> list[list[Item]]:
    """Horizontal bands. Those through which a gutter runs stay together."""
    bands = cut(items, lambda item: item.bounds[1::2], slack=1)
    extents = [_merged([item.bounds[::2] for item in band]) for band in bands]
    sections: list[list[Item]] = []
    done = index = 0
    while index < len(bands):
        start, end, columns = index, index + 1, extents[index]
        if len(columns) > 1:
            while end < len(bands) and (joint := _extended(columns, extents[end], bands[end - 1], bands[end])):
                columns, end = joint, end + 1
            while start > done and (joint := _extended(columns, extents[start - 1], bands[start - 1], bands[start])):
                columns, start = joint, start - 1
            if done < start < index and _runs_on(bands[start - 1], bands[start]):
                start = index  # the lines above only happen to be indented
            start, end = _trimmed(bands, start, end, columns[0])
            sections += [*bands[done:start], [item for band in bands[start:end] for item in band]]
            done = end
        index = end
    return sections + bands[done:]


def _extended(columns: list[Extent], more: list[Extent], above: list[Item], below: list[Item]) -> list[Extent] | None:
    """The columns with one more band, unless it closes their gutters or stands too far away."""
    gap = below[0].bounds.top - max(item.bounds.bottom for item in above)
    size = max((item.size for item in above + below if isinstance(item, Line)), default=5)
    joint = _merged(columns + more)
    sizes = [max((item.size for item in band if isinstance(item, Line)), default=size) for band in (above, below)]
    if len(more) == 1 and len(joint) > len(columns) and max(sizes) > 1.3 * min(sizes):  # a title, in the gutter
        return None
    kept = [(a, b) for (_, a), (b, _) in pairwise(joint) if columns[0][1] <= b and a <= columns[-1][0]]
    closes_most = len(more) == 1 and len(joint) < len(columns) and len(columns) > 3
    is_next_row = len(more) == len(columns) == len(joint) == len(above) == len(below)
    return joint if kept and gap < _MAX_GAP * min(size, 14) * (1 + is_next_row) and not closes_most else None


def _runs_on(above: list[Item], below: list[Item]) -> bool:
    return len(above) == len(below) == 1 and continues(above[0], below[0], above[0].bounds.width)


def _trimmed(bands: list[list[Item]], start: int, end: int, first_column: Extent) -> tuple[int, int]:
    """Without the bands at either end that are in the first column only, unless its text runs on through them."""
    width = first_column[1] - first_column[0]

    def is_outside(band: list[Item]) -> bool:
        return all(item.bounds.right <= first_column[1] for item in band)

    def runs_on(above: list[Item], below: list[Item]) -> bool:
        return any(continues(a, b, width) for a in above for b in below if is_outside([a, b]))

    inner = [index for index in range(start, end) if not is_outside(bands[index])]
    first, last = inner[0], inner[-1]
    while first > start and runs_on(bands[first - 1], bands[first]):
        first -= 1
    while last + 1 < end and runs_on(bands[last], bands[last + 1]):
        last += 1
    is_prose = _is_prose([item for band in bands[first : last + 1] for item in band if is_outside([item])])
    return first, end if is_prose else last + 1


def _starts(column: Column) -> list[Item]:
    width = width_of(column)
    return column[:1] + [item for above, item in pairwise(column) if not continues(above, item, width)]


def _is_prose(column: Column) -> bool:
    running = len(column) - len(_starts(column))
    bullets = sum(isinstance(item, Line) and bool(BULLET.fullmatch(item.marker)) for item in column)
    return running >= 2 and running + bullets >= 0.3 * len(column)


def _are_independent(left: Column, right: Column) -> bool:
    """As two columns of text are, and the columns of a table are not."""
    if any(isinstance(item, Grid | PagePicture) and item.bounds.height > _MAX_ICON for item in left + right):
        return True
    if not (_is_prose(left) or _is_prose(right)):
        return False
    few, many = sorted((_starts(left), _starts(right)), key=len)
    if all(isinstance(item, Line) and item.is_figure for item in few) or all(
        isinstance(item, Line) and item.is_figure for item in many
    ):
        return False
    level = sum(any(abs(item.bounds.top - other.bounds.top) < 3 for other in many) for item in few)
    return level < max(2, 0.75 * len(many if _is_prose(left) and _is_prose(right) else few))


def _independent_columns(parts: list[Column], dividers: list[Divider]) -> Grid:
    extents = [Bounds.around(item.bounds for item in part) for part in parts]
    whole = Bounds.around(extents)
    top, bottom = whole.top - 1, whole.bottom + 1
    edges = [extent.left for extent in extents] + [whole.right + 1]
    cells = [
        GridCell(Bounds(left, top, right if right == edges[-1] else max(extent.right, right - 8), bottom), 1, part)
        for part, extent, (left, right) in zip(parts, extents, pairwise(edges), strict=True)
    ]
    _share_dividers(dividers, cells)
    return Grid(GridKind.COLUMNS, edges, [GridRow(top, bottom, cells)])


def _share_dividers(dividers: list[Divider], cells: list[GridCell]) -> None:
    """Move each to the cell that it lies in."""
    for divider in list(dividers):
        left, y, right, _ = divider.bounds
        for cell in cells:
            shared = min(right, cell.bounds.right) - max(left, cell.bounds.left)
            if cell.bounds.top < y < cell.bounds.bottom and shared > 0.6 * (right - left):
                cell.content.append(divider)
                dividers.remove(divider)
                break


def _are_alike(first: Line, second: Line) -> bool:
    small, large = sorted((first.size, second.size))
    return abs(first.baseline - second.baseline) < 0.4 * small and large < 1.15 * small


def _tabbed(row: list[Line]) -> Line:
    """A lone row is one line: with tabs, as in a form, or with the wide spaces of justified text."""
    for before, line in pairwise(row):
        if (
            not line.begins_small
            or before.finished
            or len(before.text) < 2
            or line.bounds.left - before.bounds.right > 4 * line.size
        ):
            line.words[0].text, line.words[0].spaced = "\t" + line.words[0].text, False
    return Line([word for line in row for word in line.words])
