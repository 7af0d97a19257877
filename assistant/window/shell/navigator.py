"""Which job is open and which of its documents is on the screen: opening, changing file and closing."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from assistant.window.dialogs import prompts
from assistant.window.services.open_work import OpenWork
from assistant.window.shell.opener import Cancelled, Opener, waiting
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.identity.verdict import Identity, Relation
from assistant.workspace.jobs.job import Job, JobFile
from assistant.workspace.jobs.recognition import Survey, moved_folder
from assistant.workspace.jobs.records import JobRecord
from assistant.workspace.jobs.sources import Contents, is_package
from assistant.workspace.jobs.updating import JobChanges, update_job
from assistant.workspace.storage import paths
from assistant.workspace.storage.originals import differs
from assistant.workspace.workspace import Recent
from engine import InputError


class OpenedJob(NamedTuple):
    contents: Contents | None  # None if its files have gone, and it opens from the workspace's copies
    changes: JobChanges
    is_new: bool


class Navigator(QObject):
    """What cannot be opened is `refused`, and the document that was open stays open."""

    document_opened = Signal(object, object)  # the Job, and its OpenedDocument
    document_closing = Signal()
    job_opened = Signal(object)  # an OpenedJob, after its first document; not for a lone file
    job_closed = Signal()
    emptied = Signal()
    refused = Signal(object)
    place_reached = Signal(int, object)  # as given to `go_to_place`, once that segment's file is shown

    def __init__(self, work: OpenWork, opener: Opener, may_leave: Callable[[bool], bool]) -> None:
        """`may_leave` is told whether the whole job is to be left, or only its document."""
        super().__init__(work)
        self._work, self._workspace, self._opener, self._may_leave = work, work.workspace, opener, may_leave
        self._document: OpenedDocument | None = None

    def open(self, path: Path, *more: Path) -> None:
        """A file; or as a job, several, a folder or a package. A file that belongs to a job is opened in it."""
        path = path.absolute()
        with self._attempt():
            if not self._may_leave(True):
                return
            if more or path.is_dir() or is_package(path):
                self._open_job(self._opener.job([path, *more]))
            elif (record := self._opener.records.holding(path)) and (found := self._opener.job_again(record)):
                self._open_job(found, path)
            else:
                self._open_file(path, *self._opener.file(path))

    def open_recent(self, recent: Recent) -> None:
        if recent.is_job:
            self.open_again(self._opener.records[recent.id], deliberately=True)
            return
        row = self._workspace.catalogue.row(recent.id)
        is_latest = [each["id"] for each in self._workspace.catalogue.at(recent.path)[:1]] == [recent.id]
        if row and is_latest and differs(recent.path, row["digest"], row["stamp"]):
            self.open(recent.path)
            return
        with self._attempt():
            if self._may_leave(True):
                self._close_document()
                self._show_alone(self._workspace.reopen(recent.id))

    def open_again(self, record: JobRecord, *, deliberately: bool = False) -> None:
        """With whatever has become of its files."""
        if record.id is None:
            self.open(record.path)
            return
        with self._attempt():
            if self._may_leave(True):
                self._open_job(self._opener.job_again(record, deliberately=deliberately) or record)

    def revise(self, path: Path) -> None:
        """The file takes the place of the open document's original."""
        if (document := self._document) and self._may_leave(True):
            with self._attempt():
                self._opener.convert(path)
                self._open_file(path, Identity(Relation.VERSION, document=document.id), document.memory)

    def show_file(self, path: Path) -> None:
        """Another file of the job. If it has changed, the whole job is brought up to date."""
        if (job := self._work.job) is None or (file := _file_at(job, path)) is None or self._is_shown(file):
            return
        with self._attempt():
            if self._work.follows_files and job.has_changed(file):
                if self._may_leave(True):
                    self._open_job(self._opener.job_again(job.record) or job.record, path)
            elif self._may_leave(False):
                self._show(job, self._read(job, file))

    def go_to_place(self, segment: int, problem: object) -> None:
        """A segment in any file of the job."""
        if (job := self._work.job) and (file := job.file_holding(segment)):
            self.show_file(file.path)
        self.place_reached.emit(segment, problem)

    def leave_out(self, columns: Collection[str]) -> None:
        if (document := self._document) and self._may_leave(False):
            with self._attempt():
                self._close_document()
                self._workspace.leave_out(document.id, columns)

    def close(self, *, for_good: bool = False) -> bool:
        if closing := self._may_leave(True):
            self._close_job()
            if not for_good:
                self.emptied.emit()
        return closing

    def _open_file(self, path: Path, identity: Identity, client: str) -> None:
        if identity.relation is Relation.MOVED and (folder := moved_folder(self._workspace, identity, path)):
            self._open_job(self._opener.job([folder]), path)
            return
        self._close_document()
        with prompts.busy():
            document = self._workspace.open_as(path, identity, self._opener.variety(client), client)
        done, jobs = self._workspace.last_import, self._workspace.catalogue.jobs_of(document.id)
        record = self._opener.records[jobs[0]] if jobs else None
        if record is None or (identity.relation is Relation.MOVED and not document.path.is_relative_to(record.path)):
            self._show_alone(document)
            return
        document.close()
        changes = JobChanges()
        self._opener.records.set_shown(jobs[0], document.id)
        if done:
            changes.count_version(path.name, done)
        self._open_job(self._opener.job_again(record, deliberately=True) or record, changes=changes)

    def _open_job(
        self, found: Survey | JobRecord, wanted: Path | None = None, changes: JobChanges | None = None
    ) -> None:
        """A record opens as it is stored."""
        self._close_document()  # the job may have this very one
        changes = changes or JobChanges()
        if isinstance(found, Survey):
            with waiting():
                record = update_job(self._workspace, found, changes)
            opened = OpenedJob(found.contents, changes, is_new=found.record.id is None)
        else:
            record, opened = self._opener.records.reopened(found), OpenedJob(None, changes, is_new=False)
        job = Job(self._workspace, record)
        try:
            document = self._first_document(job, wanted)
        except BaseException:
            if opened.is_new:
                self._opener.records.delete(record)
            raise
        self._close_job()
        self._work.follows_files = opened.contents is not None
        self._show(job, document)
        self.job_opened.emit(opened)

    def _first_document(self, job: Job, wanted: Path | None) -> OpenedDocument:
        """That of the file wanted, or where the job was left, or the first unfinished one that can be read."""
        if wanted and (file := _file_at(job, wanted)):
            return self._read(job, file)
        last, faults = self._opener.records.last_shown(job.record.id), list[Exception]()
        for file in sorted(job.files(), key=lambda file: (file.document != last, file.finished)):
            try:
                return self._read(job, file)
            except (InputError, OSError) as fault:
                faults.append(fault)
        raise faults[0]

    def _read(self, job: Job, file: JobFile) -> OpenedDocument:
        if file.document is None:
            self._opener.convert(file.path)
        with prompts.busy():
            return job.open(file, self._opener.variety(job.record.memory))

    def _show_alone(self, document: OpenedDocument) -> None:
        self._close_job()
        row = self._workspace.catalogue.row(document.id)
        self._work.follows_files = not differs(document.path, row["digest"], row["stamp"])
        self._show(Job.of_one(self._workspace, document), document)

    def _show(self, job: Job, document: OpenedDocument) -> None:
        self._close_document()
        self._work.job, self._document = job, document
        job.show(document)
        self.document_opened.emit(job, document)

    def _close_document(self) -> None:
        if (document := self._document) and self._work.job:
            self.document_closing.emit()
            self._document = self._work.job.shown = None
            document.close()

    def _close_job(self) -> None:
        self._close_document()
        if self._work.job:
            self._work.job = None
            self.job_closed.emit()

    @contextmanager
    def _attempt(self) -> Iterator[None]:
        """If the block closes the document and shows no other, the same one is opened again."""
        former, refusal = self._document, None
        try:
            yield
        except (InputError, OSError) as error:
            refusal = error
        except Cancelled:
            pass
        finally:
            if former and self._document is None:
                self._go_back(former.id)
        if refusal:
            self.refused.emit(refusal)

    def _go_back(self, number: int) -> None:
        with suppress(InputError):
            if (job := self._work.job) and (job.is_lone_file or number in job.names()):
                if job.record.id:
                    job.record = self._opener.records[job.record.id]
                self._show(job, self._workspace.reopen(number))
                return
        self._close_job()
        self.emptied.emit()

    def _is_shown(self, file: JobFile) -> bool:
        return self._document is not None and file.document == self._document.id


def _file_at(job: Job, path: Path) -> JobFile | None:
    places = {path, Path(paths.key(path))}
    return next((file for file in job.files() if file.path in places), None)
