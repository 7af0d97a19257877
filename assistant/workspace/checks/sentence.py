"""A sentence as the checks see it: a copy that any thread may read, whether it comes from a file or from the work."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple, Self

from assistant.documents import Document, Tagged
from assistant.documents.model.limits import UNLIMITED, LengthLimits
from assistant.workspace.editing import rows
from assistant.workspace.editing.segment import EMPTY, Segment, State
from assistant.workspace.storage import database


class CheckedSentence(NamedTuple):
    source: Tagged
    target: Tagged
    file: str = ""
    number: int = 0  # in its file, from 1
    paragraph: int = 0
    limits: LengthLimits = UNLIMITED
    ignored: frozenset[str] = frozenset()
    exception: bool = False  # it was confirmed as differing from its repeats
    note: str = ""
    locked: bool = False
    document: int = 0  # these two are the workspace's ids
    id: int = 0
    confirmed: bool = True

    @classmethod
    def of(cls, segment: Segment, file: str = "", number: int = 0, document: int = 0) -> Self:
        """A draft that must not be seen yet counts as no English."""
        where = file, number, segment.paragraph, segment.limits
        marks = segment.ignored, segment.independent, segment.note, segment.state is State.LOCKED
        return cls(segment.source, segment.english, *where, *marks, document, segment.id, segment.done)


def stored_sentences(store: Path, files: Iterable[tuple[int, str]], locked: bool = False) -> list[CheckedSentence]:
    """All that an export would write, untouched drafts included, for documents given by id and name."""
    sentences: list[CheckedSentence] = []
    with database.explained(store), closing(sqlite3.connect(store)) as connection:
        for document, name in files:
            segments = (segment for segment in rows.load(connection, document) if segment.position is not None)
            sentences += (
                CheckedSentence.of(segment, name, number, document)
                for number, segment in enumerate(segments, 1)
                if locked or segment.state is not State.LOCKED
            )
    return sentences


def bilingual_sentences(document: Document, name: str) -> Iterator[CheckedSentence]:
    for number, segment in enumerate(document.segments, 1):
        if not segment.locked:
            yield CheckedSentence(
                segment.source, segment.target or EMPTY, name, number, segment.paragraph, segment.limits
            )
