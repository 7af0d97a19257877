"""Starting and ending: the look, the language, a database that cannot be opened, and errors that nothing caught."""

import os
import signal
import sys
import threading
import time
from functools import partial
from importlib.resources import files
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QEvent, QLibraryInfo, QObject, QTranslator
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from assistant.window.dialogs import prompts
from assistant.window.dialogs.backups import BackupsDialog
from assistant.window.services import garbage
from assistant.window.services.engine_thread import Load, load_translator
from assistant.window.services.preferences import Preferences
from assistant.window.shell.main_window import MainWindow
from assistant.window.widgets import theme
from assistant.window.widgets.guard import call_later, guard_overrides
from assistant.window.widgets.messages import explanation
from assistant.window.widgets.wording import set_language, tr
from assistant.workspace.storage import backups, incidents
from assistant.workspace.storage.crashes import Crash, CrashWatch
from assistant.workspace.storage.database import UnusableDatabase
from assistant.workspace.workspace import DATABASE, Workspace
from engine import InputError
from engine.system import data_folder, share_one_heap

# Python hands the interpreter to a waiting thread only this often, and a keystroke waits for it many times over.
SWITCH_INTERVAL = 0.0001
GRACE = 0.3  # seconds that threads get to finish, once the work is saved and the window closed
SMALLEST_INTERFACE_TYPE = 10


class Application(QObject):
    """Owns the window, and builds it anew for another language or a restored database."""

    def __init__(self, load: Load = load_translator) -> None:
        super().__init__()
        guard_overrides()
        self.window: MainWindow | None = None
        self._load, self._folder = load, data_folder()
        self._qt_words = QTranslator()
        self._arguments = {Path(argument).resolve() for argument in sys.orig_argv}
        self._watch: CrashWatch | None = None

    def run(self, path: Path | None) -> int:
        """Take over the process until the window is closed, and return the exit status."""
        _set_up_look()
        sys.setswitchinterval(SWITCH_INTERVAL)
        share_one_heap()
        garbage.keep_collections_short()
        sys.excepthook = self._report
        if sys.platform == "darwin" and (qt := QApplication.instance()):
            qt.installEventFilter(self)  # the Finder sends a document as an event
        watch = self._watch = CrashWatch(self._folder)
        crash = watch.earlier
        if not (window := self.start(path or (crash.document if crash and not crash.suspect else None))):
            watch.close()
            return 2
        if crash:
            call_later(0, window, partial(_tell_of_crash, window, crash))
        QApplication.instance().aboutToQuit.connect(watch.close)  # type: ignore[union-attr]
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: call_later(0, self, QApplication.closeAllWindows))
        status = QApplication.exec()
        _leave_threads_behind(status)
        return status

    def start(self, path: Path | None = None) -> MainWindow | None:
        """Show a window, unless the database is unusable and the user would rather leave it so."""
        preferences = Preferences.load(self._folder)
        self._use_language(preferences.language)
        theme.apply_theme(preferences.theme)
        workspace = self._open_workspace()
        window = self.window = MainWindow(workspace, preferences, self._load) if workspace else None
        if window:
            window.rebuild_wanted.connect(self._rebuild)
            if self._watch:
                window.document_shown.connect(self._watch.note)
            window.show()
            call_later(0, window, lambda: window.begin(path))
        return window

    def _report(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if self.window and self.window.isVisible() and threading.current_thread() is threading.main_thread():
            self.window.show_error(error)
        else:
            print(f"truchement: an unexpected error; see {incidents.record(error)}", file=sys.stderr)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            path = Path(event.file())
            if path.resolve() in self._arguments:  # at the start, macOS sends the command's own arguments back
                self._arguments.remove(path.resolve())
            elif self.window:
                self.window.open(path)
        return False

    def _use_language(self, language: str) -> None:
        set_language(language)
        QApplication.removeTranslator(self._qt_words)
        if self._qt_words.load(f"qtbase_{language}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
            QApplication.installTranslator(self._qt_words)

    def _open_workspace(self) -> Workspace | None:
        while True:
            try:
                return Workspace(self._folder)
            except UnusableDatabase as error:
                print(f"truchement: {error}", file=sys.stderr)
                dialog = BackupsDialog(None, self._folder / DATABASE, explanation(error))
                if not dialog.exec():
                    return None
                backups.restore(self._folder / DATABASE, dialog.chosen)
            except (InputError, OSError) as error:
                print(f"truchement: {error}", file=sys.stderr)
                trouble = tr(
                    "Work cannot be saved in {folder}. Is the disk full, or the folder read-only?", folder=self._folder
                )
                if not prompts.confirm(None, f"{trouble}\n\n{explanation(error)}", tr("Try again")):
                    return None

    def _rebuild(self, path: Path | None, backup: backups.Backup | None) -> None:
        closed, trouble, aside = self.window, None, None
        try:
            aside = backups.restore(self._folder / DATABASE, backup) if backup else None
        except (InputError, OSError) as error:
            trouble = error
        if (window := self.start(path)) and trouble:
            window.show_error(trouble)
        elif window and aside:
            window.notices.inform(
                "restored", tr("The backup is restored. What it replaced is kept as {path}", path=aside)
            )
        if closed:
            closed.deleteLater()


def _tell_of_crash(window: MainWindow, crash: Crash) -> None:
    text = tr("Truchement stopped unexpectedly last time. Every confirmed sentence is kept.")
    if crash.log:
        text += " " + tr("The details, without any of your text, are in {log}", log=crash.log)
    offer = None
    if crash.suspect and crash.document:
        offer = tr("Reopen {name}", name=crash.document.name), partial(window.begin, crash.document)
    window.notices.warn("crash", text, offer)


def _set_up_look() -> None:
    QApplication.setApplicationName("Truchement")
    QApplication.setDesktopFileName("truchement")
    QApplication.setWindowIcon(QIcon(str(files("resources") / "icons" / "truchement.svg")))
    QApplication.setStyle("Fusion")
    font = QApplication.font()
    font.setPointSizeF(max(SMALLEST_INTERFACE_TYPE, font.pointSizeF()))
    QApplication.setFont(font)


def _leave_threads_behind(status: int) -> None:
    """A compilation or a training run cannot be interrupted, and holds nothing that is not already saved."""
    deadline = time.monotonic() + GRACE
    while threading.active_count() > 1:
        if time.monotonic() > deadline:
            os._exit(status)
        time.sleep(0.01)
