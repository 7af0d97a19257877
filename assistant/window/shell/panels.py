"""The one object that the window mounts: it keeps the panes up to date and opens the dialogs."""

from typing import TYPE_CHECKING, TypeVar, cast

from PySide6.QtCore import Qt
from PySide6.QtGui import QWindow
from PySide6.QtWidgets import QApplication, QWidget

from assistant.documents import Tagged
from assistant.window.panes.checks import ChecksPane
from assistant.window.panes.reference import GlossaryPane, MemoryPane
from assistant.window.services.services import Services
from assistant.window.services.worker import Worker
from assistant.window.widgets.actions import Handlers
from assistant.window.widgets.guard import call_later
from assistant.workspace.editing.segment import Segment
from assistant.workspace.workspace import Workspace
from engine.base.values import Variety

if TYPE_CHECKING:
    from assistant.window.dialogs.dialog import Dialog
    from engine import Translator

D = TypeVar("D", bound="Dialog")

# Comparing a long history with the memories takes a second, and seldom finds anything. The first drafts go before it.
LARGE_WORKSPACE, AFTER_FIRST_DRAFTS = 10 << 20, 5000  # bytes; milliseconds


class Panels(Services):
    """Each dialog is imported and built when it is first opened, to keep the start short."""

    def __init__(self, workspace: Workspace, engine: "Worker[Translator]", window: QWidget) -> None:
        super().__init__(workspace, engine, window)
        self.memory_pane, self.glossary_pane, self.checks_pane = MemoryPane(self), GlossaryPane(self), ChecksPane(self)
        self._segment: tuple[int | None, str] = (None, "")
        self._dialogs: dict[type, Dialog] = {}
        self._closed = False
        self.handlers: Handlers = {
            "concordance": self.concordance,
            "dictionary": self.dictionary,
            "add_term": self.add_term,
            "take_match": self.take_match,
            "memories": self.manage_memories,
            "glossary": self.edit_glossary,
            "suggest_terms": self.suggest_terms,
            "train": self.train,
            "neural_models": self.neural_models,
            "dropped": self.show_dropped,
            "queries": self.show_queries,
            "read_review": self.read_review,
        }
        self.terms_changed.connect(self._refresh)
        self.memories_changed.connect(self._refresh)
        cast(QApplication, QApplication.instance()).focusWindowChanged.connect(self._focus_moved)
        if workspace.path.stat().st_size < LARGE_WORKSPACE:
            self.sync()
        else:
            call_later(AFTER_FIRST_DRAFTS, self, self.sync)

    def open(self, document: int | None, memory: str, variety: Variety | None) -> None:
        if document != self.document:
            self._segment = (None, "")
            self.document_changed.emit()
        self.document, self.memory, self.variety = document, memory, variety
        if memory != self.glossary.memory:
            self.glossary.use(memory)
            self.terms_changed.emit()
        else:
            self._refresh()

    def show_segment(self, segment: int | None, french: str = "") -> None:
        self._segment = segment, french
        for pane in (self.memory_pane, self.glossary_pane, self.checks_pane):
            pane.follow(segment, french)

    def check(self, segment: Segment, english: Tagged, finished: bool = True) -> None:
        self.checks_pane.check(segment, english, finished)

    def take_match(self, place: int = 0) -> None:
        self.memory_pane.take(place)

    def concordance(self, text: str = "") -> None:
        from assistant.window.dialogs.concordance import ConcordanceDialog

        self.dialog(ConcordanceDialog).open_on(text)

    def dictionary(self, text: str = "", english: bool = False) -> None:
        from assistant.window.dialogs.dictionary import DictionaryDialog

        self.dialog(DictionaryDialog).open_on(text, english)

    def add_term(self, french: str = "", english: str = "") -> None:
        from assistant.window.dialogs.term import TermDialog

        self.dialog(TermDialog).open_on_words(french, english)

    def edit_glossary(self) -> None:
        from assistant.window.dialogs.glossary import GlossaryDialog

        self.dialog(GlossaryDialog).present()

    def suggest_terms(self) -> None:
        from assistant.window.dialogs.suggestions import SuggestionsDialog

        self.dialog(SuggestionsDialog).present()

    def manage_memories(self) -> None:
        from assistant.window.dialogs.memories import MemoriesDialog

        self.dialog(MemoriesDialog).present()

    def check_document(self) -> None:
        from assistant.window.dialogs.review import ReviewDialog

        dialog = self.dialog(ReviewDialog)
        dialog.ignored_changed.connect(self.checks_pane.run, Qt.ConnectionType.UniqueConnection)
        dialog.present()

    def show_queries(self) -> None:
        from assistant.window.dialogs.queries import QueriesDialog

        self.dialog(QueriesDialog).present()

    def read_review(self) -> None:
        from assistant.window.dialogs.revision import RevisionDialog

        self.dialog(RevisionDialog).open_on_file()

    def train(self) -> None:
        from assistant.window.dialogs.training import TrainingDialog

        self.dialog(TrainingDialog).present()

    def report(self) -> None:
        from assistant.window.dialogs.report import ReportDialog

        self.dialog(ReportDialog).present()

    def neural_models(self, download: str = "") -> None:
        from assistant.window.dialogs.neural import NeuralDialog

        dialog = self.dialog(NeuralDialog)
        dialog.open_and_download(download) if download else dialog.present()

    def quote(self) -> None:
        from assistant.window.dialogs.quote import QuoteDialog

        self.dialog(QuoteDialog).present()

    def show_dropped(self) -> None:
        from assistant.window.dialogs.dropped import DroppedDialog

        self.dialog(DroppedDialog).present()

    def dialog(self, kind: type[D]) -> D:
        if kind not in self._dialogs:
            self._dialogs[kind] = kind(self)  # type: ignore[call-arg]
        return cast(D, self._dialogs[kind])

    def close(self) -> None:
        self._closed = True
        for dialog in self._dialogs.values():
            dialog.shut()
        self.searcher.stop()
        self.checker.stop()
        self.memories.close()
        self.glossary.close()

    def _focus_moved(self, window: QWindow | None) -> None:
        if window is not None and not self._closed:
            self.catch_up()

    def _refresh(self) -> None:
        self.show_segment(*self._segment)
        self.checks_pane.run()
