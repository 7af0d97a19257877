"""Correcting drafts, confirming, undoing and counting."""

import threading

from PySide6.QtCore import QPoint
from PySide6.QtGui import QInputMethodEvent, QTextCharFormat
from PySide6.QtWidgets import QApplication

from assistant.workspace.editing.segment import Origin, State
from engine.base.errors import InputError
from tests.assistant.fake_translator import FakeTranslator


def test_a_file_opens_with_its_name_and_the_cursor_in_the_first_draft(start):
    user = start()
    assert user.window.windowTitle().startswith("lettre.txt")
    assert user.editor.hasFocus()
    assert user.rows == ["Here is a request.", "The cat sleeps.", "The dog eats."]
    assert user.window.notices.text("document").startswith("3 sentences.")


def test_confirming_goes_on_and_shows_the_saving(start):
    user = start()
    user.press("End", "Backspace")
    user.type("!")
    user.press("Ctrl+Return")
    assert user.english == "The cat sleeps."
    assert user.window.status.document.text().startswith("Editing saved 89% · Typing saved 89% · 2 keys")
    assert user.view.document.meter.session.cursor_keys == 1
    assert user.window.tools.count.text() == "1 / 3"


def test_the_work_is_there_on_opening_again(start):
    user = start()
    user.translate("A request.")
    user.type("Now ")
    user = start()
    assert user.rows[:2] == ["A request.", "Now The cat sleeps."]
    assert user.english == "Now The cat sleeps."
    assert user.view.document.meter.document.keys == 14
    assert user.view.document.meter.session.keys == 0


def test_undo_takes_back_a_word_and_then_a_confirmation(start, translators):
    user = start()
    user.translate("Two words")
    user.type("xy")
    user.press("Ctrl+Z")
    assert user.english == "The cat sleeps."
    user.press("Ctrl+Z")
    assert (user.english, user.segment.state, translators[0].learned) == ("Two words", State.EDITED, [])
    user.press("Ctrl+Z")
    assert user.english == "Two"
    user.press("Ctrl+Z")
    assert user.english == "Here is a request."
    user.press("Ctrl+Y", "Ctrl+Shift+Z", "Ctrl+Y")
    assert (user.english, user.segment.state) == ("Two words", State.CONFIRMED)


def test_a_late_draft_never_overwrites_typing(start):
    gate = threading.Event()
    user = start(load=lambda: gate.wait() and FakeTranslator(), settle=False)
    user.type("Mine", settle=False)
    gate.set()
    user.settle()
    assert user.english == "Mine"
    assert (user.segment.first_draft, user.segment.origin) == ("", Origin.NONE)


def test_select_all_holds_for_a_draft_that_comes_just_after_it(start):
    gate = threading.Event()
    user = start(load=lambda: gate.wait() and FakeTranslator(), settle=False)
    user.press("Ctrl+A", settle=False)
    gate.set()
    user.settle()
    user.type("Mine")
    assert user.english == "Mine"


def test_a_few_confirmed_letters_show_their_keys_and_no_absurd_saving(start):
    user = start()
    user.translate("H.")
    assert user.window.status.document.text().startswith("2 keys")


def test_a_slow_start_is_explained_until_it_ends(start, monkeypatch):
    monkeypatch.setattr("assistant.window.shell.adaptation_sync.SLOW_START", 0)
    gate = threading.Event()
    user = start(load=lambda: gate.wait() and FakeTranslator(), settle=False)
    user.wait(lambda: "compiles" in user.window.notices.text("engine"))
    gate.set()
    user.settle()
    assert user.window.notices.text("engine") == ""


def test_an_engine_error_shows_on_its_sentence_and_is_logged_without_the_text(start, home):
    user = start("La panne secrète arrive. Le chat dort.")
    assert "could not draft" in user.view.grid.remark.text()
    assert user.rows == ["", "The cat sleeps."]
    log = (home / "errors.log").read_text(encoding="utf-8")
    assert "RuntimeError" in log
    assert "secr" not in log


def test_a_damaged_model_is_named_and_work_goes_on(start):
    def load():
        raise InputError("client/model: links.part is damaged")

    user = start(load=load)
    assert "links.part is damaged" in user.window.notices.text("engine")
    user.translate("By hand.")
    assert user.view.document.done == 1


def test_no_break_spaces_and_astral_characters_survive_editing_and_copying(start):
    user = start("Le chat 😀 dort\u00a0!")
    user.press("Ctrl+Ins", "End")
    user.type("é")
    assert user.segment.target.text == "Le chat 😀 dort\u00a0!é"
    user.click_word(user.view.grid.source, "dort")
    assert user.lit(user.view.grid.source) == ["dort"]
    user.press("F2", "Ctrl+A", "Ctrl+C")
    assert QApplication.clipboard().text() == "Le chat 😀 dort\u00a0!é"


def test_a_composed_character_and_a_paste_count_one_key_each(start):
    user = start()
    QApplication.sendEvent(user.editor, QInputMethodEvent("^", []))
    assert user.segment.untouched
    commit = QInputMethodEvent()
    commit.setCommitString("ê")
    QApplication.sendEvent(user.editor, commit)
    QApplication.clipboard().setText("two\r\nlines ")
    user.press("Ctrl+V")
    assert user.english == "êtwo lines Here is a request."
    assert user.view.document.meter.session.keys == 2


def test_enter_neither_breaks_the_sentence_nor_confirms_it(start):
    user = start()
    user.press("Return")
    assert (user.english, user.segment.state) == ("Here is a request.", State.NEW)


def test_moving_by_keys_and_by_mouse(start):
    user = start()
    user.press("Down", "Ctrl+Return", "Ctrl+Home", "Ctrl+U")
    assert user.english == "The dog eats."
    grid = user.view.grid
    user.click(grid.viewport(), QPoint(grid.source.x() + 12, grid.rows[0].height // 2))
    assert user.lit(grid.source) == ["Voici"]
    user.type("x")
    assert user.english == "xHere is a request."


def test_a_long_document_lays_out_and_drafts_only_what_is_in_view(start):
    user = start("\n\n".join(f"Le chat {n} dort." for n in range(500)))
    user.press("Ctrl+End")
    grid = user.view.grid
    assert grid.rows[-1].segment is user.segment
    assert len(grid.rows) < 30
    assert user.english == "The cat 499 sleeps."
    grid.verticalScrollBar().setValue(grid.verticalScrollBar().maximum() // 4)
    user.settle()
    assert all(row.segment.target.text for row in grid.rows)
    assert user.rows[300] == ""
    user.type("x")
    assert grid.shows_cursor()


def test_doubts_are_underlined_until_the_word_is_touched(start):
    user = start("Le zébu dort.")
    dotted = QTextCharFormat.UnderlineStyle.DotLine
    user.type("So ")
    assert user.underlined(user.editor, dotted) == ["zébu"]
    user.click_word(user.editor, "zébu")
    user.press("Del")
    assert user.underlined(user.editor, dotted) == []


def test_split_join_and_their_undoing(start):
    user = start("Le chat dort et le chien mange. Merci.")
    user.click_word(user.editor, "eats.", at=5)
    user.type("!")
    user.click_word(user.view.grid.source, "et", at=0)
    user.press("Ctrl+Shift+J")
    assert user.rows == ["The cat sleeps", "and the dog eats.!", "Thanks."]
    user.press("Down", "Ctrl+J")
    assert user.rows == ["The cat sleeps", "and the dog eats.! Thanks."]
    user.press("Ctrl+Z", "Ctrl+Z")
    assert user.rows == ["The cat sleeps and the dog eats.!", "Thanks."]


def test_find_and_replace(start, translators):
    user = start("Le chat dort. Voici le chat.")
    user.press("Ctrl+Return", "Ctrl+H")
    user.type("the")
    user.press("Return")
    assert user.editor.selected_text == "the"
    user.press("Tab")
    user.type("our")
    user.press("Return")
    assert user.rows == ["The cat sleeps.", "Here is our cat."]
    bar = user.view.find_bar
    user.click(bar.replace_every, bar.replace_every.rect().center())
    assert translators[0].learned == [("Le chat dort.", "Our cat sleeps.")]
    user.press("Esc")
    assert user.editor.hasFocus()
    assert not bar.isVisible()


def test_the_filter_keeps_a_row_that_stops_passing_it(start):
    user = start()
    user.press("Ctrl+Return")
    user.window.tools.filter.setFocus()
    user.press("Down")
    assert user.rows == ["The cat sleeps.", "The dog eats."]
    user.press("Ctrl+Return")
    assert len(user.rows) == 2


def test_a_note_and_grades_are_given_by_key_and_kept(start):
    user = start()
    user.press("Ctrl+Shift+N")
    user.type("Ask <b>them</b>")
    user.press("Ctrl+G, W", "Ctrl+G, F")
    user.type("0.5")
    user.press("Return", "Ctrl+G, Q")
    user.type("1")
    user.press("Return")
    assert user.editor.hasFocus()
    user = start()
    segment = user.segment
    assert (segment.note, segment.grade, segment.fluency, segment.adequacy) == ("Ask <b>them</b>", "wrong", 0.5, 1)
    assert "Ask &lt;b&gt;them&lt;/b&gt;" in user.view.grid.remark.text()


def test_an_unaided_sentence_shows_no_aid_and_counts_from_scratch(start):
    user = start()
    user.view.session.edits.set_unaided_share(1.0)
    user.press("Down", "Ctrl+L", "Ctrl+Shift+R")
    user.type("The ")
    assert (user.rows, user.editor.continuation, user.choices) == (["", "The ", ""], "", [])
    assert user.view.drawing.picture.words == []
    user.press("Ctrl+Return")
    assert user.view.document.tally.saving == 0


def test_a_word_with_no_link_says_so_in_place_of_candidates(start):
    user = start("Le chat dort.")
    user.press("End")
    user.type(" Soundly")
    user.view.redisplay()
    user.click_word(user.editor, "Soundly")
    assert user.view.candidates.hint.startswith("“Soundly” has no link")
