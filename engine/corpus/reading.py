"""Corpus files as people save them: plain or compressed, in any ordinary encoding."""

import bz2
import gzip
import lzma
import zlib
from collections.abc import Callable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

import zstandard

from engine.base.errors import InputError
from engine.base.messages import at_line
from engine.corpus.rows import find_layout, split_rows
from engine.corpus.screening import are_swapped
from engine.text.common.encodings import decode_lines

Pair = tuple[str, str]  # French, English
Columns = tuple[int, int]

_UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": lzma.open,
    b"\x28\xb5\x2f\xfd": lambda file: zstandard.ZstdDecompressor().stream_reader(file, read_across_frames=True),
    **dict.fromkeys((b"BZh%d1AY" % level for level in range(1, 10)), bz2.open),
}
_FRENCH_HEADINGS = {"fr", "fra", "fr-fr", "fr-ca", "french", "français", "francais"}
_ENGLISH_HEADINGS = {"en", "eng", "en-gb", "en-us", "en-ca", "english", "anglais"}
_OTHER_HEADINGS = {"source", "target", "cible"}  # these stand for whichever language is not named
_TITLE_ROWS = 2  # that may stand above the headings
_SAMPLE = 200  # lines that decide how the file is laid out


def read_lines(path: Path, *, strict: bool = True) -> Iterator[str]:
    """Every line, blank ones too, read as it is asked for. Unless `strict`, a damaged character becomes U+FFFD."""
    count = 0
    try:
        with Path(path).open("rb") as file:
            unpack = next((unpack for magic, unpack in _UNPACKERS.items() if file.peek(8).startswith(magic)), None)
            for line in decode_lines(unpack(file) if unpack else file, str(path), strict=strict):
                count += 1
                yield line.lstrip("\ufeff")  # files joined end to end keep their marks
    except (OSError, EOFError, lzma.LZMAError, zlib.error, zstandard.ZstdError) as error:
        if isinstance(error, OSError) and error.strerror:
            raise InputError(error.strerror, path) from error
        raise InputError("the compressed data is damaged or cut short", at_line(path, count + 1)) from error


def read_pairs(path: Path, *, strict: bool = False) -> Iterator[Pair]:
    """The columns that a row of headings names, or else the first two that hold text. Blank lines are passed over.

    A line with one side missing gives a pair with that side empty, for training to count and leave out.
    With `strict` that is an error, and so are a damaged character and columns in the wrong order.
    """
    rows = _read_rows(path, strict)
    sample = list(islice(rows, _SAMPLE))
    for n, (_, fields) in enumerate(sample[: _TITLE_ROWS + 1]):
        if columns := _named_columns(fields):
            del sample[: n + 1]
            break
    else:
        columns = _text_columns([fields for _, fields in sample])
    if strict and are_swapped([_pair(fields, columns) for _, fields in sample]):
        raise InputError("the columns are swapped; put the French first, or head them English and French", path)
    for number, fields in chain(sample, rows):
        pair = _pair(fields, columns)
        if strict and not all(pair):
            raise InputError("expected French, a tab and English", at_line(path, number))
        yield pair


def _read_rows(path: Path, strict: bool) -> Iterator[tuple[int, list[str]]]:
    lines = read_lines(path, strict=strict)
    sample = list(islice(lines, _SAMPLE))
    if (layout := find_layout(sample)) is None:
        number = next(number for number, line in enumerate(sample, 1) if line.strip())
        raise InputError("no tab between the French and the English", at_line(path, number))
    return split_rows(chain(sample, lines), layout)


def _pair(fields: list[str], columns: Columns) -> Pair:
    french, english = (fields[column].strip() if column < len(fields) else "" for column in columns)
    return french, english


def _named_columns(fields: list[str]) -> Columns | None:
    """None unless the row is one of headings."""
    headings = [field.strip().lower().replace("_", "-") for field in fields]
    french, english, others = (
        [column for column, heading in enumerate(headings) if heading in names]
        for names in (_FRENCH_HEADINGS, _ENGLISH_HEADINGS, _OTHER_HEADINGS)
    )
    if not french and others:
        french = [others.pop(0)]
    english = english or others
    return (french[0], english[0]) if french and english else None


def _text_columns(rows: list[list[str]]) -> Columns:
    """Columns that are empty, or only number the rows, are passed over."""
    columns = [
        column
        for column in range(min(8, max(map(len, rows), default=0)))
        if any(letter.isalpha() for row in rows if column < len(row) for letter in row[column])
    ]
    return (columns[0], columns[1]) if len(columns) > 1 else (0, 1)
