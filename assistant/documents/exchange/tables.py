"""The one reader of bilingual tables: glossaries, memories, corpora and references, as text or as workbooks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from assistant.documents.containers.columns import SAMPLE, Columns, cell_at, find_columns, wrong_columns
from assistant.documents.containers.delimited import NumberedRow
from assistant.documents.containers.sheets import is_workbook, stream_sheets
from engine import InputError, Message, at_line, at_row


class Row(NamedTuple):
    """Either side may be empty, and on a blank line both are."""

    number: int
    french: str
    english: str
    cells: Sequence[str]
    columns: Columns


class _Table(NamedTuple):
    columns: Columns
    top: list[NumberedRow]
    rest: Iterator[NumberedRow]


class TableReader:
    """Text is streamed. Unless `strict`, a damaged character becomes U+FFFD, for the caller to count and leave out."""

    def __init__(self, path: Path, *, strict: bool = True) -> None:
        self.path = path
        self.skipped: Counter[str] = Counter()
        self.warnings: list[str] = []
        self._tables = self._choose_tables(strict)

    def __iter__(self) -> Iterator[Row]:
        for columns, top, rest in self._tables:
            header = top[columns.first_row - 1][1] if columns.headed else None
            for number, cells in chain(top[columns.first_row :], rest):
                if cells != header:  # as printed tables repeat it on each page
                    yield Row(number, cell_at(cells, columns.french), cell_at(cells, columns.english), cells, columns)

    @property
    def swapped(self) -> bool:
        """Whether the English comes first in a table without headings."""
        return any(each.sure and not each.headed and each.english < each.french for each, _, _ in self._tables)

    def place(self, number: int) -> Message:
        return (at_row if is_workbook(self.path) else at_line)(self.path, number)

    def _choose_tables(self, strict: bool) -> list[_Table]:
        tables, refusals = [], []
        for rows in stream_sheets(self.path, strict):
            top = list(islice(rows, SAMPLE))
            if any(cell.strip() for _, cells in top for cell in cells):
                try:
                    tables.append(_Table(self._find_columns(top), top, rows))
                except InputError as refusal:
                    refusals.append(refusal)
        if refusals and not tables:
            raise refusals[0]
        # Beside sheets with a proper header, the others are covers and instructions.
        chosen = [table for table in tables if table.columns.headed] or tables
        self.skipped["other sheets"] += len(tables) + len(refusals) - len(chosen)
        for columns, top, _ in chosen:
            above = (cells for _, cells in top[: max(0, columns.first_row - 1)])
            self.skipped["rows above the table"] += sum(
                bool(cell_at(cells, columns.french) and cell_at(cells, columns.english)) for cells in above
            )
            if not columns.sure:
                self.warnings.append(columns.doubt)
        return chosen

    def _find_columns(self, top: list[NumberedRow]) -> Columns:
        rows = [cells for _, cells in top]
        columns = find_columns(rows, str(self.path))
        if columns.has_english or columns.kept is not None:
            return columns
        if columns.headed:
            raise wrong_columns(rows[columns.first_row - 1], str(self.path))
        if max(map(len, rows)) > 1 or ".csv" in self.path.name.lower() or is_workbook(self.path):
            raise InputError(
                "no two of its columns hold both French and English; add a header: French, English", self.path
            )
        first = next(number for number, cells in top if cells[0].strip())
        raise InputError("no tab between the French and the English", at_line(self.path, first))
