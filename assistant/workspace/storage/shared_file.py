"""A database file that the window's threads share."""

import glob
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path

from assistant.workspace.storage.database import Migrations, connect, explained
from engine import InputError


class SharedFile:
    """Opened on first use, and used by one thread at a time."""

    def __init__(self, path: Path, tables: str, version: int, migrations: Migrations | None = None) -> None:
        self.path = path
        self._format = tables, version, migrations
        self._connection: sqlite3.Connection | None = None
        self._lock = threading.RLock()

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        with self._lock:
            if self._connection is None:
                self._connection = connect(self.path, *self._format)
            with explained(self.path):
                yield self._connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction: all of it is kept, or none."""
        with self.reading() as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            yield connection

    def outside_version(self) -> int:
        """A number that changes whenever another window writes to the file."""
        with self.reading() as connection:
            return connection.execute("PRAGMA data_version").fetchone()[0]

    def move(self, path: Path) -> None:
        """Rename the file, unless another window has it open."""
        with self.reading() as connection:
            try:
                # This folds the write-ahead log into the file, which SQLite does only for its sole user.
                connection.execute("PRAGMA journal_mode = DELETE")
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                    raise
                raise InputError("another window is using it; close that window first", self.path) from None
            self.close()
            # In two steps, since some file systems ignore a change of capitals alone.
            between = self.path.rename(path.with_stem(f"{path.stem} (renamed)"))
            for copy in self._older_formats():
                copy.replace(path.with_name(path.name + copy.suffix))
            self.path = between.rename(path)

    def set_aside(self) -> None:
        """Give an unusable file another name, so that a new one can start."""
        aside = self.path.with_suffix(f".replaced-{datetime.now():%Y-%m-%d-%H%M%S}")
        self._each_part(lambda suffix: Path(f"{self.path}{suffix}").rename(f"{aside}{suffix}"))

    def delete(self) -> None:
        self._each_part(lambda suffix: Path(f"{self.path}{suffix}").unlink())
        for copy in self._older_formats():
            copy.unlink()

    def _older_formats(self) -> list[Path]:
        """The copies that were made before migrations."""
        return list(self.path.parent.glob(f"{glob.escape(self.path.name)}.format-*"))

    def _each_part(self, act: Callable[[str], object]) -> None:
        with self._lock:
            self.close()
            for suffix in ("", "-wal", "-shm"):
                with suppress(FileNotFoundError):
                    act(suffix)

    def close(self) -> None:
        with self._lock:
            if self._connection is not None:
                self._connection.close()
                self._connection = None
