"""One window at a time on a document.

A lock is an exclusive transaction on an empty SQLite file. That works alike on every system and within one
process, and the system releases it when the process dies, so there is never a stale lock to clear.
"""

import sqlite3
from pathlib import Path

from assistant.workspace.database import explain


class Busy(Exception):
    """Another window holds the lock."""


class Lock:
    def __init__(self, path: Path) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            self._connection = sqlite3.connect(path, timeout=0, isolation_level=None)
        except sqlite3.Error as error:
            raise explain(path, error) from error
        try:
            self._connection.execute("PRAGMA journal_mode = OFF")
            self._connection.execute("BEGIN EXCLUSIVE")
        except sqlite3.Error as error:
            self._connection.close()
            raise (Busy() if error.sqlite_errorcode == sqlite3.SQLITE_BUSY else explain(path, error)) from error

    def release(self) -> None:
        self._connection.close()


def any_held(folder: Path) -> bool:
    try:
        for path in folder.glob("*.lock"):
            Lock(path).release()
    except Busy:
        return True
    return False
