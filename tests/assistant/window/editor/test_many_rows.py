"""Selecting rows by key and by mouse, and acting on them."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from assistant.workspace.editing.segment import State

TEXT = "Le chat dort.\n\nLe chien mange.\n\nVoici une demande.\n\nMerci.\n"
LEFT, SHIFT, CTRL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def selected(user):
    return [index for index, row in enumerate(user.view.session.rows) if row in user.view.session.selected]


def test_rows_are_selected_by_shift_click_ctrl_click_and_dragging(start):
    user = start(TEXT)
    rows = user.view.grid.viewport()
    QTest.mouseClick(rows, LEFT, SHIFT, user.point_in_row(2))
    QTest.mouseClick(rows, LEFT, CTRL, user.point_in_row(1))
    assert selected(user) == [0, 2]
    QTest.mousePress(rows, LEFT, pos=user.point_in_row(3, x=5))
    assert selected(user) == []
    QTest.mouseMove(rows, user.point_in_row(1, x=5))
    QTest.mouseRelease(rows, LEFT, pos=user.point_in_row(1, x=5))
    assert selected(user) == [1, 2, 3]
    user.press("Esc")
    assert selected(user) == []


def test_a_range_is_confirmed_and_undone_in_one_step_with_no_effort_or_learning(start, translators):
    user = start(TEXT)
    document = user.view.document
    user.press("Ctrl+Shift+Down", "Ctrl+Shift+Down", "Ctrl+Return")
    assert [row.state for row in document.segments] == [State.ACCEPTED] * 3 + [State.NEW]
    assert (document.meter.document.keys, document.meter.document.seconds) == (0, 0)
    assert list(user.window.workspace.followed()) == []
    user.press("Ctrl+Z")
    assert document.done == 0


def test_cleared_rows_are_redrafted_from_their_menu_and_again_after_a_redo(start):
    user = start(TEXT)
    drafts = user.rows
    user.press("Ctrl+Shift+A", "Ctrl+Shift+Del")
    assert user.rows == [""] * 4
    user.open_menu(user.view.grid.viewport(), user.point_in_row(2))
    user.choose(user.window.commands["redraft"].text())
    assert (user.rows, user.english) == (drafts, drafts[0])
    user.window.commands["undo"].trigger()
    assert user.rows == [""] * 4
    user.window.commands["redo"].trigger()
    user.wait(lambda: user.rows == drafts)


def test_confirming_all_leaves_the_undrafted_rows_selected_for_drafting(start):
    user = start("\n\n".join(f"Le chat {n} dort." for n in range(60)))
    user.press("Ctrl+Shift+A", "Ctrl+Return")
    assert 0 < user.view.document.done < 60
    user.press("Ctrl+Shift+R")
    user.wait(lambda: all(user.rows))
    user.press("Ctrl+Return")
    assert user.view.document.done == 60


def test_a_click_on_the_sign_of_its_state_confirms_a_row_or_takes_that_back(start):
    user = start(TEXT)
    grid, row = user.view.grid, user.view.session.rows[1]
    for state in (State.CONFIRMED, State.EDITED):
        user.click(grid.viewport(), grid.painter.state_rect(grid.rows[1].top).center())
        assert row.state is state


def test_typing_ends_the_selection_and_a_locked_row_takes_none(start):
    user = start(TEXT)
    user.press("Ctrl+Shift+Down")
    user.type("x")
    assert (selected(user), user.rows[:2]) == ([], ["The cat sleeps.", "xThe dog eats."])
    user.press("Ctrl+Shift+L")
    user.type("y")
    user.press("Ctrl+Shift+Del", "Ctrl+Shift+L", "Backspace")
    assert user.english == "The dog eats."
