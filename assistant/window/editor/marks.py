"""The marks on a sentence's words, and colours derived from the theme's."""

from collections.abc import Iterable, Mapping
from enum import Enum, auto

from PySide6.QtGui import QColor, QTextCharFormat

from assistant.window.widgets.theme import colours
from engine import Span

_MIN_CONTRAST = 0.45  # of brightness, from 0 to 1, between a document's own colour and the paper


class Mark(Enum):
    """Later marks are painted over earlier ones."""

    TERM = auto()
    DOUBT = auto()
    REPAIRED = auto()  # changed in a near match
    UNREPAIRED = auto()  # still to change there
    PROBLEM = auto()
    FOUND = auto()
    LINKED = auto()


Marks = Mapping[Mark, Iterable[Span]]

_Line = QTextCharFormat.UnderlineStyle
_LINES = {
    Mark.TERM: (_Line.SingleUnderline, "accent"),
    Mark.DOUBT: (_Line.DotLine, "warning"),
    Mark.REPAIRED: (_Line.SingleUnderline, "good"),
    Mark.UNREPAIRED: (_Line.DashUnderline, "bad"),
    Mark.PROBLEM: (_Line.WaveUnderline, "bad"),
}
_BACKGROUNDS = {Mark.REPAIRED: "inserted", Mark.UNREPAIRED: "deleted", Mark.FOUND: "found", Mark.LINKED: "linked"}


def format_of(mark: Mark) -> QTextCharFormat:
    shown = QTextCharFormat()
    if mark in _BACKGROUNDS:
        shown.setBackground(QColor(getattr(colours(), _BACKGROUNDS[mark])))
    if mark in _LINES:
        line, colour = _LINES[mark]
        shown.setUnderlineStyle(line)
        shown.setUnderlineColor(QColor(getattr(colours(), colour)))
    return shown


def blend(first: str, second: str, share: float) -> QColor:
    """With that share of the second."""
    one, other = QColor(first), QColor(second)
    channels = ((one.redF(), other.redF()), (one.greenF(), other.greenF()), (one.blueF(), other.blueF()))
    return QColor.fromRgbF(*(a + share * (b - a) for a, b in channels))


def legible(colour: str) -> QColor:
    """A document's colour, moved towards the ink until it can be read on this theme's paper."""
    c = colours()
    steps = (blend(colour, c.ink, share / 5) for share in range(5))
    paper = _brightness(QColor(c.paper))
    return next((step for step in steps if abs(_brightness(step) - paper) >= _MIN_CONTRAST), QColor(c.ink))


def _brightness(colour: QColor) -> float:
    return 0.299 * colour.redF() + 0.587 * colour.greenF() + 0.114 * colour.blueF()
