"""Reading a file within the limits, and writing one whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import IO

from engine.base.errors import InputError

MEGABYTE = 1_000_000
MAX_FILE_SIZE = 300 * MEGABYTE  # memories are streamed, and have no limit


def open_bytes(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None


def read_bytes(path: Path) -> bytes:
    with open_bytes(path) as stream:
        size = os.fstat(stream.fileno()).st_size  # 0 for a pipe, which only reading can measure
        if size > MAX_FILE_SIZE or len(data := stream.read(MAX_FILE_SIZE + 1)) > MAX_FILE_SIZE:
            raise too_large(str(path), MAX_FILE_SIZE)
        return data


def too_large(name: str, limit: int, what: str = "the file") -> InputError:
    return InputError(f"{name}: {what} is over the limit of {limit // MEGABYTE:,} MB; divide it into smaller files")


def check_destination(path: Path, original: Path | None = None) -> None:
    """What can be known to be wrong before the work of an export."""
    if path.exists() and not path.is_file():
        raise InputError(f"{path}: this is a folder or a device; give the name of a file")
    if not path.parent.is_dir():
        raise InputError(f"{path}: its folder does not exist")
    refuse_overwrite(path, original)


def refuse_overwrite(path: Path, original: Path | None) -> None:
    if original is not None and path.exists() and original.exists() and path.samefile(original):
        raise InputError(f"{path}: this is the original, which is never overwritten; choose another name")


def write_atomically(path: Path, chunks: Iterable[bytes], check: Callable[[Path], object] | None = None) -> None:
    """Write beside `path`, let `check` read that back and object, and only then put it in place."""
    check_destination(path)
    destination = path.resolve()  # through a link, not over it
    unfinished = destination.with_name(f".{uuid.uuid4().hex[:12]}.unfinished")
    try:
        with unfinished.open("xb") as stream:
            stream.writelines(chunks)
            stream.flush()
            os.fsync(stream.fileno())
        if check:
            check(unfinished)
        if destination.exists():
            shutil.copymode(destination, unfinished)
        unfinished.replace(destination)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        if unfinished.exists():
            unfinished.unlink()


def _unwritable(path: Path, error: OSError) -> InputError:
    if isinstance(error, PermissionError):
        return InputError(f"{path}: cannot be written ({error.strerror}); close it if another program has it open")
    return InputError(f"{path}: cannot be written ({error.strerror})")
