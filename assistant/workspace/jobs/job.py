"""The files that are open together, and going over their documents. A lone file is a job of one."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from datetime import date
from functools import partial
from pathlib import Path
from typing import NamedTuple

from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.editing.segment import Segment
from assistant.workspace.jobs.records import JobRecord, JobRecords
from assistant.workspace.jobs.repeats import Repeats
from assistant.workspace.jobs.sources import Kind, SourceFile
from assistant.workspace.jobs.transfer import Transfer, transfer
from assistant.workspace.storage import database
from assistant.workspace.storage.catalogue import DOCUMENTS_OF_JOB, PROGRESS, Listing
from assistant.workspace.storage.originals import differs
from assistant.workspace.workspace import Workspace
from engine import InputError, Variety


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
        self._workspace, self._connection, self.record = workspace, workspace.connection, record
        self._records = JobRecords(workspace)
        self.shown: OpenedDocument | None = None
        self.on_pair_changed: Callable[[Segment], None] = lambda segment: None
        self._visited: dict[int, OpenedDocument] = {}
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

    @property
    def deadline(self) -> date | None:
        return self._records.deadline(self._listing)

    @deadline.setter
    def deadline(self, day: date | None) -> None:
        self._records.set_deadline(self._listing, day)

    def show(self, document: OpenedDocument) -> None:
        """Call again when more of the files have been read."""
        self.shown, self.record = document, self.record._replace(memory=document.memory)
        if self.record.id:
            with suppress(InputError):  # on a full disk, the work matters and is reported
                self._records.set_shown(self.record.id, document.id)
        others = [number for number in self._numbers().values() if number != document.id]
        document.in_other_files = self._repeats.wordings(others)
        document.on_pair_changed = partial(self._pass_on, document)
        self._repeats.follow(document)

    def files(self) -> list[JobFile]:
        query = f"SELECT document, {PROGRESS} IN ({DOCUMENTS_OF_JOB}) GROUP BY document"
        progress = {n: (int(done), total) for n, done, total in self._connection.execute(query, (self.record.id,))}
        if self.shown:
            progress[self.shown.id] = self.shown.done, len(self.shown.segments)
        numbers = self._numbers()
        return [
            JobFile(name, path, numbers.get(name), *progress.get(numbers.get(name), ()))
            for name, path in self.record.sources
        ]

    def names(self) -> dict[int, str]:
        """Of the files that have been read, by document."""
        return {number: name for name, number in self._numbers().items()}

    def file_shown(self) -> JobFile:
        return next(file for file in self.files() if self.shown and file.document == self.shown.id)

    def file_holding(self, segment: int) -> JobFile | None:
        holders = {n for (n,) in self._connection.execute("SELECT document FROM segments WHERE id = ?", (segment,))}
        return next((file for file in self.files() if file.document in holders), None)

    def open(self, file: JobFile, variety: Variety | None) -> OpenedDocument:
        """Its document as stored. A file that has not been read yet is read now."""
        self._workspace.intake.last_import = None
        number = file.document or self._workspace.intake.add_to_job(self.record.id or 0, file.name, file.path, variety)
        return self._workspace.reopen(number or 0)

    def has_changed(self, file: JobFile) -> bool:
        """Whether a file that has been read now has other bytes. It is quick if the file is untouched."""
        if self.is_lone_file:
            seen = self._connection.execute("SELECT digest, stamp FROM documents WHERE id = ?", (file.document,))
        else:
            query = """SELECT job_files.digest, stamp FROM job_files JOIN documents ON id = document
                       WHERE job = ? AND job_files.name = ?"""
            seen = self._connection.execute(query, (self.record.id, file.name))
        return any(differs(file.path, digest, stamp) for digest, stamp in seen.fetchall())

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

    def assign(self, client: str, variety: Variety | None = None) -> Transfer:
        """Give the job, with all its documents, to a client."""
        done = transfer(self._workspace, self.names(), client, variety, self.record.id)
        self.follow_client()
        return done

    def use_variety(self, variety: Variety | None) -> None:
        with database.explained(self._workspace.path), self._connection:
            changes = [(variety, number) for number in self.names()]
            self._connection.executemany(
                "UPDATE documents SET variety = ?1 WHERE id = ?2 AND variety IS NOT ?1", changes
            )
        self.follow_client()

    def follow_client(self) -> bool:
        """Take the stored client and variety, which any window may change. Returns whether they had changed."""
        changed = [document for document in self._open_documents().values() if document.follow_client()]
        for document in changed:
            self.record = self.record._replace(memory=document.memory)
        return bool(changed)

    def note_export(self) -> None:
        """Exported with every sentence confirmed, it counts as delivered."""
        if all(file.finished for file in self.files()):
            with suppress(InputError):  # the export has been made all the same
                self._records.set_delivered(self._listing, True)

    @property
    def _listing(self) -> Listing:
        return Listing(not self.is_lone_file, self.record.id or (self.shown.id if self.shown else 0))

    def _open_documents(self) -> dict[int, OpenedDocument]:
        return self._visited | ({self.shown.id: self.shown} if self.shown else {})

    def _numbers(self) -> dict[str, int]:
        """The documents, by the names of their files and in their order."""
        if self.is_lone_file and self.shown:
            return {self.record.sources[0].name: self.shown.id}
        query = "SELECT name, document FROM job_files WHERE job = ? AND document NOT NULL ORDER BY position"
        return dict(map(tuple, self._connection.execute(query, (self.record.id,))))

    def _pass_on(self, document: OpenedDocument, segment: Segment) -> None:
        self.on_pair_changed(segment)
        if self._repeats.concern(segment):
            others = {number: Path(name) for number, name in self.names().items() if number != document.id}
            self._repeats.propagate(segment, others, self._visited)
