"""Which job is open and which of its documents is on the screen: opening, changing file and closing."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from assistant.window.services.open_work import OpenWork
from assistant.window.shell.opener import Found, Opener
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.records import JobRecord
from assistant.workspace.jobs.sources import is_package
from assistant.workspace.workspace import Recent
from engine.base.errors import InputError


class Navigator(QObject):
    """What cannot be opened is `refused`, and the document that was open stays open."""

    document_opened = Signal(object, object)  # the Job, and its OpenedDocument
    document_closing = Signal()
    job_opened = Signal(object)  # a Found, after its first document; not for a lone file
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
        path, job = path.absolute(), self._work.job
        with self._attempt():
            if more or path.is_dir() or is_package(path):
                if self._may_leave(True) and (found := self._opener.job([path, *more])):
                    self._open_job(found)
            elif (record := self._opener.records.holding(path)) is None:
                self._open_alone(path)
            elif job and job.record.id == record.id:
                self._open_in(job, path)
            elif self._may_leave(True):
                self._open_job(self._opener.job_again(record), path)

    def open_recent(self, recent: Recent) -> None:
        if recent.is_job:
            self.open_again(self._opener.records[recent.id])
        elif recent.path.is_file():
            self.open(recent.path)
        else:
            with self._attempt():
                self._show_alone(self._workspace.reopen(recent.id))

    def open_again(self, record: JobRecord) -> None:
        with self._attempt():
            if self._may_leave(True):
                self._open_job(self._opener.job_again(record))

    def revise(self, path: Path) -> None:
        """The file takes the place of the open document's original."""
        if self._document:
            with self._attempt():
                self._open_alone(path, revises=self._document.id)

    def show_file(self, path: Path) -> None:
        """Another file of the job."""
        if (job := self._work.job) and not self._is_shown(path):
            with self._attempt():
                self._open_in(job, path)

    def go_to_place(self, segment: int, problem: object) -> None:
        """A segment in any file of the job."""
        if (job := self._work.job) and (path := job.path_holding(segment)):
            self.show_file(path)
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

    def _open_alone(self, path: Path, revises: int | None = None) -> None:
        if self._may_leave(True):
            if revises or self._is_shown(path):
                self._close_document()
            if document := self._opener.document(path, revises=revises):
                self._show_alone(document)

    def _open_in(self, job: Job, path: Path) -> None:
        if self._may_leave(False):
            if self._is_shown(path):
                self._close_document()  # the file may have changed
            if document := self._opener.document(path, job.record.memory):
                self._show(job, document)

    def _open_job(self, found: Found, wanted: Path | None = None) -> None:
        job, document = Job(self._workspace, found.record), None
        self._close_document()  # the job may have this very one
        try:
            document = self._opener.first_document(job, wanted)
        finally:
            if document is None and found.is_new:
                self._opener.records.delete(found.record)
        if document:
            job.shown = document
            job.assign(found.record.memory)
            self._close_job()
            self._show(job, document)
            self.job_opened.emit(found)

    def _show_alone(self, document: OpenedDocument) -> None:
        self._close_job()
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
        finally:
            if former and self._document is None:
                self._go_back(former.id)
        if refusal:
            self.refused.emit(refusal)

    def _go_back(self, number: int) -> None:
        with suppress(InputError):
            if (job := self._work.job) and self._workspace.catalogue.row(number):
                self._show(job, self._workspace.reopen(number))
                return
        self._close_job()
        self.emptied.emit()

    def _is_shown(self, path: Path) -> bool:
        known = self._workspace.catalogue.at(path)
        return bool(self._document and known and known["id"] == self._document.id)
