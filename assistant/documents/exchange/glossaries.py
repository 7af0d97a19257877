"""Glossaries in and out: TBX, and CSV, TSV and XLSX as people save them."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from assistant.documents.containers.columns import Columns, cell_at, find_columns
from assistant.documents.containers.files import open_bytes, write_atomically
from assistant.documents.containers.sheets import SHEET_SUFFIXES, Sheet, read_sheets, write_sheet
from assistant.documents.containers.xml_parsing import one_line
from assistant.documents.exchange.tbx import read_tbx, tbx_bytes
from assistant.documents.languages import LANGUAGE_TAGS
from assistant.documents.records import Entry
from engine.base.errors import InputError
from engine.base.values import Variety

__all__ = ["GLOSSARY_SUFFIXES", "Entry", "GlossaryFile", "check_suffix", "read_glossary", "write_glossary"]

GLOSSARY_SUFFIXES = (".tbx", *SHEET_SUFFIXES)
_YES = ("yes", "y", "x", "oui", "true", "vrai", "1")


@dataclass
class GlossaryFile:
    """The terms that a file holds, and what to tell the user of the rest."""

    entries: list[Entry] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)


def read_glossary(path: Path) -> GlossaryFile:
    glossary = GlossaryFile()
    if _is_xml(path):
        glossary.entries = list(read_tbx(path, glossary.skipped))
    else:
        glossary.entries = list(_read_tables(path, glossary))
    glossary.skipped = +glossary.skipped
    if glossary.skipped and not glossary.entries:
        raise InputError("nothing in it has both French and English", path)
    if not glossary.entries:
        glossary.warnings.append("It holds no terms.")
    return glossary


def write_glossary(path: Path, entries: Iterable[Entry], variety: Variety | None = None, tbx_version: int = 2) -> int:
    """Write in the format that the suffix names, and say how many terms the file holds."""
    check_suffix(path)
    terms = [entry for entry in entries if entry.french.strip()]

    def read_back(written: Path) -> None:
        if sum(1 for _ in read_tbx(written, Counter())) != len(terms):
            raise InputError("nothing was exported, because the termbase did not read back whole", path)

    if path.suffix.lower() == ".tbx":
        write_atomically(path, [tbx_bytes(terms, LANGUAGE_TAGS[variety], tbx_version)], read_back)
    else:
        rows = [[french, english or french, note, "" if english else "yes"] for french, english, note in terms]
        width = 4 if any(row[3] for row in rows) else 3
        write_sheet(path, [row[:width] for row in (["French", "English", "Note", "Do not translate"], *rows)])
    return len(terms)


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in GLOSSARY_SUFFIXES:
        raise InputError("end the name of a glossary in {suffixes}", path, suffixes=", ".join(GLOSSARY_SUFFIXES))


def _is_xml(path: Path) -> bool:
    with open_bytes(path) as file:
        head = file.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    return path.suffix.lower() in (".tbx", ".xml") or head.startswith((b"<?xml", b"<martif", b"<tbx"))


def _read_tables(path: Path, glossary: GlossaryFile) -> Iterator[Entry]:
    tables, refusals = [], []
    for sheet in read_sheets(path):
        try:
            if any(cell.strip() for row in sheet for cell in row):
                tables.append((sheet, find_columns(sheet, str(path))))
        except InputError as refusal:
            refusals.append(refusal)
    if refusals and not tables:
        raise refusals[0]
    # Beside sheets with a proper header, the others are covers and instructions.
    chosen = [table for table in tables if table[1].headed] or tables
    glossary.skipped["other sheets"] += len(tables) + len(refusals) - len(chosen)
    for sheet, columns in chosen:
        if not columns.sure:
            glossary.warnings.append(columns.doubt)
        yield from _entries(sheet, columns, glossary.skipped)


def _entries(sheet: Sheet, columns: Columns, skipped: Counter[str]) -> Iterator[Entry]:
    header = sheet[columns.first_row - 1] if columns.headed else None
    above = sheet[: max(0, columns.first_row - 1)]
    skipped["rows above the table"] += sum(
        bool(cell_at(row, columns.english)) for row in above if cell_at(row, columns.french)
    )
    for row in sheet[columns.first_row :]:
        french, english = (_term(cell_at(row, column)) for column in (columns.french, columns.english))
        if row == header or cell_at(row, 0).startswith("# "):  # a header repeated on each page, or a comment
            continue
        note = "; ".join(filter(None, (cell_at(row, column) for column in columns.notes)))
        if french and columns.kept is not None and cell_at(row, columns.kept).lower() in _YES:
            yield Entry(french, None, unicodedata.normalize("NFC", note))
        elif french and english:
            yield Entry(french, english, unicodedata.normalize("NFC", note))
        else:
            skipped["rows without both French and English"] += bool(french or english)


def _term(cell: str) -> str:
    return one_line(unicodedata.normalize("NFC", cell).strip("\u200b\ufeff"))
