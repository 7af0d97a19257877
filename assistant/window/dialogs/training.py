"""Training a model on the user's own translations, and choosing the models that draft."""

import shutil
from functools import partial
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QMenu, QPlainTextEdit, QPushButton, QWidget

from assistant.documents import SUFFIXES
from assistant.window.dialogs.client import client_title
from assistant.window.dialogs.dialog import choice, command, field, offer
from assistant.window.dialogs.neural_training import ClientNeuralModel, ModelKind
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.services.references import References
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import styled
from assistant.window.widgets.messages import message
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import later, tr
from assistant.workspace.memory.exchange import PAIR_SUFFIXES
from assistant.workspace.memory.models import (
    BUNDLED,
    FromDocuments,
    FromFile,
    FromMemory,
    Material,
    Models,
    title,
    train_model,
    train_neural_model,
)

if TYPE_CHECKING:
    from engine.neural_toolkit import TrainingResult

_KINDS = {
    FromMemory: later("Memory"),
    FromFile: later("Sentence pairs"),
    FromDocuments: later("Document and translation"),
}


class TrainingDialog(TaskDialog):
    """The table of models holds the arguments of Translator.load. A model drafts only for the clients chosen."""

    def __init__(self, parent: QWidget, references: References) -> None:
        super().__init__(parent, tr("Train and choose models"), 42, 32)
        self.references = references
        self._shelf = Models(references.folder)
        self._work: Path | None = None
        self._add_training()
        self._add_choice()
        self.task.running_changed.connect(self._task_changed)
        self._enable()

    def _add_training(self) -> None:
        columns = [Column("", lambda each: f"{escape(title(each))}&nbsp; {styled(tr(_KINDS[type(each)]), 'faint')}")]
        empty = tr("Add the translations to learn from. A few thousand sentences in one field make a difference.")
        self.materials: Table[Material] = Table(tr("Translations to learn from"), columns, empty, several=True)
        self.memory_button = QPushButton(tr("Add a memory"), autoDefault=False)
        self.memory_button.setMenu(QMenu(self.memory_button))
        self._remove = command(tr("Remove"), self.remove)
        self.name = field(tr("Name of the new model"), tr("Name of the new model"))
        self.train_button = command(tr("Train"), self.train)
        self.column.addWidget(label(tr("Translations to learn from"), "heading"))
        self.column.addWidget(self.materials, 1)
        adding = (
            command(tr("Add two documents…"), self.add_documents),
            command(tr("Add files of pairs…"), self.add_files),
        )
        self.add_row(self.memory_button, *adding, None, self._remove)
        self.kind = ModelKind()
        self.add_row(self.name, self.kind, self.train_button)
        self.log = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.log.hide()
        self.log.setAccessibleName(tr("Training log"))
        self.log.setFixedHeight(5 * self.fontMetrics().height())
        self.column.addWidget(self.log)
        self.column.addWidget(self.task)
        self.task.noted.connect(self.log.appendPlainText)
        self.materials.delete_pressed.connect(self.remove)
        self.materials.moved.connect(self._enable)
        self.name.returnPressed.connect(self.train_button.click)

    def _add_choice(self) -> None:
        self.models: Table[str] = Table(tr("Models"), [Column("", self._model)])
        self.together = command(tr("Use with the bundled model"), lambda: self.use(with_bundled=True))
        self.alone = command(tr("Use alone"), lambda: self.use(with_bundled=False))
        self._delete = command(tr("Delete"), self.delete)
        self.column.addSpacing(8)
        self.client = choice(tr("Client"))
        self.client.activated.connect(lambda: self._list_models(self.models.current() or BUNDLED))
        self._for = label(tr("Models that draft for:"), "heading")
        self.add_row(self._for, self.client, None)
        self.neural = ClientNeuralModel(self, self.references, self.client)
        self.column.addWidget(self.neural)
        self.column.addWidget(self.models, 1)
        self.add_footer(self.together, self.alone, self._delete)
        self.models.moved.connect(self._enable)
        self.models.delete_pressed.connect(self._delete.click)

    def present(self) -> None:
        self.memory_button.menu().clear()
        for name in self.references.client_names():
            self.memory_button.menu().addAction(name.replace("&", "&&"), partial(self.add, FromMemory(name)))
        self.kind.refresh()
        self._offer_clients(self.references.client)
        self._list_models(self._in_use()[-1])
        super().present()

    def add(self, *materials: Material) -> None:
        distinct = dict.fromkeys([*self.materials.rows, *materials])
        self.materials.show_rows(list(distinct))
        if materials and not self.name.text():
            first = materials[0]
            self.name.setText(first.name if isinstance(first, FromMemory) else first[0].stem)

    def add_files(self) -> None:
        self.add(*map(FromFile, self.files_to_open(tr("Add files of pairs"), tr("Sentence pairs"), PAIR_SUFFIXES)))

    def add_documents(self) -> None:
        french = self.file_to_open(tr("The French document"), tr("Documents"), SUFFIXES)
        if french and (english := self.file_to_open(tr("Its English translation"), tr("Documents"), SUFFIXES)):
            self.add(FromDocuments(french, english))

    def remove(self) -> None:
        gone = self.materials.selected()
        self.materials.show_rows([each for each in self.materials.rows if each not in gone])

    def train(self) -> None:
        start, material = partial(self.task.start, tr("Training…")), (self.references.folder, self.materials.rows)
        with self.showing_errors():
            if base := self.kind.base:
                resumes = tr("Training goes on from there if you start it again with the same name and translations.")
                settings = base, self.name.text(), self.kind.minutes.value()
                start(self._neural_trained, train_neural_model, *material, *settings, if_stopped=resumes)
            else:
                name, self._work = self._shelf.reserve(self.name.text())
                start(self._trained, train_model, *material, name, self._work)
            self.log.clear()
            self.log.show()
            self.show_message(tr("You can close this and go on translating meanwhile."))

    def use(self, *, with_bundled: bool) -> None:
        if model := self.models.current():
            models = (BUNDLED, model) if with_bundled else (model,)
            with self.showing_errors():
                self.references.clients.change(self.client.currentData(), models=models)
                self.references.models_changed.emit()
            self._list_models(model)

    def delete(self) -> None:
        model = self.models.current()
        name = self._names().get(model or "")
        if name and self.confirm(tr("Delete the model {name}?", name=name), tr("Delete")):
            with self.showing_errors():
                self._shelf.delete(name)
            self._list_models(BUNDLED)

    def _trained(self, name: str) -> None:
        self._announce(tr("{name} is ready. It usually drafts best together with the bundled model.", name=name))
        self._list_models(str(self._shelf.path(name)))
        self.together.setFocus()

    def _neural_trained(self, result: "TrainingResult") -> None:
        """Only a model that did better than its base is put forward."""
        self._announce(f"{tr('{name} is ready.', name=result.name)} {message(result.summary())}")
        self._list_models(self._in_use()[-1])
        if result.bleu_after > result.bleu_before:
            self.neural.refresh(result.name)
            self.neural.use_button.setFocus()

    def _announce(self, text: str) -> None:
        learned_from = [each.name for each in self.materials.rows if isinstance(each, FromMemory)]
        self._offer_clients(learned_from[0] if len(learned_from) == 1 else self.client.currentData())
        self.name.clear()
        self.show_message(text)
        if not self.isVisible():
            self.show()

    def _task_changed(self, running: bool) -> None:
        if not running and self._work:
            shutil.rmtree(self._work, ignore_errors=True)  # a process that was killed could not
        self._enable()

    def _in_use(self) -> list[str]:
        return list(self.references.clients[self.client.currentData() or self.references.client].models) or [BUNDLED]

    def _users(self, model: str | None) -> list[str]:
        clients = self.references.clients
        return [name for name in clients.names() if model in clients[name].models]

    def _offer_clients(self, chosen: str) -> None:
        names = self.references.clients.names()
        offer(self.client, [(client_title(name), name) for name in names], chosen)
        self.client.setVisible(len(names) > 1)
        self._for.setText(tr("Models that draft for:") if len(names) > 1 else tr("Models"))

    def _names(self) -> dict[str, str]:
        return {str(self._shelf.path(name)): name for name in self._shelf.names()}

    def _list_models(self, chosen: str) -> None:
        models = list(dict.fromkeys([BUNDLED, *self._names(), *self._in_use()]))
        self.neural.refresh()
        self.models.show_rows(models)
        self.models.selectRow(models.index(chosen) if chosen in models else 0)

    def _model(self, model: str) -> str:
        name = tr("The bundled model") if model == BUNDLED else self._names().get(model, model)
        in_use = styled(f"✓ {tr('In use')}", "accent") if model in self._in_use() else ""
        others = [client_title(each) for each in self._users(model) if each != self.client.currentData()]
        elsewhere = styled(tr("Drafts for {names}", names=", ".join(others)), "faint") if others else ""
        return "&nbsp; ".join(filter(None, (escape(name), in_use, "" if model == BUNDLED else elsewhere)))

    def _enable(self) -> None:
        model = self.models.current()
        self._remove.setEnabled(bool(self.materials.selected()))
        self.train_button.setEnabled(bool(self.materials.rows) and not self.task.running)
        self.together.setEnabled(model not in (None, BUNDLED) and self._in_use() != [BUNDLED, model])
        self.alone.setEnabled(model is not None and self._in_use() != [model])
        self._delete.setEnabled(model in self._names() and not self._users(model))
