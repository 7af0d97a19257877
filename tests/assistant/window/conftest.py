"""The real window, on the word-for-word engine."""

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from assistant.window.dialogs import prompts
from assistant.window.editor import highlighting, preview, problem_sweep
from assistant.window.services import drafting
from assistant.window.services.preferences import Preferences
from assistant.window.shell import document_view, status_bar
from assistant.window.shell.application import Application
from assistant.window.widgets import wording
from tests.assistant.fake_translator import FakeTranslator
from tests.assistant.window.translator_at_work import TranslatorAtWork

LETTER = "Voici une demande. Le chat dort.\n\nLe chien mange.\n"
WAITS = [
    (drafting, "AFTER_TYPING"),
    (highlighting, "LAG"),
    (highlighting, "TYPING_LAG"),
    (preview, "LAG"),
    (problem_sweep, "DELAY"),
    (problem_sweep, "AFTER_TYPING"),
    (status_bar, "LAG"),
    (document_view, "TRAVELLING"),
]


@pytest.fixture
def translators():
    """Each engine that was loaded."""
    return []


@pytest.fixture
def start(qapp, tmp_path, home, translators, monkeypatch):
    """Start the program on a file of that text, or with no file. Starting again closes it first."""
    started = []
    for module, wait in WAITS:
        monkeypatch.setattr(module, wait, 0)
    Preferences(language="en").save(home)

    def fake(*models):
        translators.append(FakeTranslator())
        return translators[-1]

    def stop():
        while started:
            window = started.pop().window
            if window.isVisible():
                window.close()
            window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def start(text=LETTER, name="lettre.txt", *, load=fake, settle=True, size=(1366, 768)):
        stop()
        if text:
            (tmp_path / name).write_text(text, encoding="utf-8")
        started.append(Application(load))
        window = started[-1].start(tmp_path / name if name else None)
        if size:
            window.showNormal()
            window.resize(*size)
        window.activateWindow()
        user = TranslatorAtWork(started[-1])
        user.wait(lambda: user.window.isActiveWindow() and (user.view or not text))
        if settle:
            user.settle()
        return user

    yield start
    stop()
    wording.set_language("en")


@pytest.fixture
def save_as(monkeypatch, tmp_path):
    """Answer the system's next question of where to save."""

    def answer(name):
        monkeypatch.setattr(prompts, "ask_where_to_save", lambda *_: tmp_path / name)
        return tmp_path / name

    return answer
