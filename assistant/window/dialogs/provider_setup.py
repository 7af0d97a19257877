"""Setting up one provider: its kind, address, key and model, and a test."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QWidget

from assistant.window.dialogs.dialog import Dialog, choice, command, field
from assistant.window.services.worker import Worker
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import later, number, tr
from engine import InputError
from engine.backends import (
    KEY_VARIABLE,
    KINDS,
    ProviderSettings,
    RemoteProvider,
    TrialResult,
    checked_key,
    has_keyring,
    open_provider,
    read_key,
    save_provider,
)

_KINDS = {  # its title, and the name that is proposed
    "deepl": (later("DeepL"), "DeepL"),
    "openai": (later("Language model (Ollama, LM Studio, llama.cpp or a hosted service)"), later("Language model")),
    "libretranslate": (later("LibreTranslate"), "LibreTranslate"),
}


def destination(provider: ProviderSettings) -> str:
    if not provider.leaves_computer:
        return tr("The text stays on this computer.")
    if provider.is_forwarded:
        return tr("The text leaves this computer: this model runs in the cloud.")
    if provider.url.startswith("http:"):
        return tr("The text leaves this computer, unencrypted, for {host}.", host=provider.host)
    return tr("The text leaves this computer, for {host}.", host=provider.host)


class ProviderSetupDialog(Dialog):
    """The server is contacted only when a button is pressed, and is sent no client's text."""

    saved = Signal(object)  # the ProviderSettings

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("Set up a provider"), 40, 22)
        self._old: ProviderSettings | None = None
        self._worker: Worker[None] | None = None
        self.kind = choice(tr("Kind"), [(tr(title), kind) for kind, (title, _) in _KINDS.items()])
        self.name, self.url, self.key = field(tr("Name")), field(tr("Address")), field(tr("API key"))
        self.key.setEchoMode(QLineEdit.EchoMode.Password)
        self.model = choice(tr("Model"))
        self.model.setEditable(True)
        self.list_button = command(tr("List the models"), self.list_models)
        self.test_button = command(tr("Test"), self.test)
        self.save_button = button(tr("Save"), self.save, "primary")
        self.save_button.setDefault(True)
        self.key_note, self.destination = label(role="hint", wrap=True), label(wrap=True)
        self._models, self._form = QHBoxLayout(), QFormLayout()
        self._models.addWidget(self.model, 1)
        self._models.addWidget(self.list_button)
        for widget in (self.kind, self.name, self.url, self.key):
            self._form.addRow(label(widget.accessibleName()), widget)
        self._form.addRow(label(tr("Model")), self._models)
        self.column.addLayout(self._form)
        self.column.addWidget(self.key_note)
        self.column.addWidget(self.destination)
        self.column.addStretch()
        self.add_footer(self.test_button, None, self.save_button)
        self.kind.activated.connect(self._change_kind)
        for signal in (self.url.textChanged, self.model.editTextChanged):
            signal.connect(self._show_kind)

    def open_on(self, provider: ProviderSettings | None) -> None:
        """With None, it sets up a new one."""
        self._old = provider
        self.kind.setCurrentIndex(self.kind.findData(provider.kind) if provider else 0)
        self.kind.setEnabled(provider is None)
        self.name.setEnabled(provider is None)  # clients' consent and past reports refer to it
        self._change_kind()
        if provider:
            self.name.setText(provider.name)
            self.url.setText(provider.url)
            self.model.setEditText(provider.model)
        can_store = has_keyring()
        self.key.setEnabled(can_store)
        self.key.setPlaceholderText(tr("Keep the stored key") if provider and provider.has_key else "")
        self.key_note.setText(
            tr("The key is kept in the system's keyring. A server on this computer seldom needs one.")
            if can_store
            else tr("This system has no keyring. Put any key in the environment variable {name}.", name=KEY_VARIABLE)
        )
        self.present()

    def list_models(self) -> None:
        self._contact(lambda provider: provider.models(), self._show_models)

    def test(self) -> None:
        if self.kind.currentData() == "openai" and not self.model.currentText().strip():
            self._contact(lambda provider: provider.models(), lambda names: self._show_models(names, then_test=True))
        else:
            self._contact(lambda provider: provider.trial(), self._show_trial)

    def save(self) -> None:
        with self.showing_errors():
            saved = save_provider(self._settings(), self.key.text(), replacing=self._old.name if self._old else "")
            self.accept()
            self.saved.emit(saved)

    def hideEvent(self, event: QHideEvent) -> None:
        if not event.spontaneous():
            self.key.clear()
            self._abandon()
        super().hideEvent(event)

    def _settings(self) -> ProviderSettings:
        name = self.name.text().strip() or self.name.placeholderText()
        return ProviderSettings.checked(name, self.kind.currentData(), self.url.text(), self.model.currentText())

    def _change_kind(self) -> None:
        """An address or a key that was meant for another kind of server is not carried over."""
        self._abandon()
        self.show_message("")
        for widget in (self.name, self.url, self.key, self.model):
            widget.clear()
        self._show_kind()

    def _show_kind(self) -> None:
        kind = self.kind.currentData()
        self.name.setPlaceholderText(tr(_KINDS[kind][1]))
        self.url.setPlaceholderText(KINDS[kind].default_url)
        self._form.setRowVisible(self._models, kind == "openai")
        try:
            self.destination.setText(destination(self._settings()))
        except InputError:  # it is still being typed
            self.destination.clear()

    def _contact(self, work: Callable[[RemoteProvider], Any], done: Callable[[Any], None]) -> None:
        """On a new thread each time, since the last server may never answer."""
        self._abandon()
        with self.showing_errors():
            settings, key, old = self._settings(), checked_key(self.key.text()), self._old

            def run(_: None) -> object:
                kept = read_key(old) if old and old.url == settings.url and not key else ""
                return work(open_provider(settings, key=key or kept))

            self.show_message(tr("Asking {host}…", host=settings.host))
            self._worker = Worker(lambda: None)
            self._worker.ask("contact", run, done, self.show_error)

    def _abandon(self) -> None:
        if self._worker:
            self._worker.stop()
            self._worker = None

    def _show_models(self, names: list[str], *, then_test: bool = False) -> None:
        typed = self.model.currentText()
        self.model.clear()
        self.model.addItems(names)
        self.model.setCurrentIndex(0 if len(names) == 1 else self.model.findText(typed))
        if len(names) == 1 and then_test:
            self.test()
        elif names:
            self.show_message(tr("Choose a model, then press Test."))
            self.model.setFocus()
        else:
            self.warn(tr("The server has no model. Download or load one in it first."))

    def _show_trial(self, result: TrialResult) -> None:
        lines = [tr("It works: “{french}” gave “{english}”", french=result.french, english=result.english)]
        if result.continues:
            lines.append(tr("It can also redraft the rest of a sentence that you have begun."))
        if result.quota:
            used, allowed = map(number, result.quota)
            lines.append(tr("{used} of {allowed} characters are used in this period.", used=used, allowed=allowed))
        self.show_message("\n".join(lines))
