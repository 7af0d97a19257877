"""The open job as a whole: reading its files, following their changes, its client and its references."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QAction

from assistant.window.dialogs import client
from assistant.window.panes.job_files import JobPane
from assistant.window.services.open_work import OpenWork
from assistant.window.services.polled_task import PolledTask
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.shell import counts, job_notices
from assistant.window.shell.backlog import Backlog
from assistant.window.shell.job_exports import JobExports, status_text
from assistant.window.shell.navigator import OpenedJob
from assistant.window.shell.opener import Opener
from assistant.window.widgets.actions import Handlers
from assistant.window.widgets.messages import message
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import number, tr
from assistant.workspace.jobs import background
from assistant.workspace.jobs.job import Job, JobFile
from assistant.workspace.jobs.sources import Contents
from assistant.workspace.jobs.transfer import Transfer, undo_transfer
from assistant.workspace.tasks import TaskStatus
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import InputError

FOLLOW_EVERY = 1000  # milliseconds between looks at the job's client, which another window may change
_REFRESHES = 20  # of the list of files while they are read, however many there are


class JobController(QObject):
    file_wanted = Signal(object)  # a path
    client_chosen = Signal(str)
    quote_wanted = Signal(object)  # the time since which changes are to be quoted
    review_wanted = Signal(object)  # the path of a review table
    reopening_wanted = Signal(object)  # a JobRecord, whose files have changed

    def __init__(
        self,
        work: OpenWork,
        references: References,
        opener: Opener,
        backlog: Backlog,
        notices: Notices,
        preferences: Preferences,
        actions: Mapping[str, QAction],
    ) -> None:
        super().__init__(notices)
        self._work, self._references, self._opener, self._backlog = work, references, opener, backlog
        self._notices = notices
        self._files_listed = 0
        self._contents: Contents | None = None
        self.pane = JobPane(actions)
        self._exports = JobExports(self.pane, work, backlog, notices, preferences)
        self.reading, self.importing, self.exporting = PolledTask(self), PolledTask(self), self._exports.task
        self.handlers: Handlers = {
            "client": self.choose_client,
            "export_job": self.export,
            "hand_over": partial(self.when_up_to_date, self._exports.hand_over),
            "next_file": partial(self._step, +1),
            "previous_file": partial(self._step, -1),
            "import_references": self.import_references,
            "leave_out": self._leave_out,
            "bring_back": self._bring_back,
        }
        self.pane.table.addActions([actions[name] for name in ("leave_out", "bring_back", "import_references")])
        self.pane.file_chosen.connect(lambda file: self.file_wanted.emit(file.path))
        self.reading.advanced.connect(self._follow_reading)
        self.reading.ended.connect(partial(backlog.wait_for_files, False))
        for topic, task in (("job", self.reading), ("references", self.importing)):
            task.failed.connect(partial(notices.warn, topic))
        self.importing.advanced.connect(lambda status: notices.inform("references", status_text(status)))
        references.memories_changed.connect(self._use_clients_variety)
        following = QTimer(self, interval=FOLLOW_EVERY)
        following.timeout.connect(self.follow_client)
        following.start()

    @property
    def _job(self) -> Job:
        assert self._work.job
        return self._work.job

    def enabled(self) -> set[str]:
        """Which of its commands can be used now."""
        if (job := self._work.job) is None or job.is_lone_file:
            return {"client", "hand_over"} if job else set()
        unusable = {
            "import_references": not any(self._enclosed()),
            "leave_out": len(job.record.sources) < 2,
            "bring_back": not (self._contents and job.record.left_out),
        }
        return {name for name in self.handlers if not unusable.get(name)}

    def begin(self, opened: OpenedJob) -> None:
        job, self._contents, self._files_listed = self._job, opened.contents, 0
        self.pane.faults = dict(opened.changes.faults)
        if opened.is_new:
            self._references.clients.infer_variety(job.record.memory, (file.path for file in job.record.sources))
            self._use_clients_variety()
        variety = self._opener.variety(job.record.memory)
        self.reading.start(self._read, background.read_job, self._references.folder, job.record, variety)
        self._backlog.wait_for_files(True)
        taken, found = {file.name for file in job.record.sources}, opened.contents.documents if opened.contents else []
        self.pane.show_left_out([file.name for file in found if file.name not in taken])
        self.pane.show()
        self._announce(opened)

    def end(self) -> None:
        for task in (self.reading, self.exporting):
            task.stop()
        self._notices.withdraw(
            "job", "unreadable", "client", "review", "passed over", *["references"] * (not self.importing.running)
        )
        self._contents, self.pane.faults = None, {}
        self.pane.hide()

    def may_leave(self) -> bool:
        return self._exports.may_leave()

    def when_up_to_date(self, then: Callable[[], object]) -> None:
        """Take in any files that have changed, so that a quote, a check or an export is of one version of the job."""
        job = self._job
        if self._work.follows_files and self._can_save() and self._is_out_of_date(job):
            self.reopening_wanted.emit(job.record)
            if self._work.job in (job, None):  # the translator has cancelled, or it could not be opened
                return
        then()

    def refresh(self) -> None:
        if (job := self._work.job) and job.shown and not job.is_lone_file:
            named = job.record.memory != DEFAULT_MEMORY
            title = tr("Client: {name}", name=job.record.memory) if named else tr("Choose a client…")
            self.pane.show_job(job.name, title, job.files(), job.shown.id)

    def next_step(self) -> tuple[str, tuple[str, Callable[[], object]]]:
        """The notice and its offer for when the file on the screen is finished."""
        if left := next((file for file in self._readable() if not file.finished), None):
            go_on = partial(self.file_wanted.emit, left.path)
            return tr("Every sentence of this file is confirmed."), (tr("Next file"), go_on)
        return tr("Every sentence of the job is confirmed."), (tr("Export all"), self.export)

    def choose_client(self) -> bool:
        job = self._job
        folder = job.record.path if job.record.path.is_dir() else job.record.path.parent
        question = client.ClientQuestion(job.name, None if self._work.is_ours(folder) else folder, job.record.memory)
        if (name := client.ask_whose(self.pane.window(), self._references, question)) is not None:
            self.give_to(name, folder)
        return name is not None

    def give_to(self, name: str, folder: Path | None = None) -> None:
        """The only way in which work changes client. `folder` may just have been remembered for the new one."""
        job, former = self._job, self._job.record.memory
        if name != former:
            self._references.clients.infer_variety(name, (file.path for file in job.record.sources))
            done = job.assign(name, self._references.clients[name].variety)
            self.client_chosen.emit(name)
            text = tr("{job} and its translations now belong to: {name}.", job=job.name, name=client.client_title(name))
            self._notices.inform("client", text, (tr("Undo"), partial(self._undo, done, former, folder)))

    def follow_client(self) -> None:
        with suppress(InputError):  # a database at fault is reported by saving
            if (job := self._work.job) and job.follow_client():
                self.client_chosen.emit(job.record.memory)

    def import_references(self) -> None:
        if self._job.record.memory != DEFAULT_MEMORY or self.choose_client():
            arguments = self._references.folder, self._job.record.memory, *self._enclosed()
            self._notices.inform("references", tr("Importing…"))
            self.importing.start(self._imported, background.import_references, *arguments)

    def export(self) -> None:
        self.when_up_to_date(self._exports.export)

    def _enclosed(self) -> tuple[list[Path], list[Path]]:
        """The memories and the glossaries that came with the job."""
        if (contents := self._contents) is None:
            return [], []
        lists = [source.path for source in contents.term_lists if source.name in self._job.record.left_out]
        return contents.memories, contents.glossaries + lists

    def _can_save(self) -> bool:
        """If not, the document has to stay open as it is."""
        with suppress(InputError):
            if document := self._job.shown:
                document.save()
            return True
        return False

    def _is_out_of_date(self, job: Job) -> bool:
        return job.has_changed(job.file_shown()) if job.is_lone_file else self._opener.is_out_of_date(job.record)

    def _undo(self, done: Transfer, former: str, folder: Path | None) -> None:
        undo_transfer(self._work.workspace, done)
        if folder and self._references.clients.remembers(folder):
            self._references.clients.remember(folder, former)
        self._notices.withdraw("client")
        self.follow_client()

    def _use_clients_variety(self) -> None:
        if (job := self._work.job) and job.shown and job.record.memory != DEFAULT_MEMORY:
            own = self._references.clients[job.record.memory]
            if (own.variety or own.variety_chosen) and own.variety != job.shown.variety:
                job.use_variety(own.variety)
                self.client_chosen.emit(own.name)

    def _announce(self, opened: OpenedJob) -> None:
        contents, changes = opened.contents, opened.changes
        if text := job_notices.of_changes(changes):
            offer = (
                (tr("Quote the change"), partial(self.quote_wanted.emit, changes.arrived)) if changes.arrived else None
            )
            (self._notices.warn if changes.faults else self._notices.inform)("job", text, offer)
        elif contents is None:
            self._notices.inform(
                "job", tr("Its files are no longer there, so the job is open from Truchement's copies.")
            )
        for table in changes.reviews[-1:]:
            offer = tr("Read it back"), partial(self.review_wanted.emit, table)
            self._notices.inform("review", tr("{name} is a review table of this job.", name=table.name), offer)
        if not (opened.is_new and contents):
            return
        if text := job_notices.of_files_passed_over(contents, changes):
            self._notices.inform("passed over", text)
        if names := counts.listed([path.name for paths in self._enclosed() for path in paths]):
            text = tr("These came with the job: {names}. Import them as the client's memory and terms?", names=names)
            self._notices.inform("references", text, (tr("Import"), self.import_references))

    def _follow_reading(self, status: TaskStatus) -> None:
        if status.done - self._files_listed >= (status.steps or 0) / _REFRESHES:
            self._files_listed = status.done
            self.refresh()

    def _read(self, faults: background.Faults) -> None:
        job = self._job
        self.pane.faults |= faults
        if faults:
            text = tr("Could not be read: {names}.", names=counts.listed(list(faults)))
            self._notices.warn("unreadable", f"{text} {message(next(iter(faults.values())))}")
        if job.shown:
            job.show(job.shown)
            with suppress(InputError):  # a database at fault is reported by saving
                job.use_variety(job.shown.variety)  # it may have changed while the files were read
        self.refresh()
        self._references.sync(changed=True)

    def _imported(self, added: background.ImportedReferences) -> None:
        text = tr("Imported. Sentence pairs: {n}. Terms: {m}.", n=number(added.pairs), m=number(added.terms))
        self._notices.withdraw("references")
        # Under this topic, it goes at the next confirmation.
        self._notices.inform("document", " ".join([text, *map(message, added.warnings)]))
        self._references.catch_up()
        self._references.memories_changed.emit()

    def _readable(self) -> list[JobFile]:
        """A file whose new version is at fault still has its earlier one."""
        return [file for file in self._job.files() if file.document or file.name not in self.pane.faults]

    def _step(self, files: int) -> None:
        readable = self._readable()
        shown = next((place for place, file in enumerate(readable) if file.document == self._work.document), 0)
        self.file_wanted.emit(readable[(shown + files) % len(readable)].path)

    def _bring_back(self) -> None:
        self.reopening_wanted.emit(self._job.record._replace(left_out=()))

    def _leave_out(self) -> None:
        if file := self.pane.table.current():
            record = self._job.record
            self.reopening_wanted.emit(record._replace(left_out=(*record.left_out, file.name)))
