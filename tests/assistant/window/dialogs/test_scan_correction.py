"""A scan in the real window: its doubtful words, and correcting its French."""

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from assistant.documents import open_document
from assistant.documents.formats.preparing import needs_preparing, prepare
from assistant.window.dialogs import converting
from assistant.window.dialogs.scan_correction import ScanCorrectionDialog
from tests.assistant.documents.scan_files import blank, recognise_as


@pytest.fixture
def user(start, tmp_path, monkeypatch):
    recognise_as(monkeypatch, "Le chot* noir dort.", "Il rêve.", "La rnaison* est grande.")
    (tmp_path / "a.png").write_bytes(blank())
    prepare(blank(), "a.png")
    return start(None, "a.png")


def french(user):
    return [segment.source.text for segment in user.view.document.segments]


def correct(user):
    user.window.commands["correct_source"].trigger()
    return next(each for each in user.window.findChildren(ScanCorrectionDialog) if each.isVisible())


def test_doubtful_words_are_corrected_one_sentence_after_another(user, start, save_as):
    dialog = correct(user)
    assert dialog.field.textCursor().selectedText() == "chot"
    assert sum(not each.pixmap().isNull() for each in dialog.findChildren(QLabel)) == 1
    QTest.keyClicks(dialog.field, "chat")
    dialog.next_button.click()
    QTest.keyClicks(dialog.field, "maison")
    QTest.keyClick(dialog.field, Qt.Key.Key_Return)
    corrected = ["Le chat noir dort.", "Il rêve.", "La maison est grande."]
    assert french(user) == corrected
    user.view.commands.handlers()["undo"]()
    assert french(user)[2] == "La rnaison est grande."
    user.view.commands.handlers()["redo"]()
    user = start(None, "a.png")
    assert french(user) == corrected
    user.translate("The house is big.")
    path = save_as("b.docx")
    user.press("Ctrl+E")
    user.wait(path.exists)
    assert open_document(path, "en").segments[2].source.text == "The house is big."


def test_a_correction_outlasts_splitting_and_joining(user):
    user.view.commands.correct_french("Le gros chat noir dort.")
    user.view.session.split(len("Le gros chat "))
    assert french(user)[:2] == ["Le gros chat", "noir dort."]
    user.view.session.join()
    assert french(user)[0] == "Le gros chat noir dort."


def test_recognition_can_be_cancelled(qapp, tmp_path):
    (tmp_path / "a.png").write_bytes(blank())
    QTimer.singleShot(0, lambda: QApplication.activeModalWidget().reject())
    assert not converting.prepare(None, tmp_path / "a.png")
    assert needs_preparing(blank(), "a.png")
