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

from engine.errors import InputError

Arrays = dict[str, np.ndarray]

FAST, SMALL = 3, 17  # Zstandard levels: for work in progress, and for what is kept


def save_arrays(path: Path, arrays: Mapping[str, np.ndarray], level: int = SMALL) -> None:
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
            return {member.filename: _unpack(member.comment, archive.read(member)) for member in archive.infolist()}
    except FileNotFoundError:
        raise InputError(f"{path}: this part of the model is missing") from None
    except (OSError, EOFError, ValueError, TypeError, RuntimeError, zipfile.BadZipFile, zstandard.ZstdError) as error:
        raise InputError(f"{path}: this part of the model is damaged ({error})") from error


def _unpack(description: bytes, packed: bytes) -> np.ndarray:
    dtype, shape = json.loads(description)
    array = np.empty(shape, dtype)
    columns = array.reshape(-1).view(np.uint8).reshape(-1, array.itemsize)
    planes = np.frombuffer(zstandard.decompress(packed), np.uint8).reshape(array.itemsize, array.size)
    for significance, plane in enumerate(planes):
        columns[:, significance] = plane
    return array


def pack_words(words: Iterable[str]) -> np.ndarray:
    """Words as one array of bytes. No word may hold a line feed."""
    return np.frombuffer("".join(word + "\n" for word in words).encode(errors="surrogatepass"), np.uint8)


def unpack_words(packed: np.ndarray) -> list[str]:
    return packed.tobytes().decode(errors="surrogatepass").split("\n")[:-1]
