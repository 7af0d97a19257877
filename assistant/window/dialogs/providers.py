"""The providers that are set up, the open client's consent to them, and what they have been sent."""

from datetime import datetime
from html import escape

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QHBoxLayout, QPlainTextEdit, QTabWidget, QVBoxLayout, QWidget

from assistant.window.dialogs.dialog import Dialog, command
from assistant.window.dialogs.provider_consent import ProviderConsent
from assistant.window.dialogs.provider_setup import ProviderSetupDialog
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr
from assistant.workspace.jobs.providers import withdraw_everywhere
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine.backends import (
    ProviderSettings,
    SentRequest,
    SentTotal,
    latest_sent,
    read_providers,
    remove_provider,
    sent_totals,
)


class ProvidersDialog(Dialog):
    changed = Signal()
    whole_job_wanted = Signal()

    def __init__(self, parent: QWidget, references: References) -> None:
        super().__init__(parent, tr("Translation providers"), 46, 32)
        self._references = references
        self._totals: dict[str, SentTotal] = {}
        self.setup = ProviderSetupDialog(self)
        self.consent = ProviderConsent(references.clients)
        self.providers: Table[ProviderSettings] = Table(
            tr("Providers"),
            self._provider_columns(),
            tr("Add DeepL, a language model or LibreTranslate, and it drafts with your terms, links and counts."),
        )
        self.sent: Table[SentRequest] = Table(
            tr("What was sent"), _sent_columns(), tr("Nothing has been sent for this client.")
        )
        self.sent_text = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.sent_text.setAccessibleName(tr("The whole request"))
        self.client = label(role="heading", wrap=True)
        self.add_button = command(tr("Add a provider…"), lambda: self.setup.open_on(None))
        self.change_button = command(tr("Change…"), lambda: self.setup.open_on(self.providers.current()))
        self.remove_button = command(tr("Remove"), self.remove)
        self.job_button = command(tr("Draft the whole job…"), self.whole_job_wanted.emit)
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(self.windowTitle())
        self._add_page(
            self.providers, _row(self.add_button, self.change_button, self.remove_button), self.client, self.consent
        )
        self._add_page(self.sent, self.sent_text)
        self.column.addWidget(self.tabs, 1)
        self.add_footer(self.job_button)
        self.providers.chosen.connect(self.change_button.click)
        self.providers.delete_pressed.connect(self.remove_button.click)
        self.providers.moved.connect(self._enable)
        self.sent.moved.connect(self._show_request)
        self.tabs.currentChanged.connect(self.refresh)
        self.consent.changed.connect(self.changed)
        self.setup.saved.connect(self._list_changed)

    def present(self) -> None:
        self.refresh()
        super().present()

    def shut(self) -> None:
        self.setup.shut()
        super().shut()

    def refresh(self) -> None:
        name = self._references.client
        heading = tr("For the client {name}", name=name)
        self.client.setText(tr("For all work that has no client") if name == DEFAULT_MEMORY else heading)
        with self.showing_errors():
            self.consent.show_client(name)
            self._totals = sent_totals(name)
            self.providers.show_rows(list(read_providers().values()))
            self.sent.show_rows(latest_sent(name))
        for table in (self.providers, self.sent):
            table.selectRow(0)

    def remove(self) -> None:
        if (provider := self.providers.current()) is None:
            return
        if self.confirm(
            tr("Remove {name}, its key, and every client's consent to it?", name=provider.name), tr("Remove")
        ):
            with self.showing_errors():
                withdraw_everywhere(self._references.clients, provider)
                remove_provider(provider.name)
                self._list_changed()

    def _list_changed(self) -> None:
        self.refresh()
        self.changed.emit()

    def _enable(self) -> None:
        for each in (self.change_button, self.remove_button):
            each.setEnabled(self.providers.current() is not None)

    def _show_request(self) -> None:
        request = self.sent.current()
        self.sent_text.setPlainText(request.text if request else "")

    def _add_page(self, table: QWidget, *below: QWidget) -> None:
        page = QWidget()
        column = QVBoxLayout(page)
        column.addWidget(table, 1)
        for widget in below:
            column.addWidget(widget)
        self.tabs.addTab(page, table.accessibleName())

    def _provider_columns(self) -> list[Column]:
        def described(provider: ProviderSettings) -> str:
            where = " · ".join(filter(None, (provider.url, provider.model)))
            return lines(escape(provider.name), styled(where, "faint"))

        def sent(provider: ProviderSettings) -> str:
            if (total := self._totals.get(provider.name)) is None:
                return styled(tr("Nothing"), "faint")
            whole = tr("{n} with the context", n=number(total.characters))
            return lines(escape(tr("{n} characters of French", n=number(total.french))), styled(whole, "faint"))

        return [Column(tr("Provider"), described), Column(tr("Sent for this client"), sent, width=28)]


def _sent_columns() -> list[Column]:
    return [
        Column(tr("When"), lambda sent: f"{datetime.fromtimestamp(sent.time):%Y-%m-%d %H:%M:%S}", width=20),
        Column(tr("Provider"), lambda sent: escape(sent.provider)),
        Column(tr("Sentences"), lambda sent: number(sent.sentences), width=10, numeric=True),
        Column(tr("Characters"), lambda sent: number(len(sent.text)), width=11, numeric=True),
    ]


def _row(*widgets: QWidget) -> QWidget:
    row = QWidget()
    layout = QHBoxLayout(row)
    layout.setContentsMargins(0, 0, 0, 8)
    for widget in widgets:
        layout.addWidget(widget)
    layout.addStretch()
    return row
