"""What every aid works with, and the signals by which it asks things of the window."""

from collections.abc import Callable, Mapping
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QStandardPaths, Signal
from PySide6.QtWidgets import QWidget

from assistant.documents import Tagged
from assistant.window.services.worker import Worker
from assistant.window.widgets.messages import explanation
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.sources import Kind
from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.memory.renaming import rename_memory
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine.base.errors import InputError
from engine.base.values import Variety

if TYPE_CHECKING:
    from engine import Translator

SAMPLE = Path(str(files("resources") / "samples" / "lettre.txt"))


class Services(QObject):
    """Memories are searched on one thread and sentences checked on another, so that neither waits for the other."""

    match_taken = Signal(str)  # the whole English
    text_chosen = Signal(str)  # to go in at the cursor
    replacement_chosen = Signal(int, int, str)  # a span of the English, and what should stand there
    problems_changed = Signal(str, object)  # the English that was checked, and its list of Problem
    place_chosen = Signal(int, object)  # a segment in any file of the job, and a Problem in it or None
    terms_changed = Signal()
    memories_changed = Signal()
    memory_chosen = Signal(str)  # for the open job
    models_chosen = Signal(list)  # the arguments of Translator.load, for the client in use
    nmt_chosen = Signal(str)  # a neural model's name, or "" for none
    failed = Signal(str)
    document_changed = Signal()
    job_changed = Signal()  # not when another of its files is shown

    def __init__(self, workspace: Workspace, engine: "Worker[Translator]", window: QWidget) -> None:
        super().__init__(window)
        self.window, self.workspace, self.engine = window, workspace, engine
        self.folder: Path = workspace.folder
        memories, glossary = Memories(self.folder), Glossary(self.folder)
        self.memories, self.glossary = memories, glossary
        self.searcher = Worker(lambda: memories)
        self.checker = Worker(lambda: glossary)
        self.clients = Clients(memories)
        self.job: Job | None = None
        # The window sets these two. The first drafts what is left in all the job's files, and then calls back.
        self.when_drafted: Callable[[Callable[[], object]], object] = lambda then: then()
        # As Replace all does, for one document: its segments' new English, by id. Finished sentences stay finished.
        self.rewrite: Callable[[int, Mapping[int, Tagged]], object] = lambda document, english: None
        self.document: int | None = None
        self.memory = DEFAULT_MEMORY
        self.variety: Variety | None = None
        self.models: list[str] = []
        self.nmt = ""
        self._memories_behind = False

    def memory_names(self) -> list[str]:
        """The one in use is always among them, though its file is made only with its first pair."""
        return sorted({self.memory, *self.memories.names()}, key=str.casefold)

    def is_ours(self, path: Path) -> bool:
        """The sample, pasted text and the like lie in folders that mean nothing to the translator."""
        return any(path.resolve().is_relative_to(folder.resolve()) for folder in (self.folder, SAMPLE.parent))

    def export_folder(self, beside: Path | None = None) -> Path:
        """Where to suggest writing: beside that file, or the job, or else among the user's documents."""
        if beside is None and (job := self.job):
            in_a_folder = job.record.kind is Kind.FILES and not job.is_lone_file
            beside = job.record.path / job.name if in_a_folder else job.record.path
        if beside and beside.parent.is_dir() and not self.is_ours(beside):
            return beside.parent
        documents = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation))
        return documents if documents.is_dir() else Path.home()

    def rename_memory(self, old: str, new: str) -> str:
        """Give the new name, tidied."""
        new = rename_memory(old, new, self.memories, self.glossary, self.workspace.path)
        if self.memory == old:
            self.memory = new
            self.glossary.use(new)
            self.memory_chosen.emit(new)
        self.terms_changed.emit()
        self.memories_changed.emit()
        return new

    def catch_up(self) -> None:
        """Take in what another window has done to the glossary, or to the sharing of memories."""
        # Each has a key of its own: an answer that was replaced by a later one would be lost.
        self.checker.ask(object(), Glossary.refresh, lambda changed: self.terms_changed.emit() if changed else None)
        self.searcher.ask(object(), Memories.refresh, lambda changed: self.memories_changed.emit() if changed else None)

    def sync(self, *, changed: bool = False) -> None:
        """Make the memories follow the workspace, and name any file that cannot be used.

        `changed` says that there is something new for them, so that drafts and matches are made again afterwards.
        """
        self._memories_behind |= changed
        self.searcher.ask("sync", self._sync, self._synced, low_priority=True)

    def _sync(self, memories: Memories) -> list[Exception]:
        faults: list[Exception] = [*memories.sync(self.workspace.followed)]
        try:
            self.glossary.back_up()
        except (InputError, OSError) as fault:
            faults.append(fault)
        return faults

    def _synced(self, faults: list[Exception]) -> None:
        if self._memories_behind:
            self._memories_behind = False
            self.memories_changed.emit()
        if faults:
            self.failed.emit("\n".join(map(explanation, faults)))
