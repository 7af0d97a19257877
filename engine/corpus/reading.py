"""Corpus files as people save them: plain or compressed, in any ordinary encoding."""

import bz2
import codecs
import csv
import gzip
import io
import lzma
import zlib
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

import zstandard

from engine.errors import InputError

Pair = tuple[str, str]

_UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": lzma.open,
    b"\x28\xb5\x2f\xfd": lambda file: zstandard.ZstdDecompressor().stream_reader(file, read_across_frames=True),
    **dict.fromkeys((b"BZh%d1AY" % level for level in range(1, 10)), bz2.open),
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_CODE_PAGES = ("cp1252", "iso8859-15", "mac-roman", "cp850")
_FRENCH_LETTERS = "éèàçêâîôûùëïœÉ’«»"
_HEADINGS = {"fr", "fra", "fr-fr", "fr-ca", "french", "français", "francais", "source"}
_HEADINGS |= {"en", "eng", "en-gb", "en-us", "en-ca", "english", "anglais", "target", "cible"}
_SAMPLE_BYTES, _SAMPLE_LINES = 1 << 16, 200


def _read_as_windows(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


# Files joined from several sources hold a few Windows lines among the UTF-8 ones.
codecs.register_error("windows", _read_as_windows)


def read_lines(path: Path) -> Iterator[str]:
    """Every line, blank ones too, without its ending. The file is read as the lines are asked for."""
    count = 0
    try:
        with Path(path).open("rb") as file:
            for line in _decoded(file, path):
                count += 1
                yield line.rstrip("\r\n").lstrip("\ufeff")
    except (OSError, EOFError, lzma.LZMAError, zlib.error, zstandard.ZstdError) as error:
        if isinstance(error, OSError) and error.strerror:
            raise InputError(f"{path}: {error.strerror}") from error
        raise InputError(f"{path}: line {count + 1}: the compressed data is damaged or cut short") from error


def read_pairs(path: Path, *, strict: bool = False) -> Iterator[Pair]:
    """The first two columns that hold text. Blank lines and a row of headings are passed over.

    A line with one side missing gives a pair with that side empty, or with `strict` an error.
    """
    lines = ((number, line) for number, line in enumerate(read_lines(path), 1) if line.strip())
    sample = list(islice(lines, _SAMPLE_LINES))
    if not sample:
        return
    split = _splitter([line for _, line in sample])
    if split is None:
        raise InputError(f"{path}: line {sample[0][0]}: no tab between the French and the English")
    first, second = _text_columns([split(line) for _, line in sample])
    for number, line in chain(sample, lines):
        fields = split(line)
        french, english = (fields[column].strip() if column < len(fields) else "" for column in (first, second))
        if number <= 3 and french.lower() != english.lower() and {french.lower(), english.lower()} <= _HEADINGS:
            continue
        if strict and not (french and english):
            raise InputError(f"{path}: line {number}: expected French, a tab and English")
        yield french, english


def guess_encoding(sample: bytes) -> str:
    """The encoding of a French or English text that begins with `sample`."""
    for mark, encoding in _MARKS.items():
        if sample.startswith(mark):
            return encoding
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) > len(sample) / 4 > 5 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample)
    if text.count("\ufffd") <= sum(map(text.count, _FRENCH_LETTERS)):
        return "utf-8"
    return max(_CODE_PAGES, key=lambda page: sum(map(sample.decode(page, "replace").count, _FRENCH_LETTERS)))


def _decoded(file: io.BufferedReader, path: Path) -> IO[str]:
    unpack = next((unpack for magic, unpack in _UNPACKERS.items() if file.peek(8).startswith(magic)), None)
    stream = io.BufferedReader(unpack(file) if unpack else file, _SAMPLE_BYTES)
    sample = stream.peek(_SAMPLE_BYTES)
    encoding = guess_encoding(sample)
    text = sample.decode(encoding, "replace")
    if "\0" in text[:1000] or text.startswith("%PDF"):
        raise InputError(f"{path}: not a text file; save it as text, with a tab between the French and the English")
    ending = "\r" if "\r" in text and "\n" not in text else "\n"
    return io.TextIOWrapper(stream, encoding, "windows" if encoding == "utf-8" else "replace", ending)


def _splitter(sample: list[str]) -> Callable[[str], list[str]] | None:
    """Tabs, or else the separator that cuts nearly every line in two, as a spreadsheet's CSV does."""
    if any("\t" in line for line in sample):
        return _split_at_tabs
    for separator in ";,":

        def split(line: str, separator: str = separator) -> list[str]:
            return next(csv.reader([line[: csv.field_size_limit()].replace("\r", " ")], delimiter=separator))

        if len(sample) > 2 and sum(len(split(line)) == 2 for line in sample) >= 0.9 * len(sample):
            return split
    return None


def _split_at_tabs(line: str) -> list[str]:
    fields = line.split("\t")
    return [_unquoted(field) for field in fields] if '""' in line else fields


def _unquoted(field: str) -> str:
    """A spreadsheet wraps a field that holds quotes, and doubles them. Any other quotes are the text's own."""
    inside = field[1:-1]
    wrapped = field[:1] == field[-1:] == '"' and '""' in inside and '"' not in inside.replace('""', "")
    return inside.replace('""', '"') if wrapped else field


def _text_columns(rows: list[list[str]]) -> Iterable[int]:
    """Columns that are empty, or only number the rows, are passed over."""
    rows = rows[1:] or rows  # the first may hold headings
    columns = [
        column
        for column in range(min(8, max(map(len, rows))))
        if any(letter.isalpha() for row in rows if column < len(row) for letter in row[column])
    ]
    return columns[:2] if len(columns) > 1 else (0, 1)
