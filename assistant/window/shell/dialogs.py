"""The dialogs that stay open beside the editor. Each is imported and built on first use, to keep the start short."""

from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from assistant.window.dialogs.dialog import Dialog
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.actions import Handlers
from assistant.workspace.jobs.rewriting import Rewrite

if TYPE_CHECKING:
    from assistant.window.dialogs.clients import ClientsDialog
    from assistant.window.dialogs.concordance import ConcordanceDialog
    from assistant.window.dialogs.dictionary import DictionaryDialog
    from assistant.window.dialogs.dropped import DroppedDialog
    from assistant.window.dialogs.glossary import GlossaryDialog
    from assistant.window.dialogs.neural import NeuralDialog
    from assistant.window.dialogs.queries import QueriesDialog
    from assistant.window.dialogs.quote import QuoteDialog
    from assistant.window.dialogs.report import ReportDialog
    from assistant.window.dialogs.review import ReviewDialog
    from assistant.window.dialogs.revision import RevisionDialog
    from assistant.window.dialogs.suggestions import SuggestionsDialog
    from assistant.window.dialogs.term import TermDialog
    from assistant.window.dialogs.training import TrainingDialog

D = TypeVar("D", bound=Dialog)


class Dialogs(QObject):
    """Its signals pass on those of its dialogs."""

    text_chosen = Signal(str)  # to go in at the cursor
    place_chosen = Signal(int, object)  # a segment in any file of the job, and a Problem in it or None
    client_chosen = Signal(str)  # the open job has changed client
    transfer_wanted = Signal(str)  # of the open job, to this client
    client_renamed = Signal()
    nmt_chosen = Signal(str)  # a neural model's name, or "" for none
    ignored_changed = Signal()

    def __init__(
        self, window: QWidget, work: OpenWork, references: References, engine: EngineThread, rewrite: Rewrite
    ) -> None:
        super().__init__(window)
        self._window, self._work, self._references, self._engine = window, work, references, engine
        self._rewrite = rewrite
        self._built: list[Dialog] = []
        self.handlers: Handlers = {
            "concordance": lambda: self.concordance.open_on(""),
            "dictionary": lambda: self.dictionary.open_on(""),
            "add_term": lambda: self.term.open_on_words("", ""),
            "memories": lambda: self.clients.present(),
            "glossary": lambda: self.glossary.present(),
            "suggest_terms": lambda: self.suggestions.present(),
            "train": lambda: self.training.present(),
            "neural_models": lambda: self.neural.present(),
            "dropped": lambda: self.dropped.present(),
            "queries": lambda: self.queries.present(),
            "read_review": lambda: self.revision.open_on_file(),
        }

    def close(self) -> None:
        for dialog in self._built:
            dialog.shut()

    @cached_property
    def concordance(self) -> "ConcordanceDialog":
        from assistant.window.dialogs.concordance import ConcordanceDialog

        dialog = self._keep(ConcordanceDialog(self._window, self._work, self._references, self._engine))
        dialog.text_chosen.connect(self.text_chosen)
        return dialog

    @cached_property
    def dictionary(self) -> "DictionaryDialog":
        from assistant.window.dialogs.dictionary import DictionaryDialog

        dialog = self._keep(DictionaryDialog(self._window, self._work, self._references, self._engine))
        dialog.text_chosen.connect(self.text_chosen)
        return dialog

    @cached_property
    def term(self) -> "TermDialog":
        from assistant.window.dialogs.term import TermDialog

        return self._keep(TermDialog(self._window, self._references))

    @cached_property
    def glossary(self) -> "GlossaryDialog":
        from assistant.window.dialogs.glossary import GlossaryDialog

        return self._keep(GlossaryDialog(self._window, self._work, self._references))

    @cached_property
    def suggestions(self) -> "SuggestionsDialog":
        from assistant.window.dialogs.suggestions import SuggestionsDialog

        return self._keep(SuggestionsDialog(self._window, self._references))

    @cached_property
    def clients(self) -> "ClientsDialog":
        from assistant.window.dialogs.clients import ClientsDialog

        dialog = self._keep(ClientsDialog(self._window, self._work, self._references))
        dialog.transfer_wanted.connect(self.transfer_wanted)
        dialog.client_renamed.connect(self.client_renamed)
        dialog.glossary_wanted.connect(lambda client: self.glossary.present(client))
        return dialog

    @cached_property
    def review(self) -> "ReviewDialog":
        from assistant.window.dialogs.review import ReviewDialog

        dialog = self._keep(ReviewDialog(self._window, self._work, self._references, self._engine))
        dialog.place_chosen.connect(self.place_chosen)
        dialog.ignored_changed.connect(self.ignored_changed)
        return dialog

    @cached_property
    def queries(self) -> "QueriesDialog":
        from assistant.window.dialogs.queries import QueriesDialog

        dialog = self._keep(QueriesDialog(self._window, self._work, self._references))
        dialog.place_chosen.connect(self.place_chosen)
        return dialog

    @cached_property
    def revision(self) -> "RevisionDialog":
        from assistant.window.dialogs.revision import RevisionDialog

        dialog = self._keep(RevisionDialog(self._window, self._work, self._references, self._rewrite))
        dialog.place_chosen.connect(self.place_chosen)
        return dialog

    @cached_property
    def training(self) -> "TrainingDialog":
        from assistant.window.dialogs.training import TrainingDialog

        return self._keep(TrainingDialog(self._window, self._references))

    @cached_property
    def report(self) -> "ReportDialog":
        from assistant.window.dialogs.report import ReportDialog

        dialog = self._keep(ReportDialog(self._window, self._work, self._references, self._engine))
        dialog.place_chosen.connect(self.place_chosen)
        return dialog

    @cached_property
    def neural(self) -> "NeuralDialog":
        from assistant.window.dialogs.neural import NeuralDialog

        dialog = self._keep(NeuralDialog(self._window, self._engine))
        dialog.nmt_chosen.connect(self.nmt_chosen)
        return dialog

    @cached_property
    def quote(self) -> "QuoteDialog":
        from assistant.window.dialogs.quote import QuoteDialog

        dialog = self._keep(QuoteDialog(self._window, self._work, self._references))
        self.client_chosen.connect(dialog.shut)
        return dialog

    @cached_property
    def dropped(self) -> "DroppedDialog":
        from assistant.window.dialogs.dropped import DroppedDialog

        return self._keep(DroppedDialog(self._window, self._work))

    def _keep(self, dialog: D) -> D:
        self._built.append(dialog)
        return dialog
