"""What leaves the window for a whole job: its translations, or all its sentences for another translator."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QWidget

from assistant.documents.containers.files import check_destination
from assistant.documents.formats import export_suffix
from assistant.window.dialogs import destination, prompts
from assistant.window.services.open_work import OpenWork
from assistant.window.services.polled_task import PolledTask
from assistant.window.services.preferences import Preferences
from assistant.window.shell import counts
from assistant.window.shell.backlog import Backlog
from assistant.window.widgets.messages import message
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.wording import percent, tr, trn
from assistant.workspace.jobs import background
from assistant.workspace.jobs.handover import HANDOVER_SUFFIXES, hand_over
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.sources import Kind
from assistant.workspace.tasks import TaskStatus


class JobExports(QObject):
    """Sentences that were never on the screen are drafted first. What could not be saved is exported all the same."""

    def __init__(
        self, parent: QWidget, work: OpenWork, backlog: Backlog, notices: Notices, preferences: Preferences
    ) -> None:
        super().__init__(notices)
        self._window, self._work, self._backlog = parent, work, backlog
        self._notices, self._preferences = notices, preferences
        self.task = PolledTask(self)
        self.task.failed.connect(partial(notices.warn, "export"))
        self.task.advanced.connect(lambda status: notices.inform("export", status_text(status)))

    def export(self) -> None:
        record, folder = self._job.record, self._work.export_folder()
        if record.kind is Kind.PACKAGE:
            suggested = folder / f"{record.path.stem}{export_suffix(record.name)}"
            if target := prompts.ask_where_to_save(self._window, tr("Export"), suggested, [suggested.suffix]):
                check_destination(target, record.path)
        else:
            name = f"{record.name}-en" if record.kind is Kind.FOLDER else "en"
            target = destination.ask_where_to_export(self._window, self._work.workspace, record.sources, folder / name)
        if target:
            self._backlog.draft_then(partial(self._write, target), is_export=True)

    def hand_over(self) -> None:
        record = self._job.record
        stem = record.name if record.path.is_dir() else Path(record.name).stem
        suggested = self._work.export_folder() / f"{stem}-review.xlf"
        if target := prompts.ask_where_to_save(
            self._window, tr("Hand over the job"), suggested, list(HANDOVER_SUFFIXES)
        ):
            self._work.workspace.refuse_sources({target: None})
            self._backlog.draft_then(partial(self._write_handover, target), is_export=True)

    def may_leave(self) -> bool:
        question = tr("The job is still being exported. If you leave now, some of its files are not.")
        return not self.task.running or prompts.confirm(self._window, question, tr("Leave without exporting"))

    @property
    def _job(self) -> Job:
        assert self._work.job
        return self._work.job

    def _unsaved(self) -> background.Unsaved:
        shown = self._job.shown
        return self._backlog.unsaved | ({shown.id: shown.segments} if shown else {})

    def _write(self, target: Path) -> None:
        self._notices.inform("export", tr("Exporting…"))
        arguments = self._work.workspace.folder, self._job.record, target, self._preferences.curly_quotes
        self.task.start(partial(self._report, target), background.export_job, *arguments, self._unsaved())

    def _write_handover(self, target: Path) -> None:
        written = hand_over(self._work.workspace, self._job, target, self._preferences.curly_quotes, self._unsaved())
        parts = [tr("Exported to {path}.", path=target), trn("{n} sentence", "{n} sentences", written) + "."]
        if missing := [file.name for file in self._job.files() if file.document is None]:
            parts.append(tr("Not exported: {names}.", names=counts.listed(missing)))
        (self._notices.warn if missing else self._notices.inform)("export", " ".join(parts), _folder_offer(target))

    def _report(self, target: Path, delivery: background.Delivery) -> None:
        missing = [source.name for source in self._job.record.sources if source.name not in delivery.reports]
        parts = [tr("Exported to {path}.", path=target), counts.of_delivery(delivery.reports)] * bool(delivery.reports)
        if missing:
            parts.append(tr("Not exported: {names}.", names=counts.listed(missing)))
            parts += map(message, list(delivery.faults.values())[:1])
        else:
            self._job.note_export()
        self._notices.withdraw("document", "refusal")
        (self._notices.warn if missing else self._notices.inform)("export", " ".join(parts), _folder_offer(target))


def status_text(status: TaskStatus) -> str:
    share = f" {percent(status.done / status.steps)}" if status.steps else ""
    return f"{message(status.stage)}…{share}"


def _folder_offer(target: Path) -> tuple[str, Callable[[], object]]:
    folder = target if target.is_dir() else target.parent
    return tr("Open the folder"), lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(folder))
