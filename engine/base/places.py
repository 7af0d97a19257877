"""Where the user's work is kept."""

import os
import shutil
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

import platformdirs

_STORE_PYTHON = "PythonSoftwareFoundation.Python."  # how the names of the Microsoft Store's packages begin


def data_folder() -> Path:
    """The platform's folder for application data, unless TRUCHEMENT_HOME names another."""
    return Path(os.environ.get("TRUCHEMENT_HOME") or _usual_folder())


@cache
def _usual_folder() -> Path:
    usual = Path(platformdirs.user_data_dir("truchement", appauthor=False))
    if sys.platform != "win32":
        return usual
    return lasting_folder(usual, Path.home() / ".truchement", from_store=_STORE_PYTHON in sys.base_prefix)


def lasting_folder(usual: Path, outside: Path, *, from_store: bool) -> Path:
    """The Microsoft Store's Python writes `%LOCALAPPDATA%` to a private folder, which its uninstaller deletes.

    So its work goes `outside`, where any Python looks first. Work that is in such a folder already is copied there.
    """
    if outside.is_dir():
        return outside
    private = (usual.parent / "Packages").glob(f"{_STORE_PYTHON}*/LocalCache/Local/{usual.name}/work.sqlite")
    earlier = max(private, key=lambda work: work.stat().st_mtime, default=None)
    if (usual / "work.sqlite").exists():
        # The Store's Python sees its private folder and the real one as one.
        return _copied(usual, outside) if from_store else usual
    if earlier:
        return _copied(earlier.parent, outside)
    return outside if from_store else usual


def _copied(old: Path, new: Path) -> Path:
    """`new`, which appears only when it is whole; or `old` for this once, if the disk is full or a window has it."""
    unfinished = new.with_name(f"{new.name}.{os.getpid()}.part")
    with suppress(OSError):
        shutil.copytree(old, unfinished, ignore=shutil.ignore_patterns("Cache", "locks"))
        unfinished.rename(new)
    shutil.rmtree(unfinished, ignore_errors=True)
    return new if new.is_dir() else old
