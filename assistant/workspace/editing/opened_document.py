"""One open document: its segments in memory, running totals, and saving.

Every change goes through `change`, which keeps the totals and remembers what to save. If saving fails, the changes
stay here, and the next `save` tries them all again.
"""

import sqlite3
import time
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Container
from functools import cached_property
from pathlib import Path
from typing import Any

from assistant.documents import Document, Tagged, Translation
from assistant.documents.containers.files import read_bytes
from assistant.workspace.editing import rows
from assistant.workspace.editing.effort import Meter
from assistant.workspace.editing.segment import EMPTY, THIS_SESSION, Origin, Segment, State
from assistant.workspace.memory.similarity import digest
from assistant.workspace.storage import database
from assistant.workspace.storage.catalogue import left_out
from assistant.workspace.storage.locks import Lock
from engine import InputError, Variety
from engine.analysis import Tally


class OpenedDocument:
    def __init__(
        self, connection: sqlite3.Connection, store: Path, row: sqlite3.Row, original: Path, lock: Lock
    ) -> None:
        self._connection, self._store, self.original_copy, self._lock = connection, store, original, lock
        self.id: int = row["id"]
        self.name: str = row["name"]
        self.path = Path(row["path"])
        self.variety: Variety | None = row["variety"]
        self.memory: str = row["memory"]
        self.columns_left_out = left_out(row)
        self.unaided_share: float = row["unaided_share"]
        stored = rows.load(connection, self.id)
        self.segments = [segment for segment in stored if segment.position is not None]
        self.dropped = [segment for segment in stored if segment.dropped and segment.holds_work]
        self.in_other_files: Container[int] = ()  # the digests of the wordings in the rest of its job
        self.last_visited: int = row["current"]
        self.meter = Meter(rows.load_efforts(connection, self.id))
        self.on_pair_changed: Callable[[Segment], None] = lambda segment: None
        self.done = 0
        self.tally = self.session_tally = Tally()
        for segment in stored:
            if segment.done:
                self._count(segment, +1)
        self._unsaved: set[Segment] = set()
        self._saved_settings: tuple = ()
        self._opened = time.time()
        self._session: int | None = None

    @cached_property
    def original(self) -> Document:
        """From the workspace's own copy, so the original may have moved."""
        if not self.original_copy.exists():
            raise InputError("the project's copy of it is gone; open the original file again", self.name)
        return Document(read_bytes(self.original_copy), self.name, self.path, left_out=self.columns_left_out)

    def start(self) -> Segment:
        """Where to take up the work: where it was left, or else at the first unconfirmed sentence."""
        visited = (segment for segment in self.segments if segment.id == self.last_visited)
        return next(visited, None) or next((s for s in self.segments if not s.done), self.segments[0])

    def index(self, segment: Segment) -> int:
        return index_among(self.segments, segment)

    def repeats(self, segment: Segment) -> list[Segment]:
        """The other sentences with the same French."""
        return [other for other in self._by_wording.get(segment.wording, ()) if other is not segment]

    def is_repeated(self, segment: Segment) -> bool:
        """In this document, or in another file of its job."""
        wording = segment.wording
        return len(self._by_wording.get(wording, ())) > 1 or digest(wording) in self.in_other_files

    def change(self, segment: Segment, **fields: Any) -> None:
        pair = segment.pair
        self._count(segment, -1)
        if fields.get("position", segment.position) != segment.position:
            self._move(segment, fields["position"])
        for name, value in fields.items():
            setattr(segment, name, value)
        self._count(segment, +1)
        self._unsaved.add(segment)
        if segment.pair != pair:
            self.on_pair_changed(segment)

    def offer(
        self,
        segment: Segment,
        draft: Tagged,
        origin: Origin,
        percent: int | None = None,
        conflicting: bool = False,
        *,
        engine: str = "",
        blind: bool = False,
    ) -> bool:
        """Put a draft on offer, and return whether that changed anything. It never replaces a person's work."""
        fields: dict[str, Any] = {"target": draft, "origin": origin, "percent": percent, "conflicting": conflicting}
        fields |= {"engine": engine, "blind": blind}
        if not segment.untouched or all(getattr(segment, name) == value for name, value in fields.items()):
            return False
        self.change(segment, **fields)
        return True

    def add(self, *segments: Segment) -> None:
        """Give new segments their ids. They stay out of the document until `change` gives them a position."""
        with database.explained(self._store), self._connection:
            rows.insert(self._connection, self.id, segments)

    def translations(self, curly_quotes: bool = False) -> dict[str, Translation]:
        return translations(self.segments, curly_quotes)

    def save(self) -> None:
        """Write all that has changed, in one transaction."""
        settings = self.unaided_share, self.last_visited, self._opened
        if not (self._unsaved or self.meter.unsaved or settings != self._saved_settings):
            return
        with database.explained(self._store), self._connection:
            session = self._save_session() if self.meter.unsaved or self.session_tally.characters else self._session
            rows.update(self._connection, self._unsaved, session)
            self._connection.execute(
                "UPDATE documents SET (unaided_share, current, opened) = (?, ?, ?) WHERE id = ?",
                (*settings, self.id),
            )
        self._session, self._saved_settings = session, settings
        self._unsaved.clear()
        self.meter.unsaved.clear()

    def follow_client(self) -> bool:
        """Take the stored client and variety, which any window may change. Returns whether they had changed."""
        with database.explained(self._store):
            stored = self._connection.execute(
                "SELECT memory, variety FROM documents WHERE id = ?", (self.id,)
            ).fetchone()
        if stored is None or tuple(stored) == (self.memory, self.variety):
            return False
        if stored["memory"] != self.memory:
            for segment in self.segments:
                # The one in the editor is drafted again at once.
                if segment.origin not in (Origin.FILE, Origin.PROPAGATED) and segment.id != self.last_visited:
                    self.offer(segment, EMPTY, Origin.NONE)  # the draft may hold the former client's wording
        self.memory, self.variety = stored
        return True

    def close(self) -> None:
        """Let another window have the document. Whatever is unsaved is dropped."""
        self._lock.close()

    @cached_property
    def _by_wording(self) -> dict[str, list[Segment]]:
        groups = defaultdict(list)
        for segment in self.segments:
            groups[segment.wording].append(segment)
        return groups

    def _move(self, segment: Segment, position: float | None) -> None:
        alike = self._by_wording[segment.wording]
        if segment.position is not None:
            self.segments.remove(segment)
            alike.remove(segment)
        segment.position = position
        if position is not None:
            self.segments.insert(self.index(segment), segment)
            alike.append(segment)

    def _count(self, segment: Segment, sign: int) -> None:
        self.done += sign * (segment.done and segment.position is not None)
        own = segment.tally
        signed = Tally(sign * own.strokes, sign * own.characters)
        self.tally += signed
        if segment.session == THIS_SESSION:
            self.session_tally += signed

    def _save_session(self) -> int:
        session = self._session
        if session is None:
            statement = "INSERT INTO sessions (document, started, ended) VALUES (?, ?, 0)"
            session = self._connection.execute(statement, (self.id, self._opened)).lastrowid or 0
        self._connection.execute("UPDATE sessions SET ended = ? WHERE id = ?", (time.time(), session))
        rows.store_efforts(self._connection, session, {id: self.meter.by_segment[id] for id in self.meter.unsaved})
        return session


def translations(segments: list[Segment], curly_quotes: bool) -> dict[str, Translation]:
    """What `Document.export` takes."""
    return {
        segment.place: Translation(segment.exported(curly_quotes), segment.done)
        for segment in segments
        if segment.state is not State.LOCKED
    }


def index_among(segments: list[Segment], segment: Segment) -> int:
    """Where `segment` is, or would be, among segments in the document's order."""
    return bisect_left(segments, segment.position or 0, key=lambda other: other.position or 0)
