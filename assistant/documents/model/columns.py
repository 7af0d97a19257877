"""The columns of a workbook, among which the translator chooses what to translate."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from engine import InputError


class Column(NamedTuple):
    sheet: str
    letter: str  # empty for the text outside the sheet's cells: comments, boxes, charts, headers
    heading: str  # the first text in it
    paragraphs: tuple[int, ...]  # as in `Segment.paragraph`; text that must change everywhere is in several columns

    @property
    def key(self) -> str:
        """What is stored of a choice."""
        return f"{self.sheet}!{self.letter}"


def paragraphs_left_out(columns: Iterable[Column], left_out: Collection[str]) -> set[int]:
    return {number for column in columns if column.key in left_out for number in column.paragraphs}


def all_but(columns: Sequence[Column], wanted: Iterable[str], name: str) -> set[str]:
    """The keys to leave out so as to keep what is `wanted`: sheets ("Tarifs") and columns ("Tarifs!B", "B")."""
    left_out = {column.key for column in columns}
    for each in wanted:
        asked = each.casefold()
        kept = {column.key for column in columns if asked in (column.sheet.casefold(), column.key.casefold())}
        kept = kept or {column.key for column in columns if asked == column.letter.casefold()}
        if not kept:
            raise InputError("no sheet or column with text is called {name}", name, name=each)
        left_out -= kept
    return left_out
