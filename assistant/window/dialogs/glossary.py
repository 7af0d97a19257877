"""The glossary's editor, with import, export and backups."""

from collections import Counter
from functools import partial
from html import escape
from pathlib import Path

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from assistant.documents.exchange import glossaries
from assistant.window.dialogs.dialog import Dialog, choice, command, field, offer
from assistant.window.dialogs.forbidden import ForbiddenDialog
from assistant.window.dialogs.term import TermDialog, scopes
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import styled
from assistant.window.widgets.messages import message, skipped
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry
from assistant.workspace.memory.similarity import folded
from engine.base.errors import InputError


class GlossaryDialog(Dialog):
    """It shows the terms of one memory, or those for every document. Import and export work on what is shown."""

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, tr("Glossary"), 50, 30)
        self.work, self.references = work, references
        self._entries: dict[GlossaryEntry, str] = {}
        self.filter = field(tr("Filter"), tr("Filter"))
        self.scope = choice(tr("Applies to"))
        columns = [
            Column(tr("French"), lambda entry: escape(entry.french), lambda entry: folded(entry.french)),
            Column(tr("English"), _english, lambda entry: folded(entry.english or "")),
            Column(tr("Note"), lambda entry: styled(entry.note, "faint"), lambda entry: folded(entry.note)),
        ]
        self.table: Table[GlossaryEntry] = Table(tr("Terms"), columns, several=True)
        self.term_dialog, self.forbidden_dialog = TermDialog(parent, references), ForbiddenDialog(parent, references)
        self._change, self._delete = command(tr("Change…"), self.change), command(tr("Delete"), self.delete)
        self.backups = QPushButton(tr("Restore"), autoDefault=False)
        self.backups.setMenu(QMenu(self.backups))
        self.add_row(self.filter, self.scope, command(tr("Forbidden terms…"), self.edit_forbidden))
        self.column.addWidget(self.table, 1)
        self.add_footer(
            *(command(tr("Add…"), self.add), self._change, self._delete, None),
            *(command(tr("Import…"), self.import_files), command(tr("Export…"), self.export), self.backups),
        )
        self.filter.textChanged.connect(self._show)
        self.scope.activated.connect(self._show)
        self.table.chosen.connect(self.change)
        self.table.delete_pressed.connect(self.delete)
        self.table.moved.connect(self._enable)
        references.terms_changed.connect(self._reload)

    def present(self) -> None:
        self.say("")
        self._load(self.references.client)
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
            with self.complaining():
                self.references.glossary.delete(entries)
                self.references.terms_changed.emit()

    def edit_forbidden(self) -> None:
        memory = self.scope.currentData()
        self.forbidden_dialog.open_on(memory, memory or tr("Every document"))

    def import_files(self) -> None:
        paths, memory = (
            self.files_to_open(tr("Import terms"), tr("Glossaries"), glossaries.GLOSSARY_SUFFIXES),
            self.scope.currentData(),
        )
        if paths:
            self.say(tr("Importing…"))
            self.references.checker.ask(
                object(), lambda glossary: _import(glossary, paths, memory), self._imported, self.complain
            )

    def export(self) -> None:
        kinds = {".xlsx": "Excel", ".tbx": "TBX", ".csv": "CSV", ".tsv": "TSV"}
        entries, variety = [glossaries.Entry(*entry[:3]) for entry in self.table.rows], self.work.variety
        memory, is_whole = self.scope.currentData(), not self.filter.text().strip()

        def write(glossary: Glossary, path: Path) -> int:
            forbidden = glossary.forbidden().get(memory, []) if is_whole else []
            return glossaries.write_glossary(path, entries, variety, forbidden=forbidden)

        if path := self.file_to_save(tr("Export terms"), memory or tr("Glossary"), kinds):
            self.references.checker.ask(
                object(),
                lambda glossary: write(glossary, path),
                lambda count: self.say(
                    trn("{n} term written to {name}.", "{n} terms written to {name}.", count, name=path.name)
                ),
                self.complain,
            )

    def restore(self, copy: Path) -> None:
        question = tr("Bring back the terms as they were on {day}? Terms added since then stay.", day=copy.stem)
        if self.confirm(question, tr("Restore")):
            with self.complaining():
                self.say(trn("{n} term restored.", "{n} terms restored.", self.references.glossary.restore(copy)))
                self.references.terms_changed.emit()

    def _imported(self, outcome: tuple[int, int, list[str]]) -> None:
        added, conflicts, remarks = outcome
        self.references.terms_changed.emit()
        said = [trn("{n} term added.", "{n} terms added.", added)]
        if conflicts:
            said.append(tr("Left out, because the term already has another translation: {n}.", n=number(conflicts)))
        self.say("\n".join([" ".join(said), *remarks]))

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
            self.complain(error)
        texts = {entry: folded(f"{entry.french}\n{entry.english or ''}\n{entry.note}") for entry in entries}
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


def _english(entry: GlossaryEntry) -> str:
    return styled(tr("do not translate"), "faint") if entry.english is None else escape(entry.english)


def _import(glossary: Glossary, paths: list[Path], memory: str) -> tuple[int, int, list[str]]:
    """Every file is read before any term is added."""
    files = [glossaries.read_glossary(path) for path in paths]
    entries = (GlossaryEntry(each.french, each.english, each.note, memory) for file in files for each in file.entries)
    remarks = [remark for file in files for remark in (skipped(file.skipped), *map(message, file.warnings)) if remark]
    if forbidden := [term for file in files for term in file.forbidden]:
        glossary.forbid(forbidden, memory)
        remarks.insert(0, trn("{n} forbidden term.", "{n} forbidden terms.", len(forbidden)))
    return *glossary.merge(entries), remarks
