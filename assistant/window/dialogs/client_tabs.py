"""The tabs of a client's page. Each shows one client at a time, and stores every change at once."""

from html import escape
from typing import Any

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QPlainTextEdit, QVBoxLayout, QWidget

from assistant.window.dialogs.client import models_title, variety_choice
from assistant.window.dialogs.dialog import choice, command, offer
from assistant.window.dialogs.provider_consent import ProviderConsent
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import styled
from assistant.window.widgets.rates_form import RatesForm
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.clients import Client
from assistant.workspace.memory.glossary import GlossaryEntry
from assistant.workspace.memory.models import BUNDLED, Models
from engine import InputError
from engine.backends import installation

_AFTER_TYPING = 600  # milliseconds before style notes are stored, since that makes providers draft again


class ClientTab(QWidget):
    failed = Signal(object)

    def __init__(self, references: References) -> None:
        super().__init__()
        self.references, self.name = references, ""
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(0, 10, 0, 0)

    def show_client(self, client: Client) -> None:
        self.name = client.name

    def store(self, **settings: Any) -> None:
        try:
            self.references.clients.change(self.name, **settings)
        except (InputError, OSError) as error:
            self.failed.emit(error)


class StyleAndRatesTab(ClientTab):
    def __init__(self, references: References) -> None:
        super().__init__(references)
        self.variety, self.rates, self.notes = variety_choice(tr("Either")), RatesForm(stacked=True), QPlainTextEdit()
        self.notes.setAccessibleName(tr("Style notes"))
        self.notes.setPlaceholderText(tr("Tone, readers, house style… A provider that you allow is given these too."))
        self.notes.setTabChangesFocus(True)
        self._typing = QTimer(self, singleShot=True, interval=_AFTER_TYPING)
        form = QFormLayout()
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.FieldsStayAtSizeHint)
        form.addRow(label(tr("Variety of English"), "heading"), self.variety)
        self.column.addLayout(form)
        self.column.addWidget(label(tr("Style notes"), "heading"))
        self.column.addWidget(self.notes, 1)
        self.column.addSpacing(6)
        self.column.addWidget(self.rates)
        self.variety.activated.connect(self._store_variety)
        self.rates.edited.connect(lambda rates: self.store(rates=rates))
        self.notes.textChanged.connect(self._typing.start)
        self._typing.timeout.connect(self.store_notes)

    def show_client(self, client: Client) -> None:
        self.store_notes()
        super().show_client(client)
        self.variety.setCurrentIndex(max(0, self.variety.findData(client.variety)))
        self.notes.setPlainText(client.style_notes)
        self.notes.document().setModified(False)
        self.rates.show_rates(client.rates)

    def store_notes(self) -> None:
        if self.notes.document().isModified():
            self.notes.document().setModified(False)
            self.store(style_notes=self.notes.toPlainText().strip())
            self.references.clients_changed.emit()

    def hideEvent(self, event: QHideEvent) -> None:
        self.store_notes()
        super().hideEvent(event)

    def _store_variety(self) -> None:
        self.store(variety=self.variety.currentData())
        self.references.memories_changed.emit()


class TermsTab(ClientTab):
    editing_wanted = Signal(str)  # the client

    def __init__(self, references: References) -> None:
        super().__init__(references)
        columns = [
            Column(tr("French"), lambda entry: escape(entry.french), lambda entry: entry.french.casefold()),
            Column(tr("English"), _english),
            Column(tr("Note"), lambda entry: styled(entry.note, "faint")),
        ]
        self.table: Table[GlossaryEntry] = Table(tr("Glossary"), columns, tr("This client has no terms yet."))
        row = QHBoxLayout()
        row.addWidget(command(tr("Edit, import or export…"), self._edit))
        row.addStretch()
        self.column.addWidget(self.table, 1)
        self.column.addLayout(row)
        self.table.chosen.connect(self._edit)
        references.terms_changed.connect(self._list)

    def show_client(self, client: Client) -> None:
        super().show_client(client)
        self._list()

    def _list(self) -> None:
        try:
            self.table.show_rows([entry for entry in self.references.glossary.entries() if entry.memory == self.name])
        except InputError as error:
            self.failed.emit(error)

    def _edit(self) -> None:
        self.editing_wanted.emit(self.name)


class DraftsTab(ClientTab):
    def __init__(self, references: References) -> None:
        super().__init__(references)
        self._choices: list[tuple[str, ...]] = []
        self.models, self.nmt = choice(tr("Statistical model")), choice(tr("Neural model"))
        form = QFormLayout()
        for each in (self.models, self.nmt):
            form.addRow(label(each.accessibleName()), each)
        self.column.addLayout(form)
        self.column.addWidget(
            label(tr("A model trained on one client's text carries their wording."), "hint", wrap=True)
        )
        self.column.addSpacing(10)
        self.consent = ProviderConsent(references.clients)
        self.column.addWidget(label(tr("Providers"), "heading"))
        self.column.addWidget(self.consent)
        self.column.addStretch()
        self.consent.changed.connect(references.clients_changed)
        self.models.activated.connect(lambda index: self._use(models=self._choices[index]))
        self.nmt.activated.connect(lambda: self._use(nmt=self.nmt.currentData()))

    def show_client(self, client: Client) -> None:
        super().show_client(client)
        shelf = Models(self.references.folder)
        trained = [str(shelf.path(name)) for name in shelf.names()]
        own = () if client.models == (BUNDLED,) else client.models
        self._choices = [*dict.fromkeys([(), *(each for path in trained for each in ((BUNDLED, path), (path,))), own])]
        titles = [models_title(each) or tr("The bundled model") for each in self._choices]
        offer(self.models, [(title, index) for index, title in enumerate(titles)], self._choices.index(own))
        neural = dict.fromkeys(filter(None, [*installation.installed(), client.nmt]))
        offer(self.nmt, [(tr("The same as for everyone"), ""), *((name, name) for name in neural)], client.nmt)
        self.consent.show_client(client.name)

    def _use(self, **settings: Any) -> None:
        self.store(**settings)
        self.references.models_changed.emit()


def _english(entry: GlossaryEntry) -> str:
    if entry.english is None:
        return styled(tr("do not translate"), "faint")
    return escape(" · ".join([entry.english, *(each.english for each in entry.alternatives)]))
