"""One memory: a SQLite file of sentence pairs."""

import json
import re
import sqlite3
import time
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from assistant.documents.exchange.units import UNDATED, Stamp, Unit
from assistant.documents.model.tagged import Tag, Tagged, load_tags
from assistant.workspace.memory import index
from assistant.workspace.memory.schema import MIGRATIONS, TABLES, VERSION
from assistant.workspace.memory.similarity import canonical, digest
from assistant.workspace.storage.shared_file import SharedFile
from engine import SILENT, InputError, Progress

BATCH = 1000  # pairs in a transaction: other threads and windows wait no longer than one takes
_SPACES = re.compile(" +")  # a tag between two spaces leaves both in the text
_STAMP = ", ".join(Stamp._fields)
_FIELDS = f"french, english, segment, file, french_tags, english_tags, {_STAMP}"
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
    french_tags: tuple[Tag, ...] = ()
    english_tags: tuple[Tag, ...] = ()

    @property
    def unit(self) -> Unit:
        return Unit(self.french, self.english, self.stamp, self.french_tags, self.english_tags)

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
    french_tags: str = ""  # as `Tagged.dump_tags` gives them
    english_tags: str = ""

    @property
    def unit(self) -> Unit:
        stamp = Stamp(changed=self.confirmed_at)
        return Unit(self.french, self.english, stamp, load_tags(self.french_tags), load_tags(self.english_tags))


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

    def exact(self, french: str, count: int | None = 1) -> list[Pair]:
        """This very sentence's translations: newest first; with no date, confirmed before imported."""
        return self._select(f"WHERE digest = ? {_BEST_FIRST} LIMIT ?", _digest(french), count or -1)

    def neighbours(self, words: list[str], least: float, count: int) -> list[Pair]:
        with self.file.reading() as connection:
            return self._with_ids(index.neighbours(connection, words, least, count))

    def containing(self, phrase: Sequence[str], side: str | None, count: int) -> list[Pair]:
        with self.file.reading() as connection:
            return self._with_ids(index.containing(connection, phrase, side, count))

    def pairs(self, progress: Progress = SILENT) -> Iterator[tuple[str, str]]:
        return ((unit.source_text.reading, unit.target_text.reading) for unit in self.units(progress))

    def units(self, progress: Progress = SILENT) -> Iterator[Unit]:
        return (pair.unit for pair in self.scan(progress))

    def latest(self, count: int) -> list[Pair]:
        return self._select("ORDER BY id DESC LIMIT ?", count)

    def scan(self, progress: Progress = SILENT) -> Iterator[Pair]:
        """Every pair, in the order of arrival, read a batch at a time."""
        last = 0
        while batch := self._select("WHERE id > ? ORDER BY id LIMIT ?", last, BATCH):
            yield from batch
            last = batch[-1].id
            progress.advance(len(batch))

    def followed(self) -> dict[int | None, Pair]:
        return {pair.segment: pair for pair in self._select("WHERE segment IS NOT NULL")}

    def put(self, sentences: Sequence[Followed]) -> None:
        """Keep sentences of the workspace, in place of what those segments held before."""
        with self.file.writing() as connection:
            _delete(connection, self._of_segments(each.segment for each in sentences))
            connection.executemany("DELETE FROM overrides WHERE segment = ?", [(each.segment,) for each in sentences])
            index.add(connection, [_insert(connection, each.unit, each.segment, each.file) for each in sentences])

    def overridden(self) -> dict[int, tuple[str, str]]:
        """The confirmed sentences, by segment, whose pair the translator has edited or discarded here."""
        with self.file.reading() as connection:
            rows = connection.execute("SELECT segment, french, english FROM overrides")
            return {segment: (french, english) for segment, french, english in rows}

    def edit(self, pair: Pair, source: Tagged, target: Tagged) -> Pair:
        """Replace a pair by a corrected one, dated now. The document that it came from is not changed."""
        if not source.text.strip() or not target.text.strip():
            raise InputError("a pair needs both its French and its English")
        unit = Unit.tagged(source, target, pair.stamp._replace(changed=time.time(), changer=""))
        with self.file.writing() as connection:
            _discard(connection, self._with_ids([pair.id]))
            row = _insert(connection, unit, None, pair.file)
            index.add(connection, [row])
            return self._with_ids([row[0]])[0]

    def discard(self, pairs: Sequence[Pair]) -> None:
        """Delete pairs at the translator's request. A confirmed sentence stays out until it is confirmed again."""
        with self.file.writing() as connection:
            _discard(connection, self._with_ids([pair.id for pair in pairs]))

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
                    if unit.french.strip() and unit.english.strip() and not self._renew(connection, unit)
                ]
                index.add(connection, rows)
            added, read = added + len(rows), read + len(batch)
            progress.advance(len(batch))
        return added, read

    def _renew(self, connection: sqlite3.Connection, unit: Unit) -> bool:
        """Whether the pair is here already. If so it takes the later date with its authors, and any tags it lacked."""
        clause = f"WHERE digest = ? AND replace(english, ' ', '') = ? {_BEST_FIRST}"
        alike = self._select(clause, _digest(unit.french), unit.english.replace(" ", ""))
        held = next((pair for pair in alike if _is_same(pair.unit, unit)), None)
        if held is None:
            return False
        if (unit.stamp.date or 0) >= (held.stamp.date or 0) + 1:  # TMX has whole seconds
            connection.execute(f"UPDATE pairs SET ({_STAMP}) = (?, ?, ?, ?) WHERE id = ?", (*unit.stamp, held.id))
        if unit.french_tags and not held.french_tags and held.segment is None:
            query = "UPDATE pairs SET (french, english, french_tags, english_tags) = (?, ?, ?, ?) WHERE id = ?"
            connection.execute(query, (unit.french, unit.english, *_dumped_tags(unit), held.id))
        return True

    def _of_segments(self, segments: Iterable[int]) -> list[Pair]:
        return self._select("WHERE segment IN (SELECT value FROM json_each(?))", json.dumps(list(segments)))

    def _with_ids(self, ids: list[int]) -> list[Pair]:
        return self._select(f"WHERE id IN (SELECT value FROM json_each(?)) {_BEST_FIRST}", json.dumps(ids))

    def _select(self, clause: str, *values: object) -> list[Pair]:
        with self.file.reading() as connection:
            rows = connection.execute(f"SELECT id, {_FIELDS} FROM pairs {clause}", values)
            return [
                Pair._make((*row[:5], self.name, Stamp._make(row[7:]), load_tags(row[5]), load_tags(row[6])))
                for row in rows
            ]


def _digest(french: str) -> int:
    return digest(canonical(french))


def _not_in_the_future(unit: Unit) -> Unit:
    """A date from a wrong clock would beat every later correction."""
    now = time.time()
    return unit._replace(stamp=unit.stamp._replace(changed=now)) if (unit.stamp.date or 0) > now else unit


def _is_same(held: Unit, unit: Unit) -> bool:
    """Of two pairs with the same French. Tags tell them apart only if both have some."""
    if _SPACES.sub(" ", held.english) != _SPACES.sub(" ", unit.english):
        return False
    if not (held.french_tags and unit.french_tags):
        return True
    return (str(held.source_text), str(held.target_text)) == (str(unit.source_text), str(unit.target_text))


def _dumped_tags(unit: Unit) -> tuple[str, str]:
    return unit.source_text.dump_tags(), unit.target_text.dump_tags()


def _insert(connection: sqlite3.Connection, unit: Unit, segment: int | None, file: str | None) -> index.Row:
    values = _digest(unit.french), unit.french, unit.english, segment, file, *_dumped_tags(unit), *unit.stamp
    query = f"INSERT INTO pairs (digest, {_FIELDS}) VALUES ({', '.join('?' * len(values))})"
    return connection.execute(query, values).lastrowid or 0, unit.french, unit.english


def _discard(connection: sqlite3.Connection, pairs: Sequence[Pair]) -> None:
    followed = [(pair.segment, pair.french, pair.english) for pair in pairs if pair.segment is not None]
    connection.executemany("INSERT OR REPLACE INTO overrides VALUES (?, ?, ?)", followed)
    _delete(connection, pairs)


def _delete(connection: sqlite3.Connection, pairs: Sequence[Pair]) -> None:
    index.remove(connection, [(pair.id, pair.french, pair.english) for pair in pairs])
    connection.executemany("DELETE FROM pairs WHERE id = ?", [(pair.id,) for pair in pairs])
