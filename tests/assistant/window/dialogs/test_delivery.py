"""The checks on a job, its queries, and a reviser's changes."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog

from assistant.documents.containers.sheets import read_sheets
from assistant.documents.exchange.glossaries import Forbidden
from assistant.documents.exchange.review import write_review
from assistant.workspace.editing.segment import State
from assistant.workspace.memory.glossary import GlossaryEntry

ENTER, DELETE = Qt.Key.Key_Return, Qt.Key.Key_Delete


@pytest.fixture
def job(start, tmp_path):
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "a.txt").write_text("Le chien mange.", "utf-8")
    (tmp_path / "job" / "b.txt").write_text("Voici une lettre. Le chat dort.", "utf-8")

    def open_job():
        user = start(None, "job", settle=False)
        user.wait(lambda: user.view)
        user.settle()
        return user

    return open_job


def checked(user):
    dialog = user.window.dialogs.review
    user.window.activateWindow()
    user.wait(user.window.isActiveWindow)
    user.press("F7", settle=False)
    user.wait(lambda: dialog.message.text() == "3 sentences checked.")
    return dialog


def test_untouched_drafts_in_other_files_are_checked_and_an_ignored_problem_stays_so(job):
    user = job()
    user.window.references.glossary.forbid([Forbidden("cat"), Forbidden("letter")])
    dialog = checked(user)
    assert [(row.sentence.file, row.problem.subject) for row in dialog.table.rows] == [
        ("b.txt", "letter"),
        ("b.txt", "cat"),
    ]
    QTest.keyClick(dialog.table, DELETE)
    QTest.keyClick(dialog.table, ENTER)
    user.wait(lambda: user.segment.source.text == "Le chat dort.")
    dialog = checked(job())
    assert [row.problem.subject for row in dialog.table.rows] == ["cat"]
    dialog.with_ignored.click()
    QTest.keyClick(dialog.table, DELETE)
    assert [row.is_ignored for row in dialog.table.rows] == [False, False]


def test_the_check_starts_with_what_is_unconfirmed(start):
    user = start("Le chien mange. Le chat dort. Voici une lettre.")
    user.translate("The dog eats.")
    dialog = checked(user)
    assert dialog.unconfirmed.text() == "⚠ 2 sentences of 3 are not confirmed."
    dialog.first_unconfirmed.click()
    user.wait(lambda: not dialog.isVisible() and user.segment.source.text == "Le chat dort.")
    user.window.activateWindow()
    user.wait(user.window.isActiveWindow)
    user.translate("The cat sleeps.")
    user.translate("Here is a letter.")
    checked(user)
    user.wait(lambda: dialog.unconfirmed.text() == "✓ Every sentence is confirmed.")
    assert dialog.first_unconfirmed.isHidden()


def test_a_change_of_the_glossary_is_seen_by_the_next_check(start):
    user = start("Le chien mange. Le chat dort. Voici une lettre.")
    user.translate("The hound eats.")
    user.window.references.glossary.put([GlossaryEntry("chien", "dog")])
    dialog = checked(user)
    assert [row.problem.remedy for row in dialog.table.rows] == ["dog"]
    dialog.reject()
    user.window.references.glossary.delete(user.window.references.glossary.entries())
    assert checked(user).table.rows == []


def test_the_selected_notes_export_as_queries(start, tmp_path, monkeypatch):
    user = start()
    document, dialog = user.view.document, user.window.dialogs.queries
    for segment, note in zip(document.segments, ["For myself", "", "=Which dog?"], strict=True):
        document.change(segment, note=note)
    dialog.present()
    user.wait(lambda: len(dialog.table.selected()) == 2)
    dialog.table.selectRow(1)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "q.csv"), ""))
    dialog.export()
    assert read_sheets(tmp_path / "q.csv")[0][1:] == [
        ["lettre.txt", "3", "Le chien mange.", "The dog eats.", "=Which dog?", ""]
    ]


def test_a_revisers_changes_are_accepted_or_refused_one_by_one(start, tmp_path):
    user = start()
    user.translate("Here is a request.")
    rows = [("Voici une demande.", "Here is a claim."), ("Le chat dort.", "It naps."), ("Le chien mange.", "It eats.")]
    write_review(tmp_path / "r.docx", [*rows, ("Une autre phrase.", "Another.")])
    dialog, (first, second, third) = user.window.dialogs.revision, user.view.document.segments
    dialog.present()
    dialog.read(tmp_path / "r.docx")
    user.wait(lambda: dialog.table.rows)
    assert "not in this job: 1. “Une autre phrase.”" in dialog.message.text()
    user.view.document.change(third, target=first.source)  # as if edited meanwhile
    for key in (ENTER, DELETE, ENTER):
        QTest.keyClick(dialog.table, key)
    assert (first.target.text, first.state, second.target.text) == (
        "Here is a claim.",
        State.CONFIRMED,
        "The cat sleeps.",
    )
    assert (third.target, "edited them meanwhile: 1" in dialog.message.text()) == (first.source, True)
    dialog.decide(dialog.table.rows[:1], accept=False)
    assert first.target.text == "Here is a request."


def test_a_term_is_forbidden_from_the_glossary(start):
    panels = start().window
    panels.dialogs.glossary.present()
    panels.dialogs.glossary.edit_forbidden()
    dialog = panels.dialogs.glossary.forbidden_dialog
    QTest.keyClicks(dialog.english, "hound\r")
    assert panels.references.glossary.forbidden_terms() == dialog.table.rows == [Forbidden("hound")]
    dialog.table.selectRow(0)
    QTest.keyClick(dialog.table, DELETE)
    assert panels.references.glossary.forbidden_terms() == []
    dialog.reject()
