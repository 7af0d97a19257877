from PySide6.QtCore import Qt

from assistant.workspace.memory.glossary import Entry

ENTER = Qt.Key.Key_Return


def test_a_fuzzy_match_shows_its_differences_and_can_be_taken(panels, settle, qtbot):
    panels.show_segment(99, "Voici la lettre.")
    settle()
    assert panels.memory_pane.table.text(0).splitlines() == [
        "68%  Default",
        "Voici la demande lettre.",
        "Here is the request.",
    ]
    with qtbot.waitSignal(panels.match_taken) as taken:
        panels.take_match()
    assert taken.args == ["Here is the request."]


def test_markup_in_a_sentence_stays_text(panels, settle):
    panels.show_segment(99, "=SOMME(A1) <script>alert(1)</script> là.")
    settle()
    assert panels.memory_pane.table.text(0).endswith("=SUM(A1) <script>alert(1)</script> here.")


def test_an_unaided_sentence_gets_no_late_answer(panels, settle):
    panels.show_segment(99, "Voici la lettre.")
    panels.show_segment(None)
    panels.check("Heer")
    settle()
    assert panels.memory_pane.table.rows == panels.checks_pane.table.rows == []


def test_a_term_is_shown_inflected_and_inserted_by_key(panels, settle, qtbot):
    panels.glossary.put([Entry("demande", "application", "for a permit")])
    panels.show_segment(99, "Les demandes arrivent.")
    settle()
    table = panels.glossary_pane.table
    assert table.text(0).splitlines() == ["demandes → applications", "for a permit"]
    table.selectRow(0)
    with qtbot.waitSignal(panels.text_chosen) as chosen:
        qtbot.keyClick(table, ENTER)
    assert chosen.args == ["applications"]


def open_menu(panels, qtbot, english):
    panels.show_segment(99, "Voici la couleur.")
    with qtbot.waitSignal(panels.problems_changed, timeout=60_000):
        panels.check(english)
    pane = panels.checks_pane
    pane.table.selectRow(0)
    qtbot.keyClick(pane.table, ENTER)
    qtbot.waitUntil(pane.menu.isVisible, timeout=60_000)
    return pane.menu


def test_a_misspelling_is_mended_from_the_keyboard(panels, qtbot):
    menu = open_menu(panels, qtbot, "We recieve it.")
    with qtbot.waitSignal(panels.replacement_chosen) as chosen:
        qtbot.keyClick(menu, ENTER)
    assert chosen.args == [3, 10, "receive"]


def test_a_word_can_be_added_to_the_dictionary(panels, qtbot):
    menu = open_menu(panels, qtbot, "The color.")
    with qtbot.waitSignal(panels.problems_changed) as changed:
        menu.actions()[-1].trigger()
    menu.close()
    assert changed.args == ["The color.", []]


def test_a_damaged_memory_is_named_at_the_start(panels, qtbot):
    (panels.memories.folder / "memory-Old.sqlite").write_bytes(b"damaged " * 100)
    with qtbot.waitSignal(panels.failed) as failed:
        panels.sync()
    assert "memory-Old.sqlite" in failed.args[0]
