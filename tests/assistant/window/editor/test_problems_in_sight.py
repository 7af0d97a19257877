"""Problems on the rows, and the menu of a right click."""

from PySide6.QtGui import QTextCharFormat

from assistant.window.editor import signs

TEXT = "Le chat dort.\n\nLe chien mange.\n\nVoici une demande.\n"


def flagged(user):
    user.await_checks()
    rows = user.view.document.segments
    return [n for n, row in enumerate(rows) if "triangle-alert" in [sign.icon for sign in signs.signs(row)]]


def test_a_confirmed_misspelling_is_flagged_filtered_found_by_key_and_found_again_on_reopening(start):
    user = start(TEXT)
    heard = []
    user.view.controller.notified.connect(heard.append)
    user.translate("The cat sleeeps.")
    assert flagged(user) == [0]
    assert "sleeeps" in heard[-1]
    user = start(TEXT)
    assert flagged(user) == [0]
    user.press("Ctrl+F7")
    assert user.editor.selected_text == "sleeeps"
    user.wait(lambda: user.underlined(user.editor, QTextCharFormat.UnderlineStyle.WaveUnderline) == ["sleeeps"])
    user.window.tools.filter_chosen.emit("problems")
    assert user.rows == ["The cat sleeeps."]
    user.translate("The cat sleeps.")
    assert flagged(user) == []


def test_the_key_visits_each_problem_of_a_sentence_before_the_next_sentence(start):
    user = start(TEXT)
    for english in ("The caat sleeeps.", "The dog eeats."):
        user.translate(english)
    user.await_checks()
    visited = []
    for _ in range(4):
        user.press("Ctrl+F7")
        visited.append(user.editor.selected_text)
    assert visited == ["caat", "sleeeps", "eeats", "caat"]


def test_a_new_term_flags_the_confirmed_rows_that_lack_it(start):
    user = start(TEXT)
    user.translate("The puss sleeps.")
    assert flagged(user) == []
    dialog = user.window.dialogs.term
    dialog.open_on_words("chat", "feline")
    dialog.save()
    user.settle()
    assert 0 in flagged(user)


def test_a_right_click_on_another_row_corrects_its_spelling_and_undo_takes_that_back(start):
    user = start(TEXT)
    user.translate("Teh cat sleeeps.")
    user.await_checks()
    grid = user.view.grid
    entries = user.open_menu(
        grid.viewport(),
        user.point_in_row(0, x=grid.painter.english_x + grid.fontMetrics().horizontalAdvance("Teh cat sle")),
    )
    assert {"sleeps", "Add to my dictionary", "Add a term…", "Concordance…", "Dictionary…"} <= set(entries)
    user.choose("sleeps")
    assert user.rows[0] == "Teh cat sleeps."
    user.open_menu(user.editor.viewport(), user.point_in_word(user.editor, "cat"))
    user.choose("Undo")
    assert (user.rows[0], user.segment.done) == ("Teh cat sleeeps.", True)


def test_a_word_added_to_the_dictionary_is_cleared_in_every_row_and_one_ignored_only_there(start):
    user = start(TEXT)
    for english in ("The cat sleeeps.", "The dog sleeeps."):
        user.translate(english)
    user.press("Ctrl+Up")
    assert flagged(user) == [0, 1]
    user.open_menu(user.editor.viewport(), user.point_in_word(user.editor, "sleeeps"))
    user.choose("Ignore “Spelling” here")
    assert flagged(user) == [0]
    grid = user.view.grid
    x = grid.painter.english_x + grid.fontMetrics().horizontalAdvance("The cat sle")
    user.open_menu(grid.viewport(), user.point_in_row(0, x=x))
    user.choose("Add to my dictionary")
    assert flagged(user) == []
