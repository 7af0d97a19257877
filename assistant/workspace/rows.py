"""Segments and efforts as rows of the database."""

import sqlite3
from collections.abc import Iterable
from typing import Any

from assistant.documents import Tagged
from assistant.workspace.effort import Effort
from assistant.workspace.segment import THIS_SESSION, Origin, Segment, State

_STORED = (
    "position", "place", "paragraph", "context", "plain_french", "french_tags", "plain_english", "english_tags",
    "state", "origin", "first_draft", "note", "independent", "unaided", "grade", "fluency", "adequacy",
    "session", "confirmed_at",
)  # fmt: skip
_DERIVED = ("words", "strokes", "characters")  # for the report, which sums them in SQL
_COLUMNS, _MARKS = ", ".join(_STORED + _DERIVED), ", ".join("?" * len(_STORED + _DERIVED))


def load(connection: sqlite3.Connection, document: int) -> list[Segment]:
    """In order, after the retired ones."""
    query = f"SELECT id, {', '.join(_STORED)} FROM segments WHERE document = ? ORDER BY position"
    return [_segment(row) for row in connection.execute(query, (document,))]


def insert(connection: sqlite3.Connection, document: int, segments: Iterable[Segment]) -> None:
    """Store new segments, and give each its id."""
    statement = f"INSERT INTO segments (document, {_COLUMNS}) VALUES (?, {_MARKS})"
    for segment in segments:
        segment.id = connection.execute(statement, (document, *_values(segment, None))).lastrowid or 0


def update(connection: sqlite3.Connection, segments: Iterable[Segment], session: int | None = None) -> None:
    connection.executemany(
        f"UPDATE segments SET ({_COLUMNS}) = ({_MARKS}) WHERE id = ?",
        ((*_values(segment, session), segment.id) for segment in segments),
    )


def load_efforts(connection: sqlite3.Connection, document: int) -> dict[int, Effort]:
    """For each segment, over all sessions."""
    query = """SELECT segment, sum(keys), sum(cursor_keys), sum(clicks), sum(seconds)
               FROM efforts JOIN sessions ON sessions.id = session WHERE document = ? GROUP BY segment"""
    return {segment: Effort(*sums) for segment, *sums in connection.execute(query, (document,))}


def store_efforts(connection: sqlite3.Connection, session: int, efforts: dict[int, Effort]) -> None:
    connection.executemany(
        "REPLACE INTO efforts (segment, session, keys, cursor_keys, clicks, seconds) VALUES (?, ?, ?, ?, ?, ?)",
        ((segment, session, e.keys, e.cursor_keys, e.clicks, e.seconds) for segment, e in efforts.items()),
    )


def _segment(row: sqlite3.Row) -> Segment:
    *identity, french, french_tags, english, english_tags, state, origin, first_draft, note = row[:13]
    independent, unaided, *rest = row[13:]
    flags = bool(independent), None if unaided is None else bool(unaided)
    texts = Tagged.load(french, french_tags), Tagged.load(english, english_tags)
    values: tuple[Any, ...] = *identity, *texts, State(state), Origin(origin), first_draft, note, *flags, *rest
    return Segment(*values)


def _values(s: Segment, session: int | None) -> tuple:
    tally = s.tally
    words = sum(any(map(str.isalnum, word)) for word in s.source.text.split()) if s.state is State.CONFIRMED else 0
    return (
        *(s.position, s.place, s.paragraph, s.context),
        *(s.source.text, s.source.dump_tags(), s.target.text, s.target.dump_tags()),
        *(s.state.value, s.origin.value, s.first_draft, s.note, s.independent, s.unaided),
        *(s.grade, s.fluency, s.adequacy, session if s.session == THIS_SESSION else s.session, s.confirmed_at),
        *(words, tally.strokes, tally.characters),
    )
