"""Keys and clicks that come while an input method has an accent half typed."""

import random

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication

from tests.assistant.window.consistency import assert_consistent


def compose(user, half="^", finished=""):
    event = QInputMethodEvent(half, [])
    event.setCommitString(finished)
    QApplication.sendEvent(user.editor, event)


def test_down_to_the_last_line_does_not_put_the_cursor_past_the_end(start):
    user = start()
    user.press("Ctrl+A")
    user.type("A long first line")
    user.press("Shift+Return")
    user.type("end.")
    user.press("Up", "End")
    compose(user)
    user.press("Down")
    assert user.editor.textCursor().atEnd()
    user.type("!")
    assert user.english == "A long first line\nend.!"


@pytest.mark.parametrize("key", [Qt.Key.Key_Shift, Qt.Key.Key_CapsLock, Qt.Key.Key_AltGr, Qt.Key.Key_Dead_Acute])
def test_the_keys_that_make_an_accented_capital_leave_the_accent_waiting(start, key):
    user = start()
    compose(user)
    user.send_key(key)
    assert user.editor.composing
    compose(user, "", "Ê")
    assert user.english == "ÊHere is a request."


def test_a_click_beside_the_text_puts_the_cursor_at_its_end(start):
    user = start()
    compose(user)
    grid = user.view.grid
    user.click(grid.viewport(), QPoint(grid.editor.geometry().right() + 3, grid.rows[0].height // 2))
    assert not user.editor.composing
    assert user.editor.at_end


def test_a_click_in_the_text_brings_the_grey_words_back(start):
    user = start()
    compose(user)
    user.click_word(user.editor, "request")
    assert not user.editor.composing


def test_an_input_method_cannot_write_in_the_french(start):
    user = start()
    event = QInputMethodEvent("^", [])
    event.setCommitString("ê")
    QApplication.sendEvent(user.view.grid.source, event)
    assert user.view.grid.source.toPlainText() == user.segment.source.text


@pytest.mark.parametrize("seed", range(3))
def test_any_key_may_follow_a_half_typed_accent(start, seed):
    user, chance = (
        start("<p>" + "Le <b>chat</b> dort 😀, " * 12 + "</p><p>Merci.</p>", "page.html"),
        random.Random(seed),
    )
    keys = "Up Down Down End Home Right Ctrl+Right Ctrl+End Shift+Down Backspace Del Ctrl+A Ctrl+Z Shift+Return Space"
    for _ in range(150):
        compose(user, *chance.choice([("^", ""), ("^", ""), ("にほん", ""), ("", "ê")]))
        user.press(chance.choice(keys.split()), settle=False)
        assert_consistent(user.view)


def test_a_half_typed_accent_does_not_follow_to_the_next_sentence(start):
    user = start()
    user.press("End")
    compose(user)
    user.press("Ctrl+Down")
    assert not user.editor.composing
    assert user.editor.document().firstBlock().layout().preeditAreaText() == ""
    assert all(segment.untouched for segment in user.view.document.segments)
