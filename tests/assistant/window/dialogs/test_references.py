"""Terms with several translations, picking a table's columns, and editing a memory."""

import pytest
from PySide6.QtCore import Qt

from assistant.documents import Tag, Tagged
from assistant.documents.exchange.units import Unit
from assistant.documents.model.terms import Alternative
from assistant.window.dialogs.dialog import Dialog
from assistant.window.dialogs.memory_editor import MemoryEditor
from assistant.window.dialogs.table_layout import LayoutDialog
from assistant.workspace.memory.glossary import GlossaryEntry

BILL = GlossaryEntry("facture", "bill", "shops", "Default", "noun", (Alternative("invoice", "firms"),))


@pytest.fixture
def pick(monkeypatch):
    """Answer the question about a table's columns."""

    def answer(*uses):
        def choose(dialog):
            for chooser, use in zip(dialog.choices, uses, strict=True):
                chooser.setCurrentIndex(chooser.findText(use))
            dialog.header_rows.setValue(1)
            return dialog.go_ahead.isEnabled()

        monkeypatch.setattr(LayoutDialog, "exec", choose)

    return answer


def test_new_english_for_a_term_is_added_beside_the_old_and_can_be_preferred(panels, qtbot):
    glossary, dialog = panels.references.glossary, panels.dialogs.term
    glossary.put([BILL._replace(alternatives=())])
    dialog.open_on_words("facture", "invoice")
    qtbot.keyClicks(dialog.alternatives[0].note, "firms\r")
    assert glossary.entries() == [BILL]
    dialog.open_on_entry(BILL)
    dialog.prefer(dialog.alternatives[0])
    dialog.save()
    assert glossary.entries() == [BILL._replace(english="invoice", note="firms", alternatives=(("bill", "shops"),))]


def test_adding_a_term_again_loses_no_translation(panels):
    panels.references.glossary.put([BILL])
    panels.dialogs.term.open_on_new(BILL._replace(english="check", note="", alternatives=()))
    panels.dialogs.term.save()
    assert panels.references.glossary.terms()[0].alternatives == ("bill", "invoice")


def test_the_pane_offers_every_translation_inflected(panels, settle):
    panels.references.glossary.put([BILL])
    (pane,) = (each for each in panels.panes if each.accessibleName() == "Terms in this sentence")
    pane.follow(1, "Voici les factures.")
    settle()
    assert [(row.english, row.note, row.preferred) for row in pane.table.rows] == [
        ("bills", "shops", True),
        ("invoices", "firms", False),
    ]


@pytest.mark.parametrize(("uses", "added"), [(["Not read", "French", "English"], ["lease"]), (["French"] * 3, [])])
def test_unclear_columns_are_picked(uses, added, panels, settle, choose_file, pick, tmp_path):
    (tmp_path / "a.csv").write_text("Deutsch;Italiano;Nous\nMiete;bail;lease\n", "utf-8")
    choose_file(tmp_path / "a.csv")
    pick(*uses)
    panels.dialogs.glossary.present()
    panels.dialogs.glossary.import_files()
    settle()
    assert [entry.english for entry in panels.references.glossary.entries()] == added


def test_a_revisers_unnamed_column_is_picked(start, pick, tmp_path):
    user = start()
    (tmp_path / "r.csv").write_text("French;English;Marie\nLe chat dort.;The cat sleeps.;It naps.\n", "utf-8")
    pick("French", "English", "The reviser’s English")
    dialog = user.window.dialogs.revision
    dialog.present()
    dialog.read(tmp_path / "r.csv")
    user.wait(lambda: dialog.table.rows)
    assert [change.revised.text for change in dialog.table.rows] == ["It naps."]


def test_a_memory_is_searched_corrected_and_cleaned(panels, settle, qtbot, choose_file):
    memory, bold = panels.references.memories["Acme"], (Tag(4, 1, "open", "bold"), Tag(9, 1, "close", "bold"))
    copied = "Le loyer est dû le lundi."
    memory.add([Unit.tagged(Tagged("Les loyers", bold), Tagged("The rents", bold)), (copied, copied)], "old.tmx")
    host = Dialog(panels, "", 40, 20)
    host.column.addWidget(editor := MemoryEditor(host, panels.references))
    editor.show_memory("Acme")
    qtbot.keyClicks(editor.query, "rents\r")
    settle()
    editor.table.selectRow(0)
    editor.english.setText("All the rents")
    qtbot.keyClick(editor.english, Qt.Key.Key_Return)
    editor.clean()
    settle()
    editor.table.selectAll()
    qtbot.keyClick(editor.table, Qt.Key.Key_Delete)
    assert [str(unit.target_text) for unit in memory.units()] == ["All the <1>rents</1>"]
