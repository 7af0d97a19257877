"""Segments and efforts as rows of the database."""

import sqlite3
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Any

from assistant.documents import Tagged
from assistant.documents.model.limits import LengthLimits
from assistant.documents.model.provenance import Provenance
from assistant.documents.model.structure import Structure
from assistant.workspace.editing.effort import Effort
from assistant.workspace.editing.segment import EMPTY, THIS_SESSION, Origin, Segment, State
from assistant.workspace.editing.words import count_words
from assistant.workspace.memory.similarity import digest

_STORED = (
    "position", "place", "paragraph", "context", "plain_french", "french_tags", "plain_english", "english_tags",
    "state", "origin", "first_draft", "note", "independent", "unaided", "grade", "fluency", "adequacy",
    "session", "confirmed_at", "provenance", "approved", "percent", "conflicting", "room", "ignored", "dropped",
    "structure", "private_note", "locked", "engine", "blind", "arrived",
)  # fmt: skip
_DERIVED = ("words", "strokes", "characters", "wording")  # for the report's sums, and to find repeats in other files
_COLUMNS, _MARKS = ", ".join(_STORED + _DERIVED), ", ".join("?" * len(_STORED + _DERIVED))
_NONE_IGNORED: frozenset[str] = frozenset()
# Most sentences of a document share a few structures.
_load_structure, _dump_structure = lru_cache(256)(Structure.load), lru_cache(256)(Structure.dump)


def load(connection: sqlite3.Connection, document: int) -> list[Segment]:
    """In order, after the retired ones."""
    return _select(connection, "document = ? ORDER BY position", document)


def load_shown(connection: sqlite3.Connection, document: int) -> list[Segment]:
    return _select(connection, "document = ? AND position NOT NULL ORDER BY position", document)


def load_repeats(connection: sqlite3.Connection, document: int, wording: str) -> list[Segment]:
    return _select(connection, "document = ? AND wording = ? AND position NOT NULL", document, digest(wording))


def insert(connection: sqlite3.Connection, document: int, segments: Sequence[Segment]) -> None:
    """Store new segments, and give each its id."""
    if not segments:
        return
    # Binding a null is slow, and in a new document half the columns hold nothing else.
    columns = zip(_STORED + _DERIVED, zip(*(_values(segment, None) for segment in segments), strict=True), strict=True)
    filled = {name: column for name, column in columns if column.count(None) < len(column)}
    statement = f"INSERT INTO segments (document, {', '.join(filled)}) VALUES (?{', ?' * len(filled)})"
    connection.executemany(statement, zip(repeat(document), *filled.values()))
    (last,) = connection.execute("SELECT last_insert_rowid()").fetchone()
    for number, segment in enumerate(segments, last - len(segments) + 1):
        segment.id = number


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


def _select(connection: sqlite3.Connection, condition: str, *values: object) -> list[Segment]:
    cursor = connection.cursor()
    cursor.row_factory = None  # plain tuples are quicker to take apart
    query = f"SELECT id, {', '.join(_STORED)} FROM segments WHERE {condition}"
    return [_segment(row) for row in cursor.execute(query, values)]


def _segment(row: tuple[Any, ...]) -> Segment:
    *identity, french, french_tags, english, english_tags, state, origin, first_draft, note = row[:13]
    independent, unaided, *grades_and_confirmation, provenance, approved, percent, conflicting = row[13:-9]
    limits, ignored, dropped, structure, private_note, locked, engine, blind, arrived = row[-9:]
    flags = bool(independent), None if unaided is None else bool(unaided)
    texts = Tagged.load(french, french_tags), Tagged.load(english, english_tags) if english or english_tags else EMPTY
    values: tuple[Any, ...] = (
        *(*identity, *texts, State(state), Origin(origin), first_draft, note, *flags, *grades_and_confirmation),
        *(Provenance.load(provenance), bool(approved), percent, bool(conflicting)),
        *(LengthLimits.load(limits), frozenset(ignored.split("\n")) if ignored else _NONE_IGNORED, bool(dropped)),
        *(_load_structure(structure), private_note, bool(locked), engine, bool(blind), arrived),
    )
    return Segment(*values)


def _values(s: Segment, session: int | None) -> tuple:
    tally = s.tally
    words = count_words(s.source.text) if s.state is State.CONFIRMED else 0
    return (
        *(s.position, s.place, s.paragraph, s.context),
        *(s.source.text, s.source.dump_tags(), s.target.text, s.target.dump_tags()),
        *(s.state.value, s.origin.value, s.first_draft, s.note, int(s.independent), s.unaided),
        *(s.grade, s.fluency, s.adequacy, session if s.session == THIS_SESSION else s.session, s.confirmed_at),
        *(s.provenance.dump(), int(s.approved), s.percent, int(s.conflicting)),
        *(s.limits.dump(), "\n".join(sorted(s.ignored)), int(s.dropped)),
        *(_dump_structure(s.structure), s.private_note, int(s.locked), s.engine, int(s.blind), s.arrived),
        *(words, tally.strokes, tally.characters, digest(s.wording)),
    )
