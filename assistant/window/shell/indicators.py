"""Keeping the menus, the bars and the notices true to the document that is open."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from assistant.documents.formats import WORKBOOK_SUFFIXES
from assistant.window.dialogs.client import models_title
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.shell import counts
from assistant.window.shell.frame import Frame
from assistant.window.shell.job_controller import JobController
from assistant.window.shell.settings import MenuSettings
from assistant.window.shell.tool_bar import ToolBar
from assistant.window.widgets import actions, menus
from assistant.window.widgets.messages import message
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.workspace import DEFAULT_MEMORY, Import


class Indicators(QObject):
    def __init__(
        self,
        frame: Frame,
        tools: ToolBar,
        commands: Mapping[str, QAction],
        work: OpenWork,
        engine: EngineThread,
        settings: MenuSettings,
        jobs: JobController,
    ) -> None:
        super().__init__(frame)
        self._frame, self._tools, self._commands = frame, tools, commands
        self._work, self._engine, self._settings, self._jobs = work, engine, settings, jobs
        tools.filter_chosen.connect(self._filter)
        settings.changed.connect(self.show_state)

    def show_state(self) -> None:
        ticked, unusable = self._settings.ticked(), self._unusable()
        ticked |= {name for name in self._commands if name.startswith("pane:")}
        ticked -= {f"pane:{name}" for name in self._frame.hidden_panes}
        self.show_figures()
        for name, action in self._commands.items():
            action.setEnabled(name not in unusable)
            action.setChecked(name in ticked)

    def show_figures(self) -> None:
        if view := self._frame.view:
            document = view.document
            client = "" if document.memory == DEFAULT_MEMORY else tr("client: {name}", name=document.memory)
            self._tools.show_job(bool(self._work.job and not self._work.job.is_lone_file))
            self._tools.show_document(
                document, (client, models_title(self._engine.settings.models), self._engine.settings.nmt)
            )
            self._jobs.pane.show_progress(document.done, len(document.segments))
            self._frame.status.show_effort(document, view.session.current)

    def announce(self, done: Import, document: OpenedDocument) -> None:
        text = counts.of_import(done, document)
        if not done.revised:
            key = actions.key_of("confirm")
            text += " " + tr("Correct the draft, then press {key}. F1 lists all the keys.", key=key)
        command = "dropped" if document.dropped else "columns" if len(done.document.columns) > 1 else None
        offer = (self._commands[command].text(), self._commands[command].trigger) if command else None
        self._frame.notices.inform("document", text, offer)
        if done.document.warnings:
            self._frame.notices.warn("warnings", "\n".join(map(message, done.document.warnings)))

    def offer_export(self) -> None:
        if self._work.job and not self._work.job.is_lone_file:
            self._frame.notices.inform("export", *self._jobs.next_step())
        else:
            offer = tr("Export…"), self._commands["export"].trigger
            self._frame.notices.inform("export", tr("Every sentence is confirmed."), offer)

    def _unusable(self) -> set[str]:
        if not ((view := self._frame.view) and self._work.job):
            return {name for name, command in menus.COMMANDS.items() if command.needs_document}
        usable = {
            "dropped": view.document.dropped,
            "columns": Path(view.document.name).suffix.lower() in WORKBOOK_SUFFIXES,
        }
        return {name for name in usable if not usable[name]} | (self._jobs.handlers.keys() - self._jobs.enabled())

    def _filter(self, name: str) -> None:
        if view := self._frame.view:
            if not view.session.show_only(name):
                chosen = self._tools.filter.currentText()
                self._frame.status.show_message(tr("There is no such sentence: {filter}.", filter=chosen))
                self._tools.filter.setCurrentIndex(0)
            view.controller.show()
