"""A model's parts on disk: named arrays in one compressed file, with nothing pickled.

A part is a zip archive. Each member is one array, its bytes regrouped by significance and compressed with
Zstandard; the member's comment gives its type and shape. The zip's checksums reveal damage.
"""

import json
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np
import zstandard

from engine.base.errors import InputError
from engine.base.messages import Message

Arrays = dict[str, np.ndarray]

FAST, USUAL = 1, 7  # Zstandard levels; the highest saves a tenth more, and takes a hundred times as long
PIECE = 1 << 18  # bytes unpacked at a time, so that loading needs no memory beyond the arrays


def save_arrays(path: Path, arrays: Mapping[str, np.ndarray], level: int = USUAL) -> None:
    """Write the file whole or not at all. The same arrays always give the same bytes."""
    unfinished = path.with_name(path.name + ".unfinished")
    with zipfile.ZipFile(unfinished, "w") as archive:
        for name, array in arrays.items():
            member = zipfile.ZipInfo(name)
            member.comment = json.dumps([array.dtype.str, array.shape]).encode()
            planes = np.ascontiguousarray(array).reshape(-1).view(np.uint8).reshape(-1, array.itemsize).T
            archive.writestr(member, zstandard.compress(planes.tobytes(), level))
    unfinished.replace(path)


def load_arrays(path: Path) -> Arrays:
    try:
        with zipfile.ZipFile(path) as archive:
            return {member.filename: _unpack(archive, member) for member in archive.infolist()}
    except FileNotFoundError:
        raise InputError("this part of the model is missing", path) from None
    except (OSError, EOFError, ValueError, TypeError, RuntimeError, zipfile.BadZipFile, zstandard.ZstdError) as error:
        raise InputError("this part of the model is damaged ({cause})", path, cause=error) from error


def load_part(path: Path, kind: Message, version: int, stamp: str = "format", holds: str | None = None) -> Arrays:
    """A part whose array `stamp` starts with its version. `holds` names an array that only this kind of part has."""
    arrays = load_arrays(path)
    if stamp not in arrays or (holds and holds not in arrays) or arrays[stamp][:1].tolist() != [version]:
        raise InputError("not {what} that this version can read; another version may have written it", path, what=kind)
    return arrays


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> np.ndarray:
    dtype, shape = json.loads(member.comment)
    array = np.zeros(shape, dtype)
    with archive.open(member) as packed, zstandard.ZstdDecompressor().stream_reader(packed) as stream:
        for plane in array.reshape(-1).view(np.uint8).reshape(-1, array.itemsize).T:
            for start in range(0, len(plane), PIECE):
                size = min(PIECE, len(plane) - start)
                piece = np.frombuffer(stream.read(size), np.uint8).reshape(size)
                if piece.any():  # the high bytes of small numbers are all zero
                    plane[start : start + size] = piece
    return array


def pack_words(words: Iterable[str]) -> np.ndarray:
    """Words as one array of bytes. No word may hold a line feed."""
    return np.frombuffer("".join(word + "\n" for word in words).encode(errors="surrogatepass"), np.uint8)


def unpack_words(packed: np.ndarray) -> list[str]:
    return packed.tobytes().decode(errors="surrogatepass").split("\n")[:-1]
