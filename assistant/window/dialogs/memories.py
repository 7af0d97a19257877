"""The clients and their memories: which one the job feeds, which are shared, import and export."""

from html import escape
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from assistant.window.dialogs.client import models_title
from assistant.window.dialogs.dialog import command, field
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.memory import Memory
from assistant.workspace.memory.exchange import PAIR_SUFFIXES, Imported, export_pairs, import_pairs
from engine.base.errors import InputError


class Listed(NamedTuple):
    name: str
    pairs: int = 0
    shared: bool = False
    fault: str = ""


class MemoriesDialog(TaskDialog):
    client_chosen = Signal(str)

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, tr("Clients and memories"), 46, 24)
        self.work, self.references = work, references
        columns = [
            Column(
                tr("Memory"), lambda row: lines(styled(row.name, "strong"), row.fault and styled(row.fault, "warning"))
            ),
            Column(tr("Use"), self._use),
            Column(tr("Pairs"), lambda row: escape(number(row.pairs)), width=10, numeric=True),
            Column(tr("Drafts"), self._settings),
        ]
        self.table: Table[Listed] = Table(tr("Memories"), columns)
        self.name = field(tr("Name of a new memory"), tr("Name of a new memory, such as a client's"))
        self.shared = QCheckBox(tr("Consult it for every document"))
        self.use_button = command(tr("Use for this document"), self.use)
        self._on_files = command(tr("Import…"), self.import_files), command(tr("Export…"), self.export)
        self._rename, self._delete = command(tr("Rename…"), self.rename), command(tr("Delete"), self.delete)
        hint = tr("A document feeds one memory and consults no other, except those that you share.")
        self.column.addWidget(label(hint, "hint", wrap=True))
        self.add_row(self.name, command(tr("Create"), self.create_memory))
        self.column.addWidget(self.table, 1)
        self.add_row(self.use_button, self.shared, None)
        self.column.addWidget(self.task)
        self.add_footer(*self._on_files, self._rename, self._delete)
        self.name.returnPressed.connect(self.create_memory)
        self.shared.clicked.connect(self.share)
        self.table.chosen.connect(self.use)
        self.table.delete_pressed.connect(self.delete)
        self.table.moved.connect(self._enable)
        self.task.running_changed.connect(self._task_changed)

    def present(self) -> None:
        self._load(self.references.client)
        self.table.setFocus()
        super().present()

    def create_memory(self) -> None:
        with self.complaining():
            self._load(self.references.memories.create(self.name.text()).name)
            self.name.clear()
            self.table.setFocus()

    def use(self) -> None:
        if self.use_button.isEnabled() and (row := self.table.current()):
            self.client_chosen.emit(row.name)
            self._load(row.name)

    def share(self, shared: bool) -> None:
        if row := self.table.current():
            with self.complaining():
                self.references.memories.share(row.name, shared)
                self.references.memories_changed.emit()
            self._load(row.name)

    def import_files(self) -> None:
        row = self.table.current()
        if row and (paths := self.files_to_open(tr("Import pairs"), tr("Sentence pairs"), PAIR_SUFFIXES)):
            arguments = self.references.folder, row.name, paths
            kept = tr("Any pairs read so far are kept, and importing again will not double them.")
            self.task.start(tr("Importing…"), self._imported, import_pairs, *arguments, if_stopped=kept)

    def export(self) -> None:
        row = self.table.current()
        if row and (path := self.file_to_save(tr("Export pairs"), row.name, {".tmx": "TMX"})):

            def written(count: int) -> None:
                self.say(trn("{n} pair written to {name}.", "{n} pairs written to {name}.", count, name=path.name))

            variety = self.work.variety if row.name == self.references.client else None
            arguments = self.references.folder, row.name, path, self.references.clients[row.name].variety or variety
            self.task.start(tr("Exporting…"), written, export_pairs, *arguments)

    def rename(self) -> None:
        if (row := self.table.current()) is None:
            return
        name = self.ask_text(tr("Rename the memory"), tr("New name for {name}:", name=row.name), row.name)
        if name is not None:
            with self.complaining():
                in_use, name = row.name == self.references.client, self.references.rename_client(row.name, name)
                if in_use:
                    self.client_chosen.emit(name)
                self._load(name)

    def delete(self) -> None:
        row = self.table.current()
        if row is None or not self._delete.isEnabled():
            return
        question = tr(
            "Delete the memory {name}? Its imported pairs are lost for good. Sentences confirmed in your documents "
            "stay, and come back into it while a document uses it.",
            name=row.name,
        )
        if self.confirm(question, tr("Delete")):
            with self.complaining():
                self.references.memories.delete(row.name)
                self.references.sync()
                self.references.models_changed.emit()
                self.references.memories_changed.emit()
            self._load(self.references.client)

    def _imported(self, counts: Imported) -> None:
        said = [trn("{n} pair added.", "{n} pairs added.", counts.added)]
        if counts.already_there:
            said.append(tr("Already there: {n}.", n=number(counts.already_there)))
        if counts.skipped:
            said.append(tr("Left out, as incomplete or damaged: {n}.", n=number(counts.skipped)))
        self.say(" ".join(said))

    def _task_changed(self, running: bool) -> None:
        row = self.table.current()
        self._load(row.name if row else self.references.client)
        if not running:
            self.references.memories_changed.emit()

    def _load(self, chosen: str) -> None:
        names = self.references.client_names()
        self.table.show_rows([_listed(self.references.memories[name]) for name in names])
        self.table.selectRow(names.index(chosen) if chosen in names else 0)

    def _use(self, row: Listed) -> str:
        fed = self.work.document is not None and row.name == self.references.client
        uses = [styled(f"✓ {tr('This document')}", "accent")] * fed + [styled(tr("Shared"), "faint")] * row.shared
        return " · ".join(uses)

    def _settings(self, row: Listed) -> str:
        client = self.references.clients[row.name]
        varieties = {"british": tr("British English"), "american": tr("American English"), None: ""}
        models = models_title(client.models) or tr("The bundled model")
        return styled(" · ".join(filter(None, (models, varieties[client.variety]))), "faint")

    def _enable(self) -> None:
        row = self.table.current() or Listed("", fault="none is selected")
        self.shared.setChecked(row.shared)
        self.shared.setEnabled(not row.fault)
        self.use_button.setEnabled(
            not row.fault and self.work.document is not None and row.name != self.references.client
        )
        self._delete.setEnabled(bool(row.name) and not self.task.running)
        for button in (*self._on_files, self._rename):
            button.setEnabled(not row.fault and not self.task.running)


def _listed(memory: Memory) -> Listed:
    try:
        return Listed(memory.name, memory.count(), memory.is_shared())
    except (InputError, OSError) as error:
        return Listed(memory.name, fault=explanation(error))
