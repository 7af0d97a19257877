"""Glossaries in and out: TBX, and tables as people lay them out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from assistant.documents.containers.files import open_bytes, write_atomically
from assistant.documents.containers.grids import OTHER_TABLE_SUFFIXES, read_grids
from assistant.documents.containers.sheets import SHEET_SUFFIXES, write_sheet
from assistant.documents.exchange.layouts import LaidOutTable, readable, without_covers
from assistant.documents.exchange.tbx import read_tbx, tbx_bytes
from assistant.documents.exchange.term_columns import lay_out_terms
from assistant.documents.exchange.term_tables import TermCollector, rows_of_terms
from assistant.documents.language.codes import LANGUAGE_TAGS
from assistant.documents.model.terms import Entry, Forbidden, merge_entries
from engine import InputError, Variety

__all__ = ["GLOSSARY_SUFFIXES", "Entry", "Forbidden", "GlossaryFile", "check_suffix", "read_glossary", "write_glossary"]

GLOSSARY_SUFFIXES = (".tbx", *SHEET_SUFFIXES)
READABLE_GLOSSARY_SUFFIXES = (*GLOSSARY_SUFFIXES, ".docx", ".html", *OTHER_TABLE_SUFFIXES)


@dataclass
class GlossaryFile:
    """The terms that a file holds, and what to tell the user of the rest."""

    entries: list[Entry] = field(default_factory=list)
    forbidden: list[Forbidden] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    warnings: list[str] = field(default_factory=list)


def glossary_tables(path: Path) -> list[LaidOutTable]:
    """The file's tables with their likely layouts, for the translator to correct. A termbase has none."""
    return [] if _is_xml(path) else without_covers([lay_out_terms(grid) for grid in read_grids(path)])


def read_glossary(
    path: Path, variety: Variety | None = None, tables: Sequence[LaidOutTable] | None = None
) -> GlossaryFile:
    """`variety` picks between British and American English, where the file has both."""
    if _is_xml(path):
        glossary = _read_termbase(path, variety)
    else:
        glossary = _read_tables(glossary_tables(path) if tables is None else tables, path, variety)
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
    """Write in the format that the suffix names, and count the terms."""
    check_suffix(path)
    terms = [Entry(*entry) for entry in entries if entry[0].strip()]

    def read_back(written: Path) -> None:
        if sum(isinstance(term, Entry) for term in read_tbx(written, Counter())) != len(terms):
            raise InputError("nothing was exported, because the termbase did not read back whole", path)

    if path.suffix.lower() == ".tbx":
        write_atomically(path, [tbx_bytes(terms, forbidden, LANGUAGE_TAGS[variety], tbx_version)], read_back)
    else:
        write_sheet(path, rows_of_terms(terms, forbidden))
    return len(terms)


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in GLOSSARY_SUFFIXES:
        raise InputError("end the name of a glossary in {suffixes}", path, suffixes=", ".join(GLOSSARY_SUFFIXES))


def _is_xml(path: Path) -> bool:
    with open_bytes(path) as file:
        head = file.read(200).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \r\n")
    if path.suffix.lower() in (".html", ".htm"):
        return False
    return path.suffix.lower() in (".tbx", ".xml") or head.startswith((b"<?xml", b"<martif", b"<tbx"))


def _read_termbase(path: Path, variety: Variety | None) -> GlossaryFile:
    skipped: Counter[str] = Counter()
    terms = list(read_tbx(path, skipped, variety))
    entries = merge_entries(term for term in terms if isinstance(term, Entry))
    return GlossaryFile(entries, [term for term in terms if isinstance(term, Forbidden)], skipped)


def _read_tables(tables: Sequence[LaidOutTable], path: Path, variety: Variety | None) -> GlossaryFile:
    collector = TermCollector(variety)
    for table in (chosen := readable(tables, path)):
        collector.add(table)
    collector.skipped["other sheets"] += len(tables) - len(chosen)
    warnings = list(dict.fromkeys(collector.warnings))
    return GlossaryFile(collector.entries(), list(dict.fromkeys(collector.forbidden)), collector.skipped, warnings)
