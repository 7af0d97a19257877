"""What happens to a job of several files as a whole: reading them, importing its references, exporting it."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl, Signal
from PySide6.QtGui import QAction, QDesktopServices

from assistant.documents.containers.files import check_destination
from assistant.documents.formats import export_suffix
from assistant.window.dialogs import client, destination, prompts
from assistant.window.panes.job_files import JobPane
from assistant.window.services.open_work import OpenWork
from assistant.window.services.polled_task import PolledTask
from assistant.window.services.preferences import Preferences
from assistant.window.services.references import References
from assistant.window.shell import counts
from assistant.window.shell.backlog import Backlog
from assistant.window.shell.opener import Found, Opener
from assistant.window.widgets.actions import Handlers
from assistant.window.widgets.messages import message
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import number, percent, tr
from assistant.workspace.jobs import background
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.sources import Contents, Kind
from assistant.workspace.tasks import TaskStatus
from assistant.workspace.workspace import DEFAULT_MEMORY


class JobController(QObject):
    file_wanted = Signal(object)  # a path
    client_chosen = Signal(str)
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
        self._notices, self._preferences = notices, preferences
        self._contents: Contents | None = None
        self.pane = JobPane(actions)
        self.reading, self.importing, self.exporting = (PolledTask(self) for _ in range(3))
        self.handlers: Handlers = {
            "client": self.choose_client,
            "export_job": self.export,
            "next_file": partial(self._step, +1),
            "previous_file": partial(self._step, -1),
            "import_references": self.import_references,
            "leave_out": self._leave_out,
            "bring_back": self._bring_back,
        }
        self.pane.table.addActions([actions[name] for name in ("leave_out", "bring_back", "import_references")])
        self.pane.file_chosen.connect(lambda file: self.file_wanted.emit(file.path))
        self.reading.advanced.connect(self.refresh)
        self.reading.ended.connect(partial(backlog.wait_for_files, False))
        for topic, task in (("job", self.reading), ("references", self.importing), ("export", self.exporting)):
            task.failed.connect(partial(notices.warn, topic))
        self.importing.advanced.connect(partial(self._show_status, "references"))
        self.exporting.advanced.connect(partial(self._show_status, "export"))

    @property
    def _job(self) -> Job:
        assert self._work.job
        return self._work.job

    def enabled(self) -> set[str]:
        """Which of its commands can be used now."""
        if (job := self._work.job) is None or job.is_lone_file:
            return {"client"} if job else set()
        unusable = {
            "import_references": not any(self._enclosed()),
            "leave_out": len(job.record.sources) < 2,
            "bring_back": not self._contents or all(name.endswith("/") for name in job.record.left_out),
        }
        return {name for name in self.handlers if not unusable.get(name)}

    def begin(self, found: Found) -> None:
        job, self._contents = self._job, found.contents
        variety = self._opener.variety(job.record.memory)
        self.reading.start(self._read, background.read_job, self._references.folder, job.record, variety)
        self._backlog.wait_for_files(True)
        self.pane.show()
        if found.is_new and found.contents:
            self._announce(found.contents)

    def end(self) -> None:
        for task in (self.reading, self.exporting):
            task.stop()
        self._notices.withdraw("job", "passed over", *["references"] * (not self.importing.running))
        self._contents, self.pane.faults = None, {}
        self.pane.hide()

    def may_leave(self) -> bool:
        question = tr("The job is still being exported. If you leave now, some of its files are not.")
        return not self.exporting.running or prompts.confirm(self.pane, question, tr("Leave without exporting"))

    def refresh(self) -> None:
        if (job := self._work.job) and job.shown and not job.is_lone_file:
            named = job.record.memory != DEFAULT_MEMORY
            title = tr("Client: {name}", name=job.record.memory) if named else tr("Choose a client…")
            self.pane.show_job(job.name, title, job.files(), job.shown.id)

    def next_step(self) -> tuple[str, tuple[str, Callable[[], object]]]:
        """What to say and offer when the file on the screen is finished."""
        files = [file for file in self._job.files() if file.name not in self.pane.faults]
        if left := next((file for file in files if not file.finished), None):
            go_on = partial(self.file_wanted.emit, left.path)
            return tr("Every sentence of this file is confirmed."), (tr("Next file"), go_on)
        return tr("Every sentence of the job is confirmed."), (tr("Export all"), self.export)

    def choose_client(self) -> bool:
        job = self._job
        folder = job.record.path if job.record.path.is_dir() else job.record.path.parent
        place = None if self._work.is_ours(folder) else folder
        if (name := client.ask_whose(self.pane.window(), self._references, job.name, place, job.record.memory)) not in (
            None,
            job.record.memory,
        ):
            self.client_chosen.emit(name)
        return name is not None

    def import_references(self) -> None:
        if self._job.record.memory != DEFAULT_MEMORY or self.choose_client():
            arguments = self._references.folder, self._job.record.memory, *self._enclosed()
            self._notices.inform("references", tr("Importing…"))
            self.importing.start(self._imported, background.import_references, *arguments)

    def export(self) -> None:
        record, folder = self._job.record, self._work.export_folder()
        if record.kind is Kind.PACKAGE:
            suggested = folder / f"{record.path.stem}{export_suffix(record.name)}"
            if target := prompts.ask_where_to_save(self.pane, tr("Export"), suggested, [suggested.suffix]):
                check_destination(target, record.path)
        else:
            name = f"{record.name}-en" if record.kind is Kind.FOLDER else "en"
            target = destination.ask_where_to_export(self.pane.window(), record.sources, folder / name)
        if target:
            self._backlog.draft_then(partial(self._write, target), is_export=True)

    def _enclosed(self) -> tuple[list[Path], list[Path]]:
        """The memories and the glossaries that came with the job."""
        if (contents := self._contents) is None:
            return [], []
        lists = [source.path for source in contents.term_lists if source.name in self._job.record.left_out]
        return contents.memories, contents.glossaries + lists

    def _announce(self, contents: Contents) -> None:
        if names := counts.listed([path.name for paths in self._enclosed() for path in paths]):
            text = tr("These came with the job: {names}. Import them as the client's memory and terms?", names=names)
            self._notices.inform("references", text, (tr("Import"), self.import_references))
        said = list(map(message, contents.warnings))
        if contents.passed_over:
            said.append(tr("Not documents to translate: {names}.", names=counts.listed(contents.passed_over)))
        if said:
            self._notices.inform("passed over", " ".join(said))

    def _read(self, reading: background.Reading) -> None:
        job, self.pane.faults = self._job, reading.faults
        job.assign(job.record.memory)  # some of the files may have been opened before, or read for a former client
        if job.shown:
            job.show(job.shown)
        self.refresh()
        self._references.sync(changed=True)
        if reading.changed:
            self._notices.inform("job", tr("Changed since last time: {names}.", names=counts.listed(reading.changed)))

    def _imported(self, added: background.References) -> None:
        text = tr("Imported. Sentence pairs: {n}. Terms: {m}.", n=number(added.pairs), m=number(added.terms))
        self._notices.withdraw("references")
        self._notices.inform("document", text)  # it goes at the next confirmation
        self._references.catch_up()
        self._references.memories_changed.emit()

    def _write(self, target: Path) -> None:
        job = self._job
        if job.record.kind is Kind.FOLDER and target.parent.is_relative_to(job.record.path):
            # Or the translations would join the job when it is next opened.
            inside = f"{target.relative_to(job.record.path).as_posix()}/"
            job.record = self._opener.records.save(
                job.record._replace(left_out=tuple(sorted({*job.record.left_out, inside})))
            )
        self._notices.inform("export", tr("Exporting…"))
        arguments = self._references.folder, job.record, target, self._preferences.curly_quotes
        self.exporting.start(partial(self._exported, target), background.export_job, *arguments)

    def _exported(self, target: Path, delivery: background.Delivery) -> None:
        missing = [source.name for source in self._job.record.sources if source.name not in delivery.reports]
        said = [tr("Exported to {path}.", path=target), counts.of_delivery(delivery.reports)] * bool(delivery.reports)
        if missing:
            said += [
                tr("Not exported: {names}.", names=counts.listed(missing)),
                *map(message, list(delivery.faults.values())[:1]),
            ]
        folder = target if target.is_dir() else target.parent
        offer = tr("Open the folder"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(folder))
        self._notices.withdraw("document", "refusal")
        (self._notices.warn if missing else self._notices.inform)("export", " ".join(said), offer)

    def _show_status(self, topic: str, status: TaskStatus) -> None:
        share = f" {percent(status.done / status.steps)}" if status.steps else ""
        self._notices.inform(topic, f"{message(status.stage)}…{share}")

    def _step(self, files: int) -> None:
        readable = [file for file in self._job.files() if file.name not in self.pane.faults]
        shown = next((place for place, file in enumerate(readable) if file.document == self._work.document), 0)
        self.file_wanted.emit(readable[(shown + files) % len(readable)].path)

    def _bring_back(self) -> None:
        exports = tuple(name for name in self._job.record.left_out if name.endswith("/"))
        self.reopening_wanted.emit(self._job.record._replace(left_out=exports))

    def _leave_out(self) -> None:
        if file := self.pane.table.current():
            record = self._job.record
            self.reopening_wanted.emit(record._replace(left_out=(*record.left_out, file.name)))
