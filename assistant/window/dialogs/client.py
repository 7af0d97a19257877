"""Asking whose a document or a job is."""

import tempfile
from collections.abc import Collection, Sequence
from pathlib import Path

from PySide6.QtCore import QStandardPaths
from PySide6.QtWidgets import QCheckBox, QListWidget, QWidget

from assistant.window.dialogs.dialog import Dialog, command, field
from assistant.window.services.references import References
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.clients import model_name
from assistant.workspace.memory.models import BUNDLED
from assistant.workspace.workspace import DEFAULT_MEMORY

_Place = QStandardPaths.StandardLocation
_EVERYONES = (_Place.DownloadLocation, _Place.DesktopLocation, _Place.DocumentsLocation, _Place.HomeLocation)


def ask_whose(
    parent: QWidget,
    references: References,
    name: str,
    folder: Path | None,
    suggested: str,
    former: Collection[str] = (),
) -> str | None:
    """The client, who may be new; or None if the translator cancels. `folder` is offered to be remembered.

    `former` are the clients that some of the files have already.
    """
    dialog = ClientDialog(parent, references, name, folder, suggested)
    if names := sorted(set(former) - {DEFAULT_MEMORY}):
        moving = tr(
            "Some of this work is for {names}. Its translations move to the client that you choose.",
            names=", ".join(names),
        )
        dialog.warn(moving)
    dialog.exec()
    dialog.deleteLater()
    return dialog.chosen


def client_title(name: str) -> str:
    return tr("No client in particular") if name == DEFAULT_MEMORY else name


def models_title(models: Sequence[str]) -> str:
    """Nothing for the bundled model alone."""
    names = " + ".join(tr("bundled") if model == BUNDLED else model_name(model) for model in models)
    return tr("model: {names}", names=names) if set(models) - {BUNDLED} else ""


class ClientDialog(Dialog):
    def __init__(self, parent: QWidget, references: References, name: str, folder: Path | None, suggested: str) -> None:
        super().__init__(parent, tr("Client"), 26, 19)
        self.references = references
        self.chosen: str | None = None
        self._names, self._folder = references.clients.names(), folder
        self.list = QListWidget()
        self.list.setAccessibleName(tr("Clients"))
        self.list.addItems(list(map(client_title, self._names)))
        self.list.setCurrentRow(self._names.index(suggested) if suggested in self._names else 0)
        self.new_name = field(tr("A new client's name"), tr("Or a new client's name"))
        self.remember = QCheckBox(tr("Remember for the folder {name}", name=folder and folder.name.replace("&", "&&")))
        self.remember.setChecked(folder is not None and not _is_everyones(folder))
        self.choose_button = button(tr("Choose"), self.choose)
        self.choose_button.setDefault(True)
        self.column.addWidget(label(tr("Which client is {name} for?", name=name), "heading", wrap=True))
        hint = tr("Each client has a memory, terms, models and rates that no other client's work uses.")
        for widget in (label(hint, "hint", wrap=True), self.list, self.new_name, self.remember, self.message):
            self.column.addWidget(widget)
        self.remember.setVisible(folder is not None)
        self.add_row(None, command(tr("Cancel"), self.reject), self.choose_button)
        self.list.doubleClicked.connect(self.choose)
        self.list.itemPressed.connect(self.new_name.clear)
        self.new_name.textEdited.connect(lambda text: self.list.currentItem().setSelected(not text))
        (self.list if len(self._names) > 1 else self.new_name).setFocus()

    def choose(self) -> None:
        with self.complaining():
            name = self._typed() or self._names[self.list.currentRow()]
            if self._folder and self.remember.isChecked():
                self.references.clients.remember(self._folder, name)
            self.chosen = name
            self.accept()

    def _typed(self) -> str | None:
        if not (typed := " ".join(self.new_name.text().split())):
            return None
        known = next((name for name in self._names if name.casefold() == typed.casefold()), None)
        return known or self.references.memories.create(typed).name


def _is_everyones(folder: Path) -> bool:
    """Files from all clients land in such a folder, or in one below it."""
    places = [tempfile.gettempdir(), *map(QStandardPaths.writableLocation, _EVERYONES)]
    return any(Path(place).resolve().is_relative_to(folder.resolve()) for place in places if place)
