"""Repeats across the files of a job. Within one file, `editing.edits` propagates them by the same rules."""

import json
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import closing, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from assistant.workspace.editing import carets, rows
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Origin, Segment, State
from assistant.workspace.memory.similarity import digest
from assistant.workspace.storage import database
from assistant.workspace.workspace import Workspace
from engine import InputError

_FINISHED = (State.CONFIRMED, State.ACCEPTED)


class Repeats:
    """It changes single rows, since a heading may come back in two hundred files."""

    def __init__(self, workspace: Workspace, on_pair_changed: Callable[[Segment], None]) -> None:
        self._workspace, self._on_pair_changed = workspace, on_pair_changed
        self._elsewhere: Container[int] = ()
        self._former: dict[int, str] = {}  # each leader's English, as it was last confirmed

    def wordings(self, documents: list[int]) -> set[int]:
        query = "SELECT wording FROM segments WHERE document IN (SELECT value FROM json_each(?)) AND position NOT NULL"
        return {wording for (wording,) in self._workspace.connection.execute(query, (json.dumps(documents),))}

    def follow(self, document: OpenedDocument) -> None:
        self._elsewhere = document.in_other_files
        confirmed = (segment for segment in document.segments if segment.state is State.CONFIRMED)
        self._former |= {segment.id: segment.target.text for segment in confirmed}

    def concern(self, segment: Segment) -> bool:
        leads = segment.state is State.CONFIRMED and not segment.independent
        return leads and digest(segment.wording) in self._elsewhere

    def propagate(self, leader: Segment, others: Mapping[int, Path], visited: Mapping[int, OpenedDocument]) -> None:
        """To the untouched repeats, and to the confirmed ones that read as the leader did before it was corrected.

        A file that another window has open is left alone. The memory offers it the same English.
        """
        former, self._former[leader.id] = self._former.get(leader.id), leader.target.text
        query = "SELECT DISTINCT document FROM segments WHERE wording = ?"
        holders = {number for (number,) in self._workspace.connection.execute(query, (digest(leader.wording),))}
        for number, path in others.items():
            if document := visited.get(number):
                for repeat, fields in _changes(leader, former, document.repeats(leader)):
                    document.change(repeat, **fields)
            elif number in holders:
                with suppress(InputError):
                    self._change_rows(leader, former, number, path)

    def _change_rows(self, leader: Segment, former: str | None, number: int, path: Path) -> None:
        workspace = self._workspace
        with database.explained(workspace.path):
            repeats = rows.load_repeats(workspace.connection, number, leader.wording)
            if changed := [replace(repeat, **fields) for repeat, fields in _changes(leader, former, repeats)]:
                with closing(workspace.lock(number, path)), workspace.connection:
                    rows.update(workspace.connection, changed)
        for segment in changed:
            if segment.pair:
                self._on_pair_changed(segment)


def _changes(leader: Segment, former: str | None, repeats: list[Segment]) -> Iterator[tuple[Segment, dict[str, Any]]]:
    for repeat in repeats:
        english = carets.with_tags_of(repeat.source, leader.target)
        if repeat.independent or repeat.unaided or repeat.locked:
            continue
        if repeat.untouched and (repeat.target, repeat.origin) != (english, Origin.PROPAGATED):
            yield repeat, {"target": english, "origin": Origin.PROPAGATED, "percent": None, "conflicting": False}
        elif repeat.state in _FINISHED and repeat.target.text == former and repeat.target != english:
            yield repeat, {"target": english}
