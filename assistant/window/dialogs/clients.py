"""One page for each client: variety, style notes and rates, memory, glossary, and where the drafts come from."""

from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from assistant.window.dialogs.client import client_title
from assistant.window.dialogs.client_tabs import ClientTab, DraftsTab, StyleAndRatesTab, TermsTab
from assistant.window.dialogs.dialog import command, field
from assistant.window.dialogs.memory_editor import MemoryEditor
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr, trn
from assistant.workspace.jobs.background import import_memory
from assistant.workspace.memory import Memory
from assistant.workspace.memory.exchange import PAIR_SUFFIXES, Imported, export_pairs
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import InputError


class ListedClient(NamedTuple):
    name: str
    pairs: int = 0
    shared: bool = False
    fault: str = ""


class ClientsDialog(TaskDialog):
    transfer_wanted = Signal(str)  # of the open job, to this client
    client_renamed = Signal()
    glossary_wanted = Signal(str)

    def __init__(self, parent: QWidget, work: OpenWork, references: References) -> None:
        super().__init__(parent, tr("Clients"), 62, 33)
        self.work, self.references = work, references
        self.table: Table[ListedClient] = Table(tr("Clients"), [Column("", self._describe)])
        self.name = field(tr("A new client's name"), tr("New client"))
        self.style_and_rates, self.memory = StyleAndRatesTab(references), ClientTab(references)
        self.editor = MemoryEditor(self, references)
        self.terms, self.drafts = TermsTab(references), DraftsTab(references)
        self.tabs, self.shared = QTabWidget(), QCheckBox(tr("Share this memory with every client's work"))
        self.use_button = command(tr("Give the open job to this client"), self.use)
        self._on_files = command(tr("Import…"), self.import_files), command(tr("Export…"), self.export)
        self._rename, self._delete = command(tr("Rename…"), self.rename), command(tr("Delete"), self.delete)
        self._lay_out()
        self.name.returnPressed.connect(self.create_client)
        self.shared.clicked.connect(self.share)
        self.table.delete_pressed.connect(self.delete)
        self.table.moved.connect(self._show_client)
        self.task.running_changed.connect(self._task_changed)
        self.terms.editing_wanted.connect(self.glossary_wanted)
        work.job_changed.connect(self._enable)

    def present(self) -> None:
        self._load(self.references.client)
        self.table.setFocus()
        super().present()

    def create_client(self) -> None:
        with self.showing_errors():
            self._load(self.references.memories.create(self.name.text()).name)
            self.name.clear()
            self.table.setFocus()

    def use(self) -> None:
        if row := self.table.current():
            self.transfer_wanted.emit(row.name)
            self._load(row.name)

    def share(self, shared: bool) -> None:
        if row := self.table.current():
            with self.showing_errors():
                self.references.memories.share(row.name, shared)
                self.references.memories_changed.emit()
            self._load(row.name)

    def import_files(self) -> None:
        row = self.table.current()
        if row and (paths := self.files_to_open(tr("Import pairs"), tr("Sentence pairs"), PAIR_SUFFIXES)):
            arguments = self.references.folder, row.name, paths
            kept = tr("Any pairs read so far are kept, and importing again will not double them.")
            self.task.start(tr("Importing…"), self._imported, import_memory, *arguments, if_stopped=kept)

    def export(self) -> None:
        row = self.table.current()
        if row and (path := self.file_to_save(tr("Export pairs"), row.name, {".tmx": "TMX"})):

            def written(count: int) -> None:
                self.show_message(
                    trn("{n} pair written to {name}.", "{n} pairs written to {name}.", count, name=path.name)
                )

            variety = self.work.variety if row.name == self.references.client else None
            arguments = self.references.folder, row.name, path, self.references.clients[row.name].variety or variety
            self.task.start(tr("Exporting…"), written, export_pairs, *arguments)

    def rename(self) -> None:
        if (row := self.table.current()) is None:
            return
        name = self.ask_text(tr("Rename the client"), tr("New name for {name}:", name=client_title(row.name)), row.name)
        if name is not None:
            with self.showing_errors():
                self.style_and_rates.store_notes()
                name = self.references.rename_client(row.name, name)
                self.client_renamed.emit()
                self._load(name)

    def delete(self) -> None:
        row = self.table.current()
        if row is None or not self._delete.isEnabled():
            return
        question = tr(
            "Delete the client {name}? Their imported pairs, rates and notes are lost for good. Their terms and jobs "
            "stay, and while any job has confirmed sentences, the client comes back with those.",
            name=client_title(row.name),
        )
        if self.confirm(question, tr("Delete")):
            with self.showing_errors():
                self.style_and_rates.store_notes()
                self.references.clients.delete(row.name)
                self.references.sync()
                self.references.models_changed.emit()
                self.references.clients_changed.emit()
                self.references.memories_changed.emit()
            self._load(self.references.client)

    def _imported(self, counts: Imported) -> None:
        parts = [trn("{n} pair added.", "{n} pairs added.", counts.added)]
        if counts.already_there:
            parts.append(tr("Already there: {n}.", n=number(counts.already_there)))
        if counts.skipped:
            parts.append(tr("Left out, as incomplete or damaged: {n}.", n=number(counts.skipped)))
        self.show_message(" ".join(parts))

    def _task_changed(self, running: bool) -> None:
        row = self.table.current()
        self._load(row.name if row else self.references.client)
        if not running:
            self.references.memories_changed.emit()

    def _load(self, chosen: str) -> None:
        names = sorted(self.references.client_names(), key=lambda name: name == DEFAULT_MEMORY)
        self.table.show_rows([_listed(self.references.memories[name]) for name in names])
        self.table.selectRow(names.index(chosen) if chosen in names else 0)

    def _describe(self, row: ListedClient) -> str:
        details = [styled(trn("{n} pair", "{n} pairs", row.pairs), "faint")]
        details += [styled(tr("Shared"), "faint")] * row.shared
        details += [styled(f"✓ {tr('Open job')}", "accent")] * self._has_open_job(row)
        return lines(
            styled(client_title(row.name), "strong"), styled(row.fault, "warning") if row.fault else " · ".join(details)
        )

    def _has_open_job(self, row: ListedClient) -> bool:
        return self.work.document is not None and row.name == self.references.client

    def _show_client(self) -> None:
        if (row := self.table.current()) and not row.fault:
            client = self.references.clients[row.name]
            try:
                for tab in (self.style_and_rates, self.memory, self.terms, self.drafts):
                    tab.show_client(client)
                self.editor.show_memory(row.name)
            except InputError as error:
                self.show_error(error)
            self.shared.setChecked(row.shared)
        self._enable()

    def _enable(self) -> None:
        row = self.table.current()
        is_usable = row is not None and not row.fault
        self.tabs.setEnabled(is_usable)
        self.use_button.setVisible(self.work.document is not None)
        self.use_button.setEnabled(row is not None and is_usable and not self._has_open_job(row))
        self._delete.setEnabled(row is not None and not self.task.running)
        for button in (*self._on_files, self._rename):
            button.setEnabled(is_usable and not self.task.running)

    def _lay_out(self) -> None:
        page, clients, adding, files = QHBoxLayout(), QVBoxLayout(), QHBoxLayout(), QHBoxLayout()
        adding.addWidget(self.name)
        adding.addWidget(command(tr("Create"), self.create_client))
        clients.addWidget(self.table, 1)
        clients.addLayout(adding)
        files.addWidget(self.shared, 1)
        for button in self._on_files:
            files.addWidget(button)
        self.memory.column.addWidget(self.editor, 1)
        self.memory.column.addLayout(files)
        titles = tr("Style and rates"), tr("Memory"), tr("Glossary"), tr("Drafts")
        for tab, title in zip((self.style_and_rates, self.memory, self.terms, self.drafts), titles, strict=True):
            self.tabs.addTab(tab, title)
            tab.failed.connect(self.show_error)
        page.addLayout(clients, 1)
        page.addSpacing(8)
        page.addWidget(self.tabs, 3)
        self.column.addLayout(page, 1)
        self.column.addWidget(self.task)
        self.add_footer(self._rename, self._delete, self.use_button)


def _listed(memory: Memory) -> ListedClient:
    try:
        return ListedClient(memory.name, memory.count(), memory.is_shared())
    except (InputError, OSError) as error:
        return ListedClient(memory.name, fault=explanation(error))
