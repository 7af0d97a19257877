import json
from contextlib import closing

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QAbstractItemView, QComboBox, QHeaderView, QLineEdit
from shiboken6 import isValid

from assistant.window.dialogs.clients import ClientsDialog
from assistant.window.dialogs.concordance import ConcordanceDialog
from assistant.window.dialogs.dictionary import DictionaryDialog
from assistant.window.dialogs.glossary import GlossaryDialog
from assistant.window.dialogs.report import ReportDialog
from assistant.window.dialogs.review import ReviewDialog
from assistant.window.dialogs.suggestions import SuggestionsDialog
from assistant.window.dialogs.term import TermDialog
from assistant.window.dialogs.training import TrainingDialog
from assistant.window.widgets.theme import apply_theme
from assistant.workspace.memory.exchange import SuggestedTerm
from assistant.workspace.memory.glossary import Glossary, GlossaryEntry
from assistant.workspace.memory.models import FromMemory, Models
from engine.base.values import Term
from tests.toy import toy_pairs

ENTER, LEFT = Qt.Key.Key_Return, Qt.MouseButton.LeftButton
dialogs = [
    *(ConcordanceDialog, DictionaryDialog, GlossaryDialog, ClientsDialog, ReportDialog),
    *(ReviewDialog, SuggestionsDialog, TermDialog, TrainingDialog),
]


def click(qtbot, table, row, column):
    qtbot.mouseClick(table.viewport(), LEFT, pos=table.visualRect(table.model().index(row, column)).center())


def finish(qtbot, dialog):
    qtbot.waitUntil(lambda: not dialog.task.running, timeout=600_000)
    return dialog.message.text()


@pytest.mark.parametrize("kind", dialogs)
def test_every_control_has_a_name_and_escape_closes(panels, settle, qtbot, kind):
    dialog = getattr(panels.dialogs, kind.__name__.removesuffix("Dialog").lower())
    dialog.present()
    settle()
    for control in (QLineEdit, QComboBox, QAbstractItemView):
        own = [each for each in dialog.findChildren(control) if each.window() is dialog]
        assert all(each.accessibleName() for each in own if not isinstance(each, QHeaderView))
    assert not any("&" in button.text() for button in dialog.findChildren(QAbstractButton))
    assert not dialog.grab().isNull()
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    assert not dialog.isVisible()


def test_a_change_of_theme_deletes_nothing_while_qt_is_at_work(panels, settle):
    dialog = panels.dialogs.report
    dialog.present()
    settle()
    page = dialog.overview.widget()
    for name in ("dark", "light"):
        apply_theme(name)
    assert dialog.overview.widget() is not page
    assert isValid(page)


def test_the_concordance_inserts_the_linked_translation(panels, settle, qtbot):
    panels.dialogs.concordance.open_on("")
    dialog = panels.dialogs.concordance
    qtbot.keyClicks(dialog.query, "demande\r")
    settle()
    assert [dialog.table.text(row, 1) for row in range(2)] == ["Here is the request.", "The request arrives."]
    qtbot.keyClick(dialog.query, Qt.Key.Key_Down)
    with qtbot.waitSignal(panels.dialogs.text_chosen) as chosen:
        qtbot.keyClick(dialog.focusWidget(), ENTER)
    assert chosen.args == ["request"]


def test_a_bad_imported_pair_is_deleted_from_the_concordance(panels, settle, qtbot, choose_file):
    panels.references.memories["Default"].add([("Le vol part.", "The theft leaves.")], "old.tmx")
    panels.dialogs.concordance.open_on("theft")
    settle()
    dialog = panels.dialogs.concordance
    click(qtbot, dialog.table, 0, 0)
    qtbot.keyClick(dialog.table, Qt.Key.Key_Delete)
    settle()
    assert dialog.table.rows == [] and panels.references.memories.exact("Le vol part.", "Default") is None


def test_the_dictionary_goes_both_ways_with_the_users_terms_first(panels, settle):
    panels.references.glossary.put([GlossaryEntry("demande", "claim")])
    panels.dialogs.dictionary.open_on("demande")
    settle()
    dialog = panels.dialogs.dictionary
    assert [sense.english for sense in dialog.table.rows] == ["claim", "request", "application", "demand"]
    panels.dialogs.dictionary.open_on("the", english=True)
    settle()
    assert [sense.french for sense in dialog.table.rows] == ["le", "la", "les"]
    assert dialog.message.text().endswith("1 (100%)")


def test_a_term_is_added_and_then_changed_by_typing(panels, qtbot):
    dialog = panels.dialogs.term
    panels.dialogs.term.open_on_words("demande", "")
    qtbot.keyClick(dialog.english, ENTER)
    assert dialog.isVisible() and panels.references.glossary.terms() == []
    for english in ("claim", "application"):
        panels.dialogs.term.open_on_words("demande", "")
        with qtbot.waitSignal(panels.references.terms_changed):
            qtbot.keyClicks(dialog.english, f"{english}\r")
        assert panels.references.glossary.entries() == [GlossaryEntry("demande", english, "", "Default")]


@pytest.mark.parametrize("suffix", [".tbx", ".csv", ".xlsx"])
def test_the_glossary_is_exported_emptied_and_imported(panels, settle, qtbot, choose_file, tmp_path, suffix):
    entries = [GlossaryEntry("Acme", None, "", "Default"), GlossaryEntry("préavis", "notice", "in law", "Default")]
    panels.references.glossary.put(entries)
    panels.dialogs.glossary.present()
    dialog = panels.dialogs.glossary
    choose_file(tmp_path / f"terms{suffix}")
    dialog.export()
    settle()
    qtbot.keyClicks(dialog.filter, "PREAV")
    assert dialog.table.rows == entries[1:]
    dialog.filter.clear()
    dialog.table.selectAll()
    qtbot.keyClick(dialog.table, Qt.Key.Key_Delete)
    assert panels.references.glossary.entries() == []
    dialog.import_files()
    settle()
    assert dialog.table.rows == entries and dialog.message.text() == "2 terms added."


def test_a_memory_is_created_filled_and_used(panels, qtbot, choose_file, tmp_path):
    (tmp_path / "old.tsv").write_text("Bonjour à tous.\tHello all.\n", encoding="utf-8")
    panels.dialogs.clients.present()
    dialog = panels.dialogs.clients
    qtbot.keyClicks(dialog.name, "Acme\r")
    choose_file(tmp_path / "old.tsv")
    dialog.import_files()
    assert finish(qtbot, dialog) == "1 pair added."
    qtbot.mouseClick(dialog.use_button, LEFT)
    assert panels.references.memories.exact("Bonjour à tous.", panels.references.client) == "Hello all."
    assert dialog.table.text(0).splitlines() == ["Acme", "1 pair · ✓ Open job"]
    choose_file(tmp_path / "absent" / "out.tmx")
    dialog.export()
    assert "out.tmx: " in finish(qtbot, dialog)


def test_the_memory_in_use_is_renamed(panels, settle, monkeypatch):
    panels.references.glossary.put([GlossaryEntry("congé", "leave", memory="Default")])
    panels.dialogs.clients.present()
    dialog = panels.dialogs.clients
    pairs = dialog.table.current().pairs
    monkeypatch.setattr(dialog, "ask_text", lambda *_: " Acme ")
    dialog.rename()
    panels.references.sync()
    settle()
    assert pairs and [(row.name, row.pairs) for row in dialog.table.rows] == [("Acme", pairs)]
    assert (panels.references.client, panels.references.memories.names(), panels.references.glossary.terms()) == (
        "Acme",
        ["Acme"],
        [Term("congé", "leave")],
    )


def test_another_windows_terms_are_in_force_once_this_one_has_the_focus(panels, settle, qtbot, qapp):
    assert panels.references.glossary.terms() == []
    with qtbot.assertNotEmitted(panels.references.terms_changed):
        qapp.focusWindowChanged.emit(panels.windowHandle())
        settle()
    with closing(Glossary(panels.references.folder)) as other:
        other.put([GlossaryEntry("congé", "leave")])
    with qtbot.waitSignal(panels.references.terms_changed):
        qapp.focusWindowChanged.emit(panels.windowHandle())
    assert panels.references.glossary.terms() == [Term("congé", "leave")]


def test_suggestions_are_accepted_or_dismissed_by_key(panels, qtbot):
    panels.references.glossary.put([GlossaryEntry("congé", "leave")])
    panels.dialogs.suggestions.present()
    dialog = panels.dialogs.suggestions
    dialog.show_proposals(
        "Default",
        [SuggestedTerm("Congé", "holiday", 9), SuggestedTerm("vol", "theft", 8), SuggestedTerm("préavis", "notice", 7)],
    )
    qtbot.keyClick(dialog.table, Qt.Key.Key_Delete)
    qtbot.keyClick(dialog.table, ENTER)
    assert set(panels.references.glossary.terms()) == {Term("congé", "leave"), Term("préavis", "notice")}


def test_the_report_sorts_by_effort_and_exports(panels, settle, qtbot, choose_file, tmp_path):
    panels.dialogs.report.present()
    settle()
    dialog = panels.dialogs.report
    dialog.tabs.setCurrentWidget(dialog.sentences)
    qtbot.keyClick(dialog.sentences, Qt.Key.Key_4)
    assert [dialog.sentences.text(row, 3) for row in range(4)] == ["40", "11", "11", "0"]
    choose_file(tmp_path / "report.json")
    dialog.export()
    settle()
    assert json.loads((tmp_path / "report.json").read_bytes())["confirmed"] == 4


def test_a_correction_is_one_click_from_the_glossary(panels, settle, qtbot):
    panels.dialogs.report.present()
    settle()
    dialog = panels.dialogs.report
    dialog.tabs.setCurrentWidget(dialog.corrections)
    click(qtbot, dialog.corrections, 0, 4)
    settle()
    qtbot.keyClick(dialog.term_dialog.english, ENTER)
    assert panels.references.glossary.terms() == [Term("demande", "request")]


def test_training_tells_its_progress_and_offers_the_model(panels, qtbot):
    panels.references.memories["Acme"].add(toy_pairs(60), "file")
    panels.dialogs.training.present()
    dialog = panels.dialogs.training
    dialog.add(FromMemory("Acme"))
    qtbot.mouseClick(dialog.train_button, LEFT)
    assert finish(qtbot, dialog).startswith("Acme is ready")
    assert "pairs" in dialog.log.toPlainText() and dialog.together.isEnabled()


def test_closing_stops_training_and_leaves_no_model(panels, qtbot):
    panels.dialogs.training.present()
    dialog = panels.dialogs.training
    dialog.add(FromMemory("Default"))
    qtbot.mouseClick(dialog.train_button, LEFT)
    assert dialog.task.running
    panels.dialogs.close()
    assert not dialog.task.running and list((panels.references.folder / "models").iterdir()) == []


def test_a_model_is_used_alone_or_with_the_bundled_one(panels, qtbot):
    folder = Models(panels.references.folder).path("Acme")
    folder.mkdir(parents=True)
    panels.dialogs.training.present()
    dialog = panels.dialogs.training
    click(qtbot, dialog.models, 1, 0)
    for button, models in ((dialog.together, ["bundled", str(folder)]), (dialog.alone, [str(folder)])):
        with qtbot.waitSignal(panels.references.models_changed):
            qtbot.mouseClick(button, LEFT)
        assert list(panels.references.clients["Default"].models) == models
