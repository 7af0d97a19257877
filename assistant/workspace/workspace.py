"""All of one user's documents: the database, and a copy of each original."""

import sqlite3
from collections.abc import Collection, Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path

from assistant.workspace.editing import rows
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.identity.files import IdentityEvidence, Scope, identify
from assistant.workspace.identity.outputs import Outputs
from assistant.workspace.identity.verdict import Certainty, Identity, Relation
from assistant.workspace.intake import Import, Intake
from assistant.workspace.memory.store import Followed
from assistant.workspace.storage import database, paths, schema
from assistant.workspace.storage.catalogue import DEFAULT_MEMORY, Catalogue, Recent, followed_sentences
from assistant.workspace.storage.locks import WORKSPACE, Lock
from assistant.workspace.storage.originals import PASTED, REPLACED, Originals, differs
from assistant.workspace.storage.paths import SourceFile
from engine import InputError, Message, Variety
from engine.system import data_folder

__all__ = ["DATABASE", "DEFAULT_MEMORY", "Import", "Recent", "Workspace"]

DATABASE = "work.sqlite"


class Workspace:
    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or data_folder()
        self.path = self.folder / DATABASE
        if self.path.exists():
            database.verify(self.path)
        self.connection = database.connect(self.path, schema.TABLES, schema.VERSION, schema.MIGRATIONS)
        self._in_use = Lock(self.folder, WORKSPACE, Message("a backup is being restored", self.path), shared=True)
        self.originals, self.catalogue = Originals(self.folder), Catalogue(self.connection)
        self.outputs = Outputs(self.folder)
        self.intake = Intake(self.connection, self.path, self.catalogue, self.originals)

    @property
    def last_import(self) -> Import | None:
        return self.intake.last_import

    def close(self) -> None:
        self.connection.close()
        self._in_use.close()

    def identify(self, files: Sequence[SourceFile], scope: Scope) -> dict[SourceFile, Identity]:
        with database.explained(self.path):
            return identify(files, scope, IdentityEvidence(self.connection, self.outputs, self.intake.read))

    def identify_file(self, path: Path) -> Identity:
        """One that is opened by itself."""
        file = SourceFile(paths.storable(path.name), path)
        return self.identify([file], Scope(named={path}))[file]

    def find(self, path: Path) -> int | None:
        """The document that the file is, or failing that the latest with the same content."""
        if (identity := self.identify_file(path)).continues and identity.certainty is not Certainty.UNLIKELY:
            return identity.document
        return next(
            (row["id"] for row in (*self.catalogue.at(path), *self.catalogue.with_digest(identity.digest))), None
        )

    def open(
        self, path: Path, variety: Variety | None = None, memory: str = DEFAULT_MEMORY, *, revises: int | None = None
    ) -> OpenedDocument:
        """Take up the work on a file with no question asked. `last_import` tells whether it was new or had changed.

        `variety` and `memory` are for a new document. With `revises`, the file is a version of that document.
        """
        identity = Identity(Relation.VERSION, document=revises) if revises else self.identify_file(path)
        if identity.is_doubtful and identity.document:
            is_theirs = self.catalogue.row(identity.document)["memory"] == memory
            identity = identity.answered(is_theirs and identity.certainty is Certainty.LIKELY)
        return self.open_as(path, identity, variety, memory)

    def open_as(self, path: Path, identity: Identity, variety: Variety | None, memory: str) -> OpenedDocument:
        """Once any doubt has been settled."""
        self.intake.last_import, number = None, identity.document
        if number is None:
            displaced, number = self.catalogue.at(path), self.intake.add(path, variety, memory)
            for row in displaced:
                self.discard_if_unused(row["id"])
        elif identity.relation is Relation.VERSION:
            self.add_version(number, path)
        elif identity.relation is Relation.MOVED:
            with database.explained(self.path), self.connection:
                self.catalogue.move(number, path)
        return self.reopen(number)

    def reopen(self, number: int) -> OpenedDocument:
        """A document as it is stored, whatever has become of its file."""
        with database.explained(self.path):
            if (row := self.catalogue.row(number)) is None:
                raise InputError("this document has been deleted in another window")
            lock = self.lock(number, Path(row["path"]))
            try:
                self.intake.read_again(row)
                row = self.catalogue.row(number)
                return OpenedDocument(self.connection, self.path, row, self.originals.path(row["digest"]), lock)
            except BaseException:
                lock.close()
                raise
            finally:
                self.intake.forget()

    def add_version(self, number: int, path: Path, arrived: float | None = None) -> Import:
        with database.explained(self.path), closing(self.lock(number, path)):
            self.intake.read_again(self.catalogue.row(number))
            return self.intake.add_version(number, path, arrived)

    def discard_if_unused(self, number: int | None) -> None:
        """Delete a document that has lost its file or its job, unless there is work in it."""
        if not number or self.catalogue.jobs_of(number):
            return
        if not any(segment.holds_work for segment in rows.load(self.connection, number)):
            with suppress(InputError):  # it is open
                self._delete(self.catalogue.row(number))

    def refuse_sources(self, targets: Mapping[Path, Path | None]) -> None:
        """Raise if an export would replace a document's file, or any French one. `targets` gives each original."""
        for target in filter(Path.is_file, targets):
            if any(not differs(target, row["digest"], row["stamp"]) for row in self.catalogue.at(target)):
                raise InputError("this is the original, which is never overwritten; choose another name", target)
        self.outputs.refuse_sources(targets.items())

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
            if file:
                self.originals.remove_package_of(file)
        return taught

    def confirmed(self) -> list[tuple[int, str, str, str]]:
        """Segment, memory, French and English of every confirmed sentence, oldest first. Any thread may ask."""
        return [each[:4] for each in self.followed() if each.file is None]

    def followed(self) -> list[Followed]:
        """What the memories and the engine follow: the files' approved sentences, then the confirmed ones."""
        return [Followed(*row) for row in followed_sentences(self.path)]

    def _delete(self, row: sqlite3.Row) -> list[int]:
        path, digests = Path(row["path"]), [row["digest"], *self.catalogue.earlier_versions(row["id"])]
        with closing(self.lock(row["id"], path)):
            with database.explained(self.path), self.connection:
                taught = [segment.id for segment in rows.load(self.connection, row["id"]) if segment.pair]
                self.connection.execute("DELETE FROM documents WHERE id = ?", (row["id"],))
            for digest in digests:
                if not (self.catalogue.with_digest(digest) or self.catalogue.once_having(digest)):
                    self.originals.remove(digest)
            if self.originals.holds(path, PASTED, REPLACED) and not self.catalogue.at(path):
                path.unlink(missing_ok=True)
        return taught
