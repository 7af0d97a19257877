"""Rows of text, to and from CSV, TSV and XLSX."""

import csv
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import chain, repeat
from pathlib import Path
from typing import Any, NamedTuple

from assistant.documents.containers.delimited import NumberedRow, disarm, split_rows
from assistant.documents.containers.escapes import escape, unescape
from assistant.documents.containers.files import needing_memory, open_bytes, read_bytes, write_atomically
from assistant.documents.containers.number_formats import shown_value
from assistant.documents.containers.package import Package
from assistant.documents.containers.signatures import COMPOUND_FILE, ZIP, refuse_unreadable
from assistant.documents.containers.xml_parsing import text_of
from assistant.documents.segmentation.excerpts import writable
from engine import InputError, at_row
from engine.analysis import read_lines

SHEET_SUFFIXES = (".xlsx", ".csv", ".tsv")
_WORKBOOKS = (".xlsx", ".xlsm")
MAX_COLUMNS = 100
MAX_CELL_LENGTH = 32_767  # Excel's limit
_WIDTH = 60  # characters

Sheet = list[list[str]]


class TextGrid(NamedTuple):
    name: str  # of a workbook's sheet
    rows: Sheet
    comments: dict[int, list[str]]  # by the index of their row

    @property
    def width(self) -> int:
        return min(MAX_COLUMNS, max(map(len, self.rows), default=0))


def read_sheets(path: Path, name: str | None = None) -> list[Sheet]:
    """The visible sheets of a workbook, or the one sheet of a text file. `name` stands in for the path's own."""
    return [[cells for _, cells in rows] for rows in stream_sheets(path, name=name)]


def stream_sheets(path: Path, strict: bool = True, name: str | None = None) -> list[Iterator[NumberedRow]]:
    """Text, compressed or not, is read as it is asked for. Unless `strict`, a damaged character becomes U+FFFD."""
    name = name or str(path)
    if not is_workbook(path) and not name.lower().endswith(_WORKBOOKS):
        return [split_rows(read_lines(path, strict=strict), name)]
    return [enumerate(grid.rows, 1) for grid in read_workbook(read_bytes(path), name)]


def is_workbook(path: Path) -> bool:
    """Or any other file of an office suite, which is then refused by its own name."""
    if not path.is_file():  # a pipe can be read only once
        return False
    with open_bytes(path) as file:
        return file.read(8).startswith((ZIP, COMPOUND_FILE, b"%PDF-", b"{\\rtf"))


def write_sheet(path: Path, rows: Sequence[Sequence[str]], widths: Sequence[int] = ()) -> None:
    """The first row is the header. Every cell stays text, even one that begins like a formula.

    `widths` are those of a workbook's first columns, in characters.
    """
    cells = [[writable(cell) for cell in row] for row in rows]
    suffix = path.suffix.lower()
    data = _workbook(cells, widths, path) if suffix == ".xlsx" else _delimited(cells, "," if suffix == ".csv" else "\t")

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


def _workbook(rows: Sheet, widths: Sequence[int], path: Path) -> bytes:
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
                cell = sheet.cell(number, column, escape(text))
                cell.data_type, cell.alignment = "s", wrapped
    for cell, width in zip(sheet[1], chain(widths, repeat(_WIDTH)), strict=False):
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = width
    sheet.freeze_panes = "A2"
    packed = io.BytesIO()
    workbook.save(packed)
    return packed.getvalue()


def read_workbook(data: bytes, name: str) -> list[TextGrid]:
    """The visible sheets, with each value as its cell shows it."""
    from openpyxl.reader.excel import ExcelReader

    refuse_unreadable(data, name)
    package = Package(data, name)
    if "mimetype" in package or "word/document.xml" in package:
        raise InputError("this is not an Excel workbook; save the table as .xlsx or .csv", name)
    package.refuse_entities()
    grids = []
    try:
        with needing_memory(name), warnings.catch_warnings(action="ignore"):  # openpyxl warns of all that it drops
            reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            reader.read_strings = lambda: _read_strings(reader)
            reader.read()
            for sheet in reader.wb.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # many programs state them wrongly
                    rows = [[unescape(_shown(cell)) for cell in row[:MAX_COLUMNS]] for row in sheet.iter_rows()]
                    grids.append(TextGrid(sheet.title, rows, _comments(package, sheet._worksheet_path)))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can make openpyxl raise anything
        raise package.damaged(error) from None
    return grids


def _read_strings(reader: Any) -> None:
    """In place of openpyxl's own, which drops every x005F_, so that text can no longer be told from an escape.

    Words that are struck through are left out.
    """
    from openpyxl.cell.text import Text
    from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS
    from openpyxl.xml.functions import iterparse

    if (part := reader.package.find(SHARED_STRINGS)) is not None:
        with reader.archive.open(part.PartName[1:]) as stream:
            for _, element in iterparse(stream):
                if element.tag == f"{{{SHEET_MAIN_NS}}}si":
                    text = Text.from_tree(element)
                    text.r = [run for run in text.r if not (run.rPr and run.rPr.strike)]
                    reader.shared_strings.append(text.content)
                    element.clear()


def _shown(cell: Any) -> str:
    return cell.value or "" if isinstance(cell.value, str | None) else shown_value(cell.value, cell.number_format)


def _comments(package: Package, sheet: str) -> dict[int, list[str]]:
    """Excel keeps a copy of each threaded comment among the older notes, behind a notice for older versions."""
    by_cell: dict[str, list[str]] = {}
    for kind, tag in (("comments", "comment"), ("threadedComment", "threadedComment")):
        found: dict[str, list[str]] = {}
        for part in package.related(sheet, kind):
            for comment in package.tree(part).root.iter(f"{{*}}{tag}"):
                found.setdefault(comment.get("ref", ""), []).append(text_of(comment))
        by_cell |= found
    by_row: dict[int, list[str]] = {}
    for reference, texts in by_cell.items():
        if row := re.search(r"\d{1,7}", reference):
            by_row.setdefault(int(row[0]) - 1, []).extend(texts)
    return by_row
