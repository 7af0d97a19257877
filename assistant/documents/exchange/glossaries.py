"""Glossaries in and out: TBX, and CSV, TSV and XLSX as people save them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from assistant.documents.containers.columns import cell_at
from assistant.documents.containers.files import open_bytes, write_atomically
from assistant.documents.containers.sheets import SHEET_SUFFIXES, write_sheet
from assistant.documents.containers.xml_parsing import one_line
from assistant.documents.exchange.tables import TableReader
from assistant.documents.exchange.tbx import Forbidden, read_tbx, tbx_bytes
from assistant.documents.language.codes import LANGUAGE_TAGS
from assistant.documents.model.records import Entry
from engine.base.errors import InputError
from engine.base.values import Variety

__all__ = ["GLOSSARY_SUFFIXES", "Entry", "Forbidden", "GlossaryFile", "check_suffix", "read_glossary", "write_glossary"]

GLOSSARY_SUFFIXES = (".tbx", *SHEET_SUFFIXES)
_YES = ("yes", "y", "x", "oui", "true", "vrai", "1")
_HEADER = ["French", "English", "Note", "Do not translate", "Forbidden"]
_SEPARATOR = re.compile(r"[;|\n]")


@dataclass
class GlossaryFile:
    """The terms that a file holds, and what to tell the user of the rest."""

    entries: list[Entry] = field(default_factory=list)
    forbidden: list[Forbidden] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)


def read_glossary(path: Path) -> GlossaryFile:
    glossary = GlossaryFile()
    if _is_xml(path):
        for term in read_tbx(path, glossary.skipped):
            glossary.entries.append(term) if isinstance(term, Entry) else glossary.forbidden.append(term)
    else:
        _read_table(path, glossary)
    glossary.skipped = +glossary.skipped
    if not glossary.entries and not glossary.forbidden:
        if glossary.skipped:
            raise InputError("nothing in it has both French and English", path)
        glossary.warnings.append("It holds no terms.")
    return glossary


def write_glossary(
    path: Path,
    entries: Iterable[Entry],
    variety: Variety | None = None,
    tbx_version: int = 2,
    forbidden: Sequence[Forbidden] = (),
) -> int:
    """Write in the format that the suffix names, and say how many terms the file holds."""
    check_suffix(path)
    terms = [entry for entry in entries if entry.french.strip()]

    def read_back(written: Path) -> None:
        if sum(isinstance(term, Entry) for term in read_tbx(written, Counter())) != len(terms):
            raise InputError("nothing was exported, because the termbase did not read back whole", path)

    if path.suffix.lower() == ".tbx":
        write_atomically(path, [tbx_bytes(terms, forbidden, LANGUAGE_TAGS[variety], tbx_version)], read_back)
    else:
        write_sheet(path, _rows(terms, forbidden))
    return len(terms)


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in GLOSSARY_SUFFIXES:
        raise InputError("end the name of a glossary in {suffixes}", path, suffixes=", ".join(GLOSSARY_SUFFIXES))


def _is_xml(path: Path) -> bool:
    with open_bytes(path) as file:
        head = file.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    return path.suffix.lower() in (".tbx", ".xml") or head.startswith((b"<?xml", b"<martif", b"<tbx"))


def _read_table(path: Path, glossary: GlossaryFile) -> None:
    table = TableReader(path)
    for row in table:
        french, english = _term(row.french), _term(row.english)
        note = unicodedata.normalize("NFC", "; ".join(filter(None, (cell_at(row.cells, n) for n in row.columns.notes))))
        banned = [_term(each) for each in _SEPARATOR.split(cell_at(row.cells, row.columns.forbidden)) if each.strip()]
        glossary.forbidden += (Forbidden(each, french, "" if french else english) for each in banned)
        if french and cell_at(row.cells, row.columns.kept).lower() in _YES:
            glossary.entries.append(Entry(french, None, note))
        elif french and english:
            glossary.entries.append(Entry(french, english, note))
        elif not banned:
            glossary.skipped["rows without both French and English"] += bool(french or english)
    glossary.skipped.update(table.skipped)
    glossary.warnings += table.warnings


def _rows(terms: list[Entry], forbidden: Iterable[Forbidden]) -> list[list[str]]:
    """With a header, and without the last two columns if they would be empty."""
    banned: dict[tuple[str, str], list[str]] = {}
    for each in forbidden:
        banned.setdefault((each.french, each.instead), []).append(each.english)
    rows = [
        [french, english or french, note, "" if english else "yes", "; ".join(banned.pop((french, ""), ()))]
        for french, english, note in terms
    ]
    rows += ([french, instead, "", "", "; ".join(words)] for (french, instead), words in banned.items())
    used = [0, 1, 2, *(column for column in (3, 4) if any(row[column] for row in rows))]
    return [[row[column] for column in used] for row in (_HEADER, *rows)]


def _term(cell: str) -> str:
    return one_line(unicodedata.normalize("NFC", cell).strip("\u200b\ufeff"))
