"""The aids on a bare window, with the word-for-word engine and a document that has been worked on."""

from contextlib import closing

import pytest
from PySide6.QtWidgets import QFileDialog, QVBoxLayout, QWidget

from assistant.window.dialogs.dialog import Dialog
from assistant.window.services.worker import Worker
from assistant.window.shell.panels import Aids
from assistant.workspace.workspace import Workspace
from tests.assistant.fake_translator import FakeTranslator
from tests.assistant.worked_document import worked_document


@pytest.fixture
def aids(qtbot, tmp_path):
    worked_document(tmp_path)
    window, engine = QWidget(), Worker(FakeTranslator)
    with closing(Workspace()) as workspace, closing(Aids(workspace, engine, window)) as aids:
        column = QVBoxLayout(window)
        for pane in (aids.memory_pane, aids.glossary_pane, aids.checks_pane):
            column.addWidget(pane)
        window.resize(340, 600)
        window.show()
        aids.memory_chosen.connect(lambda name: aids.open(1, name, "british"))
        aids.open(1, "Default", "british")
        qtbot.waitUntil(lambda: aids.searcher.idle)
        yield aids
    engine.stop()
    window.close()
    window.deleteLater()


@pytest.fixture
def settle(qtbot, aids):
    return lambda: qtbot.waitUntil(
        lambda: aids.searcher.idle and aids.checker.idle and aids.engine.idle, timeout=60_000
    )


@pytest.fixture
def choose_file(monkeypatch):
    """Answer the system's file dialogs, and agree to every question."""
    monkeypatch.setattr(Dialog, "confirm", lambda *_: True)

    def choose(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(path), ""))

    return choose
