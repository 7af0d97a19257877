"""A client's memory, to search, correct and clean."""

from collections.abc import Callable
from html import escape
from itertools import islice
from typing import NamedTuple

from PySide6.QtCore import QDateTime, QLocale, QTimer
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from assistant.documents import Tagged
from assistant.window.dialogs.dialog import Dialog, command, field
from assistant.window.services.references import References
from assistant.window.widgets.markup import highlighted, lines, styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import later, number, tr, trn
from assistant.workspace.checks.revisions import retagged
from assistant.workspace.memory import Memory, Pair
from assistant.workspace.memory.cleaning import PairDefect, find_suspects
from assistant.workspace.memory.concordance import search
from engine import Span

MAX_LISTED, MAX_SUSPECTS = 200, 20_000
TYPING_PAUSE = 200  # milliseconds
_DEFECTS = {
    PairDefect.UNTRANSLATED: later("The English is a copy of the French"),
    PairDefect.SWAPPED: later("The languages seem swapped"),
    PairDefect.LENGTH: later("The lengths are far apart"),
    PairDefect.DUPLICATE: later("A duplicate"),
    PairDefect.SUPERSEDED: later("A later pair has other English"),
}


class ListedPair(NamedTuple):
    pair: Pair
    french: list[Span] | None = None  # where the words sought are
    english: list[Span] | None = None
    defect: PairDefect | None = None


class MemoryEditor(QWidget):
    """A part of `dialog`, whose message line and questions it uses."""

    def __init__(self, dialog: Dialog, references: References) -> None:
        super().__init__()
        self._dialog, self._references = dialog, references
        self._name = ""
        self.query = field(tr("Search the memory"), tr("A word or a phrase, in French or in English"))
        self.query.setClearButtonEnabled(True)
        columns = [
            Column(tr("French"), lambda row: _marked(row.pair.unit.source_text, row.french)),
            Column(tr("English"), lambda row: _marked(row.pair.unit.target_text, row.english)),
            Column(tr("Origin"), _origin, width=24),
        ]
        self.table: Table[ListedPair] = Table(tr("Sentence pairs"), columns, several=True)
        self.french, self.english = field(tr("French")), field(tr("English"))
        self._save, self._delete = command(tr("Save the pair"), self.save), command(tr("Delete"), self.delete)
        self._pause = QTimer(self, singleShot=True, interval=TYPING_PAUSE)
        self._lay_out()
        self._pause.timeout.connect(self.search)
        self.query.textEdited.connect(lambda: self._pause.start())
        self.query.returnPressed.connect(self.search)
        self.table.moved.connect(self._show_selected)
        self.table.chosen.connect(lambda: self.english.setFocus())
        self.table.delete_pressed.connect(self.delete)
        for each in (self.french, self.english):
            each.returnPressed.connect(self.save)
        self._show_selected()

    def show_memory(self, name: str) -> None:
        if name != self._name:
            self.query.clear()
            self.table.show_rows([], "")
        self._name = name
        self.search()

    def search(self) -> None:
        """With nothing typed, the latest pairs."""
        self._pause.stop()
        words = self.query.text().strip()

        def find(memory: Memory) -> list[ListedPair]:
            if words:
                return [ListedPair(*hit) for hit in search([memory], words, count=MAX_LISTED)]
            return [ListedPair(pair) for pair in memory.latest(MAX_LISTED)]

        empty = tr("Not found.") if words else tr("No pairs yet. Each sentence that you confirm goes in.")
        self._list(find, lambda rows: self.table.show_rows(rows, empty))

    def clean(self) -> None:
        """List the pairs that look wrong or needless. The translator deletes those that are."""

        def find(memory: Memory) -> list[ListedPair]:
            suspects = sorted(
                islice(find_suspects(memory), MAX_SUSPECTS), key=lambda each: list(PairDefect).index(each.defect)
            )
            return [ListedPair(pair, defect=defect) for pair, defect in suspects]

        def show(rows: list[ListedPair]) -> None:
            self.table.show_rows(rows, tr("No pair looks wrong or needless."))
            self.table.setFocus()
            self._dialog.show_message(
                tr("Pairs to look at: {n}. Select those to delete.", n=number(len(rows))) if rows else ""
            )

        self._pause.stop()
        self.query.clear()
        self.table.show_rows([], tr("Searching…"))
        self._list(find, show)

    def save(self) -> None:
        if not self._save.isEnabled() or (row := self.table.current()) is None:
            return
        unit = row.pair.unit
        with self._dialog.showing_errors():
            source, target = _edited(unit.source_text, self.french), _edited(unit.target_text, self.english)
            edited = ListedPair(self._references.memories[self._name].edit(row.pair, source, target))
            self._replace_rows([edited if each is row else each for each in self.table.rows])
            self._changed([row], tr("The pair is saved."))

    def delete(self) -> None:
        rows = self.table.selected()
        if rows and self._dialog.confirm(trn("Delete {n} pair?", "Delete {n} pairs?", len(rows)), tr("Delete")):
            with self._dialog.showing_errors():
                self._references.memories[self._name].discard([row.pair for row in rows])
                gone = {row.pair.id for row in rows}
                self._replace_rows([row for row in self.table.rows if row.pair.id not in gone])
                self._changed(rows, trn("{n} pair deleted.", "{n} pairs deleted.", len(rows)))

    def _lay_out(self) -> None:
        column, form, top, bottom = QVBoxLayout(self), QFormLayout(), QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.query, 1)
        top.addWidget(command(tr("Find pairs to clean"), self.clean))
        for each in (self.french, self.english):
            form.addRow(each.accessibleName(), each)
        bottom.addWidget(self._save)
        bottom.addWidget(self._delete)
        bottom.addStretch()
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(top)
        column.addWidget(self.table, 1)
        column.addLayout(form)
        column.addLayout(bottom)

    def _list(self, find: Callable[[Memory], list[ListedPair]], show: Callable[[list[ListedPair]], None]) -> None:
        name, failed = self._name, self._dialog.show_error
        self._references.searcher.ask(self, lambda memories: find(memories[name]), show, failed, owner=self)

    def _replace_rows(self, rows: list[ListedPair]) -> None:
        place = self.table.currentIndex().row()
        self.table.show_rows(rows)
        self.table.selectRow(min(place, len(rows) - 1))
        self.table.setFocus()

    def _changed(self, rows: list[ListedPair], outcome: str) -> None:
        if any(row.pair.segment is not None for row in rows):
            outcome += " " + tr("Your documents keep their own English.")
        self._references.memories_changed.emit()
        self._dialog.show_message(outcome)

    def _show_selected(self) -> None:
        selected = self.table.selected()
        unit = selected[0].pair.unit if len(selected) == 1 else None
        texts = (unit.source_text.reading, unit.target_text.reading) if unit else ("", "")
        for each, text in zip((self.french, self.english), texts, strict=True):
            each.setText(text)
            each.setCursorPosition(0)
            each.setEnabled(unit is not None)
        self._save.setEnabled(unit is not None)
        self._delete.setEnabled(bool(selected))


def _edited(old: Tagged, typed: QLineEdit) -> Tagged:
    """The tags stay beside the same words."""
    return old if typed.text() == old.reading else retagged(old, typed.text().strip())


def _marked(text: Tagged, found: list[Span] | None) -> str:
    return highlighted(text.text, found=found) if found else escape(text.reading)


def _origin(row: ListedPair) -> str:
    stamp = row.pair.stamp
    day = stamp.date and QLocale().toString(QDateTime.fromSecsSinceEpoch(int(stamp.date)).date(), "d MMM yyyy")
    facts = " · ".join(filter(None, (row.pair.file or tr("Confirmed by you"), stamp.author, day or "")))
    return lines(styled(tr(_DEFECTS[row.defect]), "warning") if row.defect else "", styled(facts, "faint"))
