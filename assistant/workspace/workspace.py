"""All of one user's documents: the database, and a copy of each original."""

import sqlite3
from collections.abc import Collection
from contextlib import closing
from pathlib import Path

from assistant.documents.document import EDITION
from assistant.workspace.editing import rows
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.intake import Import, Intake, bytes_of
from assistant.workspace.memory.store import Followed
from assistant.workspace.storage import database, schema
from assistant.workspace.storage.catalogue import Catalogue, Recent, followed_sentences
from assistant.workspace.storage.locks import WORKSPACE, Lock
from assistant.workspace.storage.originals import Originals, digest_of
from assistant.workspace.storage.paths import key
from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.places import data_folder
from engine.base.values import Variety

__all__ = ["DATABASE", "DEFAULT_MEMORY", "Import", "Recent", "Workspace"]

DATABASE = "work.sqlite"
DEFAULT_MEMORY = "Default"


class Workspace:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or data_folder()
        self.path = self.folder / DATABASE
        if self.path.exists():
            database.verify(self.path)
        self.connection = database.connect(self.path, schema.TABLES, schema.VERSION, schema.MIGRATIONS)
        self._in_use = Lock(self.folder, WORKSPACE, Message("a backup is being restored", self.path), shared=True)
        self.originals, self.catalogue = Originals(self.folder), Catalogue(self.connection)
        self.intake = Intake(self.connection, self.path, self.catalogue, self.originals)

    @property
    def last_import(self) -> Import | None:
        return self.intake.last_import

    def close(self) -> None:
        self.connection.close()
        self._in_use.close()

    def find(self, path: Path) -> int | None:
        """The document opened from `path`, or failing that the latest with the same content."""
        if (known := self.catalogue.at(path)) is None and path.is_file():
            known = next(iter(self.catalogue.with_digest(digest_of(bytes_of(path)))), None)
        return known["id"] if known else None

    def open(
        self, path: Path, variety: Variety | None = None, memory: str = DEFAULT_MEMORY, *, revises: int | None = None
    ) -> OpenedDocument:
        """Take up the work on a file, importing it if it is new or has changed. `last_import` says which.

        `variety` and `memory` are for a new document. With `revises`, the file replaces that document's original.
        """
        self.intake.last_import = None
        with database.explained(self.path):
            known = self.catalogue.at(path)
            if known and revises is None and not path.exists():
                return self.reopen(known["id"])
            data = bytes_of(path)
            if known and revises not in (None, known["id"]):
                raise InputError("this is already a document of its own; remove it from the list first", path)
            changed = known and revises is None and digest_of(data) != known["digest"]
            if known and changed and (self.intake.moved(data) or self.intake.stranger(path)):
                self._make_way(known, path)
                known = None
            known = known or self.intake.moved(data)
            number = revises or (known["id"] if known else self.intake.add(path, variety, memory, data))
            return self._open(number, path, data)

    def reopen(self, number: int) -> OpenedDocument:
        """A document as it is stored, whatever has become of its file."""
        with database.explained(self.path):
            return self._open(number, Path(self.catalogue.row(number)["path"]), None)

    def take_in(self, path: Path, variety: Variety | None, memory: str) -> bool:
        """Bring a file's document up to date without opening it, and say whether the file had changed."""
        known = self.catalogue.at(path)
        if known and not path.exists():
            return False
        data = bytes_of(path)
        if not (known or self.intake.moved(data)):
            self.intake.add(path, variety, memory, data)
        elif not known or (known["digest"], known["path"], known["readers"]) != (digest_of(data), key(path), EDITION):
            self.open(path, variety, memory).close()
        return known is not None and known["digest"] != digest_of(data)

    def leave_out(self, number: int, columns: Collection[str]) -> None:
        """Choose which of a workbook's columns are not translated. Work on one comes back when the column does."""
        row = self.catalogue.row(number)
        with closing(self.lock(number, Path(row["path"]))):
            self.intake.leave_out(row, columns)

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
        return [Followed(*row) for row in followed_sentences(self.path)]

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
                self.intake.read_again(row)
            if data is not None:
                self.intake.bring_up_to_date(number, path, data)
            row = self.catalogue.row(number)
            original = self.originals.path(row["digest"])
            return OpenedDocument(self.connection, self.path, row, path, original, lock)
        except BaseException:
            lock.close()
            raise
        finally:
            self.intake.forget()
