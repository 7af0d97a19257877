"""The log of unexpected errors. It holds their types and places, never their messages, which may quote a client."""

import platform
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from engine.system import data_folder

MAX_LOG_SIZE = 1 << 20  # bytes, beyond which the log starts again


def record(error: BaseException) -> Path:
    """Add `error` to the log, and return where that is."""
    return record_lines(_lines(error))


def record_lines(lines: list[str]) -> Path:
    path = data_folder() / "errors.log"
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} {platform.system()} Python {platform.python_version()}"
    with suppress(OSError):  # with a full disk, there is nowhere left to report it
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > MAX_LOG_SIZE:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8") as log:
            print(heading, *lines, "", sep="\n", file=log)
    return path


def _lines(error: BaseException | None) -> list[str]:
    lines, seen = [], set()
    while error is not None and id(error) not in seen:
        seen.add(id(error))
        lines.append(f"{type(error).__module__}.{type(error).__qualname__}")
        for frame in traceback.extract_tb(error.__traceback__):
            lines.append(f"  {'/'.join(Path(frame.filename).parts[-3:])}:{frame.lineno} in {frame.name}")
        error = error.__cause__ or error.__context__
    return lines
