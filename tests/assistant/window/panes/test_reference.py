import re

from PySide6.QtCore import Qt

from assistant.workspace.memory.glossary import GlossaryEntry

ENTER = Qt.Key.Key_Return


def test_a_fuzzy_match_shows_its_differences_and_can_be_taken(panels, settle, qtbot):
    panels.panes.show_segment(99, "Voici la lettre.")
    settle()
    heading, *sentences = panels.panes.memory.table.text(0).splitlines()
    assert re.fullmatch(r"68%\s+Default · \d+ \w+ 19\d\d", heading)  # the fixture's clock stands at 1970
    assert sentences == ["Voici la demande lettre.", "Here is the request."]
    with qtbot.waitSignal(panels.panes.memory.match_taken) as taken:
        panels.panes.memory.take(0)
    assert taken.args == ["Here is the request.", panels.panes.memory.table.rows[0]]


def test_markup_in_a_sentence_stays_text(panels, settle):
    panels.panes.show_segment(99, "=SOMME(A1) <script>alert(1)</script> là.")
    settle()
    assert panels.panes.memory.table.text(0).endswith("=SUM(A1) <script>alert(1)</script> here.")


def test_an_unaided_sentence_gets_no_late_answer(panels, settle):
    panels.panes.show_segment(99, "Voici la lettre.")
    panels.panes.show_segment(None)
    settle()
    assert panels.panes.memory.table.rows == []


def test_a_term_is_shown_inflected_and_inserted_by_key(panels, settle, qtbot):
    panels.references.glossary.put([GlossaryEntry("demande", "application", "for a permit")])
    panels.panes.show_segment(99, "Les demandes arrivent.")
    settle()
    table = panels.panes.glossary.table
    assert table.text(0).splitlines() == ["demandes → applications", "for a permit"]
    table.selectRow(0)
    with qtbot.waitSignal(panels.panes.glossary.text_chosen) as chosen:
        qtbot.keyClick(table, ENTER)
    assert chosen.args == ["applications"]


def test_a_damaged_memory_is_named_at_the_start(panels, qtbot):
    (panels.references.memories.folder / "memory-Old.sqlite").write_bytes(b"damaged " * 100)
    with qtbot.waitSignal(panels.references.failed) as failed:
        panels.references.sync()
    assert "memory-Old.sqlite" in failed.args[0]
