"""The sentences of a document that are worth checking."""

import sqlite3
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from assistant.documents import Tagged, check_tags
from assistant.workspace.storage import database


class Checked(NamedTuple):
    """`number` counts the document's sentences from 1."""

    id: int
    number: int
    french: str
    english: str
    tag_faults: tuple[str, ...]


def worked_sentences(path: Path, document: int) -> list[Checked]:
    """Those that were edited or confirmed, or came translated. A draft that nobody has read yet is left alone."""
    query = """SELECT id, state, plain_french, french_tags, plain_english, english_tags
               FROM segments WHERE document = ? AND position IS NOT NULL ORDER BY position"""
    with database.explained(path), closing(sqlite3.connect(path)) as connection:
        rows = connection.execute(query, (document,)).fetchall()
    sentences = []
    for number, (key, state, french, french_tags, english, english_tags) in enumerate(rows, start=1):
        if state not in ("new", "locked"):
            faults = check_tags(Tagged.load(french, french_tags), Tagged.load(english, english_tags))
            sentences.append(Checked(key, number, french, english, tuple(str(fault.tag) for fault in faults)))
    return sentences
