"""All of one user's documents: the database, and a copy of each original."""

import sqlite3
import time
from collections.abc import Callable, Collection
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from assistant.documents import Document
from assistant.documents.containers.files import read_bytes
from assistant.documents.document import EDITION
from assistant.documents.formats import size_limit
from assistant.workspace.editing import rows
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.rereading import reread
from assistant.workspace.editing.revision import Revision, read_segments, revise, shared_words
from assistant.workspace.editing.segment import State
from assistant.workspace.memory.store import Followed
from assistant.workspace.storage import database, schema
from assistant.workspace.storage.catalogue import Catalogue, Recent, followed_sentences, left_out
from assistant.workspace.storage.locks import WORKSPACE, Lock
from assistant.workspace.storage.originals import REPLACED, Originals, digest_of
from assistant.workspace.storage.paths import key
from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.places import data_folder
from engine.base.values import Variety

__all__ = ["DATABASE", "DEFAULT_MEMORY", "Import", "Recent", "Stranger", "Workspace"]

DATABASE = "work.sqlite"
DEFAULT_MEMORY = "Default"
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


class Workspace:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or data_folder()
        self.path = self.folder / DATABASE
        if self.path.exists():
            database.verify(self.path)
        self.connection = database.connect(self.path, schema.TABLES, schema.VERSION, schema.MIGRATIONS)
        self._in_use = Lock(self.folder, WORKSPACE, Message("a backup is being restored", self.path), shared=True)
        self.originals, self.catalogue = Originals(self.folder), Catalogue(self.connection)
        self.last_import: Import | None = None
        self._last_read: tuple[object, Document] | None = None

    def close(self) -> None:
        self.connection.close()
        self._in_use.close()

    def find(self, path: Path) -> int | None:
        """The document opened from `path`, or failing that the latest with the same content."""
        if (known := self.catalogue.at(path)) is None and path.is_file():
            known = next(iter(self.catalogue.with_digest(digest_of(_bytes_of(path)))), None)
        return known["id"] if known else None

    def is_new(self, path: Path) -> bool:
        """Whether the file has neither the place nor, having moved, the content of a document.

        A new file is read at once, so that one which is at fault is refused before anything is asked about it.
        """
        if self.catalogue.at(path) or self._moved(data := _bytes_of(path)):
            return False
        self._read(path, data)
        return True

    def stranger(self, path: Path) -> Stranger | None:
        """`open` makes a new document of such a file, unless it is told that the file `revises` the old one."""
        known = self.catalogue.at(path)
        if known is None or not path.exists() or digest_of(data := _bytes_of(path)) == known["digest"]:
            return None
        if self._moved(data):
            return None
        old = rows.load(self.connection, known["id"])
        shared = shared_words(old, self._read(path, data, left_out(known)))
        return (
            Stranger(known["id"], shared, any(segment.holds_work for segment in old)) if shared < MIN_SHARED else None
        )

    def open(
        self, path: Path, variety: Variety | None = None, memory: str = DEFAULT_MEMORY, *, revises: int | None = None
    ) -> OpenedDocument:
        """Take up the work on a file, importing it if it is new or has changed. `last_import` says which.

        `variety` and `memory` are for a new document. With `revises`, the file replaces that document's original.
        """
        self.last_import = None
        with database.explained(self.path):
            known = self.catalogue.at(path)
            if known and revises is None and not path.exists():
                return self.reopen(known["id"])
            data = _bytes_of(path)
            if known and revises not in (None, known["id"]):
                raise InputError("this is already a document of its own; remove it from the list first", path)
            changed = known and revises is None and digest_of(data) != known["digest"]
            if known and changed and (self._moved(data) or self.stranger(path)):
                self._make_way(known, path)
                known = None
            known = known or self._moved(data)
            number = revises or (known["id"] if known else self.add(path, variety, memory, data))
            return self._open(number, path, data)

    def reopen(self, number: int) -> OpenedDocument:
        """A document as it is stored, whatever has become of its file."""
        with database.explained(self.path):
            return self._open(number, Path(self.catalogue.row(number)["path"]), None)

    def add(self, path: Path, variety: Variety | None, memory: str, data: bytes | None = None) -> int:
        """Import a new file without opening it. It takes no lock, so a job's files can be read in the background."""
        data = _bytes_of(path) if data is None else data
        document = self._read(path, data)
        segments, digest = read_segments(document, document.segments), self.originals.keep(data)
        with database.explained(self.path), self.connection:
            self.connection.execute("BEGIN IMMEDIATE")
            if known := self.catalogue.at(path):
                return known["id"]
            number = self.catalogue.add(path, digest, variety, memory, EDITION, time.time())
            rows.insert(self.connection, number, segments)
        self.last_import = Import(document)
        return number

    def take_in(self, path: Path, variety: Variety | None, memory: str) -> bool:
        """Bring a file's document up to date without opening it, and say whether the file had changed."""
        known = self.catalogue.at(path)
        if known and not path.exists():
            return False
        data = _bytes_of(path)
        if not (known or self._moved(data)):
            self.add(path, variety, memory, data)
        elif not known or (known["digest"], known["path"], known["readers"]) != (digest_of(data), key(path), EDITION):
            self.open(path, variety, memory).close()
        return known is not None and known["digest"] != digest_of(data)

    def leave_out(self, number: int, columns: Collection[str]) -> None:
        """Choose which of a workbook's columns are not translated. Work on one comes back when the column does."""
        row = self.catalogue.row(number)
        with closing(self.lock(number, Path(row["path"]))), database.explained(self.path), self.connection:
            data = read_bytes(self.originals.path(row["digest"]))
            self._revise(number, self._read(Path(row["name"]), data, columns))
            self.catalogue.leave_out(number, columns)

    def lock(self, number: int, path: Path) -> Lock:
        refusal = Message("already open in another window; go on there, or close it first", path)
        return Lock(self.folder, str(number), refusal)

    def keep_pasted(self, text: str) -> Path:
        return self.originals.keep_pasted(text)

    def recent(self, count: int = 50) -> list[Recent]:
        return self.catalogue.recent(count)

    def remove(self, recent: Recent) -> list[int]:
        """Delete the sentences, effort and originals of a document or a job. Returns the segments that taught."""
        documents = [self.catalogue.row(number) for number in self.catalogue.documents_only_in(recent)]
        for row in documents:
            self.lock(row["id"], Path(row["path"])).close()  # refused before anything is deleted
        taught = [segment for row in documents for segment in self._delete(row)]
        if recent.is_job:
            with database.explained(self.path), self.connection:
                file = self.catalogue.delete_job(recent.id)
            self.originals.remove_package_of(file)
        return taught

    def confirmed(self) -> list[tuple[int, str, str, str]]:
        """Segment, memory, French and English of every confirmed sentence, oldest first. Any thread may ask."""
        return [each[:4] for each in self.followed() if each.file is None]

    def followed(self) -> list[Followed]:
        """What the memories and the engine follow: the files' approved sentences, then the confirmed ones."""
        return list(map(Followed._make, followed_sentences(self.path)))

    def _moved(self, data: bytes) -> sqlite3.Row | None:
        """The document with this content whose file is gone, or was replaced by another."""
        for row in self.catalogue.with_digest(digest_of(data)):
            if not Path(row["path"]).exists() or self.originals.holds(Path(row["path"]), REPLACED):
                return row
        return None

    def _make_way(self, row: sqlite3.Row, path: Path) -> None:
        """The document stays among the recent ones, with a file of its own, unless there is no work in it."""
        if not any(segment.holds_work for segment in rows.load(self.connection, row["id"])):
            self._delete(row)
            return
        with closing(self.lock(row["id"], path)), self.connection:
            home = self.originals.keep_replaced(row["id"], row["name"], row["digest"])
            self.catalogue.move(row["id"], home, row["digest"])

    def _delete(self, row: sqlite3.Row) -> list[int]:
        path = Path(row["path"])
        with closing(self.lock(row["id"], path)):
            with database.explained(self.path), self.connection:
                taught = [segment.id for segment in rows.load(self.connection, row["id"]) if segment.pair]
                self.connection.execute("DELETE FROM documents WHERE id = ?", (row["id"],))
            if not self.catalogue.with_digest(row["digest"]):
                self.originals.path(row["digest"]).unlink(missing_ok=True)
            if self.originals.holds(path) and path.exists() and digest_of(path.read_bytes()) == row["digest"]:
                path.unlink()
        return taught

    def _open(self, number: int, path: Path, data: bytes | None) -> OpenedDocument:
        lock = self.lock(number, path)
        try:
            if (row := self.catalogue.row(number))["readers"] != EDITION:
                self._read_again(row)
            if data is not None:
                self._bring_up_to_date(number, path, data)
            row = self.catalogue.row(number)
            original = self.originals.path(row["digest"])
            return OpenedDocument(self.connection, self.path, row, path, original, lock)
        except BaseException:
            lock.close()
            raise
        finally:
            self._last_read = None

    def _read_again(self, row: sqlite3.Row) -> None:
        """A document that an earlier release cut into sentences. If it fails, the work can still be read and copied."""
        with suppress(InputError):
            document = self._read(Path(row["name"]), read_bytes(self.originals.path(row["digest"])), left_out(row))
            with self.connection:
                self._revise(row["id"], document, reread)

    def _bring_up_to_date(self, number: int, path: Path, data: bytes) -> None:
        row = self.catalogue.row(number)
        document = self._read(path, data, left_out(row)) if digest_of(data) != row["digest"] else None
        digest = self.originals.keep(data)
        with self.connection:
            if document:
                self.last_import = self._revise(number, document)
            self.catalogue.move(number, path, digest)
        former = Path(row["path"])
        if self.originals.holds(former, REPLACED) and not self.originals.holds(path.resolve(), REPLACED):
            former.unlink(missing_ok=True)

    def _revise(self, number: int, document: Document, carry: Callable[..., Revision] = revise) -> Import:
        old = rows.load(self.connection, number)
        kept, added, retired = carry(old, document)
        rows.update(self.connection, kept + retired)
        rows.insert(self.connection, number, added)
        self.connection.execute("UPDATE documents SET readers = ? WHERE id = ?", (EDITION, number))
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


def _bytes_of(path: Path) -> bytes:
    return read_bytes(path, size_limit(path.name))
