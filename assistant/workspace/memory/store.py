"""One memory: a SQLite file of sentence pairs."""

import hashlib
import json
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.memory import index
from assistant.workspace.memory.similarity import canonical
from assistant.workspace.storage.shared_file import SharedFile
from engine.base.progress import SILENT, Progress

VERSION = 1
TABLES = f"""
CREATE TABLE settings (shared INTEGER NOT NULL);
INSERT INTO settings VALUES (0);
CREATE TABLE pairs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest INTEGER NOT NULL,
    french TEXT NOT NULL,
    english TEXT NOT NULL,
    segment INTEGER,
    file TEXT
);
CREATE INDEX pairs_by_digest ON pairs (digest);
CREATE UNIQUE INDEX pairs_by_segment ON pairs (segment) WHERE segment IS NOT NULL;
{index.TABLES}
"""
BATCH = 1000  # pairs in a transaction: other threads and windows wait no longer than one takes
_PAIRS = "SELECT id, french, english, segment, file FROM pairs"
_BEST_FIRST = "ORDER BY file IS NOT NULL, id DESC"


class Pair(NamedTuple):
    """A pair confirmed as `segment` of the workspace, or imported from `file`."""

    id: int
    french: str
    english: str
    segment: int | None
    file: str | None
    memory: str

    @property
    def source(self) -> str:
        return f"{self.memory} · {self.file}" if self.file else self.memory


class Memory:
    """Any thread may use it. A file that is damaged, newer or unwritable raises InputError."""

    def __init__(self, name: str, path: Path) -> None:
        self.name = name
        self.file = SharedFile(path, TABLES, VERSION)

    def count(self) -> int:
        with self.file.reading() as connection:
            return connection.execute("SELECT count(*) FROM pairs").fetchone()[0]

    def is_shared(self) -> bool:
        """Whether the documents of every client consult it."""
        with self.file.reading() as connection:
            return bool(connection.execute("SELECT shared FROM settings").fetchone()[0])

    def share(self, shared: bool) -> None:
        with self.file.writing() as connection:
            connection.execute("UPDATE settings SET shared = ?", (shared,))

    def exact(self, french: str, count: int = 1) -> list[Pair]:
        """The translations of this very sentence: confirmed before imported, then newest first."""
        return self._select(f"WHERE digest = ? {_BEST_FIRST} LIMIT ?", _digest(french), count)

    def neighbours(self, words: list[str], least: float, count: int) -> list[Pair]:
        with self.file.reading() as connection:
            return self._with_ids(index.neighbours(connection, words, least, count))

    def containing(self, phrase: Sequence[str], side: str | None, count: int) -> list[Pair]:
        with self.file.reading() as connection:
            return self._with_ids(index.containing(connection, phrase, side, count))

    def pairs(self, progress: Progress = SILENT) -> Iterator[tuple[str, str]]:
        """Every pair, oldest first, read a batch at a time."""
        last = 0
        while batch := self._select("WHERE id > ? ORDER BY id LIMIT ?", last, BATCH):
            yield from ((pair.french, pair.english) for pair in batch)
            last = batch[-1].id
            progress.advance(len(batch))

    def confirmed(self) -> dict[int | None, Pair]:
        return {pair.segment: pair for pair in self._select("WHERE segment IS NOT NULL")}

    def put(self, segments: Mapping[int, tuple[str, str]]) -> None:
        """Keep confirmed sentences, in place of what those segments held before."""
        with self.file.writing() as connection:
            _delete(connection, self._of_segments(segments))
            index.add(connection, [_insert(connection, *pair, segment, None) for segment, pair in segments.items()])

    def withdraw(self, segments: Iterable[int]) -> None:
        self.delete(self._of_segments(segments))

    def delete(self, pairs: Sequence[Pair]) -> None:
        if pairs:
            with self.file.writing() as connection:
                _delete(connection, self._with_ids([pair.id for pair in pairs]))

    def detach(self, pairs: Sequence[Pair]) -> None:
        """Keep these pairs, though they no longer follow a segment."""
        if pairs:
            with self.file.writing() as connection:
                connection.executemany("UPDATE pairs SET segment = NULL WHERE id = ?", [(p.id,) for p in pairs])

    def add(self, pairs: Iterable[tuple[str, str]], file: str, progress: Progress = SILENT) -> tuple[int, int]:
        """Count the new pairs, and all. Those already here are skipped, so a stopped import can be run again."""
        added, read, stream = 0, 0, iter(pairs)
        while batch := list(islice(stream, BATCH)):
            with self.file.writing() as connection:
                rows = [
                    _insert(connection, french, english, None, file)
                    for french, english in batch
                    if french.strip() and english.strip() and not _holds(connection, french, english)
                ]
                index.add(connection, rows)
            added, read = added + len(rows), read + len(batch)
            progress.advance(len(batch))
        return added, read

    def _of_segments(self, segments: Iterable[int]) -> list[Pair]:
        return self._select("WHERE segment IN (SELECT value FROM json_each(?))", json.dumps(list(segments)))

    def _with_ids(self, ids: list[int]) -> list[Pair]:
        return self._select(f"WHERE id IN (SELECT value FROM json_each(?)) {_BEST_FIRST}", json.dumps(ids))

    def _select(self, clause: str, *values: object) -> list[Pair]:
        with self.file.reading() as connection:
            return [Pair._make((*row, self.name)) for row in connection.execute(f"{_PAIRS} {clause}", values)]


def _digest(french: str) -> int:
    return int.from_bytes(
        hashlib.blake2b(canonical(french).encode(errors="replace"), digest_size=8).digest(), signed=True
    )


def _holds(connection: sqlite3.Connection, french: str, english: str) -> bool:
    query = "SELECT 1 FROM pairs WHERE digest = ? AND english = ?"
    return connection.execute(query, (_digest(french), english)).fetchone() is not None


def _insert(
    connection: sqlite3.Connection, french: str, english: str, segment: int | None, file: str | None
) -> index.Row:
    query = "INSERT INTO pairs (digest, french, english, segment, file) VALUES (?, ?, ?, ?, ?)"
    return connection.execute(query, (_digest(french), french, english, segment, file)).lastrowid or 0, french, english


def _delete(connection: sqlite3.Connection, pairs: Sequence[Pair]) -> None:
    index.remove(connection, [(pair.id, pair.french, pair.english) for pair in pairs])
    connection.executemany("DELETE FROM pairs WHERE id = ?", [(pair.id,) for pair in pairs])
