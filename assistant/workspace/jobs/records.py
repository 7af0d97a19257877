"""Jobs as the database keeps them: where each came from, whose it is, and its files in order."""

import json
import sqlite3
import time
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.jobs.sources import Contents, Kind, SourceFile
from assistant.workspace.storage import database, paths
from assistant.workspace.workspace import Workspace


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


class JobRecords:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._connection = workspace, workspace.connection

    def __getitem__(self, number: int) -> JobRecord:
        row = self._connection.execute("SELECT * FROM jobs WHERE id = ?", (number,)).fetchone()
        files = self._connection.execute("SELECT name, path FROM job_files WHERE job = ? ORDER BY position", (number,))
        sources, left_out = [SourceFile(name, Path(path)) for name, path in files], tuple(json.loads(row["left_out"]))
        return JobRecord(number, Kind(row["kind"]), Path(row["path"]), row["memory"], sources, left_out)

    def find(self, contents: Contents) -> JobRecord | None:
        """The job that was made of these very files, or of this folder, unless all its files are new."""
        query = "SELECT id FROM jobs WHERE kind = ? ORDER BY opened DESC"
        wanted = {paths.key(source.path) for source in contents.documents}
        for (number,) in self._connection.execute(query, (contents.kind,)).fetchall():
            record = self[number]
            had = {str(source.path) for source in record.sources}
            if contents.kind is Kind.FILES:
                is_same = had == {paths.key(source.path) for source in _kept(contents.documents, record.left_out)}
            else:
                is_same = bool(had & wanted) and (
                    contents.kind is Kind.PACKAGE or record.path == contents.path.resolve()
                )
            if is_same:
                return record
        return None

    def at(self, path: Path) -> JobRecord | None:
        """The latest job that was made of this folder or package, or of files in this folder."""
        query = "SELECT id FROM jobs WHERE path = ? ORDER BY opened DESC"
        found = self._connection.execute(query, (paths.key(path),)).fetchone()
        return self[found[0]] if found else None

    def holding(self, file: Path) -> JobRecord | None:
        """The latest job that has this file."""
        query = "SELECT id FROM jobs JOIN job_files ON job = id WHERE job_files.path = ? ORDER BY opened DESC"
        found = self._connection.execute(query, (paths.key(file),)).fetchone()
        return self[found[0]] if found else None

    def clients_of(self, contents: Contents) -> set[str]:
        """Of the files that were opened before."""
        keys = json.dumps([paths.key(source.path) for source in contents.documents])
        query = "SELECT memory FROM documents WHERE path IN (SELECT value FROM json_each(?))"
        return {memory for (memory,) in self._connection.execute(query, (keys,))}

    def delete(self, record: JobRecord) -> None:
        """Its documents stay."""
        with database.explained(self._workspace.path), self._connection:
            self._workspace.catalogue.delete_job(record.id or 0)

    def save(self, record: JobRecord) -> JobRecord:
        """Returns it with its id, and without the files that are left out, unless that is all of them."""
        if not (kept := _kept(record.sources, record.left_out)):
            return self.save(record._replace(left_out=()))
        with database.explained(self._workspace.path), self._connection as connection:
            number = record.id or _add(connection, record)
            statement = "UPDATE jobs SET (memory, opened, left_out) = (?, ?, ?) WHERE id = ?"
            connection.execute(statement, (record.memory, time.time(), json.dumps(record.left_out), number))
            connection.execute("DELETE FROM job_files WHERE job = ?", (number,))
            files = [(number, position, name, paths.key_of_source(path)) for position, (name, path) in enumerate(kept)]
            connection.executemany("INSERT INTO job_files (job, position, name, path) VALUES (?, ?, ?, ?)", files)
        return record._replace(id=number, sources=kept)


def _kept(sources: list[SourceFile], left_out: tuple[str, ...]) -> list[SourceFile]:
    folders = tuple(name for name in left_out if name.endswith("/"))
    return [source for source in sources if source.name not in left_out and not source.name.startswith(folders)]


def _add(connection: sqlite3.Connection, record: JobRecord) -> int:
    statement = "INSERT INTO jobs (kind, path, memory, opened) VALUES (?, ?, ?, 0)"
    return connection.execute(statement, (record.kind, paths.key(record.path), record.memory)).lastrowid or 0
