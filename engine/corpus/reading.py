"""Corpus files as people save them: plain or compressed, in any ordinary encoding."""

import bz2
import csv
import gzip
import lzma
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import IO, Any

import zstandard

from engine.errors import InputError
from engine.text.encodings import decode_lines

Pair = tuple[str, str]

_UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": lzma.open,
    b"\x28\xb5\x2f\xfd": lambda file: zstandard.ZstdDecompressor().stream_reader(file, read_across_frames=True),
    **dict.fromkeys((b"BZh%d1AY" % level for level in range(1, 10)), bz2.open),
}
_HEADINGS = {"fr", "fra", "fr-fr", "fr-ca", "french", "français", "francais", "source"}
_HEADINGS |= {"en", "eng", "en-gb", "en-us", "en-ca", "english", "anglais", "target", "cible"}
_SAMPLE_LINES = 200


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
            raise InputError(f"{path}: {error.strerror}") from error
        raise InputError(f"{path}, line {count + 1}: the compressed data is damaged or cut short") from error


def read_pairs(path: Path, *, strict: bool = False) -> Iterator[Pair]:
    """The first two columns that hold text, below any row of headings. Blank lines are passed over.

    A line with one side missing gives a pair with that side empty, for training to count and leave out.
    With `strict` that is an error, and so is a damaged character.
    """
    lines = ((number, line) for number, line in enumerate(read_lines(path, strict=strict), 1) if line.strip())
    sample = list(islice(lines, _SAMPLE_LINES))
    if not sample:
        return
    split = _splitter([line for _, line in sample])
    if split is None:
        raise InputError(f"{path}, line {sample[0][0]}: no tab between the French and the English")
    headings = [n for n, (_, line) in enumerate(sample[:3]) if _is_heading(split(line))]
    sample = sample[headings[0] + 1 :] if headings else sample
    first, second = _text_columns([split(line) for _, line in sample])
    for number, line in chain(sample, lines):
        fields = split(line)
        french, english = (fields[column].strip() if column < len(fields) else "" for column in (first, second))
        if strict and not (french and english):
            raise InputError(f"{path}, line {number}: expected French, a tab and English")
        yield french, english


def _splitter(sample: list[str]) -> Callable[[str], list[str]] | None:
    """Tabs, or else the separator that cuts nearly every line in two, as a spreadsheet's CSV does."""
    if len(sample) > 2 and all(line[0] == line[-1] == '"' and '"\t"' in line for line in sample):
        return partial(_split_as_csv, separator="\t")
    if any("\t" in line for line in sample):
        return _split_at_tabs
    for separator in ";,":
        if len(sample) > 2 and sum(len(_split_as_csv(line, separator)) == 2 for line in sample) >= 0.9 * len(sample):
            return partial(_split_as_csv, separator=separator)
    return None


def _split_as_csv(line: str, separator: str) -> list[str]:
    return next(csv.reader([line[: csv.field_size_limit()]], delimiter=separator))


def _split_at_tabs(line: str) -> list[str]:
    fields = line.split("\t")
    return [_unquoted(field) for field in fields] if '""' in line else fields


def _unquoted(field: str) -> str:
    """A spreadsheet wraps a field that holds quotes, and doubles them. Any other quotes are the text's own."""
    inside = field[1:-1]
    wrapped = field[:1] == field[-1:] == '"' and '""' in inside and '"' not in inside.replace('""', "")
    return inside.replace('""', '"') if wrapped else field


def _is_heading(fields: list[str]) -> bool:
    return len({field.strip().lower() for field in fields} & _HEADINGS) > 1


def _text_columns(rows: list[list[str]]) -> Iterable[int]:
    """Columns that are empty, or only number the rows, are passed over."""
    columns = [
        column
        for column in range(min(8, max(map(len, rows), default=0)))
        if any(letter.isalpha() for row in rows if column < len(row) for letter in row[column])
    ]
    return columns[:2] if len(columns) > 1 else (0, 1)
