"""Jobs as the database keeps them: where each came from, whose it is, and its files in order."""

import json
import time
from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from assistant.workspace.jobs.sources import Contents, Kind, SourceFile
from assistant.workspace.storage import database, paths
from assistant.workspace.storage.catalogue import Listing
from assistant.workspace.workspace import Workspace


class JobEntry(NamedTuple):
    """A file of a job, as the job last saw it."""

    file: SourceFile
    document: int | None = None  # until the file has been read
    digest: str = ""
    arrived: float | None = None  # if it joined the job later


class JobRecord(NamedTuple):
    id: int | None  # a lone file has no row
    kind: Kind
    path: Path
    memory: str
    sources: list[SourceFile]
    left_out: tuple[str, ...] = ()  # names of files that are not to be translated, and of folders, which end in /

    @property
    def name(self) -> str:
        return paths.storable(self.path.name or str(self.path))

    def kept(self, files: Sequence[SourceFile]) -> list[SourceFile]:
        """Without the files that are left out, unless that is all of them."""
        names, folders = set(self.left_out), tuple(name for name in self.left_out if name.endswith("/"))
        return [file for file in files if file.name not in names and not file.name.startswith(folders)] or list(files)

    def kept_entries(self, entries: Sequence[JobEntry]) -> list[JobEntry]:
        kept = set(self.kept([entry.file for entry in entries]))
        return [entry for entry in entries if entry.file in kept]


class JobRecords:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._connection = workspace, workspace.connection

    def __getitem__(self, number: int) -> JobRecord:
        row = self._connection.execute("SELECT * FROM jobs WHERE id = ?", (number,)).fetchone()
        sources, left_out = [entry.file for entry in self.entries(number)], tuple(json.loads(row["left_out"]))
        return JobRecord(number, Kind(row["kind"]), Path(row["path"]), row["memory"], sources, left_out)

    def entries(self, number: int | None) -> list[JobEntry]:
        query = "SELECT name, path, document, digest, arrived FROM job_files WHERE job = ? ORDER BY position"
        rows = self._connection.execute(query, (number,))
        return [JobEntry(SourceFile(name, Path(path)), *rest) for name, path, *rest in rows]

    def at(self, path: Path) -> JobRecord | None:
        """The latest job that was made of this folder or package, or else of files in this folder."""
        return next((self[number] for kind in Kind for number in self.numbers_at(path, kind)), None)

    def numbers_at(self, path: Path, kind: Kind) -> list[int]:
        """The latest first."""
        query = "SELECT id FROM jobs WHERE path = ? AND kind = ? ORDER BY opened DESC"
        return [number for (number,) in self._connection.execute(query, (paths.key(path), kind))]

    def holding(self, file: Path) -> JobRecord | None:
        """The latest job that has a file there."""
        query = "SELECT id FROM jobs JOIN job_files ON job = id WHERE job_files.path = ? ORDER BY opened DESC"
        found = self._connection.execute(query, (paths.key(file),)).fetchone()
        return self[found[0]] if found else None

    def clients_of(self, contents: Contents) -> set[str]:
        """Of the files that were opened before."""
        return {row["memory"] for file in contents.documents for row in self._workspace.catalogue.at(file.path)[:1]}

    def delete(self, record: JobRecord) -> None:
        """Its documents stay."""
        with database.explained(self._workspace.path), self._connection:
            self._workspace.catalogue.delete_job(record.id or 0)

    def save(self, record: JobRecord, entries: Sequence[JobEntry]) -> JobRecord:
        """Returns it as stored. Only `transfer` changes the client of a job that exists."""
        with database.explained(self._workspace.path), self._connection as connection:
            connection.execute("BEGIN IMMEDIATE")
            number = record.id or self._add(record)
            statement = "UPDATE jobs SET (path, opened, left_out) = (?, ?, ?) WHERE id = ?"
            connection.execute(
                statement, (paths.key_of_source(record.path), time.time(), json.dumps(record.left_out), number)
            )
            # A file may have been read in the background since the entries were made.
            read = {(each.file.name, each.digest): each.document for each in self.entries(number)}
            connection.execute("DELETE FROM job_files WHERE job = ?", (number,))
            rows = (
                (number, position, name, paths.key_of_source(path), document or read.get((name, digest)), digest, when)
                for position, ((name, path), document, digest, when) in enumerate(entries)
            )
            connection.executemany("INSERT INTO job_files VALUES (?, ?, ?, ?, ?, ?, ?)", rows)
        return self[number]

    def reopened(self, record: JobRecord) -> JobRecord:
        """For a job whose files cannot be looked at: as stored, less those that `record` leaves out."""
        return self.save(record, record.kept_entries(self.entries(record.id)))

    def last_shown(self, number: int | None) -> int | None:
        """The document that was on the screen when the job was left."""
        return self._get(Listing(True, number or 0), "current")

    def set_shown(self, number: int, document: int) -> None:
        self._set(Listing(True, number), "current", document)

    def deadline(self, listing: Listing) -> date | None:
        return (stored := self._get(listing, "deadline")) and date.fromisoformat(stored)

    def set_deadline(self, listing: Listing, deadline: date | None) -> None:
        self._set(listing, "deadline", deadline and deadline.isoformat())

    def set_delivered(self, listing: Listing, delivered: bool) -> None:
        self._set(listing, "delivered", time.time() if delivered else None)

    def _get(self, listing: Listing, column: str) -> Any:
        rows = self._connection.execute(f"SELECT {column} FROM {listing.table} WHERE id = ?", (listing.id,))
        return next((value for (value,) in rows), None)

    def _set(self, listing: Listing, column: str, value: object) -> None:
        with database.explained(self._workspace.path), self._connection as connection:
            connection.execute(f"UPDATE {listing.table} SET {column} = ? WHERE id = ?", (value, listing.id))

    def _add(self, record: JobRecord) -> int:
        statement = "INSERT INTO jobs (kind, path, memory, opened) VALUES (?, '', ?, 0)"
        return self._connection.execute(statement, (record.kind, record.memory)).lastrowid or 0
