"""The model's dictionary, searched from French or from English."""

from html import escape
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QLocale, Signal
from PySide6.QtWidgets import QWidget

from assistant.window.dialogs.dialog import choice, command
from assistant.window.dialogs.look_up import LookUpDialog
from assistant.window.dialogs.term import TermDialog
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import percent, tr
from assistant.workspace.memory.similarity import folded_words

if TYPE_CHECKING:
    from engine import Translator

MAX_SENSES = 25
_BAR = 28  # spaces for a probability of 1


class DictionaryRow(NamedTuple):
    """With no probability, it comes from the user's glossary."""

    french: str
    english: str
    probability: float | None


class DictionaryDialog(LookUpDialog):
    text_chosen = Signal(str)  # to go in at the cursor

    def __init__(self, parent: QWidget, work: OpenWork, references: References, engine: EngineThread) -> None:
        super().__init__(parent, tr("Dictionary"), 36, 28, tr("A word or a locution"))
        self.work, self.references, self.engine = work, references, engine
        self.direction = choice(tr("Direction"), [(tr("French → English"), False), (tr("English → French"), True)])
        columns = [
            Column(tr("French"), lambda sense: escape(sense.french)),
            Column(tr("English"), lambda sense: escape(sense.english)),
            Column(tr("Probability"), _probability, width=20),
        ]
        self.table: Table[DictionaryRow] = Table(tr("Translations"), columns)
        self.term_dialog = TermDialog(parent, references)
        self._buttons = command(tr("Insert the English"), self.insert), command(tr("Add to the glossary…"), self.add)
        self.add_row(self.query, self.direction)
        self.column.addWidget(self.table, 1)
        self.add_footer(*self._buttons)
        self.direction.activated.connect(self.search)
        self.table.chosen.connect(self.insert)
        self.table.moved.connect(self._enable)

    def open_on(self, text: str, english: bool = False) -> None:
        if text.strip():
            self.direction.setCurrentIndex(int(english))
        super().open_on(text)

    def look_up(self, words: str) -> None:
        english = self.direction.currentData()
        self.show_message("")
        self.engine.cancel("dictionary")
        self.table.show_rows([], tr("Searching…") if words else tr("Type a word to see its translations."))
        if words:
            self.engine.ask("dictionary", lambda t: self._senses(t, words, english), self._show, self.show_error)

    def insert(self) -> None:
        if sense := self.table.current():
            self.accept()
            self.text_chosen.emit(sense.english)

    def add(self) -> None:
        if sense := self.table.current():
            self.term_dialog.open_on_words(sense.french, sense.english)

    def _senses(
        self, translator: "Translator", words: str, english: bool
    ) -> tuple[list[DictionaryRow], dict[int, float]]:
        sought = folded_words(words)
        terms = [
            DictionaryRow(term.french, term.english or term.french, None) for term in self.references.glossary.terms()
        ]
        senses = [term for term in terms if folded_words(term.english if english else term.french) == sought]
        if not english:
            return senses + [DictionaryRow(words, each.text, each.probability) for each in translator.lookup(words)], {}
        entry = translator.lookup_english(words)
        return senses + [DictionaryRow(french, words, p) for french, p in entry.translations.items()], entry.fertilities

    def _show(self, found: tuple[list[DictionaryRow], dict[int, float]]) -> None:
        senses, fertilities = found
        self.table.show_rows(senses[:MAX_SENSES], tr("Not found. The concordance may have it."))
        self.table.selectRow(0)
        shares = [f"{count} ({percent(share)})" for count, share in fertilities.items() if share >= 0.005]
        self.show_message(
            tr("Number of French words that it gives: {shares}", shares=", ".join(shares)) if shares else ""
        )

    def _enable(self) -> None:
        chosen = self.table.current() is not None
        self._buttons[0].setEnabled(chosen and self.work.document is not None)
        self._buttons[1].setEnabled(chosen)


def _probability(sense: DictionaryRow) -> str:
    if sense.probability is None:
        return styled(tr("Glossary"), "accent")
    bar = styled("\xa0" * round(_BAR * sense.probability), "bar")
    return f"{QLocale().toString(sense.probability, 'f', 3)}&nbsp; {bar}"
