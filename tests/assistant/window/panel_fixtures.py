"""The aids on a bare window, with the word-for-word engine and a document that has been worked on."""

from contextlib import closing

import pytest
from PySide6.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from assistant.window.dialogs.dialog import Dialog
from assistant.window.panes.reference_panes import ReferencePanes
from assistant.window.services.engine_thread import EngineThread
from assistant.window.services.open_work import OpenWork
from assistant.window.services.references import References
from assistant.window.shell.dialogs import Dialogs
from assistant.workspace.workspace import Workspace
from tests.assistant.fake_translator import FakeTranslator
from tests.assistant.worked_document import worked_document


class BareWindow(QWidget):
    def __init__(self, workspace):
        super().__init__()
        self.engine = EngineThread(lambda *models: FakeTranslator())
        self.work, self.references = OpenWork(workspace, self), References(workspace, self)
        self.panes = ReferencePanes(self.work, self.references, self.engine)
        self.dialogs = Dialogs(self, self.work, self.references, self.engine, lambda document, english: None)
        self.dialogs.transfer_wanted.connect(self.references.use_client)
        self.dialogs.nmt_chosen.connect(lambda name: self.engine.configure(nmt=name))
        column = QVBoxLayout(self)
        for pane in self.panes:
            column.addWidget(pane)


@pytest.fixture
def panels(qtbot, tmp_path):
    worked_document(tmp_path)
    with closing(Workspace()) as workspace:
        window = BareWindow(workspace)
        window.resize(340, 600)
        window.show()
        window.work.show(1, "british")
        qtbot.waitUntil(lambda: window.references.searcher.idle)
        yield window
        window.dialogs.close()
        window.references.close()
    window.engine.stop()
    window.close()
    window.deleteLater()


@pytest.fixture
def settle(qtbot, panels):
    return lambda: qtbot.waitUntil(
        lambda: panels.references.searcher.idle and panels.references.checker.idle and panels.engine.idle,
        timeout=60_000,
    )


@pytest.fixture
def choose_file(monkeypatch):
    """Answer the system's file dialogs, and agree to every question."""
    monkeypatch.setattr(Dialog, "confirm", lambda *_: True)

    def choose(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))

    return choose
