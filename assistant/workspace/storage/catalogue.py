"""The database's list of documents: finding one by its place, content or job, and how far each has come."""

import json
import sqlite3
import unicodedata
from collections.abc import Collection
from contextlib import closing
from datetime import date
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.storage import database, paths
from engine import Variety

DEFAULT_MEMORY = "Default"  # the client of work that has none
PROGRESS = "total(state NOT IN ('new', 'edited')), count(*) FROM segments WHERE position NOT NULL AND document"
DOCUMENTS_OF_JOB = "SELECT document FROM job_files WHERE job = ? AND document NOT NULL"
_NAMESAKES = 20  # the latest documents with one path or one content: a folder may hold thousands of equal files


class Listing(NamedTuple):
    """An entry of the start page: a job, or a document that is in none."""

    is_job: bool
    id: int

    @property
    def table(self) -> str:
        return "jobs" if self.is_job else "documents"


class Recent(NamedTuple):
    """A document or a job. A job's path is its folder or its package."""

    id: int
    path: Path
    opened: float
    done: int
    total: int
    files: int = 0  # of a job
    client: str = DEFAULT_MEMORY
    deadline: date | None = None
    delivered: float | None = None

    @property
    def is_job(self) -> bool:
        return self.files > 0

    @property
    def listing(self) -> Listing:
        return Listing(self.is_job, self.id)


class Catalogue:
    """What writes is left to the caller's transaction."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def row(self, number: int) -> sqlite3.Row:
        return self._connection.execute("SELECT * FROM documents WHERE id = ?", (number,)).fetchone()

    def at(self, path: Path) -> list[sqlite3.Row]:
        """The documents whose file was last seen there, the latest first."""
        # A document from another system has a path that cannot be resolved on this one.
        key, foreign = paths.key(path), paths.storable(path.as_posix())
        spellings = key, foreign, unicodedata.normalize("NFC", key), unicodedata.normalize("NFD", key)
        query = "SELECT * FROM documents WHERE path COLLATE NOCASE IN (?, ?, ?, ?) ORDER BY opened DESC LIMIT ?"
        found = self._connection.execute(query, (*spellings, _NAMESAKES)).fetchall()
        return [row for row in found if row["path"] in (key, foreign) or paths.name_one_file(row["path"], path)]

    def with_digest(self, digest: str) -> list[sqlite3.Row]:
        query = "SELECT * FROM documents WHERE digest = ? ORDER BY id DESC LIMIT ?"
        return self._connection.execute(query, (digest, _NAMESAKES)).fetchall()

    def once_having(self, digest: str) -> list[int]:
        """The documents of which this content is an earlier version."""
        return self._numbers("SELECT document FROM versions WHERE digest = ?", digest)

    def earlier_versions(self, number: int) -> list[str]:
        return [
            each for (each,) in self._connection.execute("SELECT digest FROM versions WHERE document = ?", (number,))
        ]

    def members(self, job: int | None) -> list[sqlite3.Row]:
        """A job's documents, with the name and the digest that each one's file had when the job last saw it."""
        query = """SELECT documents.*, job_files.name AS name_in_job, job_files.digest AS digest_in_job
                   FROM job_files JOIN documents ON id = document WHERE job = ? ORDER BY position"""
        return self._connection.execute(query, (job,)).fetchall()

    def jobs_of(self, number: int) -> list[int]:
        """The latest first. A file is in two jobs if a folder and its subfolder were both opened."""
        query = "SELECT id FROM job_files JOIN jobs ON id = job WHERE document = ? ORDER BY opened DESC"
        return self._numbers(query, number)

    def add(self, path: Path, digest: str, variety: Variety | None, memory: str, readers: int, opened: float) -> int:
        key = paths.key(path)
        added = self._connection.execute(
            "INSERT INTO documents (path, name, digest, stamp, variety, memory, readers, opened) "
            "VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
            (key, Path(key).name, digest, paths.stamp(path), variety, memory, readers, opened),
        )
        return added.lastrowid or 0

    def move(self, number: int, path: Path) -> None:
        key = paths.key(path)
        statement = "UPDATE documents SET (path, name, stamp) = (?, ?, ?) WHERE id = ?"
        self._connection.execute(statement, (key, Path(key).name, paths.stamp(path), number))

    def add_version(self, number: int, digest: str) -> None:
        """What has a new version is no longer delivered."""
        execute = self._connection.execute
        execute("REPLACE INTO versions SELECT id, digest FROM documents WHERE id = ?", (number,))
        execute("DELETE FROM versions WHERE document = ? AND digest = ?", (number, digest))
        execute("UPDATE documents SET digest = ?, delivered = NULL WHERE id = ?", (digest, number))
        execute(
            "UPDATE jobs SET delivered = NULL WHERE id IN (SELECT job FROM job_files WHERE document = ?)", (number,)
        )

    def leave_out(self, number: int, columns: Collection[str]) -> None:
        options = json.dumps({"left_out": sorted(columns)})
        self._connection.execute("UPDATE documents SET options = ? WHERE id = ?", (options, number))

    def latest_variety(self, memory: str) -> Variety | None:
        query = "SELECT variety FROM documents WHERE memory = ? ORDER BY opened DESC LIMIT 1"
        return next((variety for (variety,) in self._connection.execute(query, (memory,))), None)

    def recent(self, count: int) -> list[Recent]:
        """The latest first. A job stands for its files."""
        query = """SELECT id, path, opened, 0, memory, deadline, delivered FROM documents
                   WHERE NOT EXISTS (SELECT 1 FROM job_files WHERE document = id)
                   UNION ALL SELECT id, path, opened, (SELECT count(*) FROM job_files WHERE job = id), memory, deadline,
                   delivered FROM jobs ORDER BY opened DESC LIMIT ?"""
        found = []
        for number, path, opened, files, client, due, delivered in self._connection.execute(query, (count,)).fetchall():
            progress = f"SELECT {PROGRESS} IN ({DOCUMENTS_OF_JOB if files else '?'})"
            done, total = self._connection.execute(progress, (number,)).fetchone()
            if total:
                deadline = date.fromisoformat(due) if due else None
                found.append(Recent(number, Path(path), opened, int(done), total, files, client, deadline, delivered))
        return found

    def delete_job(self, number: int) -> Path | None:
        """Its documents stay. Returns one of its files, unless another job has that too."""
        (file,) = self._connection.execute("SELECT path FROM job_files WHERE job = ?", (number,)).fetchone()
        self._connection.execute("DELETE FROM jobs WHERE id = ?", (number,))
        return None if self._numbers("SELECT job FROM job_files WHERE path = ?", file) else Path(file)

    def documents_only_in(self, recent: Recent) -> list[int]:
        """Of a job, the documents that no other job has."""
        if not recent.is_job:
            return [recent.id]
        return [number for number in self._numbers(DOCUMENTS_OF_JOB, recent.id) if len(self.jobs_of(number)) == 1]

    def _numbers(self, query: str, *values: object) -> list[int]:
        return [number for (number,) in self._connection.execute(query, values)]


def left_out(document: sqlite3.Row) -> list[str]:
    """The keys of the columns that are not to be translated, if it is a workbook."""
    return json.loads(document["options"] or "{}").get("left_out", [])


def followed_sentences(path: Path) -> list[tuple]:
    """With the fields of `memory.store.Followed`. It has a connection of its own, so any thread may ask."""
    pairs = "SELECT segments.id, memory, plain_french, plain_english"
    tags, tables = "french_tags, english_tags", "FROM segments JOIN documents ON documents.id = document"
    approved = f"""{pairs}, NULL, name, {tags} {tables}
                   WHERE approved AND state IN ('translated', 'locked') AND position NOT NULL ORDER BY document"""
    confirmed = f"{pairs}, confirmed_at, NULL, {tags} {tables} WHERE state = 'confirmed' ORDER BY confirmed_at"
    with database.explained(path), closing(sqlite3.connect(path)) as connection:
        return [*connection.execute(approved), *connection.execute(confirmed)]
