"""One memory: a SQLite file of sentence pairs."""

import json
import sqlite3
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from assistant.documents.exchange.units import UNDATED, Stamp, Unit
from assistant.workspace.memory import index
from assistant.workspace.memory.similarity import canonical, digest
from assistant.workspace.storage.shared_file import SharedFile
from engine.base.progress import SILENT, Progress

VERSION = 2
_FOLDERS = "CREATE TABLE folders (path TEXT PRIMARY KEY) WITHOUT ROWID;"
TABLES = f"""
CREATE TABLE settings (
    shared INTEGER NOT NULL,
    variety TEXT,
    models TEXT NOT NULL DEFAULT '[]',
    rates TEXT NOT NULL DEFAULT ''
);
INSERT INTO settings (shared) VALUES (0);
{_FOLDERS}
CREATE TABLE pairs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    digest INTEGER NOT NULL,
    french TEXT NOT NULL,
    english TEXT NOT NULL,
    segment INTEGER,
    file TEXT,
    created REAL,
    creator TEXT NOT NULL DEFAULT '',
    changed REAL,
    changer TEXT NOT NULL DEFAULT ''
);
CREATE INDEX pairs_by_digest ON pairs (digest);
CREATE UNIQUE INDEX pairs_by_segment ON pairs (segment) WHERE segment IS NOT NULL;
{index.TABLES}
"""
MIGRATIONS = {
    1: f"""
ALTER TABLE settings ADD variety TEXT;
ALTER TABLE settings ADD models TEXT NOT NULL DEFAULT '[]';
ALTER TABLE settings ADD rates TEXT NOT NULL DEFAULT '';
{_FOLDERS}
ALTER TABLE pairs ADD created REAL;
ALTER TABLE pairs ADD creator TEXT NOT NULL DEFAULT '';
ALTER TABLE pairs ADD changed REAL;
ALTER TABLE pairs ADD changer TEXT NOT NULL DEFAULT '';
"""
}
BATCH = 1000  # pairs in a transaction: other threads and windows wait no longer than one takes
_STAMP = ", ".join(Stamp._fields)
_PAIRS = f"SELECT id, french, english, segment, file, {_STAMP} FROM pairs"
_DATE = "coalesce(changed, created, 0)"
_BEST_FIRST = f"ORDER BY {_DATE} DESC, file IS NOT NULL, id DESC"


class Pair(NamedTuple):
    """A pair that follows `segment` of the workspace, if it has one. With no `file`, the translator confirmed it."""

    id: int
    french: str
    english: str
    segment: int | None
    file: str | None
    memory: str
    stamp: Stamp = UNDATED

    @property
    def source(self) -> str:
        return f"{self.memory} · {self.file}" if self.file else self.memory


class Followed(NamedTuple):
    """A sentence of the workspace that a memory holds: confirmed at some time, or approved in a client's file."""

    segment: int
    memory: str
    french: str
    english: str
    confirmed_at: float | None = None
    file: str | None = None


class Memory:
    """Any thread may use it. A file that is damaged, newer or unwritable raises InputError."""

    def __init__(self, name: str, path: Path) -> None:
        self.name = name
        self.file = SharedFile(path, TABLES, VERSION, MIGRATIONS)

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
        """This very sentence's translations: newest first; with no date, confirmed before imported."""
        return self._select(f"WHERE digest = ? {_BEST_FIRST} LIMIT ?", _digest(french), count)

    def neighbours(self, words: list[str], least: float, count: int) -> list[Pair]:
        with self.file.reading() as connection:
            return self._with_ids(index.neighbours(connection, words, least, count))

    def containing(self, phrase: Sequence[str], side: str | None, count: int) -> list[Pair]:
        with self.file.reading() as connection:
            return self._with_ids(index.containing(connection, phrase, side, count))

    def pairs(self, progress: Progress = SILENT) -> Iterator[tuple[str, str]]:
        return ((unit.french, unit.english) for unit in self.units(progress))

    def units(self, progress: Progress = SILENT) -> Iterator[Unit]:
        """Every pair, in the order of arrival, read a batch at a time."""
        last = 0
        while batch := self._select("WHERE id > ? ORDER BY id LIMIT ?", last, BATCH):
            yield from (Unit(pair.french, pair.english, pair.stamp) for pair in batch)
            last = batch[-1].id
            progress.advance(len(batch))

    def followed(self) -> dict[int | None, Pair]:
        return {pair.segment: pair for pair in self._select("WHERE segment IS NOT NULL")}

    def put(self, sentences: Sequence[Followed]) -> None:
        """Keep sentences of the workspace, in place of what those segments held before."""
        with self.file.writing() as connection:
            _delete(connection, self._of_segments(each.segment for each in sentences))
            rows = [
                _insert(connection, Unit(s.french, s.english, Stamp(changed=s.confirmed_at)), s.segment, s.file)
                for s in sentences
            ]
            index.add(connection, rows)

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

    def add(self, pairs: Iterable[tuple[str, str] | Unit], file: str, progress: Progress = SILENT) -> tuple[int, int]:
        """Count the new pairs, and all. Those already here are skipped, so a stopped import can be run again."""
        added, read, stream = 0, 0, map(Unit.of, pairs)
        while batch := list(islice(stream, BATCH)):
            with self.file.writing() as connection:
                rows = [
                    _insert(connection, unit, None, file)
                    for unit in map(_not_in_the_future, batch)
                    if unit.french.strip() and unit.english.strip() and not _renew(connection, unit)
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
            rows = connection.execute(f"{_PAIRS} {clause}", values)
            return [Pair._make((*row[:5], self.name, Stamp._make(row[5:]))) for row in rows]


def _digest(french: str) -> int:
    return digest(canonical(french))


def _not_in_the_future(unit: Unit) -> Unit:
    """A date from a wrong clock would beat every later correction."""
    now = time.time()
    return unit._replace(stamp=unit.stamp._replace(changed=now)) if (unit.stamp.date or 0) > now else unit


def _renew(connection: sqlite3.Connection, unit: Unit) -> bool:
    """Say whether the pair is here already. If so it takes the later of the two dates, with that date's authors."""
    query = f"SELECT id, {_DATE} FROM pairs WHERE digest = ? AND english = ? {_BEST_FIRST}"
    held = connection.execute(query, (_digest(unit.french), unit.english)).fetchone()
    if held and (unit.stamp.date or 0) >= held[1] + 1:  # TMX has whole seconds
        connection.execute(f"UPDATE pairs SET ({_STAMP}) = (?, ?, ?, ?) WHERE id = ?", (*unit.stamp, held[0]))
    return held is not None


def _insert(connection: sqlite3.Connection, unit: Unit, segment: int | None, file: str | None) -> index.Row:
    query = f"INSERT INTO pairs (digest, french, english, segment, file, {_STAMP}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)"
    values = _digest(unit.french), unit.french, unit.english, segment, file, *unit.stamp
    return connection.execute(query, values).lastrowid or 0, unit.french, unit.english


def _delete(connection: sqlite3.Connection, pairs: Sequence[Pair]) -> None:
    index.remove(connection, [(pair.id, pair.french, pair.english) for pair in pairs])
    connection.executemany("DELETE FROM pairs WHERE id = ?", [(pair.id,) for pair in pairs])
