"""Paths as the database holds them, and telling when two of them name one file."""

import os
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple


class SourceFile(NamedTuple):
    name: str  # within the job, with / after each subfolder
    path: Path


def key(path: Path) -> str:
    """The path as text that SQLite takes, even if the file's name is not valid UTF-8."""
    return storable(os.path.realpath(path))  # unlike Path.resolve, it accepts a link to itself


def key_of_source(path: Path) -> str:
    """A job's paths are absolute. One that is not was stored on another kind of system, and stays as it is."""
    return key(path) if path.is_absolute() else path.as_posix()


def stamp(path: Path) -> str:
    """It survives renaming and moving within a disk, but not copying or saving. Empty if the file is gone."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_ino} {status.st_mtime_ns} {status.st_size}"


def was_written_since(path: Path, earlier: str) -> bool:
    """By the time in its stamp alone, since some file systems do not keep a file's inode."""
    return bool(earlier) and int(earlier.split()[1]) != modified(path)


def modified(path: Path) -> int:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return 0


def storable(name: str) -> str:
    return os.fsencode(name).decode("utf-8", "backslashreplace")


@lru_cache(maxsize=10_000)
def folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def same_suffix(name: str, other: str) -> bool:
    return Path(name).suffix.lower() == Path(other).suffix.lower()


def name_one_file(stored: str, path: Path) -> bool:
    """macOS takes a name with its accents composed or not, and like Windows, with any capitals.

    Where both spellings can exist, as on Linux, they are one document only if one has replaced the other.
    """
    ours, theirs = (unicodedata.normalize("NFC", each) for each in (stored, key(path)))
    if ours.casefold() != theirs.casefold():
        return False
    try:
        return path.samefile(stored)
    except OSError:
        return ours == theirs and not Path(stored).exists()
