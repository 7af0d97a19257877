"""The glossary's editor, with import, export and backups."""

from collections import Counter
from functools import partial
from html import escape
from itertools import chain
from pathlib import Path

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from assistant.documents.exchange import glossaries
from assistant.documents.exchange.layouts import TERM_USES, LaidOutTable
from assistant.window.dialogs.dialog import Dialog, choice, command, field, offer
from assistant.window.dialogs.forbidden import ForbiddenDialog
from assistant.window.dialogs.table_layout import settle_layouts
from assistant.window.dialogs.term import TermDialog, scopes
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.messages import message, skipped
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.memory.glossary import EVERYWHERE, Glossary, GlossaryEntry, Merged
from assistant.workspace.memory.similarity import folded
from engine import InputError, Variety


class GlossaryDialog(Dialog):
    """It shows the terms of one client, or those for every document. Import and export work on what is shown."""

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, tr("Glossary"), 50, 30)
        self.work, self.references = work, references
        self._entries: dict[GlossaryEntry, str] = {}
        self.filter = field(tr("Filter"), tr("Filter"))
        self.scope = choice(tr("Applies to"))
        columns = [
            Column(tr("French"), _french, lambda entry: folded(entry.french), width=32),
            Column(tr("English"), _english, lambda entry: folded(entry.english or "")),
        ]
        self.table: Table[GlossaryEntry] = Table(tr("Terms"), columns, several=True)
        self.term_dialog, self.forbidden_dialog = TermDialog(parent, references), ForbiddenDialog(parent, references)
        self._change, self._delete = command(tr("Change…"), self.change), command(tr("Delete"), self.delete)
        self.backups = QPushButton(tr("Restore"), autoDefault=False)
        self.backups.setMenu(QMenu(self.backups))
        importing = QPushButton(tr("Import"), autoDefault=False)
        importing.setMenu(QMenu(importing))
        importing.menu().addAction(tr("Import…"), lambda: self.import_files())
        importing.menu().addAction(tr("Import, choosing the columns…"), lambda: self.import_files(always_ask=True))
        self.add_row(self.filter, self.scope, command(tr("Forbidden terms…"), self.edit_forbidden))
        self.column.addWidget(self.table, 1)
        self.add_footer(
            *(command(tr("Add…"), self.add), self._change, self._delete, None),
            *(importing, command(tr("Export…"), self.export), self.backups),
        )
        self.filter.textChanged.connect(self._show)
        self.scope.activated.connect(self._show)
        self.table.chosen.connect(self.change)
        self.table.delete_pressed.connect(self.delete)
        self.table.moved.connect(self._enable)
        references.terms_changed.connect(self._reload)

    def present(self, client: str | None = None) -> None:
        self.show_message("")
        self._load(client or self.references.client)
        self.backups.menu().clear()
        for copy in self.references.glossary.copies():
            self.backups.menu().addAction(copy.stem, partial(self.restore, copy))
        self.backups.setEnabled(not self.backups.menu().isEmpty())
        super().present()

    def add(self) -> None:
        self.term_dialog.open_on_new(GlossaryEntry(self.filter.text().strip(), "", memory=self.scope.currentData()))

    def change(self) -> None:
        if entry := self.table.current():
            self.term_dialog.open_on_entry(entry)

    def delete(self) -> None:
        entries = self.table.selected()
        if entries and self.confirm(trn("Delete {n} term?", "Delete {n} terms?", len(entries)), tr("Delete")):
            with self.showing_errors():
                self.references.glossary.delete(entries)
                self.references.terms_changed.emit()

    def edit_forbidden(self) -> None:
        memory = self.scope.currentData()
        self.forbidden_dialog.open_on(memory, memory or tr("Every document"))

    def import_files(self, always_ask: bool = False) -> None:
        """The translator picks the columns of any table where they are unclear."""
        paths = self.files_to_open(tr("Import terms"), tr("Glossaries"), glossaries.READABLE_GLOSSARY_SUFFIXES)
        memory, ask = self.scope.currentData(), partial(self.references.checker.ask, failed=self.show_error, owner=self)

        def settle(guessed: list[list[LaidOutTable]]) -> None:
            tables = {}
            for path, own in zip(paths, guessed, strict=True):
                if (picked := settle_layouts(self, path, own, TERM_USES, always_ask)) is None:
                    self.show_message("")
                    return
                tables[path] = picked
            variety = self._variety(memory)
            ask(object(), lambda glossary: _import(glossary, tables, memory, variety), self._imported)

        if paths:
            self.show_message(tr("Importing…"))
            ask(object(), lambda _: [glossaries.glossary_tables(path) for path in paths], settle)

    def export(self) -> None:
        kinds = {".xlsx": "Excel", ".tbx": "TBX", ".csv": "CSV", ".tsv": "TSV"}
        entries, variety = [each.entry for each in self.table.rows], self._variety(self.scope.currentData())
        memory, is_whole = self.scope.currentData(), not self.filter.text().strip()

        def write(glossary: Glossary, path: Path) -> int:
            forbidden = glossary.forbidden().get(memory, []) if is_whole else []
            return glossaries.write_glossary(path, entries, variety, forbidden=forbidden)

        if not (path := self.file_to_save(tr("Export terms"), memory or tr("Glossary"), kinds)):
            return
        with self.showing_errors():
            self.work.workspace.refuse_sources({path: None})
            self.references.checker.ask(
                object(),
                lambda glossary: write(glossary, path),
                lambda count: self.show_message(
                    trn("{n} term written to {name}.", "{n} terms written to {name}.", count, name=path.name)
                ),
                self.show_error,
            )

    def restore(self, copy: Path) -> None:
        question = tr("Bring back the terms as they were on {day}? Terms added since then stay.", day=copy.stem)
        if self.confirm(question, tr("Restore")):
            with self.showing_errors():
                self.show_message(
                    trn("{n} term restored.", "{n} terms restored.", self.references.glossary.restore(copy))
                )
                self.references.terms_changed.emit()

    def _variety(self, memory: str) -> Variety | None:
        """The client's own, or else the open document's if it is theirs. Terms for every document have none."""
        if memory == EVERYWHERE:
            return None
        return self.references.clients[memory].variety or (
            self.work.variety if memory == self.references.client else None
        )

    def _imported(self, outcome: tuple[Merged, list[glossaries.GlossaryFile]]) -> None:
        (terms, translations), files = outcome
        self.references.terms_changed.emit()
        counts = [trn("{n} term added.", "{n} terms added.", terms)]
        if translations:
            counts.append(
                trn(
                    "{n} further translation of a term that you had.",
                    "{n} further translations of terms that you had.",
                    translations,
                )
            )
        if forbidden := sum(len(file.forbidden) for file in files):
            counts.append(trn("{n} forbidden term.", "{n} forbidden terms.", forbidden))
        remarks = (remark for file in files for remark in (skipped(file.skipped), *map(message, file.warnings)))
        self.show_message("\n".join([" ".join(counts), *filter(None, remarks)]))

    def _reload(self) -> None:
        if self.isVisible():
            place = self.table.currentIndex().row()
            self._load(self.scope.currentData())
            self.table.selectRow(min(place, len(self.table.rows) - 1))

    def _load(self, scope: str) -> None:
        try:
            entries = self.references.glossary.entries()
        except InputError as error:
            entries = []
            self.show_error(error)
        texts = {entry: folded("\n".join(chain([entry.french], *entry.entry.translations))) for entry in entries}
        self._entries = dict(sorted(texts.items(), key=lambda item: item[1]))
        counts = Counter(entry.memory for entry in entries)
        options = [(f"{title} ({number(counts[name])})", name) for title, name in scopes(self.references, *counts)]
        offer(self.scope, options, scope)
        self._show()

    def _show(self) -> None:
        sought, scope = folded(self.filter.text().strip()), self.scope.currentData()
        rows = [entry for entry, text in self._entries.items() if entry.memory == scope and sought in text]
        self.table.show_rows(rows, tr("Not found.") if sought else tr("No terms here yet. Add some, or import a file."))

    def _enable(self) -> None:
        selected = len(self.table.selected())
        self._change.setEnabled(selected == 1)
        self._delete.setEnabled(selected > 0)


def _french(entry: GlossaryEntry) -> str:
    return escape(entry.french) + (entry.part_of_speech and styled(f" ({message(entry.part_of_speech)})", "faint"))


def _english(entry: GlossaryEntry) -> str:
    """Each translation with its note. Of several, the preferred one is first and in bold."""
    shown = [escape(each.english) for each in entry.entry.translations]
    if entry.english is None:
        shown[0] = styled(tr("do not translate"), "faint")
    elif entry.alternatives:
        shown[0] = styled(entry.english, "strong")
    notes = (each.note and f" — {styled(each.note, 'faint')}" for each in entry.entry.translations)
    return lines(*(text + note for text, note in zip(shown, notes, strict=True)))


def _import(
    glossary: Glossary, tables: dict[Path, list[LaidOutTable]], memory: str, variety: Variety | None
) -> tuple[Merged, list[glossaries.GlossaryFile]]:
    """Every file is read before any term is added."""
    files = [glossaries.read_glossary(path, variety, own) for path, own in tables.items()]
    return glossary.import_files(files, memory), files
