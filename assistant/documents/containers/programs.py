"""Finding and running the optional programs, LibreOffice and Tesseract, which may hang or crash on a bad file."""

import os
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from engine import SILENT, InputError, Message, Progress, cause_of

_POLL_SECONDS = 0.05


def find_program(variable: str, names: Iterable[str], locations: Iterable[Path]) -> Path | None:
    """The environment variable overrides the search path, which comes before the installers' usual locations."""
    candidates = [os.environ[variable]] if variable and os.environ.get(variable) else [*names, *map(str, locations)]
    return next((Path(found) for found in map(shutil.which, candidates) if found), None)


def windows_program_folders() -> list[Path]:
    folders = [Path(os.environ[name]) for name in ("PROGRAMFILES", "PROGRAMFILES(X86)") if name in os.environ]
    if local := os.environ.get("LOCALAPPDATA"):
        folders += Path(local, "Programs"), Path(local)
    return folders


def run_program(
    title: str,
    command: Sequence[str | Path],
    folder: Path,
    name: str,
    seconds: float,
    progress: Progress = SILENT,
    environment: Mapping[str, str] | None = None,
) -> bool:
    """Run in `folder`, on the document called `name`, and tell whether the program succeeded.

    `progress.advance(0)` is called while it runs, and may raise to cancel. No process outlives the call.
    """
    deadline = time.monotonic() + seconds
    try:
        process = subprocess.Popen(
            [str(part) for part in command],
            cwd=folder,
            env={**_environment(), **(environment or {})},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError as error:
        cause = Message(cause_of(error))
        raise InputError("{program} could not be started ({cause})", name, program=title, cause=cause) from None
    try:
        while time.monotonic() < deadline:
            with suppress(subprocess.TimeoutExpired):
                return process.wait(_POLL_SECONDS) == 0
            progress.advance(0)
    finally:
        _kill_tree(process)
    raise InputError("{program} was stopped at the limit of {n:,} seconds", name, program=title, n=round(seconds))


def _environment() -> dict[str, str]:
    """Without the settings of our own Python: LibreOffice embeds another, and a bundle has its own libraries."""
    environment = {key: value for key, value in os.environ.items() if key not in ("PYTHONHOME", "PYTHONPATH")}
    if getattr(sys, "frozen", False):
        environment["LD_LIBRARY_PATH"] = environment.get("LD_LIBRARY_PATH_ORIG", "")
    return environment


def _kill_tree(process: subprocess.Popen) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)
    elif process.poll() is None:
        import psutil  # Windows has no process groups to signal

        with suppress(psutil.Error):
            for child in psutil.Process(process.pid).children(recursive=True):
                with suppress(psutil.Error):
                    child.kill()
    process.kill()
    process.wait()
