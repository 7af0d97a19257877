import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from assistant.window.panes import checks
from tests.assistant.documents.samples import xliff1


@pytest.fixture(autouse=True)
def no_pause(monkeypatch):
    monkeypatch.setattr(checks, "PAUSE", 0)


def showing(user, *kinds):
    pane = user.window.panes.checks
    user.wait(lambda: [problem.kind for problem in pane.table.rows] == list(kinds))
    pane.table.selectRow(0)
    return pane


def open_menu(user, english):
    user.press("Ctrl+A")
    user.type(english)
    pane = showing(user, "spelling")
    QTest.keyClick(pane.table, Qt.Key.Key_Return)
    user.wait(pane.menu.isVisible, 60)
    return pane.menu


def test_a_misspelling_is_corrected_from_the_keyboard(start):
    user = start("Voici la lettre.")
    QTest.keyClick(open_menu(user, "We recieve it."), Qt.Key.Key_Return)
    assert user.english == "We receive it."


def test_a_changed_fact_is_put_back_from_the_keyboard(start):
    user = start("Le chat dort 3 heures.")
    user.press("Ctrl+A")
    user.type("The cat sleeps for 3 days.")
    pane = showing(user, "number")
    QTest.keyClick(pane.table, Qt.Key.Key_Return)
    user.wait(pane.menu.isVisible, 60)
    QTest.keyClick(pane.menu, Qt.Key.Key_Return)
    assert user.english == "The cat sleeps for 3 hours."


def test_a_word_can_be_added_to_the_dictionary(start):
    user = start("Voici la lettre.")
    menu = open_menu(user, "The lettr is here.")
    menu.actions()[-1].trigger()
    menu.close()
    showing(user)


def test_a_limit_is_shown_and_its_problem_can_be_ignored(start):
    unit = '<trans-unit id="a" maxwidth="5" size-unit="char"><source>Merci</source></trans-unit>'
    user = start(xliff1(unit), "a.xlf")
    pane = showing(user, "length")
    assert pane.limits.text() == "6 of at most 5 characters"
    QTest.keyClick(pane.table, Qt.Key.Key_Delete)
    assert pane.table.text(0).startswith("Ignored")


def test_a_cues_duration_is_shown(start):
    user = start("1\n00:00:01,000 --> 00:00:01,500\nLe chat dort.\n", "a.srt")
    assert showing(user, "speed").limits.text() == "On screen for 0.5 s"
