"""Sentence pairs for training, from any file that holds them."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice, starmap, zip_longest
from pathlib import Path

from assistant.documents.containers.xml_parsing import one_line
from assistant.documents.document import open_document
from assistant.documents.exchange.glossaries import read_glossary
from assistant.documents.exchange.tables import Row, TableReader
from assistant.documents.exchange.tmx import TmxReader
from assistant.documents.exchange.units import Unit
from assistant.documents.formats import BILINGUAL_SUFFIXES, PO, SUFFIXES, TABLE, TEXT
from assistant.documents.language.codes import base_language
from assistant.documents.model.records import SourceSegment
from assistant.documents.model.tagged import Tagged
from engine import SILENT, InputError, Message, Progress
from engine.analysis import frenchness, guess_language, read_lines

Pair = tuple[str, str]

_COMPRESSED = (".gz", ".bz2", ".xz")
_TABLES = (".tbx", ".csv", ".xlsx", ".xlsm")
_BREAK = re.compile(r" *[\t\n][\t\n ]*")
_MACHINE = re.compile(r"(?i)(?<![a-z])n?mt(?![a-z])|machine")


def pairs_of(path: Path, skipped: Counter[str] | None = None, progress: Progress = SILENT) -> Iterator[Pair]:
    """(French, English). Memories and tables are streamed.

    A table's row with one side missing gives a pair with that side empty. All else that is left out is counted in
    `skipped`, and `progress` is told of any doubt about the columns.
    """
    suffix, skipped = _suffix(path), Counter() if skipped is None else skipped
    if suffix == ".tmx":
        return iter(TmxReader(path))
    if suffix in BILINGUAL_SUFFIXES:
        return ((one_line(french.reading), one_line(english.reading)) for french, english in _translated(path, skipped))
    if suffix == ".tbx":
        glossary = read_glossary(path)
        skipped.update(glossary.skipped)
        return ((entry.french, each.english) for entry in glossary.entries for each in entry.translations)
    if suffix not in _TABLES and is_document(path):
        raise InputError("this document is in one language; `truchement pair` joins it to its translation", path)
    return _table_pairs(path, skipped, progress)


def units_of(path: Path, skipped: Counter[str]) -> Iterator[Unit]:
    """The same pairs for a memory: those of a bilingual file keep their tags."""
    if _suffix(path) in BILINGUAL_SUFFIXES:
        return starmap(Unit.tagged, _translated(path, skipped))
    return map(Unit.of, pairs_of(path, skipped))


def read_references(path: Path) -> list[Pair]:
    """Pairs to measure or tune against, of which none may be doubtful."""
    table = _table_in_order(path)
    pairs = []
    for row in table:
        if row.french and row.english:
            pairs.append(_pair(row))
        elif row.french or row.english:
            raise InputError("expected French, a tab and English", table.place(row.number))
    return pairs


def read_every_row(path: Path) -> Iterator[Pair]:
    """Blank rows too, for output that must match the table line by line."""
    table = _table_in_order(path)
    for row in table:
        if len(row.cells) == 1 and row.cells[0].strip():
            raise InputError("no tab between the French and the English", table.place(row.number))
        yield _pair(row)


def holds_pairs(path: Path) -> bool:
    """False for a document or a text file in one language."""
    suffix = _suffix(path)
    if suffix in (".tmx", *BILINGUAL_SUFFIXES, *_TABLES, *TABLE.suffixes):
        return True
    if is_document(path):
        return False
    lines = [line.strip() for line in islice(read_lines(path), 200) if line.strip()]
    return 2 * sum("\t" in line for line in lines) > len(lines)


def is_document(path: Path) -> bool:
    """Does it have a format of its own, so that it cannot be read line by line?"""
    return _suffix(path) in SUFFIXES and _suffix(path) not in (*TEXT.suffixes, *TABLE.suffixes)


def parallel_lines(french: Path, english: Path) -> Iterator[Pair]:
    """Two text files in which each line translates the line of the same number."""
    for number, (left, right) in enumerate(zip_longest(read_lines(french), read_lines(english)), 1):
        if left is not None and right is not None:
            yield left, right
        elif (left or right or "").strip():
            shorter, longer = (french, english) if left is None else (english, french)
            raise InputError(
                "it ends before line {n:,} of {path}, so their lines do not match; `truchement pair` pairs such texts",
                shorter,
                n=number,
                path=longer,
            )


def paragraphs_of(path: Path, language: str) -> list[list[str]]:
    """The sentences of any document, without tags. `language` is "fr" or "en"."""
    paragraphs = groupby(open_document(path, language).segments, key=lambda segment: segment.paragraph)
    return [[one_line(segment.source.reading) for segment in segments] for _, segments in paragraphs]


def _suffix(path: Path) -> str:
    return (Path(path.stem) if path.suffix.lower() in _COMPRESSED else path).suffix.lower()


def _table_pairs(path: Path, skipped: Counter[str], progress: Progress) -> Iterator[Pair]:
    table = TableReader(path, strict=False)
    skipped.update(+table.skipped)
    if table.swapped:
        progress.note(Message("the columns are swapped; reading the second as the French", path))
    for warning in table.warnings:
        progress.note(Message(warning, path))
    return (_pair(row) for row in table if row.french or row.english)


def _table_in_order(path: Path) -> TableReader:
    table = TableReader(path)
    if table.swapped:
        raise InputError("the columns are swapped; put the French first, or head them English and French", path)
    return table


def _pair(row: Row) -> Pair:
    french, english = row.french, row.english
    if "\n" in french or "\n" in english or "\t" in french or "\t" in english:
        return _BREAK.sub(" ", french), _BREAK.sub(" ", english)
    return french, english


def _translated(path: Path, skipped: Counter[str]) -> list[tuple[Tagged, Tagged]]:
    document = open_document(path)
    pairs = [
        (segment.source, segment.target)
        for segment in document.segments
        if segment.target is not None and _is_trusted(segment, document.format == PO)
    ]
    skipped["segments with no finished translation"] += len(document.segments) - len(pairs)
    source, target = base_language(document.source_language), base_language(document.target_language)
    if other := {source, target} - {"fr", "en", ""}:
        raise InputError("it is not French and English: it declares {codes}", path, codes=", ".join(sorted(other)))
    if source == target:
        backwards = frenchness(pair[0].text for pair in pairs) < frenchness(pair[1].text for pair in pairs)
    else:
        backwards = source == "en" or target == "fr"
    pairs = [(right, left) for left, right in pairs] if backwards else pairs
    if not (source and target) and guess_language(french.text for french, _ in pairs) not in ("fr", None):
        raise InputError("neither of its languages seems to be French", path)
    return pairs


def _is_trusted(segment: SourceSegment, marks_drafts: bool) -> bool:
    """Fuzzy matches and machine drafts would teach mistakes. Much XLIFF has no states, and is taken on trust."""
    return segment.confirmed or not (marks_drafts or _MACHINE.search(segment.origin))
