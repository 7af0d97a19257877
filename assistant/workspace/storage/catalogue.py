"""The database's list of documents: finding one by its place or content, and how far each has come."""

import json
import sqlite3
from collections.abc import Collection
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.storage import database, paths
from engine.base.values import Variety

PROGRESS = "total(state NOT IN ('new', 'edited')), count(*) FROM segments WHERE position NOT NULL AND document"
DOCUMENTS_OF_JOB = "SELECT id FROM job_files JOIN documents USING (path) WHERE job = ?"


class Recent(NamedTuple):
    """A document or a job. A job's path is its folder or its package."""

    id: int
    path: Path
    opened: float
    done: int
    total: int
    files: int = 0  # of a job

    @property
    def is_job(self) -> bool:
        return self.files > 0


class Catalogue:
    """What writes is left to the caller's transaction."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def row(self, number: int) -> sqlite3.Row:
        return self._connection.execute("SELECT * FROM documents WHERE id = ?", (number,)).fetchone()

    def at(self, path: Path) -> sqlite3.Row | None:
        # A document from another system has a path that cannot be resolved on this one.
        query = "SELECT * FROM documents WHERE path IN (?, ?)"
        if found := self._connection.execute(query, (paths.key(path), paths.storable(path.as_posix()))).fetchone():
            return found
        name = paths.folded(path.resolve().name)
        namesakes = (
            row for row in self._connection.execute("SELECT * FROM documents") if paths.folded(row["name"]) == name
        )
        return next((row for row in list(namesakes) if paths.name_one_file(row["path"], path)), None)

    def with_digest(self, digest: str) -> list[sqlite3.Row]:
        query = "SELECT * FROM documents WHERE digest = ? ORDER BY opened DESC"
        return self._connection.execute(query, (digest,)).fetchall()

    def add(self, path: Path, digest: str, variety: Variety | None, memory: str, readers: int, opened: float) -> int:
        key = paths.key(path)
        added = self._connection.execute(
            "INSERT INTO documents (path, name, digest, variety, memory, readers, opened) VALUES (?, ?, ?, ?, ?, ?, ?)",
            (key, Path(key).name, digest, variety, memory, readers, opened),
        )
        return added.lastrowid or 0

    def move(self, number: int, path: Path, digest: str) -> None:
        key = paths.key(path)
        statement = "UPDATE documents SET path = ?, name = ?, digest = ? WHERE id = ?"
        self._connection.execute(statement, (key, Path(key).name, digest, number))

    def leave_out(self, number: int, columns: Collection[str]) -> None:
        options = json.dumps({"left_out": sorted(columns)})
        self._connection.execute("UPDATE documents SET options = ? WHERE id = ?", (options, number))

    def latest_variety(self, memory: str) -> Variety | None:
        query = "SELECT variety FROM documents WHERE memory = ? ORDER BY opened DESC LIMIT 1"
        return next((variety for (variety,) in self._connection.execute(query, (memory,))), None)

    def recent(self, count: int) -> list[Recent]:
        """The latest first. A job stands for its files."""
        query = """SELECT id, path, opened, 0 FROM documents WHERE path NOT IN (SELECT path FROM job_files)
                   UNION ALL SELECT id, path, opened, (SELECT count(*) FROM job_files WHERE job = id) FROM jobs
                   ORDER BY opened DESC LIMIT ?"""
        found = []
        for number, path, opened, files in self._connection.execute(query, (count,)).fetchall():
            progress = f"SELECT {PROGRESS} IN ({DOCUMENTS_OF_JOB if files else '?'})"
            done, total = self._connection.execute(progress, (number,)).fetchone()
            if total:  # a job has none once its files have moved, and have been opened in their new place
                found.append(Recent(number, Path(path), opened, int(done), total, files))
        return found

    def delete_job(self, number: int) -> Path:
        """Its documents stay. Returns one of its files."""
        (file,) = self._connection.execute("SELECT path FROM job_files WHERE job = ?", (number,)).fetchone()
        self._connection.execute("DELETE FROM jobs WHERE id = ?", (number,))
        return Path(file)

    def documents_only_in(self, recent: Recent) -> list[int]:
        """Of a job, the documents that no other job has."""
        if not recent.is_job:
            return [recent.id]
        query = f"{DOCUMENTS_OF_JOB} AND path NOT IN (SELECT path FROM job_files WHERE job != ?)"
        return [number for (number,) in self._connection.execute(query, (recent.id, recent.id))]


def left_out(document: sqlite3.Row) -> list[str]:
    """The keys of the columns that are not to be translated, if it is a workbook."""
    return json.loads(document["options"] or "{}").get("left_out", [])


def followed_sentences(path: Path) -> list[tuple]:
    """With the fields of `memory.store.Followed`. It has a connection of its own, so any thread may ask."""
    pairs = "SELECT segments.id, memory, plain_french, plain_english"
    tables = "FROM segments JOIN documents ON documents.id = document"
    approved = f"""{pairs}, NULL, name {tables}
                   WHERE approved AND state IN ('translated', 'locked') AND position NOT NULL ORDER BY document"""
    confirmed = f"{pairs}, confirmed_at, NULL {tables} WHERE state = 'confirmed' ORDER BY confirmed_at"
    with database.explained(path), closing(sqlite3.connect(path)) as connection:
        return [*connection.execute(approved), *connection.execute(confirmed)]
