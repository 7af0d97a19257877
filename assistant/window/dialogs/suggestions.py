"""Suggest terms: pairs that a memory keeps using, for the translator to accept."""

from html import escape

from PySide6.QtWidgets import QWidget

from assistant.window.dialogs.dialog import choice, command, offer
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.dialogs.term import TermDialog
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.memory.exchange import SuggestedTerm, propose_terms
from assistant.workspace.memory.glossary import EVERYWHERE, GlossaryEntry
from assistant.workspace.memory.similarity import canonical, folded


class SuggestionsDialog(TaskDialog):
    def __init__(self, parent: QWidget, references: References) -> None:
        super().__init__(parent, tr("Suggest terms"), 42, 30)
        self.references = references
        self._source = ""
        self.memory = choice(tr("Memory"))
        self._start = command(tr("Find terms"), self.start)
        columns = [
            Column(tr("French"), lambda row: escape(row.french), lambda row: folded(row.french)),
            Column(tr("English"), lambda row: escape(row.english), lambda row: folded(row.english)),
            Column(tr("Times"), lambda row: number(row.times), lambda row: row.times, width=8, numeric=True),
        ]
        empty = tr("Choose a memory. Truchement lists the terms that it keeps translating in one way.")
        self.table: Table[SuggestedTerm] = Table(tr("Suggested terms"), columns, empty, several=True)
        self.term_dialog = TermDialog(parent, references)
        self._accept, self._change = command(tr("Accept"), self.accept_terms), command(tr("Change…"), self.change)
        self._dismiss = command(tr("Dismiss"), self.dismiss)
        self.add_row(label(tr("Memory")), self.memory, self._start, None)
        self.column.addWidget(self.table, 1)
        self.column.addWidget(self.task)
        self.add_footer(self._accept, self._change, self._dismiss)
        self.table.chosen.connect(self.accept_terms)
        self.table.delete_pressed.connect(self.dismiss)
        self.table.moved.connect(self._enable)
        self.task.running_changed.connect(self._start.setDisabled)
        self.term_dialog.accepted.connect(self.dismiss)
        self._enable()

    def present(self) -> None:
        offer(
            self.memory,
            [(name, name) for name in self.references.client_names()],
            self._source or self.references.client,
        )
        super().present()

    def start(self) -> None:
        name = self.memory.currentData()
        self.table.show_rows([], "")
        self.task.start(
            tr("Searching…"),
            lambda found: self.show_proposals(name, found),
            propose_terms,
            self.references.folder,
            name,
        )

    def accept_terms(self) -> None:
        if chosen := self.table.selected():
            with self.showing_errors():
                added, _ = self.references.glossary.merge(
                    GlossaryEntry(row.french, row.english, memory=self._source) for row in chosen
                )
                self.dismiss()
                self.show_message(trn("{n} term added.", "{n} terms added.", added))
                self.references.terms_changed.emit()

    def change(self) -> None:
        if row := self.table.current():
            self.term_dialog.open_on_new(GlossaryEntry(row.french, row.english, memory=self._source))

    def dismiss(self) -> None:
        """Take the selected rows off the list, and go on to the next."""
        gone, place = set(self.table.selected()), self.table.currentIndex().row()
        self.table.show_rows([row for row in self.table.rows if row not in gone], tr("No more suggestions."))
        self.table.selectRow(min(place, len(self.table.rows) - 1))

    def show_proposals(self, memory: str, proposals: list[SuggestedTerm]) -> None:
        self._source = memory
        with self.showing_errors():
            entries = self.references.glossary.entries()
            known = {entry.french.casefold() for entry in entries if entry.memory in (EVERYWHERE, self._source)}
            new = [row for row in proposals if canonical(row.french).casefold() not in known]
            self.table.show_rows(new, tr("Nothing new to suggest. It takes a few hundred pairs in one field."))
            self.table.setFocus()
            self.table.selectRow(0)
            if new:
                self.show_message(tr("Enter accepts the selected terms, and Delete dismisses them."))

    def _enable(self) -> None:
        selected = len(self.table.selected())
        self._change.setEnabled(selected == 1)
        self._accept.setEnabled(selected > 0)
        self._dismiss.setEnabled(selected > 0)
