"""The translator's memories, glossary and clients, with the two threads that read them."""

from typing import cast

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QGuiApplication, QWindow

from assistant.window.services.worker import Worker
from assistant.window.widgets.guard import call_later
from assistant.window.widgets.messages import explanation
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.memory.renaming import rename_memory
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine import InputError

# Comparing a long history with the memories takes a second, and seldom finds anything. The first drafts go before it.
LARGE_WORKSPACE, AFTER_FIRST_DRAFTS = 10 << 20, 5000  # bytes; milliseconds


class References(QObject):
    """Memories are searched on one thread and sentences checked on another, so that neither waits for the other."""

    terms_changed = Signal()
    memories_changed = Signal()
    clients_changed = Signal()  # their style notes or providers
    models_changed = Signal()  # of any client
    failed = Signal(str)

    def __init__(self, workspace: Workspace, parent: QObject) -> None:
        super().__init__(parent)
        self._workspace, self.folder = workspace, workspace.folder
        memories, glossary = Memories(self.folder), Glossary(self.folder)
        self.memories, self.glossary, self.clients = memories, glossary, Clients(memories)
        self.searcher = Worker(lambda: memories)
        self.checker = Worker(lambda: glossary)
        self._memories_behind = self._closed = False
        glossary.use(DEFAULT_MEMORY)
        cast(QGuiApplication, QGuiApplication.instance()).focusWindowChanged.connect(self._focus_moved)
        if workspace.path.stat().st_size < LARGE_WORKSPACE:
            self.sync()
        else:
            call_later(AFTER_FIRST_DRAFTS, self, self.sync)

    @property
    def client(self) -> str:
        """The client whose memory and terms are in use."""
        return self.glossary.memory

    def use_client(self, name: str) -> None:
        if name != self.client:
            self.glossary.use(name)
            self.terms_changed.emit()

    def client_names(self) -> list[str]:
        """The one in use is always among them, though its memory's file is made only with its first pair."""
        return sorted({self.client, *self.memories.names()}, key=str.casefold)

    def rename_client(self, old: str, new: str) -> str:
        """Returns the new name, tidied."""
        in_use = self.client == old
        new = rename_memory(old, new, self.memories, self.glossary, self._workspace.path)
        if in_use:
            self.glossary.use(new)
        self.terms_changed.emit()
        self.memories_changed.emit()
        return new

    def catch_up(self) -> None:
        """Take in what another window has done to the glossary, or to the sharing of memories."""
        # Each has a key of its own: an answer that was replaced by a later one would be lost.
        self.checker.ask(object(), Glossary.refresh, lambda changed: self.terms_changed.emit() if changed else None)
        self.searcher.ask(object(), Memories.refresh, lambda changed: self.memories_changed.emit() if changed else None)

    def sync(self, *, changed: bool = False) -> None:
        """Make the memories follow the workspace, and report any file that cannot be used.

        With `changed`, there is something new for them, so drafts and matches are made again afterwards.
        """
        self._memories_behind |= changed
        self.searcher.ask("sync", self._sync, self._synced, low_priority=True)

    def close(self) -> None:
        self._closed = True
        self.searcher.stop()
        self.checker.stop()
        self.memories.close()
        self.glossary.close()

    def _focus_moved(self, window: QWindow | None) -> None:
        if window is not None and not self._closed:
            self.catch_up()

    def _sync(self, memories: Memories) -> list[Exception]:
        faults: list[Exception] = [*memories.sync(self._workspace.followed)]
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
