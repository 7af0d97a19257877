"""Opening a SQLite file safely: one that is damaged, foreign or newer is refused and left as it is."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from assistant.workspace.storage.schema import APPLICATION_ID
from engine.base.errors import InputError


class UnusableDatabase(InputError):
    """The file is there, but this version cannot work with what it holds."""


def connect(path: Path, tables: str, version: int) -> sqlite3.Connection:
    """Open the database at `path`, or create it with `tables`. Threads may share it if they take turns."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with explained(path):
        connection = sqlite3.connect(path, check_same_thread=False)
        try:
            _prepare(connection, path, tables, version)
        except BaseException:
            connection.close()
            raise
    return connection


def verify(path: Path) -> None:
    """Read every page of the database, and refuse it if one is damaged."""
    with explained(path), closing(sqlite3.connect(path)) as connection:
        (verdict,) = connection.execute("PRAGMA quick_check(1)").fetchone()
    if verdict != "ok":
        raise UnusableDatabase("the database is damaged; it has been left as it is", path)


def explain(path: Path, error: sqlite3.Error) -> InputError:
    """SQLite's complaint, with the file's name."""
    if isinstance(error, sqlite3.OperationalError):
        return InputError(str(error), path)
    return UnusableDatabase("the database is damaged ({cause}); it has been left as it is", path, cause=error)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        raise explain(path, error) from error


def _prepare(connection: sqlite3.Connection, path: Path, tables: str, version: int) -> None:
    connection.row_factory = sqlite3.Row
    if _is_empty(connection):
        _create(connection, tables, version)
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise UnusableDatabase("this is not one of Truchement's databases; it has been left as it is", path)
    if connection.execute("PRAGMA user_version").fetchone()[0] > version:
        raise UnusableDatabase("a newer version of Truchement wrote this database; upgrade to open it", path)
    # With a write-ahead log, a commit survives a kill without waiting for the disk, and readers never block it.
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute("PRAGMA foreign_keys = ON")


def _is_empty(connection: sqlite3.Connection) -> bool:
    return connection.execute("SELECT 1 FROM sqlite_master LIMIT 1").fetchone() is None


def _create(connection: sqlite3.Connection, tables: str, version: int) -> None:
    marks = f"PRAGMA application_id = {APPLICATION_ID}; PRAGMA user_version = {version};"
    try:
        connection.executescript(f"BEGIN IMMEDIATE; {tables}; {marks} COMMIT;")
    except sqlite3.OperationalError:
        connection.rollback()
        # Another window may have created the tables while this one waited for the lock.
        if _is_empty(connection):
            raise
