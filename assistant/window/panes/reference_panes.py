"""The panes that follow the current sentence and outlive each document's view: matches, terms and checks."""

from collections.abc import Iterator

from PySide6.QtCore import QObject

from assistant.window.panes.checks import ChecksPane
from assistant.window.panes.pane import Pane
from assistant.window.panes.reference import GlossaryPane, MemoryPane
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References


class ReferencePanes(QObject):
    def __init__(self, work: OpenWork, references: References, engine: EngineThread) -> None:
        super().__init__(references)
        self.memory, self.glossary = MemoryPane(references), GlossaryPane(references)
        self.checks = ChecksPane(work, references, engine)
        self._segment: tuple[int | None, str] = (None, "")
        references.terms_changed.connect(self.refresh)
        references.memories_changed.connect(self.refresh)
        work.document_changed.connect(self._forget_segment)

    def __iter__(self) -> Iterator[Pane]:
        return iter((self.memory, self.glossary, self.checks))

    def show_segment(self, segment: int | None, french: str = "") -> None:
        self._segment = segment, french
        for pane in self:
            pane.follow(segment, french)

    def refresh(self) -> None:
        self.show_segment(*self._segment)
        self.checks.run()

    def _forget_segment(self) -> None:
        self._segment = (None, "")
