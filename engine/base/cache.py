"""What is slow to make and is kept between starts: compiled kernels, and the large tables unpacked from a model.

All of it can be deleted at any time. Nothing fails if it cannot be written.
"""

import hashlib
import os
import re
import shutil
import sys
import tempfile
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

import numpy as np
import platformdirs

from engine.base.storage import Arrays

WORTH_KEEPING = 32 << 20  # bytes; a smaller table is unpacked in no time
TABLES_KEPT = 6  # the last used; a model has two

_ENGINE_IMPORT = re.compile(rb"^from (engine\.[\w.]+) import", re.MULTILINE)


def cache_folder() -> Path:
    if chosen := os.environ.get("TRUCHEMENT_CACHE"):
        return Path(chosen)
    beside = Path(__file__).parents[1] / "__pycache__"
    return beside if is_writable(beside) else platformdirs.user_cache_path("truchement", appauthor=False)


@cache
def is_writable(folder: Path) -> bool:
    """By a real write. On Windows `os.access` passes every folder, and `tempfile` then tries names for ever."""
    probe = folder / f"{uuid.uuid4().hex}.probe"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe.touch(exist_ok=False)
        probe.unlink()
    except OSError:
        return False
    return True


@cache
def source_digest(module: str) -> str:
    """Of a module and all that it imports from the engine."""
    source = Path(sys.modules[module].__file__ or "").read_bytes()
    imported = (source_digest(name.decode()) for name in _ENGINE_IMPORT.findall(source))
    return hashlib.sha256(source + "".join(imported).encode()).hexdigest()


def kept_table(build: Callable[[], Arrays], module: str, checksums: object) -> Arrays:
    """What `build` gives, mapped from disk if the same code in `module` has built it before from the same parts."""
    name = hashlib.sha256(f"{source_digest(module)} {checksums}".encode()).hexdigest()[:16]
    folder = cache_folder() / "tables" / name
    with suppress(OSError, ValueError, EOFError):
        return _map(folder)
    arrays = build()
    if sum(array.nbytes for array in arrays.values()) >= WORTH_KEEPING and is_writable(folder.parent):
        with suppress(OSError):
            _write(folder, arrays)
    return arrays


def _map(folder: Path) -> Arrays:
    names = (folder / "names").read_text("ascii").split()
    # Copy-on-write, because numba would compile each kernel again for arrays that are read-only.
    arrays = {name: np.asarray(np.load(folder / f"{name}.npy", mmap_mode="c")) for name in names}
    with suppress(OSError):
        os.utime(folder)
    return arrays


def _write(folder: Path, arrays: Arrays) -> None:
    """Whole or not at all, even if the power fails or another window is writing the same."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    by_age = sorted(folder.parent.iterdir(), key=lambda other: -other.stat().st_mtime)
    for stale in (folder, *by_age[TABLES_KEPT - 1 :]):
        shutil.rmtree(stale, ignore_errors=True)
    if shutil.disk_usage(folder.parent).free < 8 * sum(array.nbytes for array in arrays.values()):
        return  # the last of the disk is for the user's work
    with tempfile.TemporaryDirectory(dir=folder.parent) as scratch:
        (unfinished := Path(scratch, "table")).mkdir()
        for name, array in arrays.items():
            with (unfinished / f"{name}.npy").open("wb") as file:
                np.save(file, array)
                file.flush()
                os.fsync(file.fileno())
        with (unfinished / "names").open("w", encoding="ascii") as names:
            print(*arrays, file=names, flush=True)
            os.fsync(names.fileno())
        unfinished.rename(folder)
