"""Knowing at the next start that the program died, where, and with which document open.

A running window holds a numbered lock, and keeps a marker of that number which a clean exit removes. The trace names
the program's own files and functions, and none of the user's text.
"""

import faulthandler
import os
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from assistant.workspace.storage import incidents
from assistant.workspace.storage.locks import Lock
from engine import InputError, Message

MAX_WINDOWS = 16
AT_ONCE = 10  # seconds after its opening, within which a document is suspected of a crash
_TAKEN = Message("")  # never shown: the next number is tried


class Crash(NamedTuple):
    document: Path | None
    log: Path | None  # None after a kill or a power cut, which leave no trace
    suspect: bool  # the document was reopened after a crash, and crashed again at once


class CrashWatch:
    """Where its files cannot be written, it does nothing."""

    def __init__(self, folder: Path) -> None:
        self.earlier: Crash | None = None
        self._trace: BinaryIO | None = None
        for number in range(MAX_WINDOWS):
            with suppress(InputError, OSError):
                self._lock = Lock(folder, f"window-{number}", _TAKEN)
                self._marker = folder / "locks" / f"window-{number}.open"
                self._begin(self._marker.with_suffix(".trace"))
                break

    def note(self, document: Path | None) -> None:
        """The document that is open now."""
        if self._trace:
            reopened = bool(self.earlier and self.earlier.log and self.earlier.document == document)
            with suppress(OSError):
                self._marker.write_bytes(b"%d" % reopened + os.fsencode(document or ""))

    def close(self) -> None:
        if self._trace:
            faulthandler.disable()
            self._trace.close()
            self._trace = None
            with suppress(OSError):
                self._marker.unlink()
            self._lock.close()

    def _begin(self, trace: Path) -> None:
        if self._marker.exists():
            marker, lines = self._marker.read_bytes(), trace.read_text("ascii", "replace") if trace.exists() else ""
            at_once = bool(lines) and trace.stat().st_mtime - self._marker.stat().st_mtime < AT_ONCE
            document = Path(os.fsdecode(marker[1:])) if marker[1:].strip(b"\0") else None
            log = incidents.record_lines(lines.splitlines()) if lines else None
            self.earlier = Crash(document, log, at_once and marker.startswith(b"1"))
        self._trace = trace.open("wb")
        faulthandler.enable(self._trace)
        self.note(None)
