"""One window at a time on a document, and no window at all on a database that is being replaced.

A lock is an open transaction on an empty SQLite file. That works alike on every system and within one process,
and the system releases it when the process dies, so there is never a stale lock to clear.
"""

import sqlite3
from pathlib import Path

from assistant.workspace.storage.database import explain, explained
from engine import InputError, Message

WORKSPACE = "workspace"  # shared by all who have the database open


class Lock:
    def __init__(self, folder: Path, name: str, refusal: Message, *, shared: bool = False) -> None:
        """`refusal` is the error's message if someone else holds it."""
        path = folder / "locks" / f"{name}.lock"
        path.parent.mkdir(parents=True, exist_ok=True)
        with explained(path):
            self._connection = sqlite3.connect(path, timeout=0, isolation_level=None, check_same_thread=False)
        try:
            self._connection.execute("PRAGMA journal_mode = OFF")
            self._connection.execute("BEGIN" if shared else "BEGIN EXCLUSIVE")
            self._connection.execute("SELECT * FROM sqlite_master").fetchall()
        except sqlite3.Error as error:
            self._connection.close()
            busy = error.sqlite_errorcode == sqlite3.SQLITE_BUSY
            raise (InputError(refusal) if busy else explain(path, error)) from error

    def close(self) -> None:
        self._connection.close()
