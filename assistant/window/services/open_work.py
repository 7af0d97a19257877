"""The job that is open, and the document of it that is on the screen."""

from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QObject, QStandardPaths, Signal

from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.sources import Kind
from assistant.workspace.workspace import Workspace
from engine import Variety

SAMPLE = Path(str(files("resources") / "samples" / "lettre.txt"))


class OpenWork(QObject):
    document_changed = Signal()
    job_changed = Signal()  # not when another of its files is shown

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self.workspace = workspace
        self.job: Job | None = None
        self.follows_files = True  # or else its files have gone, and it is open from the workspace's copies
        self.document: int | None = None
        self.variety: Variety | None = None

    def show(self, document: int | None, variety: Variety | None) -> None:
        if document != self.document:
            self.document_changed.emit()
        self.document, self.variety = document, variety

    def is_ours(self, path: Path) -> bool:
        """The sample, pasted text and the like lie in folders that mean nothing to the translator."""
        return any(path.resolve().is_relative_to(each.resolve()) for each in (self.workspace.folder, SAMPLE.parent))

    def export_folder(self, beside: Path | None = None) -> Path:
        """Where to suggest writing: beside that file, or the job, or else among the user's documents."""
        if beside is None and (job := self.job):
            in_a_folder = job.record.kind is Kind.FILES and not job.is_lone_file
            beside = job.record.path / job.name if in_a_folder else job.record.path
        if beside and beside.parent.is_dir() and not self.is_ours(beside):
            return beside.parent
        documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
        return documents if documents.is_dir() else Path.home()
