"""Sheets with a column of French and a column for its English. Only the target cells are written to."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from assistant.documents.containers.sheets import MAX_COLUMNS
from assistant.documents.formats.bilingual import BilingualTable, find_bilingual_table
from assistant.documents.formats.workbook.cells import Cell, Sheet


class CellPair(NamedTuple):
    """The place of a passage whose English goes into `column` of the same row."""

    source: Cell
    column: int
    target: Cell | None
    row: list[str]


def bilingual_cells(sheet: Sheet, is_free: Callable[[Cell, int], bool]) -> tuple[BilingualTable, list[CellPair]] | None:
    """`is_free` tells whether a column of a cell's row holds no value. A number or a formula is never written over."""
    rows: dict[int, dict[int, Cell]] = {}
    for cell in sheet.cells:
        if cell.column <= MAX_COLUMNS:
            rows.setdefault(cell.row, {})[cell.column - 1] = cell
    texts = [[row[n].text if n in row else "" for n in range(max(row) + 1)] for row in rows.values()]
    if (table := find_bilingual_table(texts)) is None:
        return None
    found = list(_pairs(table, list(rows.values()), texts))
    writable = [pair for pair in found if pair.target or is_free(pair.source, pair.column)]
    return (table, writable) if 2 * len(writable) > len(found) else None


def _pairs(table: BilingualTable, rows: list[dict[int, Cell]], texts: list[list[str]]) -> Iterator[CellPair]:
    for row, text in zip(rows[table.first_row :], texts[table.first_row :], strict=True):
        for source, target in table.pairs:
            if source in row and text != texts[table.first_row - 1]:
                yield CellPair(row[source], target + 1, row.get(target), text)
