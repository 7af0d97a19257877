"""Opening a SQLite file safely: one that is damaged, foreign or newer is refused and left as it is."""

import os
import sqlite3
import sys
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from assistant.workspace.storage.schema import APPLICATION_ID
from engine import InputError

Migrations = Mapping[int, str]  # for each older format, the SQL that turns it into the next
_USUAL_WAIT, _WAIT_FOR_MIGRATION = 5_000, 120_000  # milliseconds, for another window to finish writing


class UnusableDatabase(InputError):
    """The file is there, but this version cannot work with what it holds."""


def connect(path: Path, tables: str, version: int, migrations: Migrations | None = None) -> sqlite3.Connection:
    """Open the database at `path`, migrating it if it is older, or create it with `tables`.

    Threads may share the connection if they take turns.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    with explained(path):
        connection = sqlite3.connect(path, check_same_thread=False)
        try:
            _prepare(connection, path, tables, version)
            _migrate(connection, path, version, migrations or {})
            connection.execute("PRAGMA foreign_keys = ON")  # only now: rebuilding a table must not cascade
        except BaseException:
            connection.close()
            raise
    return connection


def verify(path: Path) -> None:
    """Read every page of the database, and refuse it if one is damaged."""
    with explained(path), closing(sqlite3.connect(path)) as connection:
        verdicts = [verdict for (verdict,) in connection.execute("PRAGMA quick_check(1000000)")]
    # Some versions of SQLite find false nulls in a WITHOUT ROWID table whose key is not its first columns.
    if any(verdict != "ok" and not verdict.startswith("NULL value in") for verdict in verdicts):
        raise UnusableDatabase("the database is damaged; it has been left as it is", path)


def check_format(connection: sqlite3.Connection, path: Path, version: int) -> None:
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID or _format(connection) < 1:
        raise UnusableDatabase("this is not one of Truchement's databases; it has been left as it is", path)
    if _format(connection) > version:
        raise UnusableDatabase("a newer version of Truchement wrote this database; upgrade to open it", path)


def copy(source: sqlite3.Connection, target: Path, unfinished: Path) -> None:
    """Write to `unfinished`, check it and rename it: a copy of a damaged database must not push a sound one out."""
    try:
        unfinished.unlink(missing_ok=True)
        with closing(sqlite3.connect(unfinished)) as written:
            written.execute("PRAGMA fullfsync = ON")
            source.backup(written)
            written.execute("PRAGMA journal_mode = DELETE")
        verify(unfinished)
        unfinished.replace(target)
    finally:
        unfinished.unlink(missing_ok=True)


def flush(path: Path) -> None:
    """Wait until every commit so far is on the drive. It takes no lock, so another thread can go on writing."""
    with suppress(FileNotFoundError), Path(f"{path}-wal").open("r+b") as log:  # with no log, SQLite has done it
        os.fsync(log.fileno())
        if sys.platform == "darwin":
            import fcntl

            with suppress(OSError):  # some file systems lack it
                fcntl.fcntl(log, fcntl.F_FULLFSYNC)  # there, fsync stops at the drive's cache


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
    check_format(connection, path, version)
    # With a write-ahead log, a commit survives a kill without waiting for the disk, and readers never block it.
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = NORMAL")
    connection.execute("PRAGMA fullfsync = ON")


def _migrate(connection: sqlite3.Connection, path: Path, version: int, migrations: Migrations) -> None:
    """After a backup, and in one transaction: a kill leaves the old format, and the next start begins again."""
    if (old := _format(connection)) == version:
        return
    backup = path.with_name(f"{path.name}.format-{old}")
    unfinished = backup.with_name(f"{backup.name}.part")
    try:
        with connection, closing(sqlite3.connect(path)) as reader:
            connection.execute(f"PRAGMA busy_timeout = {_WAIT_FOR_MIGRATION}")
            connection.execute("BEGIN IMMEDIATE")
            connection.execute(f"PRAGMA busy_timeout = {_USUAL_WAIT}")
            if _format(connection) != old:
                return  # another window did it meanwhile
            copy(reader, backup, unfinished)
            for step in range(old, version):
                for statement in _statements(migrations[step]):
                    connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {version}")
    except UnusableDatabase:
        raise UnusableDatabase("the database is damaged; it has been left as it is", path) from None


def _statements(script: str) -> Iterator[str]:
    """One by one, since `executescript` would end the transaction."""
    statement = ""
    for piece in script.split(";"):
        statement += piece + ";"
        if sqlite3.complete_statement(statement):
            yield statement
            statement = ""


def _format(connection: sqlite3.Connection) -> int:
    return connection.execute("PRAGMA user_version").fetchone()[0]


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
