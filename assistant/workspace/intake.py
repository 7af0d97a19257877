"""Reading files into the database: new ones, revised ones, and those that an earlier release cut otherwise."""

import sqlite3
import time
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from assistant.documents import Document
from assistant.documents.containers.files import read_bytes
from assistant.documents.document import EDITION
from assistant.documents.formats import size_limit
from assistant.workspace.editing import rows
from assistant.workspace.editing.rereading import reread
from assistant.workspace.editing.revision import Revision, read_segments, revise, shared_words
from assistant.workspace.editing.segment import State
from assistant.workspace.storage import database
from assistant.workspace.storage.catalogue import Catalogue, left_out
from assistant.workspace.storage.originals import REPLACED, Originals, digest_of
from engine.base.errors import InputError
from engine.base.values import Variety

MIN_SHARED = 0.6  # of the words, for a changed file to be taken as a revision without a question


class Import(NamedTuple):
    """What opening a new or revised file did. `carried` and `dropped` count confirmed sentences."""

    document: Document
    revised: bool = False
    carried: int = 0
    dropped: int = 0


class Stranger(NamedTuple):
    """A file that has little in common with the document whose place it has taken."""

    document: int
    shared: float
    holds_work: bool  # the document does


class Intake:
    """Whoever changes a stored document holds its lock."""

    def __init__(self, connection: sqlite3.Connection, path: Path, catalogue: Catalogue, originals: Originals) -> None:
        self._connection, self._path, self._catalogue, self._originals = connection, path, catalogue, originals
        self.last_import: Import | None = None
        self._last_read: tuple[object, Document] | None = None

    def is_new(self, path: Path) -> bool:
        """Whether the file has neither the place nor, having moved, the content of a document.

        A new file is read at once, so that one which is at fault is refused before anything is asked about it.
        """
        if self._catalogue.at(path) or self.moved(data := bytes_of(path)):
            return False
        self._read(path, data)
        return True

    def stranger(self, path: Path) -> Stranger | None:
        """`Workspace.open` makes a new document of such a file, unless told that it `revises` the old one."""
        known = self._catalogue.at(path)
        if known is None or not path.exists() or digest_of(data := bytes_of(path)) == known["digest"]:
            return None
        if self.moved(data):
            return None
        old = rows.load(self._connection, known["id"])
        shared = shared_words(old, self._read(path, data, left_out(known)))
        return (
            Stranger(known["id"], shared, any(segment.holds_work for segment in old)) if shared < MIN_SHARED else None
        )

    def add(self, path: Path, variety: Variety | None, memory: str, data: bytes | None = None) -> int:
        """Import a new file without opening it. It takes no lock, so a job's files can be read in the background."""
        data = bytes_of(path) if data is None else data
        document = self._read(path, data)
        segments, digest = read_segments(document, document.segments), self._originals.keep(data)
        with database.explained(self._path), self._connection:
            self._connection.execute("BEGIN IMMEDIATE")
            if known := self._catalogue.at(path):
                return known["id"]
            number = self._catalogue.add(path, digest, variety, memory, EDITION, time.time())
            rows.insert(self._connection, number, segments)
        self.last_import = Import(document)
        return number

    def moved(self, data: bytes) -> sqlite3.Row | None:
        """The document with this content whose file is gone, or was replaced by another."""
        for row in self._catalogue.with_digest(digest_of(data)):
            if not Path(row["path"]).exists() or self._originals.holds(Path(row["path"]), REPLACED):
                return row
        return None

    def leave_out(self, row: sqlite3.Row, columns: Collection[str]) -> None:
        with database.explained(self._path), self._connection:
            data = read_bytes(self._originals.path(row["digest"]))
            self._revise(row["id"], self._read(Path(row["name"]), data, columns))
            self._catalogue.leave_out(row["id"], columns)

    def forget(self) -> None:
        """Let go of the file that was parsed last."""
        self._last_read = None

    def read_again(self, row: sqlite3.Row) -> None:
        """A document that an earlier release cut into sentences. If it fails, the work can still be read and copied."""
        with suppress(InputError):
            document = self._read(Path(row["name"]), read_bytes(self._originals.path(row["digest"])), left_out(row))
            with self._connection:
                self._revise(row["id"], document, reread)

    def bring_up_to_date(self, number: int, path: Path, data: bytes) -> None:
        row = self._catalogue.row(number)
        document = self._read(path, data, left_out(row)) if digest_of(data) != row["digest"] else None
        digest = self._originals.keep(data)
        with self._connection:
            if document:
                self.last_import = self._revise(number, document)
            self._catalogue.move(number, path, digest)
        former = Path(row["path"])
        if self._originals.holds(former, REPLACED) and not self._originals.holds(path.resolve(), REPLACED):
            former.unlink(missing_ok=True)

    def _revise(self, number: int, document: Document, carry: Callable[..., Revision] = revise) -> Import:
        old = rows.load(self._connection, number)
        kept, added, retired = carry(old, document)
        rows.update(self._connection, kept + retired)
        rows.insert(self._connection, number, added)
        self._connection.execute("UPDATE documents SET readers = ? WHERE id = ?", (EDITION, number))
        shown = {segment.id for segment in old if segment.position is not None}
        carried = sum(segment.state is State.CONFIRMED for segment in kept)
        dropped = sum(segment.state is State.CONFIRMED and segment.id in shown for segment in retired)
        return Import(document, True, carried, dropped)

    def _read(self, path: Path, data: bytes, columns_left_out: Collection[str] = ()) -> Document:
        """A changed file is looked at before it is opened, and is parsed once for both."""
        asked = path, data, set(columns_left_out)
        if self._last_read is None or self._last_read[0] != asked:
            self._last_read = asked, Document(data, str(path), path, left_out=columns_left_out)
        document = self._last_read[1]
        if not document.segments:
            raise InputError("there is no text to translate in this file", path)
        return document


def bytes_of(path: Path) -> bytes:
    """Of a user's file, within the limit of its format."""
    return read_bytes(path, size_limit(path.name))
