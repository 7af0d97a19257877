"""Reading a file within the limits, and writing one whole or not at all."""

import os
import shutil
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from engine import InputError, Message, cause_of

MEGABYTE = 1_000_000
MAX_FILE_SIZE = 300 * MEGABYTE  # memories are streamed, and have no limit


def open_bytes(path: Path) -> IO[bytes]:
    try:
        return path.open("rb")
    except OSError as error:
        raise InputError("cannot be read ({cause})", path, cause=Message(cause_of(error))) from None


def read_bytes(path: Path, limit: int = MAX_FILE_SIZE) -> bytes:
    with open_bytes(path) as stream:
        size = os.fstat(stream.fileno()).st_size  # 0 for a pipe, which only reading can measure
        if size > limit or len(data := stream.read(limit + 1)) > limit:
            raise too_large(str(path), limit)
        return data


@contextmanager
def needing_memory(name: object) -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise InputError(
            "there is not enough memory for this file; close other programs, or ask for it in parts", name
        ) from None


def too_large(name: str, limit: int, what: Message | None = None) -> InputError:
    return InputError(
        "{what} is over the limit of {n:,} MB; divide it into smaller files",
        name,
        what=what or Message("the file"),
        n=limit // MEGABYTE,
    )


def check_destination(path: Path, original: Path | None = None) -> None:
    """What can be known to be wrong before the work of an export."""
    if path.exists() and not path.is_file():
        raise InputError("this is a folder or a device; give the name of a file", path)
    if not path.parent.is_dir():
        raise InputError("its folder does not exist", path)
    refuse_overwrite(path, original)


def refuse_overwrite(path: Path, original: Path | None) -> None:
    if original is not None and path.exists() and original.exists() and path.samefile(original):
        raise InputError("this is the original, which is never overwritten; choose another name", path)


def write_atomically(path: Path, chunks: Iterable[bytes], check: Callable[[Path], object] | None = None) -> None:
    """Write beside `path`, let `check` read that back and object, and only then put it in place."""
    check_destination(path)
    destination = Path(os.path.realpath(path))  # through a link, not over it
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
        return InputError(
            "cannot be written ({cause}); close it if another program has it open", path, cause=Message(cause_of(error))
        )
    return InputError("cannot be written ({cause})", path, cause=Message(cause_of(error)))
