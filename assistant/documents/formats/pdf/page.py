"""What is found on a page, whether PDFium or Tesseract finds it. Places are in points, from the top left corner."""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import NamedTuple

from PIL import Image

from assistant.documents.formats.reading_order import Bounds

BLACK, WHITE = "000000", "FFFFFF"


class Family(StrEnum):
    """The fonts of the Word file. Every system has them, or others of the same widths."""

    SANS = "Arial"
    SERIF = "Times New Roman"
    MONOSPACED = "Courier New"


class Font(NamedTuple):
    size: float
    bold: bool = False
    italic: bool = False
    family: Family = Family.SANS
    colour: str = BLACK
    turn: int = 0  # quarter turns anticlockwise, or -1 for any other angle
    underlined: bool = False
    highlight: str = ""  # the colour behind it
    small_capitals: bool = False


class TaggedBlock(NamedTuple):
    """A paragraph, heading or cell, according to the file's structure tags."""

    page: int
    number: int
    heading: int  # its level, or 0


class Sighting(NamedTuple):
    """Where text recognition found a word, and how sure it is."""

    page: int  # from 0
    line: Bounds
    confidence: int  # per cent


@dataclass(slots=True, eq=False)
class Word:
    """Or the part of one that has one font. It is placed as if the page were turned to make it upright."""

    text: str
    font: Font
    left: float
    right: float
    baseline: float
    spaced: bool = True  # from the word before it
    order: int = -1  # of drawing
    block: TaggedBlock | None = None
    sighting: Sighting | None = None

    @property
    def bounds(self) -> Bounds:
        size = self.font.size
        return Bounds(self.left, self.baseline - 0.7 * size, self.right, self.baseline + 0.15 * size)


class ShapeKind(Enum):
    RULE = auto()
    FILL = auto()  # a rectangle of colour
    OUTLINE = auto()  # a small square or circle, such as a tick box
    DOT = auto()  # the same, filled
    ART = auto()  # anything else


@dataclass(slots=True, eq=False)
class Shape:
    kind: ShapeKind
    bounds: Bounds
    colour: str = BLACK
    thickness: float = 0.5


@dataclass
class Page:
    """Turned so that most of its text is upright."""

    width: float
    height: float
    words: list[Word]
    shapes: list[Shape] = field(default_factory=list)
    # Draws it without its text and without the shapes given, at so many pixels to the point.
    draw: Callable[[Collection[Shape], float], Image.Image] | None = None
    doubtful: bool = False  # its text may have been misread


def turned(bounds: Bounds, turn: int) -> Bounds:
    """As it lies when the page is turned clockwise by so many quarters."""
    for _ in range(turn % 4):
        bounds = Bounds(-bounds.bottom, bounds.left, -bounds.top, bounds.right)
    return bounds


def middle(bounds: Bounds) -> tuple[float, float]:
    return (bounds.left + bounds.right) / 2, (bounds.top + bounds.bottom) / 2


def holds(outer: Bounds, inner: Bounds) -> bool:
    """Whether the middle of one lies in the other."""
    x, y = middle(inner)
    return outer.left <= x <= outer.right and outer.top <= y <= outer.bottom


def overlap(first: Bounds, second: Bounds) -> float:
    """How far one would have to move to clear the other. It is negative if they are apart."""
    across = min(first.right - second.left, second.right - first.left)
    return min(across, first.bottom - second.top, second.bottom - first.top)


def encloses(outer: Bounds, inner: Bounds, slack: float = 0) -> bool:
    margins = inner.left - outer.left, inner.top - outer.top, outer.right - inner.right, outer.bottom - inner.bottom
    return min(margins) >= -slack


def sides(bounds: Bounds) -> list[Bounds]:
    """Top, left, bottom and right."""
    left, top, right, bottom = bounds
    across, down = (
        [Bounds(left, y, right, y) for y in (top, bottom)],
        [Bounds(x, top, x, bottom) for x in (left, right)],
    )
    return [across[0], down[0], across[1], down[1]]


def tick_box(bounds: Bounds, ticked: bool) -> Word:
    size = min(12.0, max(6.0, bounds.height))
    baseline = (bounds.top + bounds.bottom) / 2 + 0.3 * size
    return Word("☒" if ticked else "☐", Font(size), bounds.left, bounds.right, baseline)
