"""What Excel's and OpenDocument's readers both find in a workbook."""

import re
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cache
from typing import NamedTuple

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.model.passages import Atom, Code, Passage, Role, join_with, spelling

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_CORNER = re.compile(r"\$?([A-Za-z]{0,3})\$?([0-9]{0,7})")


class Use(IntEnum):
    """What a formula does with text, from the least binding to the most."""

    SHOWN = 1  # it passes into the result
    COMPARED = 2  # it is tested for equality, so equal texts must stay equal, and the others different
    SPELLED = 3  # its letters or its alphabetical place matter


class Area(NamedTuple):
    """Rows and columns count from 1, and both ends are included."""

    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def of(cls, written: str) -> "Area":
        """From "B2", "$A$1:C9", "A:C" or "2:5". What cannot be read stands for the whole sheet."""
        first, _, last = written.partition(":")
        (top, left), (bottom, right) = position(first), position(last or first)
        top, bottom = sorted((top or 1, bottom or LAST_ROW))
        left, right = sorted((left or 1, right or LAST_COLUMN))
        return cls(top, left, bottom, right)


@dataclass(slots=True, eq=False)
class Cell:
    """A cell of typed text."""

    row: int
    column: int
    text: str
    element: Element


@dataclass(slots=True, eq=False)
class Formula:
    """In Excel's syntax. It may be a cell's, a validation's, a conditional format's or a chart's."""

    text: str
    use: Use = Use.SHOWN  # of its result
    spread: tuple[int, int] = (0, 0)  # the further rows and columns over which it is copied
    cosmetic: bool = False  # it only chooses a colour


@dataclass(slots=True, eq=False)
class Result:
    """A cell with a formula, and the text that it gave when the file was saved."""

    row: int
    column: int
    text: str
    element: Element
    formula: Formula


class Table(NamedTuple):
    sheet: str
    area: Area  # below its headings
    columns: list[str]


@dataclass(eq=False)
class Sheet:
    name: str
    hidden: bool = False
    cells: list[Cell] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)
    formulas: list[Formula] = field(default_factory=list)
    others: list[Passage] = field(default_factory=list)  # comments, boxes, charts, headers


@dataclass
class Workbook:
    sheets: list[Sheet] = field(default_factory=list)
    names: dict[str, list[str]] = field(default_factory=dict)  # in small letters; each sheet may define its own
    tables: dict[str, Table] = field(default_factory=dict)  # the same
    quoted: set[str] = field(default_factory=set)  # by a list, a filter or a pivot table
    headings: set[str] = field(default_factory=set)  # of tables, whose columns must keep different names
    format_texts: list[str] = field(default_factory=list)  # that number formats show beside a number
    has_hidden_references: bool = False  # macros or controls, which may know a sheet by its name
    matches_parts: bool = False  # a criterion is met by any text that contains it
    has_patterns: bool = False  # criteria are regular expressions, and not only wildcards


def as_text(*paragraphs: list[Atom]) -> str:
    """What a formula sees of a cell."""

    def written(code: Code) -> str:
        return code.markup if isinstance(code.markup, str) else "\n" if code.role is Role.LINE else spelling(code)

    return "\n".join(join_with(atoms, written) for atoms in paragraphs)


def position(written: str) -> tuple[int, int]:
    """The row and column of "B7". One that is not given is 0."""
    found = _CORNER.fullmatch(written)
    return (int(found[2] or 0), _column_number(found[1].upper())) if found else (0, 0)


@cache
def column_letter(number: int) -> str:
    return column_letter((number - 1) // 26) + chr(ord("A") + (number - 1) % 26) if number > 0 else ""


@cache
def _column_number(letters: str) -> int:
    return _column_number(letters[:-1]) * 26 + ord(letters[-1]) - ord("A") + 1 if letters else 0
