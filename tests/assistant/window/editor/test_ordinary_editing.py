"""Habits from other editors: Tab and punctuation, italics and bold, case, tags that explain themselves, notes."""

import pytest
from PySide6.QtCore import QPoint

from assistant.window.editor import rich_text, tag_chips

PAGE = "<p>Le chat dort.</p><p>Le <b><i>chien</i></b> mange.</p>"


@pytest.mark.parametrize(("typed", "english"), [(",", "A cat,"), (" ", "A cat "), ("  ", "A cat  "), ("n", "A cat n")])
def test_after_tab_a_comma_takes_the_place_of_the_space_and_a_space_is_not_doubled(start, typed, english):
    user = start("Le chat dort.")
    user.press("Ctrl+A")
    user.type("A ")
    user.press("Tab")
    user.type(typed)
    assert user.english == english


def test_own_italics_go_on_a_word_or_on_what_is_typed_and_reach_the_export(start, save_as):
    user = start(PAGE, "page.html")
    user.click_word(user.editor, "cat")
    user.press("Ctrl+I")
    user.type("o")
    user.press("End", "Left")
    user.type(" ")
    user.press("Ctrl+B")
    user.type("well")
    user.press("Ctrl+B")
    user.type(" now")
    assert user.english == "The <-2>coat</-2> sleeps <-1>well</-1> now."
    assert user.editor.document().toRawText() == "The coat sleeps well now."
    user.press("Ctrl+Return")
    path = save_as("out.html")
    user.press("Ctrl+E")
    user.wait(path.exists)
    exported = path.read_text(encoding="utf-8").replace("em>", "i>").replace("strong>", "b>")
    assert "The <i>coat</i> sleeps <b>well</b> now." in exported


def test_own_italics_survive_cutting_and_pasting_and_do_not_spread_to_the_next_sentence(start):
    user = start(PAGE + "<p>Merci.</p>", "page.html")
    user.press("Ctrl+A", "Ctrl+I", "Ctrl+X", "Ctrl+V")
    assert user.english == "<-2>The cat sleeps.</-2>"
    user.press("Ctrl+End", "Ctrl+Shift+Del")
    user.type("Ta.")
    assert user.english == "Ta."


def test_a_sentence_typed_afresh_takes_the_formatting_of_its_french_when_it_is_confirmed(start):
    user = start("<p>Le <b>chat</b> dort.</p>", "page.html")
    user.translate("Our cat sleeps.")
    assert (user.rows, user.segment.done) == (["Our <1>cat</1> sleeps."], True)


def test_a_file_that_cannot_hold_italics_gets_none(start):
    user = start()
    user.press("Ctrl+A", "Ctrl+I")
    assert user.segment.untouched


def test_the_keyboard_opens_the_menu_and_its_submenus_are_whole_each_time(start):
    user = start("Le chat dort.")
    menu = user.view.menu.menu
    for _ in range(2):
        user.press("Shift+F10")
        user.wait(menu.isVisible)
        inside = [each for action in menu.actions() if action.menu() for each in action.menu().actions()]
        assert [inside.count(user.window.commands[name]) for name in ("italic", "lock", "query")] == [1, 1, 1]
        menu.close()


def test_a_word_typed_over_a_selection_is_one_undo(start):
    user = start("Le chat dort.")
    user.press(*["Right"] * 4, *["Shift+Right"] * 3)
    user.type("puss")
    user.press("Ctrl+Z")
    assert user.english == "The cat sleeps."


def test_case_goes_round_on_the_selection(start):
    user = start("Le chat dort.")
    seen = []
    user.press("Ctrl+A")
    for _ in range(3):
        user.press("Shift+F3")
        seen.append(user.english)
    assert seen == ["The Cat Sleeps.", "THE CAT SLEEPS.", "the cat sleeps."]


def test_a_tag_tells_what_it_stands_for_on_any_row_and_a_run_of_tags_is_narrow(start):
    user = start(PAGE, "page.html")
    grid, segment = user.view.grid, user.view.session.rows[1]
    line = grid.painter.document(segment.source, segment.structure).firstBlock().layout().lineAt(0)
    outer, word = (round(line.cursorToX(position)[0]) for position in (3, 5))
    assert word - outer < 16
    point = user.point_in_row(1, x=grid.painter.french_x + outer + 4)
    assert user.view.pointer.tooltip(point) == ["Tag 1: start of bold"]
    user.press("Ctrl+Down")
    assert user.view.pointer.tooltip(point) == ["Tag 1: start of bold"]
    assert user.view.pointer.tooltip(point - QPoint(20, 0)) == []


def test_a_selected_tag_is_named_and_its_number_still_shows(start):
    user = start('<p>Merci.</p><p>Le <span class="x">chien</span> mange.</p>', "page.html")
    heard = []
    user.view.controller.notified.connect(heard.append)
    user.press("Ctrl+Down", *["Right"] * 4, "Shift+Right")
    assert heard == ["Tag 1: start of span"]
    corner = user.editor.cursorRect(rich_text.cursor_over(user.editor.document(), (4, 4)))
    width = tag_chips.chip(user.editor.content.tags[0], user.editor.font()).width() // tag_chips.SHARPNESS
    picture = user.editor.grab().toImage()
    shades = [picture.pixelColor(corner.x() + x, y).lightness() for x in range(1, width - 3) for y in range(4, 16)]
    assert max(shades) - min(shades) > 50


def test_a_note_has_lines_and_only_a_query_goes_to_the_client(start):
    user = start()
    user.press("Ctrl+N")
    user.type("Bill")
    user.press("Return")
    user.type("extra\xa0!")
    user.press("Esc", "Ctrl+Down", "Ctrl+Shift+N")
    user.type("Whose <b>cat</b>?")
    assert "Whose &lt;b&gt;cat" in user.view.grid.remark.text()
    user = start()
    assert user.view.document.segments[0].private_note == "Bill\nextra\xa0!"
    dialog = user.window.dialogs.queries
    dialog.present()
    user.wait(lambda: dialog.table.rows)
    assert [row.note for row in dialog.table.rows] == ["Whose <b>cat</b>?"]
