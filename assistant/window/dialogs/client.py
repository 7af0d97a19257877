"""Asking whose a document or a job is, or whether it is work that has been begun."""

import tempfile
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QLineEdit, QListWidget, QWidget

from assistant.window.dialogs.dialog import Dialog, choice, command, field
from assistant.window.services.references import References
from assistant.window.widgets.labels import button, label
from assistant.window.widgets.wording import tr
from assistant.workspace.jobs.clients import model_name
from assistant.workspace.memory.models import BUNDLED
from assistant.workspace.workspace import DEFAULT_MEMORY

CARRY_ON = ""  # the answer that it is earlier work. No client has an empty name.
_Place = QStandardPaths.StandardLocation
_SHARED_FOLDERS = (_Place.DownloadLocation, _Place.DesktopLocation, _Place.DocumentsLocation, _Place.HomeLocation)


class ClientQuestion(NamedTuple):
    name: str  # of the file or the job
    folder: Path | None  # is offered to be remembered
    suggested: str  # a client, or CARRY_ON
    earlier_work: str = ""  # if it may be that, the wording of the answer CARRY_ON
    former: Collection[str] = ()  # the clients that some of the files have already


def ask_whose(parent: QWidget, references: References, question: ClientQuestion) -> str | None:
    """The client, who may be new; or CARRY_ON; or None if the translator cancels."""
    dialog = ClientDialog(parent, references, question)
    dialog.exec()
    dialog.deleteLater()
    return dialog.chosen


def client_title(name: str) -> str:
    return tr("No client in particular") if name == DEFAULT_MEMORY else name


def models_title(models: Sequence[str]) -> str:
    """Nothing for the bundled model alone."""
    names = " + ".join(tr("bundled") if model == BUNDLED else model_name(model) for model in models)
    return tr("model: {names}", names=names) if set(models) - {BUNDLED} else ""


def variety_choice(undecided: str) -> QComboBox:
    options = [(undecided, None), (tr("British English"), "british"), (tr("American English"), "american")]
    return choice(tr("Variety of English"), options)


class ClientDialog(Dialog):
    def __init__(self, parent: QWidget, references: References, question: ClientQuestion) -> None:
        super().__init__(parent, tr("Client"), 32, 20)
        self.chosen: str | None = None
        self._references, self._folder = references, question.folder
        self.answers = [*[CARRY_ON] * bool(question.earlier_work), *references.clients.names()]
        self.new_name = field(tr("A new client's name"), tr("Or type a new client's name"))
        self.variety = variety_choice(tr("English as in their files"))
        self.variety.setEnabled(False)
        self.list = _ClientList(self.new_name)
        self.list.addItems([_title(answer, question) for answer in self.answers])
        self.list.setCurrentRow(self.answers.index(question.suggested) if question.suggested in self.answers else 0)
        folder_name = question.folder.name.replace("&", "&&") if question.folder else ""
        self.remember = QCheckBox(tr("Remember for the folder {name}", name=folder_name))
        self.remember.setChecked(question.folder is not None and not _is_shared(question.folder))
        self.choose_button = button(tr("Choose"), self.choose)
        self.choose_button.setDefault(True)
        self._lay_out(question)
        self.list.doubleClicked.connect(self.choose)
        self.list.itemPressed.connect(self.new_name.clear)
        self.new_name.textChanged.connect(self._follow_typing)
        (self.list if len(self.answers) > 1 else self.new_name).setFocus()

    def choose(self) -> None:
        with self.showing_errors():
            name = self._typed() or self.answers[self.list.currentRow()]
            if self._folder and self.remember.isChecked() and name != CARRY_ON:
                self._references.clients.remember(self._folder, name)
            self.chosen = name
            self.accept()

    def _typed(self) -> str | None:
        if not (typed := " ".join(self.new_name.text().split())):
            return None
        if known := next((name for name in self.answers if name.casefold() == typed.casefold()), None):
            return known
        name = self._references.memories.create(typed).name
        if variety := self.variety.currentData():
            self._references.clients.change(name, variety=variety)
        return name

    def _follow_typing(self, text: str) -> None:
        self.list.currentItem().setSelected(not text)
        self.variety.setEnabled(bool(text))

    def _lay_out(self, question: ClientQuestion) -> None:
        if question.earlier_work:
            heading = tr("Is {name} work that you have begun?", name=question.name)
            hint = tr("Your earlier work is kept either way.")
        else:
            heading = tr("Which client is {name} for?", name=question.name)
            hint = tr("Each client has a memory, terms, models and rates that no other client's work uses.")
            if names := ", ".join(sorted(set(question.former) - {DEFAULT_MEMORY})):
                self.show_message(
                    tr("Some of these files were opened for {names}. That work stays with them.", names=names)
                )
        self.column.addWidget(label(heading, "heading", wrap=True))
        self.column.addWidget(label(hint, "hint", wrap=True))
        self.column.addWidget(self.list)
        self.add_row(self.new_name, self.variety)
        self.column.addWidget(self.remember)
        self.column.addWidget(self.message)
        self.remember.setVisible(question.folder is not None)
        self.add_row(None, command(tr("Cancel"), self.reject), self.choose_button)


class _ClientList(QListWidget):
    """Typing goes to the field for a name. A plain list would take it for a search, and lose it."""

    def __init__(self, name: QLineEdit) -> None:
        super().__init__()
        self._name = name
        self.setAccessibleName(tr("Clients"))
        self.setWordWrap(True)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.text().strip() and event.text().isprintable():
            self._name.setFocus()
            QApplication.sendEvent(self._name, event)
        else:
            if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
                self._name.clear()
            super().keyPressEvent(event)


def _title(answer: str, question: ClientQuestion) -> str:
    if answer == CARRY_ON:
        return question.earlier_work
    if not question.earlier_work:
        return client_title(answer)
    return tr("No, it is new work") if answer == DEFAULT_MEMORY else tr("No, it is new work for {name}", name=answer)


def _is_shared(folder: Path) -> bool:
    """Files from all clients land in such a folder, or in one below it."""
    places = [tempfile.gettempdir(), *map(QStandardPaths.writableLocation, _SHARED_FOLDERS)]
    return any(Path(place).resolve().is_relative_to(folder.resolve()) for place in places if place)
