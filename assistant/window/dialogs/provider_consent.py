"""One client's choice of providers: which may be sent its text, and which drafts."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QVBoxLayout, QWidget

from assistant.window.dialogs.dialog import choice, offer
from assistant.window.dialogs.provider_setup import destination
from assistant.window.widgets.labels import label
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.clients import Client, Clients
from assistant.workspace.jobs.providers import OURS, ProviderPlan, set_consent
from engine.backends import ProviderSettings, read_providers

_BLIND = "\0"  # no provider has this name


class ProviderConsent(QWidget):
    """Each change is stored at once."""

    changed = Signal()

    def __init__(self, clients: Clients) -> None:
        super().__init__()
        self._clients, self._client = clients, Client("")
        self._providers: list[ProviderSettings] = []
        self.allowed: dict[str, QCheckBox] = {}
        self.compared: dict[str, QCheckBox] = {}
        self.engine = choice(tr("Drafts come from"))
        self._none = label(tr("No provider is set up, so no text is sent anywhere."), "hint", wrap=True)
        about = tr(
            "Each untouched sentence gets one of these at random, and you are not shown which. "
            "The effort report then tells which saved you the most."
        )
        self._about_blind = label(about, "hint", wrap=True)
        self._allowing, self._comparing, using = QVBoxLayout(), QHBoxLayout(), QHBoxLayout()
        using.addWidget(label(self.engine.accessibleName()))
        using.addWidget(self.engine, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._none)
        for layout in (self._allowing, using, self._comparing):
            column.addLayout(layout)
        column.addWidget(self._about_blind)
        self.engine.activated.connect(self._choose)

    def show_client(self, name: str) -> None:
        self._client, self._providers = self._clients[name], list(read_providers().values())
        for box in (*self.allowed.values(), *self.compared.values()):
            box.hide()
            box.deleteLater()
        self.allowed, self.compared = {}, {}
        for provider in self._providers:
            text = f"{tr('Allow {name}.', name=provider.name)} {destination(provider)}"
            box = self.allowed[provider.name] = QCheckBox(text.replace("&", "&&"))
            box.clicked.connect(partial(self._allow, provider, box))
            self._allowing.addWidget(box)
        for engine in (OURS, *self.allowed):
            box = self.compared[engine] = QCheckBox((engine or "Truchement").replace("&", "&&"))
            box.clicked.connect(self._compare)
            self._comparing.addWidget(box)
        self._refresh()

    def _usable(self) -> list[str]:
        return [OURS, *(each.name for each in self._providers if each.identity in self._client.allowed_providers)]

    def _refresh(self) -> None:
        plan, usable = ProviderPlan.of(self._client, self._providers), self._usable()
        is_blind = bool(self._client.compared_engines) and len(usable) > 1
        options = [(name or tr("Truchement, on this computer"), name) for name in usable]
        options += [(tr("Several engines, compared blind"), _BLIND)] * (len(usable) > 1)
        offer(self.engine, options, _BLIND if is_blind else plan.engines[0])
        self._none.setVisible(not self._providers)
        self._about_blind.setVisible(is_blind)
        for name, box in self.allowed.items():
            box.setChecked(name in usable)
        for name, box in self.compared.items():
            box.setVisible(is_blind and name in usable)
            box.setChecked(name in plan.engines)

    def _allow(self, provider: ProviderSettings, box: QCheckBox, *_: object) -> None:
        """The first provider that is allowed is also put to use."""
        is_first = box.isChecked() and not ProviderPlan.of(self._client, self._providers).providers
        with self._storing():
            set_consent(self._clients, self._client.name, provider, box.isChecked())
            if is_first:
                self._clients.change(self._client.name, provider=provider.name, compared_engines=())

    def _choose(self) -> None:
        if (engine := self.engine.currentData()) == _BLIND:
            self._store(compared_engines=tuple(self._usable()))
        else:
            self._store(provider=engine, compared_engines=())

    def _compare(self) -> None:
        self._store(compared_engines=tuple(name for name, box in self.compared.items() if box.isChecked()) or (OURS,))

    def _store(self, **settings: object) -> None:
        with self._storing():
            self._clients.change(self._client.name, **settings)

    @contextmanager
    def _storing(self) -> Iterator[None]:
        """Afterwards it shows what is stored, even if the change failed."""
        try:
            yield
        finally:
            self._client = self._clients[self._client.name]
            self._refresh()
            self.changed.emit()
