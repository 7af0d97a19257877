"""Sentence pairs for training, from any file that holds them."""

import re
from collections.abc import Iterator
from itertools import groupby, islice, zip_longest
from pathlib import Path

from assistant.documents.containers.xml_parsing import one_line
from assistant.documents.document import open_document
from assistant.documents.exchange.glossaries import read_glossary
from assistant.documents.exchange.tmx import TmxReader
from assistant.documents.formats import PO, SUFFIXES, TABLE, TEXT, XLIFF
from assistant.documents.languages import base_language, frenchness, guess_language
from assistant.documents.records import Segment
from engine.base.errors import InputError
from engine.corpus.reading import read_lines, read_pairs

Pair = tuple[str, str]

_COMPRESSED = (".gz", ".bz2", ".xz")
_BILINGUAL = (*XLIFF.suffixes, *PO.suffixes)
_TABLES = (".tbx", ".csv", ".xlsx", ".xlsm")
_MACHINE = re.compile(r"(?i)(?<![a-z])n?mt(?![a-z])|machine")


def pairs_of(path: Path) -> Iterator[Pair]:
    """(French, English). Memories and tab-separated corpora are streamed; with no headings, a corpus may be swapped."""
    suffix = _suffix(path)
    if suffix == ".tmx":
        return iter(TmxReader(path))
    if suffix in _BILINGUAL:
        return iter(_translated_segments(path))
    if suffix in _TABLES:
        return ((french, english or french) for french, english, _ in read_glossary(path).entries)
    if is_document(path):
        raise InputError("this document is in one language; `truchement pair` joins it to its translation", path)
    return read_pairs(path)


def holds_pairs(path: Path) -> bool:
    """False for a document or a text file in one language."""
    suffix = _suffix(path)
    if suffix in (".tmx", *_BILINGUAL, *_TABLES, *TABLE.suffixes):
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


def _translated_segments(path: Path) -> list[Pair]:
    document = open_document(path)
    pairs = [
        (one_line(segment.source.reading), one_line(segment.target.reading))
        for segment in document.segments
        if segment.target is not None and _is_trusted(segment, document.format == PO)
    ]
    source, target = base_language(document.source_language), base_language(document.target_language)
    if other := {source, target} - {"fr", "en", ""}:
        raise InputError("it is not French and English: it declares {codes}", path, codes=", ".join(sorted(other)))
    if source == target:
        backwards = frenchness(pair[0] for pair in pairs) < frenchness(pair[1] for pair in pairs)
    else:
        backwards = source == "en" or target == "fr"
    pairs = [(right, left) for left, right in pairs] if backwards else pairs
    if not (source and target) and guess_language(french for french, _ in pairs) not in ("fr", None):
        raise InputError("neither of its languages seems to be French", path)
    return pairs


def _is_trusted(segment: Segment, marks_drafts: bool) -> bool:
    """Fuzzy matches and machine drafts would teach mistakes. Much XLIFF has no states, and is taken on trust."""
    return segment.confirmed or not (marks_drafts or _MACHINE.search(segment.origin))
