"""Reading files into the database: new ones, new versions, and those that an earlier release cut otherwise."""

import sqlite3
import time
from collections.abc import Callable, Collection
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from assistant.documents import Document
from assistant.documents.containers.files import read_bytes
from assistant.documents.document import EDITION
from assistant.documents.formats import preparing, size_limit
from assistant.workspace.editing import rows
from assistant.workspace.editing.rereading import reread
from assistant.workspace.editing.revision import Revision, read_segments, revise
from assistant.workspace.editing.segment import State
from assistant.workspace.storage import database
from assistant.workspace.storage.catalogue import Catalogue, left_out
from assistant.workspace.storage.originals import Originals
from engine import InputError, Variety


class Import(NamedTuple):
    """What reading a new file or a new version did. `carried` and `dropped` count confirmed sentences."""

    document: Document
    revised: bool = False
    carried: int = 0
    dropped: int = 0
    added: int = 0  # sentences that are new or changed
    arrived: float | None = None  # the time that marks them


class Intake:
    """Whoever changes a stored document's sentences holds its lock."""

    def __init__(self, connection: sqlite3.Connection, path: Path, catalogue: Catalogue, originals: Originals) -> None:
        self._connection, self._path, self._catalogue, self._originals = connection, path, catalogue, originals
        self.last_import: Import | None = None
        self._last_read: tuple[object, Document] | None = None

    def read(self, path: Path, columns_left_out: Collection[str] = ()) -> Document:
        return self._parse(path, bytes_of(path), columns_left_out)

    def add(self, path: Path, variety: Variety | None, memory: str) -> int:
        data = bytes_of(path)
        document, digest = self._parse(path, data), self._originals.keep(data)
        with database.explained(self._path), self._connection:
            return self._insert(path, document, digest, variety, memory)

    def add_to_job(self, job: int, name: str, path: Path, variety: Variety | None) -> int | None:
        """A job's file may be read by the window and in the background at once, and the job may change meanwhile."""
        data = bytes_of(path)
        document, digest = self._parse(path, data), self._originals.keep(data)
        with database.explained(self._path), self._connection as connection:
            connection.execute("BEGIN IMMEDIATE")
            query = "SELECT document, memory, arrived FROM job_files JOIN jobs ON id = job WHERE job = ? AND name = ?"
            listed = connection.execute(query, (job, name)).fetchone()
            if listed is None or listed["document"]:
                return listed and listed["document"]
            number = self._insert(path, document, digest, variety, listed["memory"], listed["arrived"])
            statement = "UPDATE job_files SET (document, digest) = (?, ?) WHERE job = ? AND name = ?"
            connection.execute(statement, (number, digest, job, name))
        return number

    def add_version(self, number: int, path: Path, arrived: float | None = None) -> Import:
        """The file takes the place of the document's original. Files that came together have one time of arrival."""
        data = bytes_of(path)
        document = self._parse(path, data, left_out(self._catalogue.row(number)))
        digest = self._originals.keep(data)
        with database.explained(self._path), self._connection:
            self.last_import = self._revise(number, document, arrived=arrived or time.time())
            self._catalogue.add_version(number, digest)
            self._catalogue.move(number, path)
        return self.last_import

    def leave_out(self, row: sqlite3.Row, columns: Collection[str]) -> None:
        with database.explained(self._path), self._connection:
            self._revise(row["id"], self._stored(row, columns))
            self._catalogue.leave_out(row["id"], columns)

    def read_again(self, row: sqlite3.Row) -> None:
        """A document that an earlier release cut into sentences. If it fails, the work can still be read and copied."""
        if row["readers"] != EDITION:
            with suppress(InputError):
                document = self._stored(row, left_out(row))
                with self._connection:
                    self._revise(row["id"], document, reread)

    def forget(self) -> None:
        """Let go of the file that was parsed last."""
        self._last_read = None

    def _insert(
        self,
        path: Path,
        document: Document,
        digest: str,
        variety: Variety | None,
        memory: str,
        arrived: float | None = None,
    ) -> int:
        segments = read_segments(document, document.segments)
        for segment in segments:
            segment.arrived = arrived
        number = self._catalogue.add(path, digest, variety, memory, EDITION, time.time())
        rows.insert(self._connection, number, segments)
        self.last_import = Import(document)
        return number

    def _revise(
        self, number: int, document: Document, carry: Callable[..., Revision] = revise, arrived: float | None = None
    ) -> Import:
        old = rows.load(self._connection, number)
        kept, added, retired = carry(old, document)
        for segment in added:
            segment.arrived = arrived or segment.arrived
        rows.update(self._connection, kept + retired)
        rows.insert(self._connection, number, added)
        self._connection.execute("UPDATE documents SET readers = ? WHERE id = ?", (EDITION, number))
        shown = {segment.id for segment in old if segment.position is not None}
        carried = sum(segment.state is State.CONFIRMED for segment in kept)
        dropped = sum(segment.state is State.CONFIRMED and segment.id in shown for segment in retired)
        return Import(document, True, carried, dropped, len(added), arrived)

    def _stored(self, row: sqlite3.Row, columns_left_out: Collection[str]) -> Document:
        return self._parse(Path(row["name"]), read_bytes(self._originals.path(row["digest"])), columns_left_out)

    def _parse(self, path: Path, data: bytes, columns_left_out: Collection[str] = ()) -> Document:
        """A changed file is identified before it is opened, and is parsed once for both."""
        asked = path, data, set(columns_left_out)
        if self._last_read is None or self._last_read[0] != asked:
            preparing.prepare(data, str(path))
            self._last_read = asked, Document(data, str(path), path, left_out=columns_left_out)
        document = self._last_read[1]
        if not document.segments:
            raise InputError("there is no text to translate in this file", path)
        return document


def bytes_of(path: Path) -> bytes:
    """Of a user's file, within the limit of its format."""
    return read_bytes(path, size_limit(path.name))
