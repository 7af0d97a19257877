"""A PDF as one flow of paragraphs and tables, with its pages forgotten."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from assistant.documents.formats.pdf.hyphens import Hyphens
from assistant.documents.formats.pdf.layout import Layer, arrange, take_running_heads
from assistant.documents.formats.pdf.lines import Block, Line
from assistant.documents.formats.pdf.paragraphs import Paragraph, Splitter
from assistant.documents.formats.pdf.tables import Grid

_MAX_INTERRUPTION = 12  # footnotes and captions between the two parts of a paragraph
_PADDING = 10  # points, on both sides of a cell's text together
_SHORT = 45  # characters: the longest line of an address or a signature does not show where the margin is


@dataclass(eq=False)
class Cell:
    paragraphs: list[Paragraph]
    columns: int
    merged: bool = False  # with the cell above
    tall: bool = False  # the cell below is merged with it


@dataclass(eq=False)
class Table:
    edges: list[float]
    rows: list[list[Cell]]
    ruled: bool
    headed: bool = False  # its first row was repeated on each page


class Flow:
    def __init__(self, layers: list[Layer], page_count: int) -> None:
        lines = [line for layer in layers for line in _all_lines(layer)]
        sizes: Counter[float] = Counter()
        for line in lines:
            sizes[line.size] += len(line.text)
        self.body_size = sizes.most_common(1)[0][0]
        self.hyphens = Hyphens(line.text for line in lines)
        self.heads = take_running_heads(layers, page_count, self.body_size)
        arranged = [arrange(layer) for layer in layers]
        self._splitter = Splitter((b for items in arranged for b in items if isinstance(b, Block)), self.body_size)
        self.items: list[Paragraph | Table] = []
        for items in arranged:
            for item in items:
                if isinstance(item, Grid):
                    self._add_table(self._table(item), tops_page=item is items[0])
                else:
                    self._add_paragraphs(self._splitter.split(item.lines, _measure(item, items)))

    def _add_paragraphs(self, paragraphs: list[Paragraph]) -> None:
        first = paragraphs[0]
        for earlier in reversed(self.items[-_MAX_INTERRUPTION:]):
            if isinstance(earlier, Paragraph) and earlier.size > 0.94 * first.size:
                adjacent = earlier is self.items[-1] or first.lines[0].begins_small or earlier.full
                if adjacent and _join(earlier, first):
                    del paragraphs[0]
                break
            if isinstance(earlier, Table) and not first.lines[0].begins_small:
                break
        self.items += paragraphs

    def _add_table(self, table: Table, tops_page: bool) -> None:
        """One that goes on from the page before loses its repeated heading, and a row that was cut is made whole."""
        earlier = self.items[-1] if self.items and tops_page else None
        if not (isinstance(earlier, Table) and _same_columns(earlier, table)):
            self.items.append(table)
            return
        rows = table.rows
        for heading in earlier.rows[: len(rows)]:
            if _wording(heading) != _wording(rows[0]):
                break
            earlier.headed, rows = True, rows[1:]
        if rows and len(rows[0]) == len(earlier.rows[-1]):
            pairs = [(above.paragraphs, cell.paragraphs) for above, cell in zip(earlier.rows[-1], rows[0], strict=True)]
            if any(above[-1].goes_on_in(below[0]) for above, below in pairs if above and below):
                for above, below in pairs:
                    above += below[1:] if above and below and _join(above[-1], below[0]) else below
                rows = rows[1:]
        for cell in rows[0] if rows else ():
            cell.merged = False
        earlier.rows += rows

    def _table(self, grid: Grid) -> Table:
        placed: dict[tuple[int, int], Cell] = {}
        for cell in grid.cells:
            widest = max((line.bounds.width for line in cell.lines), default=0)
            drawn = grid.edges[cell.column + cell.columns] - grid.edges[cell.column] - _PADDING
            paragraphs = self._splitter.split(cell.lines, max(widest, drawn if grid.ruled else 0))
            placed[cell.row, cell.column] = Cell(paragraphs, cell.columns, tall=cell.rows > 1)
            placed |= {(cell.row + n, cell.column): Cell([], cell.columns, merged=True) for n in range(1, cell.rows)}
        rows: dict[int, list[Cell]] = {}
        for row, column in sorted(placed):
            rows.setdefault(row, []).append(placed[row, column])
        return Table(grid.edges, list(rows.values()), grid.ruled)


def _all_lines(layer: Layer) -> Iterator[Line]:
    yield from layer.lines
    yield from (line for table in layer.tables for cell in table.cells for line in cell.lines)


def _join(paragraph: Paragraph, rest: Paragraph) -> bool:
    if goes_on := paragraph.goes_on_in(rest):
        paragraph.lines += rest.lines
        paragraph.full = rest.full
    return goes_on


def _measure(block: Block, page: list[Block | Grid]) -> float:
    """How wide its lines could have been: as they are in running text, or else up to whatever stands beside it."""
    own = block.bounds
    after_long = [line for above, line in pairwise(block.lines) if above.bounds.right > own.right - 0.15 * own.width]
    if len(block.lines) == 1 or any(line.begins_small for line in after_long):
        return own.width
    others = [item.bounds for item in page]
    beside = [each.left for each in others if each.left > own.right and each.top < own.bottom and own.top < each.bottom]
    if beside:
        return max(own.width, min(beside) - own.left - 3 * block.lines[0].size)
    return own.width * (2 if max(len(line.text) for line in block.lines) < _SHORT else 1)


def _same_columns(first: Table, second: Table) -> bool:
    if len(first.edges) != len(second.edges):
        return False
    shifts = [a - b for a, b in zip(first.edges, second.edges, strict=True)]  # facing pages have other margins
    return max(shifts) - min(shifts) < (6 if first.ruled else 40)


def _wording(row: list[Cell]) -> list[str]:
    return [line.text for cell in row for paragraph in cell.paragraphs for line in paragraph.lines]
