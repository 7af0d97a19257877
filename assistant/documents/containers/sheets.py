"""Rows of text, to and from CSV, TSV and XLSX."""

import csv
import io
import warnings
from collections.abc import Sequence
from pathlib import Path

from assistant.documents.containers.delimited import Delimited, disarm, rearm
from assistant.documents.containers.files import read_bytes, write_atomically
from assistant.documents.containers.package import Package
from assistant.documents.excerpts import writable
from assistant.documents.formats import ZIP, refuse_unreadable
from engine.base.errors import InputError
from engine.base.messages import at_row
from engine.text.common.encodings import decode

SHEET_SUFFIXES = (".xlsx", ".csv", ".tsv")
MAX_COLUMNS = 100
MAX_CELL_LENGTH = 32_767  # Excel's limit

Sheet = list[list[str]]


def read_sheets(path: Path, name: str | None = None) -> list[Sheet]:
    """The visible sheets of a workbook, or the one sheet of a text file. `name` stands in for the path's own."""
    data, name = read_bytes(path), name or str(path)
    refuse_unreadable(data, name)
    if data.startswith(ZIP) or name.lower().endswith((".xlsx", ".xlsm")):
        return _read_workbook(data, name)
    return [[[rearm(cell.text) for cell in row] for row in Delimited(decode(data, name)[0], name).rows()]]


def write_sheet(path: Path, rows: Sequence[Sequence[str]]) -> None:
    """The first row is the header. Every cell stays text, even one that begins like a formula."""
    cells = [[writable(cell) for cell in row] for row in rows]
    suffix = path.suffix.lower()
    data = _workbook(cells, path) if suffix == ".xlsx" else _delimited(cells, "," if suffix == ".csv" else "\t")

    def read_back(written: Path) -> None:
        if _filled(read_sheets(written, str(path))[0]) != _filled(cells):
            raise InputError("nothing was exported, because the table did not read back whole", path)

    write_atomically(path, [data], read_back)


def _filled(rows: Sheet) -> int:
    return sum(bool(cell.strip()) for row in rows for cell in row)


def _delimited(rows: Sheet, delimiter: str) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_ALL if delimiter == "," else csv.QUOTE_MINIMAL)
    writer.writerows([disarm(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles the accents


def _workbook(rows: Sheet, path: Path) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font

    workbook = Workbook()
    sheet = workbook.active
    wrapped = Alignment(wrap_text=True, vertical="top")
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if len(text) > MAX_CELL_LENGTH:
                raise InputError("Excel cannot hold so long a cell; export as .csv", at_row(path, number))
            if text:
                cell = sheet.cell(number, column, text)
                cell.data_type, cell.alignment = "s", wrapped
    for cell in sheet[1]:
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = 60
    sheet.freeze_panes = "A2"
    packed = io.BytesIO()
    workbook.save(packed)
    return packed.getvalue()


def _read_workbook(data: bytes, name: str) -> list[Sheet]:
    from openpyxl import load_workbook
    from openpyxl.utils.escape import unescape

    package = Package(data, name)
    if "mimetype" in package or "word/document.xml" in package:
        raise InputError("this is not an Excel workbook; save the table as .xlsx or .csv", name)
    package.refuse_entities()
    sheets = []
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl warns of every feature that it drops
            for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False).worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # many programs state them wrongly
                    rows = sheet.iter_rows(values_only=True)
                    sheets.append([[unescape(_text(value)) for value in row[:MAX_COLUMNS]] for row in rows])
    except Exception as error:  # a damaged workbook can make openpyxl raise anything
        raise package.damaged(error) from None
    return sheets


def _text(value: object) -> str:
    return "" if value is None else str(value).removesuffix(" 00:00:00")
