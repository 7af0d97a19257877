"""The files that are open together, and going over their documents. A lone file is a job of one."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment
from assistant.workspace.jobs.records import JobRecord
from assistant.workspace.jobs.repeats import Repeats
from assistant.workspace.jobs.sources import Kind, SourceFile
from assistant.workspace.storage import database, paths
from assistant.workspace.storage.catalogue import PROGRESS
from assistant.workspace.workspace import Workspace
from engine.base.values import Variety


class JobFile(NamedTuple):
    name: str
    path: Path
    document: int | None = None  # until the file has been read
    done: int = 0
    total: int = 0

    @property
    def finished(self) -> bool:
        return self.document is not None and self.done == self.total


class Job:
    """For the window's thread. `shown` is the document on the screen; the others are opened only for a visit."""

    def __init__(self, workspace: Workspace, record: JobRecord) -> None:
        self._workspace, self.record = workspace, record
        self.shown: OpenedDocument | None = None
        self.on_pair_changed: Callable[[Segment], None] = lambda segment: None
        self._visited: dict[int, OpenedDocument] = {}
        self._keys = {source.path: paths.key_of_source(source.path) for source in record.sources}
        self._repeats = Repeats(workspace, lambda segment: self.on_pair_changed(segment))

    @classmethod
    def of_one(cls, workspace: Workspace, document: OpenedDocument) -> "Job":
        source = SourceFile(document.name, document.path)
        return cls(workspace, JobRecord(None, Kind.FILES, document.path, document.memory, [source]))

    @property
    def name(self) -> str:
        return self.record.name

    @property
    def is_lone_file(self) -> bool:
        return self.record.id is None

    def show(self, document: OpenedDocument) -> None:
        """Call again when more of the files have been read."""
        self.shown = document
        others = [number for number in self._numbers().values() if number != document.id]
        document.in_other_files = self._repeats.wordings(others)
        document.on_pair_changed = partial(self._pass_on, document)
        self._repeats.follow(document)

    def files(self) -> list[JobFile]:
        numbers, files = self._numbers(), []
        for name, path in self.record.sources:
            if (number := numbers.get(path)) is None:
                files.append(JobFile(name, path))
            elif self.shown and number == self.shown.id:
                files.append(JobFile(name, path, number, self.shown.done, len(self.shown.segments)))
            else:
                done, total = self._workspace.connection.execute(f"SELECT {PROGRESS} = ?", (number,)).fetchone()
                files.append(JobFile(name, path, number, int(done), total))
        return files

    def names(self) -> dict[int, str]:
        """Of the files that have been read, by document."""
        numbers = self._numbers()
        return {numbers[path]: name for name, path in self.record.sources if path in numbers}

    def path_holding(self, segment: int) -> Path | None:
        query = "SELECT document FROM segments WHERE id = ?"
        holders = {number for (number,) in self._workspace.connection.execute(query, (segment,))}
        return next((path for path, number in self._numbers().items() if number in holders), None)

    def documents(self) -> Iterator[OpenedDocument]:
        """Of every file that has been read, in order."""
        for number in self._numbers().values():
            with self.visit(number) as document:
                yield document

    @contextmanager
    def visit(self, number: int) -> Iterator[OpenedDocument]:
        """Changes are saved afterwards, and reach the memory and the engine."""
        if document := self._open_documents().get(number):
            yield document
            return
        with closing(self._workspace.reopen(number)) as document:
            document.on_pair_changed = self.on_pair_changed
            self._visited[number] = document
            try:
                yield document
            finally:
                del self._visited[number]
                document.save()

    def assign(self, memory: str) -> None:
        """Give the job, with all its documents, to a client."""
        self.record = self.record._replace(memory=memory)
        self._set("memory", memory)
        with database.explained(self._workspace.path), self._workspace.connection as connection:
            connection.execute("UPDATE jobs SET memory = ? WHERE id = ?", (memory, self.record.id))

    def use_variety(self, variety: Variety | None) -> None:
        self._set("variety", variety)

    def _set(self, setting: str, value: str | None) -> None:
        for document in self._open_documents().values():
            setattr(document, setting, value)
        with database.explained(self._workspace.path), self._workspace.connection as connection:
            changes = [(value, number) for number in self._numbers().values()]
            connection.executemany(f"UPDATE documents SET {setting} = ? WHERE id = ?", changes)

    def _open_documents(self) -> dict[int, OpenedDocument]:
        return self._visited | ({self.shown.id: self.shown} if self.shown else {})

    def _numbers(self) -> dict[Path, int]:
        if self.is_lone_file and self.shown:
            return {self.shown.path: self.shown.id}
        query = "SELECT path, id FROM job_files JOIN documents USING (path) WHERE job = ?"
        known = dict(map(tuple, self._workspace.connection.execute(query, (self.record.id,))))
        return {path: known[key] for path, key in self._keys.items() if key in known}

    def _pass_on(self, document: OpenedDocument, segment: Segment) -> None:
        self.on_pair_changed(segment)
        if self._repeats.concern(segment):
            others = {number: path for path, number in self._numbers().items() if number != document.id}
            self._repeats.propagate(segment, others, self._visited)
