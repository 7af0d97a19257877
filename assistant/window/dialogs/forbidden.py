"""The English that a client does not want, which the checks then point out."""

from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from assistant.documents.exchange.glossaries import Forbidden
from assistant.window.dialogs.dialog import Dialog, command, field
from assistant.window.services.references import References
from assistant.window.widgets.markup import styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import tr
from assistant.workspace.memory.glossary import EVERYWHERE
from assistant.workspace.memory.similarity import folded


class ForbiddenDialog(Dialog):
    def __init__(self, parent: QWidget, references: References) -> None:
        super().__init__(parent, tr("Forbidden terms"), 54, 24)
        self.references = references
        self.setWindowModality(Qt.WindowModality.ApplicationModal)
        self._memory = EVERYWHERE
        self.english = field(tr("Never write"), tr("Never write"))
        self.french = field(tr("For this French"), tr("For this French (optional)"))
        self.instead = field(tr("Write instead"), tr("Write instead (optional)"))
        columns = [
            Column(tr("Never write"), lambda term: escape(term.english)),
            Column(tr("For this French"), lambda term: escape(term.french) or styled(tr("any"), "faint")),
            Column(tr("Write instead"), lambda term: escape(term.instead)),
        ]
        empty = tr("Add the words that this client does not want. A termbase’s deprecated terms are imported here.")
        self.table: Table[Forbidden] = Table(tr("Forbidden terms"), columns, empty, several=True)
        self._delete = command(tr("Delete"), self.delete)
        self.add_row(self.english, self.french, self.instead, command(tr("Add"), self.add))
        self.column.addWidget(self.table, 1)
        self.add_footer(self._delete)
        for each in (self.english, self.french, self.instead):
            each.returnPressed.connect(self.add)
        self.table.delete_pressed.connect(self.delete)
        self.table.moved.connect(lambda: self._delete.setEnabled(bool(self.table.selected())))

    def open_on(self, memory: str, scope: str) -> None:
        """`scope` is the memory as the user reads it."""
        self._memory = memory
        self.setWindowTitle(f"{tr('Forbidden terms')} · {scope}")
        self.english.setFocus()
        self.present()
        with self.showing_errors():
            self._load()

    def add(self) -> None:
        fields = self.english, self.french, self.instead
        with self.showing_errors():
            self.references.glossary.forbid([Forbidden(*(each.text() for each in fields))], self._memory)
            for each in fields:
                each.clear()
            self.english.setFocus()
            self._load()
            self.references.terms_changed.emit()

    def delete(self) -> None:
        with self.showing_errors():
            self.references.glossary.allow(self.table.selected(), self._memory)
            self._load()
            self.references.terms_changed.emit()

    def _load(self) -> None:
        terms = self.references.glossary.forbidden().get(self._memory, [])
        self.table.show_rows(sorted(terms, key=lambda term: folded(term.english)))
