"""All of one user's documents: the database, and a copy of each original."""

import hashlib
import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.documents import Document
from assistant.documents.containers.files import read_bytes, write_atomically
from assistant.workspace.editing import rows
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.revision import revise
from assistant.workspace.editing.segment import Segment, State
from assistant.workspace.storage import database, schema
from assistant.workspace.storage.locks import WORKSPACE, Lock
from assistant.workspace.storage.places import data_folder
from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.values import Variety

DATABASE = "work.sqlite"
DEFAULT_MEMORY = "Default"


class Recent(NamedTuple):
    id: int
    path: Path
    opened: float
    done: int
    total: int


class Import(NamedTuple):
    """What opening a new or revised file did. `carried` and `dropped` count confirmed sentences."""

    document: Document
    revised: bool = False
    carried: int = 0
    dropped: int = 0


class Workspace:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or data_folder()
        self.path = self.folder / DATABASE
        if self.path.exists():
            database.verify(self.path)
        self.connection = database.connect(self.path, schema.TABLES, schema.VERSION)
        self._in_use = Lock(self.folder, WORKSPACE, Message("a backup is being restored", self.path), shared=True)
        self.last_import: Import | None = None

    def close(self) -> None:
        self.connection.close()
        self._in_use.close()

    def find(self, path: Path) -> int | None:
        """The document opened from `path`, or failing that the latest with the same content."""
        if (known := self._at(path)) is None and path.is_file():
            known = next(iter(self._with_digest(_digest(read_bytes(path)))), None)
        return known["id"] if known else None

    def open(self, path: Path, variety: Variety | None = None, *, revises: int | None = None) -> OpenedDocument:
        """Take up the work on a file, importing it if it is new or has changed. `last_import` says which.

        `variety` is for a new document. With `revises`, the file takes the place of that document's original.
        """
        self.last_import = None
        with database.explained(self.path):
            known = self._at(path)
            if known and revises is None and not path.exists():
                return self._document(known["id"], path, self._lock(known["id"], path))
            data = read_bytes(path)
            if known and revises not in (None, known["id"]):
                raise InputError("this is already a document of its own; remove it from the list first", path)
            known = known or self._moved(data)
            number = revises or (known["id"] if known else self._add(path, data, variety))
            lock = self._lock(number, path)
            try:
                self._bring_up_to_date(number, path, data)
                return self._document(number, path, lock)
            except BaseException:
                lock.close()
                raise

    def keep_pasted(self, text: str) -> Path:
        """Make a file of pasted text, named after its first words."""
        title = " ".join("".join(c if c.isalnum() else " " for c in text[:40]).split()[:5]) or "text"
        data = text.encode("utf-8", "replace")
        path = self.folder / "pasted" / _digest(data)[:12] / f"{title}.txt"
        _store(path, data)
        return path

    def recent(self, count: int = 50) -> list[Recent]:
        progress = "SELECT total(state NOT IN ('new', 'edited')), count(*) FROM segments"
        found = []
        for row in self.connection.execute("SELECT * FROM documents ORDER BY opened DESC LIMIT ?", (count,)).fetchall():
            query = f"{progress} WHERE document = ? AND position NOT NULL"
            done, total = self.connection.execute(query, (row["id"],)).fetchone()
            found.append(Recent(row["id"], Path(row["path"]), row["opened"], int(done), total))
        return found

    def remove(self, document: Recent) -> list[int]:
        """Delete a document's sentences, effort and original. Returns the segments that were confirmed."""
        with closing(self._lock(document.id, document.path)):
            with database.explained(self.path), self.connection:
                digest = self._row(document.id)["digest"]
                confirmed = [segment.id for segment in rows.load(self.connection, document.id) if segment.pair]
                self.connection.execute("DELETE FROM documents WHERE id = ?", (document.id,))
            if not self._with_digest(digest):
                self._original(digest).unlink(missing_ok=True)
            if document.path.is_relative_to((self.folder / "pasted").resolve()):
                document.path.unlink(missing_ok=True)
        return confirmed

    def confirmed(self) -> list[tuple[int, str, str, str]]:
        """Segment, memory, French and English of every confirmed sentence, oldest first. Any thread may ask."""
        query = """SELECT segments.id, memory, plain_french, plain_english
                   FROM segments JOIN documents ON documents.id = document
                   WHERE state = 'confirmed' ORDER BY confirmed_at"""
        with database.explained(self.path), closing(sqlite3.connect(self.path)) as connection:
            return connection.execute(query).fetchall()

    def _at(self, path: Path) -> sqlite3.Row | None:
        return self.connection.execute("SELECT * FROM documents WHERE path = ?", (_key(path),)).fetchone()

    def _row(self, number: int) -> sqlite3.Row:
        return self.connection.execute("SELECT * FROM documents WHERE id = ?", (number,)).fetchone()

    def _with_digest(self, digest: str) -> list[sqlite3.Row]:
        query = "SELECT * FROM documents WHERE digest = ? ORDER BY opened DESC"
        return self.connection.execute(query, (digest,)).fetchall()

    def _moved(self, data: bytes) -> sqlite3.Row | None:
        return next((row for row in self._with_digest(_digest(data)) if not Path(row["path"]).exists()), None)

    def _original(self, digest: str) -> Path:
        return self.folder / "originals" / digest

    def _lock(self, number: int, path: Path) -> Lock:
        return Lock(
            self.folder, str(number), Message("already open in another window; go on there, or close it first", path)
        )

    def _add(self, path: Path, data: bytes, variety: Variety | None) -> int:
        document = self._read(path, data)
        with self.connection:
            added = self.connection.execute(
                "INSERT INTO documents (path, name, digest, variety, memory, opened) VALUES (?, ?, ?, ?, ?, ?)",
                (_key(path), Path(_key(path)).name, _digest(data), variety, DEFAULT_MEMORY, time.time()),
            )
            number = added.lastrowid or 0
            segments = [Segment.read(found, position) for position, found in enumerate(document.segments)]
            rows.insert(self.connection, number, segments)
        self.last_import = Import(document)
        return number

    def _bring_up_to_date(self, number: int, path: Path, data: bytes) -> None:
        digest = _digest(data)
        document = self._read(path, data) if digest != self._row(number)["digest"] else None
        _store(self._original(digest), data)
        with self.connection:
            if document:
                self._revise(number, document)
            self.connection.execute(
                "UPDATE documents SET path = ?, name = ?, digest = ? WHERE id = ?",
                (_key(path), Path(_key(path)).name, digest, number),
            )

    def _revise(self, number: int, document: Document) -> None:
        old = rows.load(self.connection, number)
        kept, added, retired = revise(old, document)
        rows.update(self.connection, kept + retired)
        rows.insert(self.connection, number, added)
        shown = {segment.id for segment in old if segment.position is not None}
        carried = sum(segment.state is State.CONFIRMED for segment in kept)
        dropped = sum(segment.state is State.CONFIRMED and segment.id in shown for segment in retired)
        self.last_import = Import(document, True, carried, dropped)

    def _read(self, path: Path, data: bytes) -> Document:
        document = Document(data, str(path), path)
        if not document.segments:
            raise InputError("there is no text to translate in this file", path)
        _store(self._original(_digest(data)), data)
        return document

    def _document(self, number: int, path: Path, lock: Lock) -> OpenedDocument:
        row = self._row(number)
        return OpenedDocument(self.connection, self.path, row, path, self._original(row["digest"]), lock)


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _key(path: Path) -> str:
    """The path as text that SQLite takes, even if the file's name is not valid UTF-8."""
    return os.fsencode(path.resolve()).decode("utf-8", "backslashreplace")


def _store(path: Path, data: bytes) -> None:
    if not path.is_file() or path.read_bytes() != data:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, [data], lambda written: None)
