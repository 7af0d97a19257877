"""The main window: it opens and closes documents, and joins the parts that outlive them."""

from collections.abc import Callable
from functools import partial
from importlib.resources import files
from pathlib import Path

from PySide6.QtCore import QByteArray, QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QStackedWidget, QVBoxLayout, QWidget

from assistant.window.dialogs import prompts
from assistant.window.dialogs.backups import BackupsDialog
from assistant.window.services.autosave import Autosave
from assistant.window.services.engine_thread import EngineThread, Load, load_translator
from assistant.window.services.preferences import Preferences
from assistant.window.shell import counts
from assistant.window.shell.adaptation_sync import AdaptationSync
from assistant.window.shell.bars import StatusBar, ToolBar
from assistant.window.shell.document_view import DocumentView
from assistant.window.shell.exports import Exports
from assistant.window.shell.help import ShortcutsDialog, about
from assistant.window.shell.panels import Panels
from assistant.window.shell.settings import Settings
from assistant.window.shell.welcome import Welcome
from assistant.window.widgets import actions
from assistant.window.widgets.messages import explanation, message
from assistant.window.widgets.notices import Notices
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.opened_document import OpenedDocument
from assistant.workspace.storage import incidents
from assistant.workspace.workspace import Recent, Workspace
from engine.base.errors import InputError

USUAL_WIDTH, USUAL_HEIGHT = 1366, 820
SAMPLE = Path(str(files("resources") / "samples" / "lettre.txt"))


class MainWindow(QMainWindow):
    rebuild_wanted = Signal(object, object)  # after closing: the document to open again, and any backup to restore
    document_shown = Signal(object)  # its path, or None once it has gone

    def __init__(self, workspace: Workspace, preferences: Preferences, load: Load = load_translator) -> None:
        super().__init__()
        self.workspace, self.preferences = workspace, preferences
        self.view: DocumentView | None = None
        self._exports: Exports | None = None
        self.engine = EngineThread(load, preferences.models)
        self.notices, self.status = Notices(), StatusBar()
        self.panels = Panels(workspace, self.engine, self)
        self.panels.models = preferences.models
        self.autosave = Autosave(workspace, self.notices)
        self.adaptation = AdaptationSync(workspace, self.engine, self.panels, self.notices)
        self.settings = Settings(preferences, workspace.folder, self.adaptation, self.autosave)
        self.handlers = self._own_handlers()
        self.commands = actions.build_menus(self, self._perform)
        self.tools, self.welcome = ToolBar(self.commands), Welcome(self.commands)
        self._stack = QStackedWidget()
        self._lay_out()
        self._connect()
        self._show_welcome()

    def begin(self, path: Path | None) -> None:
        """Once the window is on the screen: open a document if there is one, and start the engine either way."""
        if path:
            self.open(path)
        if not self.view:
            self.adaptation.follow(None)

    def open(self, path: Path, *, revises: int | None = None) -> None:
        """A file that cannot be opened gets a message, and the document that is open stays open."""
        path = path.absolute()
        former = self.view.document.path if self.view else None
        same = revises or (former and former.resolve() == path.resolve())
        if not (self.close_document() if same else self._may_leave()):
            return
        try:
            with prompts.busy():
                document = self.workspace.open(path, self.preferences.variety, revises=revises)
        except (InputError, OSError) as error:
            if revises and former:
                self.open(former)
            self.show_error(error)
            return
        self._drop_view()
        self._show_document(document)

    def close_document(self) -> bool:
        if not self._may_leave():
            return False
        self._drop_view()
        self._show_welcome()
        self.adaptation.follow(None)
        return True

    def choose_document(self, *, revising: bool = False) -> None:
        title = tr("Update from a revised file") if revising else tr("Open a French document")
        if path := prompts.ask_which_to_open(self, title, self.preferences.folder):
            self.preferences.folder = str(path.parent)
            self.open(path, revises=self.view.document.id if revising and self.view else None)

    def choose_backup(self) -> None:
        dialog = BackupsDialog(self, self.workspace.path)
        if dialog.exec() and self.close():
            self.rebuild_wanted.emit(None, dialog.chosen)

    def show_error(self, error: BaseException) -> None:
        if isinstance(error, InputError | OSError):
            self.notices.warn("refusal", explanation(error))
        else:
            apology = tr(
                "Something went wrong inside Truchement. Your work is kept. "
                "The details, without any of your text, are in {log}",
                log=incidents.record(error),
            )
            self.notices.warn("incident", apology)

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent) and actions.digit_of(event):
            event.accept()  # AZERTY's 6 is also the hyphen that makes the type smaller
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.view and (digit := actions.digit_of(event)):
            self.view.take_numbered(digit)
        elif event.key() == Qt.Key.Key_F10:
            self.menuBar().setActiveAction(self.menuBar().actions()[0])
        elif event.key() == Qt.Key.Key_Escape:
            self.notices.dismiss()
            if self.view:
                self.view.back_to_english()
        else:
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        event.acceptProposedAction()
        QTimer.singleShot(0, self, partial(self.open, paths[0]))  # the program that it came from is still waiting

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_leave():
            event.ignore()
            return
        self._drop_view()
        self.preferences.layout["window"] = bytes(self.saveGeometry().data()).hex()
        self.preferences.save(self.workspace.folder)
        self.autosave.stop()
        self.engine.stop()
        self.panels.close()
        self.workspace.close()
        event.accept()

    def _own_handlers(self) -> actions.Handlers:
        """The view of a document adds its own."""
        return {
            **self.settings.handlers,
            **self.panels.handlers,
            "open": self.choose_document,
            "paste_document": self._paste,
            "open_sample": lambda: self.open(SAMPLE),
            "revise": lambda: self.choose_document(revising=True),
            "save": self._save,
            "report": partial(self._save_then, self.panels.report),
            "backups": self.choose_backup,
            "close": self.close_document,
            "quit": self.close,
            "filter": lambda: self.tools.filter.showPopup(),
            "check_document": partial(self._save_then, self.panels.check_document),
            "language": self._use_language,
            "shortcuts": lambda: ShortcutsDialog(self).show(),
            "about": lambda: about(self, self.workspace.folder),
        }

    def _perform(self, name: str, *arguments: str) -> None:
        self.handlers[name](*arguments)
        self._show_state()

    def _save(self) -> None:
        if self.autosave.save():
            self.status.say(tr("Saved. Your work is also saved as you type."))

    def _save_then(self, command: Callable[[], None]) -> None:
        self.autosave.save()
        command()

    def _paste(self) -> None:
        if (text := QApplication.clipboard().text()).strip():
            self.open(self.workspace.keep_pasted(text))
        else:
            self.status.say(tr("There is no text on the clipboard. Copy some French first."))

    def _use_language(self, language: str) -> None:
        path = self.view.document.path if self.view else None
        if language != self.preferences.language and self.close():
            self.settings.prefer(language=language)
            self.rebuild_wanted.emit(path, None)

    def _may_leave(self) -> bool:
        if self._exports and not self._exports.may_leave():
            return False
        question = tr("Your latest work could not be saved. Free some space, or export it, before you close.")
        return self.autosave.save() or prompts.confirm(self, question, tr("Close and lose it"))

    def _show_welcome(self) -> None:
        self.setWindowTitle("Truchement")
        self.tools.hide()
        self.status.show_nothing()
        self.welcome.show_documents(self.workspace.recent())
        self._show_state()

    def _show_document(self, document: OpenedDocument) -> None:
        view = self.view = self.settings.view = DocumentView(document, self.engine, self.panels)
        self.autosave.document = document
        self._exports = Exports(view, self.notices, self.preferences, (self.workspace.folder, SAMPLE.parent))
        self.handlers |= view.handlers() | self._exports.handlers
        self.setWindowTitle(f"{document.name} – Truchement")
        self.tools.filter.setCurrentIndex(0)
        self.tools.show()
        self._stack.setCurrentIndex(self._stack.addWidget(view))
        view.restore_layout(self.preferences.layout)
        view.controller.said.connect(self.status.say)
        view.controller.counted.connect(lambda: self.status.show_effort(document, view.session.current))
        view.controller.entered.connect(self._show_state)
        view.remarks.changed.connect(self._show_state)
        view.commands.settled.connect(self.autosave.save)
        view.commands.settled.connect(self._show_figures)
        view.commands.settled.connect(partial(self.notices.withdraw, "document", "refusal"))
        view.commands.finished.connect(self._offer_export)
        view.grid.zoomed.connect(self.settings.zoom)
        self.adaptation.follow(document)
        view.restyle(self.preferences)
        view.grid.editor.setFocus()
        self._announce(document)
        self.document_shown.emit(document.path)

    def _announce(self, document: OpenedDocument) -> None:
        done, self.workspace.last_import = self.workspace.last_import, None
        if done:
            first_steps = tr(
                "Correct the draft, then press {key}. F1 lists all the keys.", key=actions.key_of("confirm")
            )
            self.notices.inform("document", f"{counts.of_import(done, document)} {'' if done.revised else first_steps}")
            if done.document.warnings:
                self.notices.warn("warnings", "\n".join(map(message, done.document.warnings)))

    def _drop_view(self) -> None:
        self.notices.withdraw("document", "warnings", "export", "refusal")
        if view := self.view:
            self.view = self.settings.view = self.autosave.document = self._exports = None
            self.document_shown.emit(None)
            self.handlers = self._own_handlers()
            self.preferences.layout.update(view.layout_record())
            view.release()
            view.document.close()
            self._stack.removeWidget(view)
            view.deleteLater()

    def _show_state(self) -> None:
        ticked = self.settings.ticked()
        self._show_figures()
        for name, action in self.commands.items():
            action.setEnabled(bool(self.view) or not actions.COMMANDS[name].needs_document)
            action.setChecked(name in ticked)

    def _show_figures(self) -> None:
        if self.view:
            self.tools.show_document(self.view.document)
            self.status.show_effort(self.view.document, self.view.session.current)

    def _offer_export(self) -> None:
        self.notices.inform(
            "export", tr("Every sentence is confirmed."), (tr("Export…"), self.commands["export"].trigger)
        )

    def _filter(self, name: str) -> None:
        if self.view:
            if not self.view.session.show_only(name):
                self.status.say(tr("There is no such sentence: {filter}.", filter=self.tools.filter.currentText()))
                self.tools.filter.setCurrentIndex(0)
            self.view.controller.show()

    def _remove(self, document: Recent) -> None:
        question = tr(
            "Delete the translation of {name}, its record of effort, and what it taught? "
            "The file itself is not touched.",
            name=document.path.name,
        )
        if prompts.confirm(self, question, tr("Delete")):
            self.adaptation.withdraw(self.workspace.remove(document))
            self._show_welcome()

    def _lay_out(self) -> None:
        self.setAcceptDrops(True)
        self.addToolBar(self.tools)
        self.setStatusBar(self.status)
        self._stack.addWidget(self.welcome)
        centre = QWidget()
        column = QVBoxLayout(centre)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._stack, 1)
        column.addWidget(self.notices)  # below, so that the rows do not move when one comes or goes
        self.setCentralWidget(centre)
        geometry = QByteArray.fromHex(str(self.preferences.layout.get("window", "")).encode())
        if not self.restoreGeometry(geometry) and not resize_within_screen(self, USUAL_WIDTH, USUAL_HEIGHT):
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect(self) -> None:
        self.welcome.chosen.connect(lambda document: self.open(document.path))
        self.welcome.removal_wanted.connect(self._remove)
        self.tools.filter_chosen.connect(self._filter)
        self.adaptation.taught.connect(lambda: self.view.drafts.renew() if self.view else None)
        self.settings.changed.connect(self._show_state)
        self.panels.memory_chosen.connect(self.settings.use_memory)
        self.panels.models_chosen.connect(self.settings.use_models)
        self.panels.failed.connect(partial(self.notices.warn, "aids"))
