"""The aids on a bare window, with the word-for-word engine and a document that has been worked on."""

from contextlib import closing

import pytest
from PySide6.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from assistant.window.dialogs.dialog import Dialog
from assistant.window.services.worker import Worker
from assistant.window.shell.panels import Panels
from assistant.workspace.workspace import Workspace
from tests.assistant.fake_translator import FakeTranslator
from tests.assistant.worked_document import worked_document


@pytest.fixture
def panels(qtbot, tmp_path):
    worked_document(tmp_path)
    window, engine = QWidget(), Worker(FakeTranslator)
    with closing(Workspace()) as workspace, closing(Panels(workspace, engine, window)) as panels:
        column = QVBoxLayout(window)
        for pane in (panels.memory_pane, panels.glossary_pane, panels.checks_pane):
            column.addWidget(pane)
        window.resize(340, 600)
        window.show()
        panels.memory_chosen.connect(lambda name: panels.open(1, name, "british"))
        panels.open(1, "Default", "british")
        qtbot.waitUntil(lambda: panels.searcher.idle)
        yield panels
    engine.stop()
    window.close()
    window.deleteLater()


@pytest.fixture
def settle(qtbot, panels):
    return lambda: qtbot.waitUntil(
        lambda: panels.searcher.idle and panels.checker.idle and panels.engine.idle, timeout=60_000
    )


@pytest.fixture
def choose_file(monkeypatch):
    """Answer the system's file dialogs, and agree to every question."""
    monkeypatch.setattr(Dialog, "confirm", lambda *_: True)

    def choose(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))

    return choose
