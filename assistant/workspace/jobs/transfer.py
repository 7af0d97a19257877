"""Giving work to another client, which only the translator's own act does, and undoing that."""

import json
import sqlite3
from collections.abc import Collection
from typing import NamedTuple

from assistant.workspace.storage import database
from assistant.workspace.workspace import Workspace
from engine import Variety

_LISTED = "IN (SELECT value FROM json_each(?))"


class Transfer(NamedTuple):
    """How things were before."""

    documents: list[tuple[str, Variety | None, int]]  # client, variety and id
    jobs: list[tuple[str, int]]


def transfer(
    workspace: Workspace,
    documents: Collection[int],
    client: str,
    variety: Variety | None = None,
    job: int | None = None,
) -> Transfer:
    """A job has one client, so every job that has one of the documents goes too, with the rest of its own."""
    with database.explained(workspace.path), workspace.connection as connection:
        numbers, jobs = _with_their_jobs(connection, set(documents), {job} if job else set())
        query = f"SELECT memory, variety, id FROM documents WHERE memory != ? AND id {_LISTED}"
        moved = list(map(tuple, connection.execute(query, (client, numbers))))
        former = list(map(tuple, connection.execute(f"SELECT memory, id FROM jobs WHERE id {_LISTED}", (jobs,))))
        after = [(client, variety or own, number) for _, own, number in moved]
        _write(connection, Transfer(after, [(client, number) for _, number in former]))
    return Transfer(moved, former)


def undo_transfer(workspace: Workspace, done: Transfer) -> None:
    """Files that have joined the jobs since go back with them."""
    with database.explained(workspace.path), workspace.connection as connection:
        _write(connection, done)
    for client, job in done.jobs:
        transfer(workspace, (), client, job=job)


def _write(connection: sqlite3.Connection, state: Transfer) -> None:
    connection.executemany("UPDATE documents SET (memory, variety) = (?, ?) WHERE id = ?", state.documents)
    connection.executemany("UPDATE jobs SET memory = ? WHERE id = ?", state.jobs)
    # Drafts that nobody has touched hold the former client's wording.
    statement = """UPDATE segments SET plain_english = '', english_tags = '', origin = 'none', percent = NULL
                   WHERE document = ? AND state = 'new' AND first_draft IS NULL AND NOT locked
                   AND origin NOT IN ('file', 'propagated')"""
    connection.executemany(statement, [(number,) for *_, number in state.documents])


def _with_their_jobs(connection: sqlite3.Connection, documents: set[int], jobs: set[int]) -> tuple[str, str]:
    """As JSON lists."""
    query = f"""SELECT job, document FROM job_files WHERE document {_LISTED}
                UNION SELECT job, document FROM job_files WHERE document NOT NULL AND job {_LISTED}"""
    while True:
        listed, size = (json.dumps(list(documents)), json.dumps(list(jobs))), len(documents) + len(jobs)
        for job, document in connection.execute(query, listed):
            jobs.add(job)
            documents.add(document)
        if len(documents) + len(jobs) == size:
            return listed
