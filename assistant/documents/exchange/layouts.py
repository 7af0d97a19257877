"""What each column of a glossary or a review table is for, as guessed or as the translator has chosen."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from assistant.documents.containers.columns import SAMPLE, cell_at
from assistant.documents.containers.sheets import TextGrid
from engine import InputError


class ColumnUse(StrEnum):
    IGNORED = "-"
    FRENCH = "french"
    ENGLISH = "english"
    BRITISH = "british"
    AMERICAN = "american"
    PROPOSED = "proposed"  # English that stands only where a term has no other
    FORBIDDEN = "forbidden"
    STATUS = "status"
    PART_OF_SPEECH = "part-of-speech"
    KEPT = "do-not-translate"
    NOTE = "note"
    REVISED = "revised"
    FILE = "file"


ENGLISH_USES = (ColumnUse.ENGLISH, ColumnUse.BRITISH, ColumnUse.AMERICAN, ColumnUse.PROPOSED)
TERM_USES = tuple(use for use in ColumnUse if use not in (ColumnUse.REVISED, ColumnUse.FILE))
REVIEW_USES = (ColumnUse.FRENCH, ColumnUse.ENGLISH, ColumnUse.REVISED, ColumnUse.NOTE, ColumnUse.FILE)


class TableLayout(NamedTuple):
    uses: tuple[ColumnUse, ...]
    first_row: int = 0  # after the title and the header
    sure: bool = True

    def columns(self, *uses: ColumnUse) -> list[int]:
        return [column for column, use in enumerate(self.uses) if use in uses]

    @property
    def is_complete(self) -> bool:
        translations = self.columns(*ENGLISH_USES, ColumnUse.KEPT, ColumnUse.REVISED)
        return bool(self.columns(ColumnUse.FRENCH) and translations)


class LaidOutTable(NamedTuple):
    """A table whose layout is incomplete is not read."""

    grid: TextGrid
    layout: TableLayout

    @property
    def header(self) -> Sequence[str]:
        return self.grid.rows[self.layout.first_row - 1] if 0 < self.layout.first_row <= len(self.grid.rows) else ()

    def body(self) -> Iterator[tuple[int, list[str]]]:
        """Each row with its index, but for the header, which printed tables repeat on each page."""
        rows, header = self.grid.rows[self.layout.first_row :], self.header
        return ((number, cells) for number, cells in enumerate(rows, self.layout.first_row) if cells != header)

    def sample(self, column: int) -> list[str]:
        """The first cells of a column that are not empty."""
        rows = self.grid.rows[self.layout.first_row : self.layout.first_row + SAMPLE]
        return [cell for row in rows if (cell := cell_at(row, column))]


class UnclearColumns(InputError):
    """No table of the file could be read. The translator may pick the columns of `tables`."""

    tables: Sequence[LaidOutTable] = ()

    @classmethod
    def of(cls, tables: Sequence[LaidOutTable], path: Path) -> "UnclearColumns":
        found = [cell.strip() for cell in tables[0].header or next(filter(any, tables[0].grid.rows)) if cell.strip()]
        error = cls("its columns are {found}; it needs both French and English", path, found=found[:8])
        error.tables = tables
        return error


def readable(tables: Sequence[LaidOutTable], path: Path) -> list[LaidOutTable]:
    chosen = [table for table in tables if table.layout.is_complete]
    if tables and not chosen:
        raise UnclearColumns.of(tables, path)
    return chosen


def without_covers(tables: list[LaidOutTable]) -> list[LaidOutTable]:
    """Beside sheets with a proper header, the others are covers and instructions."""
    if not any(table.layout.first_row and table.layout.is_complete for table in tables):
        return tables
    return [
        table if table.layout.first_row else table._replace(layout=TableLayout((ColumnUse.IGNORED,) * table.grid.width))
        for table in tables
    ]
