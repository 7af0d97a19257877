"""What a page is made of, once it is arranged: paragraphs, tables, pictures and dividers, one under another."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import pairwise
from typing import Literal, NamedTuple

from assistant.documents.formats.pdf.layout.lines import Line
from assistant.documents.formats.pdf.page import holds, middle
from assistant.documents.formats.reading_order import Bounds

Alignment = Literal["left", "center", "right", "both"]


class Stroke(NamedTuple):
    colour: str
    thickness: float


@dataclass(eq=False)
class Divider:
    bounds: Bounds
    stroke: Stroke


@dataclass(eq=False)
class PagePicture:
    bounds: Bounds
    data: bytes  # PNG or JPEG


@dataclass(eq=False)
class TextBlock:
    """`lines` are where it stands. `text` is what it says, which differs if a sentence goes on in another column."""

    lines: list[Line]
    full: bool = False  # its last line reaches the margin, so it may go on elsewhere
    text: list[Line] = field(default_factory=list)
    other_part: "TextBlock | None" = None  # in that other column

    @property
    def bounds(self) -> Bounds:
        return Bounds.around(line.bounds for line in self.lines)

    @property
    def marker(self) -> str:
        return self.lines[0].marker

    @property
    def size(self) -> float:
        return self.lines[0].size

    @property
    def entries(self) -> list[Line]:
        """The lines that are set with tabs. Dots in the middle of running text are only a blank in it."""
        return [
            line
            for line, following in pairwise([*self.lines, None])
            if line and line.is_entry and (not following or following.bounds.left > line.bounds.left + 4 * line.size)
        ]


@dataclass(eq=False)
class GridCell:
    bounds: Bounds
    columns: int = 1
    content: list["Item"] = field(default_factory=list)
    merged: bool = False  # with the cell above
    tall: bool = False  # the cell below is merged with it
    fill: str = ""
    borders: tuple[Stroke | None, ...] = (None,) * 4  # top, left, bottom, right
    alignment: Alignment | None = None  # of its whole column


@dataclass(eq=False)
class GridRow:
    top: float
    bottom: float
    cells: list[GridCell]


class GridKind(Enum):
    DRAWN = auto()  # by rules or by shading
    ALIGNED = auto()
    COLUMNS = auto()  # not a table to the reader: one row, whose cells are read one after another


@dataclass(eq=False)
class Grid:
    kind: GridKind
    edges: list[float]
    rows: list[GridRow]
    headings: int = 0  # how many rows were repeated on each page

    @property
    def bounds(self) -> Bounds:
        return Bounds(self.edges[0], self.rows[0].top, self.edges[-1], self.rows[-1].bottom)

    @property
    def cells(self) -> list[GridCell]:
        return [cell for row in self.rows for cell in row.cells if not cell.merged]

    def cell_at(self, bounds: Bounds) -> GridCell | None:
        """The one that holds its middle."""
        if not holds(self.bounds, bounds):
            return None
        above = self.rows[: bisect_right(self.rows, middle(bounds)[1], key=lambda row: row.top)]
        cells = (cell for row in reversed(above) for cell in row.cells if not cell.merged)
        return next((cell for cell in cells if holds(cell.bounds, bounds)), None)


Item = Line | TextBlock | Grid | PagePicture | Divider  # lines are gathered into blocks at the end


@dataclass(eq=False)
class PageLayout:
    """A page."""

    number: int
    width: float
    height: float
    items: list[Item]
    sideways: list[Item] = field(default_factory=list)  # outside tables
    backdrop: PagePicture | None = None  # the art that has text over it
    pinned: bool = False  # the text must keep its place on the backdrop
    heads: tuple[list[Item], list[Item]] = field(default_factory=lambda: ([], []))  # the header and the footer
    doubtful: bool = False
    flows_on: bool = False  # from the page before, with no page break


def lines_in(items: list[Item]) -> Iterator[Line]:
    for item in items:
        if isinstance(item, Line):
            yield item
        elif isinstance(item, TextBlock):
            yield from item.text
        elif isinstance(item, Grid):
            yield from (line for cell in item.cells for line in lines_in(cell.content))
