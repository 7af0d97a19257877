"""Reading a report from the workspace's database."""

import json
import sqlite3
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from assistant.workspace.report.figures import ConfirmedSentence, Figures, Report, Session
from assistant.workspace.storage import database

_DRAFTED = ("engine", "neural")  # such a draft has a percentage if it was made from a near match
_SCOPE = "(:documents IS NULL OR document IN (SELECT value FROM json_each(:documents)))"
_EFFORT = "total(keys) AS keys, total(cursor_keys) AS cursor_keys, total(clicks) AS clicks, total(seconds) AS seconds"
_SENTENCES = f"""
WITH places AS (
    SELECT id, row_number() OVER (PARTITION BY document ORDER BY position) AS number
    FROM segments WHERE position IS NOT NULL AND {_SCOPE}
)
SELECT segments.*, number, 1 AS confirmed, {_EFFORT}, total(keys) AS confirmed_keys
FROM segments LEFT JOIN places USING (id) LEFT JOIN efforts ON segment = segments.id
WHERE state = 'confirmed' AND {_SCOPE}
GROUP BY segments.id ORDER BY document, number IS NULL, number
"""
_SESSIONS = f"""
SELECT * FROM sessions
LEFT JOIN (SELECT session AS id, {_EFFORT} FROM efforts GROUP BY session) USING (id)
LEFT JOIN (
    SELECT session AS id, count(*) AS confirmed, sum(words) AS words, sum(strokes) AS strokes,
           sum(characters) AS characters,
           total((SELECT total(keys) FROM efforts WHERE segment = segments.id)) AS confirmed_keys
    FROM segments WHERE state = 'confirmed' AND {_SCOPE} GROUP BY session
) USING (id)
WHERE {_SCOPE} ORDER BY started, id
"""


def read_report(path: Path, document: int | None = None) -> Report:
    """The report on one document, or on all. It has a connection of its own, so any thread may call it."""
    return _read(path, None if document is None else [document])


def read_job_report(path: Path, name: str, files: Mapping[int, str]) -> Report:
    """`files` are the names of the job's documents."""
    return replace(_read(path, list(files)), name=name, names=dict(files), is_job=True)


def _read(path: Path, chosen: Sequence[int] | None) -> Report:
    scope = {"documents": None if chosen is None else json.dumps(chosen)}
    with database.explained(path), closing(sqlite3.connect(path)) as connection:
        connection.row_factory = sqlite3.Row
        connection.execute("BEGIN")  # one view of the work, though a window is writing
        documents = connection.execute("SELECT id, name, path FROM documents").fetchall()
        sentences = [_sentence(row) for row in connection.execute(_SENTENCES, scope)]
        sessions = [_session(row) for row in connection.execute(_SESSIONS, scope)]
    names = {row["id"]: row["name"] for row in documents if chosen is None or row["id"] in chosen}
    name = names.get(chosen[0]) if chosen else None
    return Report(name, names, sentences, sessions, tuple(Path(row["path"]) for row in documents))


def _figures(row: sqlite3.Row) -> Figures:
    counts = {name: int(row[name] or 0) for name in Figures._fields if name != "seconds"}
    return Figures(**counts, seconds=row["seconds"] or 0.0)


def _sentence(row: sqlite3.Row) -> ConfirmedSentence:
    return ConfirmedSentence(
        id=row["id"],
        document=row["document"],
        number=row["number"],
        french=row["plain_french"],
        first_draft=row["first_draft"] or "",
        english=row["plain_english"],
        origin="match" if row["origin"] in _DRAFTED and row["percent"] else row["origin"],
        unaided=None if row["unaided"] is None else bool(row["unaided"]),
        grade=row["grade"],
        fluency=row["fluency"],
        adequacy=row["adequacy"],
        figures=_figures(row),
        engine=row["engine"] if row["origin"] == "provider" else "",
        blind=bool(row["blind"]),
    )


def _session(row: sqlite3.Row) -> Session:
    started, ended = (datetime.fromtimestamp(row[moment]).astimezone() for moment in ("started", "ended"))
    return Session(row["document"], started, ended, _figures(row))
