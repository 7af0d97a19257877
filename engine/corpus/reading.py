"""Corpus files as people save them: plain or compressed, in any ordinary encoding."""

import bz2
import gzip
import lzma
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import IO, Any

import zstandard

from engine.base.errors import InputError
from engine.base.messages import at_line, cause_of
from engine.text.common.encodings import decode_lines

Pair = tuple[str, str]  # French, English

_UNPACKERS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": lzma.open,
    b"\x28\xb5\x2f\xfd": lambda file: zstandard.ZstdDecompressor().stream_reader(file, read_across_frames=True),
    **dict.fromkeys((b"BZh%d1AY" % level for level in range(1, 10)), bz2.open),
}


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
        if isinstance(error, OSError) and error.errno:
            raise InputError(cause_of(error), path) from error
        raise InputError("the compressed data is damaged or cut short", at_line(path, count + 1)) from error


def read_pairs(path: Path, *, strict: bool = False) -> Iterator[Pair]:
    """A prepared corpus: French, a tab and English on each line. Users' tables have a reader among the documents'.

    A line with one side missing gives a pair with that side empty. With `strict` that is an error.
    """
    for number, line in enumerate(read_lines(path, strict=strict), 1):
        french, english, *_ = map(str.strip, f"{line}\t".split("\t"))
        if strict and bool(french) != bool(english):
            raise InputError("expected French, a tab and English", at_line(path, number))
        if french or english:
            yield french, english
