"""Installing, choosing and removing neural models."""

from html import escape
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFileDialog, QWidget

from assistant.window.dialogs.dialog import command
from assistant.window.dialogs.task_bar import TaskDialog
from assistant.window.services.engine_thread import EngineThread
from assistant.window.widgets.labels import label
from assistant.window.widgets.markup import lines, styled
from assistant.window.widgets.messages import message
from assistant.window.widgets.table import Column, Table
from assistant.window.widgets.wording import number, tr
from engine.backends import CATALOGUE, LISTED, MEGABYTE, OFFERED, installation

NO_MODEL = ""


class NeuralDialog(TaskDialog):
    nmt_chosen = Signal(str)

    def __init__(self, parent: QWidget, engine: EngineThread) -> None:
        super().__init__(parent, tr("Neural models"), 44, 29)
        self.engine = engine
        self._sizes: dict[str, int] = {}  # of those that are installed, in bytes
        self._unfinished: list[str] = []
        self._downloading = ""
        self.models: Table[str] = Table(tr("Neural models"), [Column("", self._described)])
        self.use_button = command(tr("Use this one"), self.use)
        self.download_button = command(tr("Download"), self.download)
        self.remove_button = command(tr("Remove"), self.remove)
        self.folder_button = command(tr("Install from a folder…"), self.install_folder)
        about = tr(
            "A neural model makes the drafts more fluent, and they still follow your terms and corrections. "
            "It runs on this computer: no text leaves it."
        )
        self.column.addWidget(label(about, wrap=True))
        self.column.addWidget(self.models, 1)
        self.add_row(self.use_button, self.download_button, self.remove_button)
        self.column.addWidget(self.task)
        self.add_footer(self.folder_button)
        self.models.moved.connect(self._enable)
        self.models.chosen.connect(self.use_button.click)
        self.models.delete_pressed.connect(self.remove_button.click)
        self.task.running_changed.connect(lambda: self._list(self.models.current()))

    def warn(self, text: str) -> None:
        """After a failed download, another model is offered: a network may block one and not the other."""
        failed, self._downloading = self._downloading, ""
        others = [model.name for model in OFFERED if model.name != failed and model.name not in self._sizes]
        if failed and others:
            self._list(others[0])
            text += "\n" + tr("You can download {name} instead.", name=others[0])
        super().warn(text)

    def present(self) -> None:
        self._list(self.engine.settings.nmt)
        super().present()

    def open_and_download(self, name: str) -> None:
        self.present()
        self._list(name)
        self.download_button.click()

    def use(self) -> None:
        if (name := self.models.current()) is not None:
            self.show_message("")
            self._choose(name)

    def download(self) -> None:
        if name := self.models.current():
            self._install(name, tr("What was downloaded is kept, for the next try."))
            self._downloading = name

    def install_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, tr("The folder of a neural model")):
            self._install(Path(folder))

    def remove(self) -> None:
        if (name := self.models.current()) and self.confirm(tr("Remove {name}?", name=name), tr("Remove")):
            if name == self.engine.settings.nmt:
                self._choose(NO_MODEL)
            with self.showing_errors():
                installation.remove(name)
            self._list(name)

    def _install(self, model: str | Path, if_stopped: str = "") -> None:
        self._downloading = ""
        title = model if isinstance(model, str) else model.name
        self.task.start(title, self._installed, installation.install, model, if_stopped=if_stopped)
        self.show_message(tr("You can close this and go on translating meanwhile."))

    def _installed(self, name: str) -> None:
        self._downloading = ""
        self._choose(name)
        self.show_message(tr("{name} is installed, and in use.", name=name))

    def _choose(self, name: str) -> None:
        self.nmt_chosen.emit(name)
        self._list(name)

    def _list(self, chosen: str | None) -> None:
        try:
            folders, private = installation.installed().items(), installation.client_models()
            self._sizes = {name: installation.size_of(folder) for name, folder in folders if name not in private}
            self._unfinished = installation.unfinished()
        except OSError as error:
            self.show_error(error)
        names = list(dict.fromkeys([NO_MODEL, *LISTED, *self._sizes, *self._unfinished]))
        self.models.show_rows(names)
        self.models.selectRow(names.index(chosen) if chosen in names else 0)

    def _described(self, name: str) -> str:
        in_use = styled(f"✓ {tr('In use')}", "accent") if name == self._in_use() else ""
        if name == NO_MODEL:
            return f"{styled(tr('No neural model'), 'strong')}&nbsp; {in_use}"
        published = CATALOGUE.get(name)
        if name in self._sizes:
            facts = [tr("Installed, {n} MB", n=number(self._sizes[name] // MEGABYTE))]
        elif not published:
            facts = [tr("Training was stopped")]
        else:
            facts = [tr("{n} MB to download", n=number(CATALOGUE[name].megabytes))]
            facts += [tr("partly downloaded")] if name in self._unfinished else []
        facts += [message(published.score)] if published and published.score else []
        facts += [tr("licence: {licence}", licence=published.licence)] if published else []
        summary = escape(message(published.summary)) if published else ""
        return lines(f"{styled(name, 'strong')}&nbsp; {in_use}", summary, styled(" · ".join(facts), "faint"))

    def _in_use(self) -> str:
        """The chosen model may since have been removed by a command."""
        return self.engine.settings.nmt if self.engine.settings.nmt in self._sizes else NO_MODEL

    def _enable(self) -> None:
        name, idle = self.models.current(), not self.task.running
        self.use_button.setEnabled((name == NO_MODEL or name in self._sizes) and name != self.engine.settings.nmt)
        self.download_button.setEnabled(idle and name in CATALOGUE and name not in self._sizes)
        self.remove_button.setEnabled(idle and (name in self._sizes or name in self._unfinished))
        self.folder_button.setEnabled(idle)
