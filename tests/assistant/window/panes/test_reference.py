from PySide6.QtCore import Qt

from assistant.workspace.memory.glossary import Entry

ENTER = Qt.Key.Key_Return


def test_a_fuzzy_match_shows_its_differences_and_can_be_taken(aids, settle, qtbot):
    aids.show_segment(99, "Voici la lettre.")
    settle()
    assert aids.memory_pane.table.text(0).splitlines() == [
        "68%  Default",
        "Voici la demande lettre.",
        "Here is the request.",
    ]
    with qtbot.waitSignal(aids.match_taken) as taken:
        aids.take_match()
    assert taken.args == ["Here is the request."]


def test_markup_in_a_sentence_stays_text(aids, settle):
    aids.show_segment(99, "=SOMME(A1) <script>alert(1)</script> là.")
    settle()
    assert aids.memory_pane.table.text(0).endswith("=SUM(A1) <script>alert(1)</script> here.")


def test_an_unaided_sentence_gets_no_late_answer(aids, settle):
    aids.show_segment(99, "Voici la lettre.")
    aids.show_segment(None)
    aids.check("Heer")
    settle()
    assert aids.memory_pane.table.rows == aids.checks_pane.table.rows == []


def test_a_term_is_shown_inflected_and_inserted_by_key(aids, settle, qtbot):
    aids.glossary.put([Entry("demande", "application", "for a permit")])
    aids.show_segment(99, "Les demandes arrivent.")
    settle()
    table = aids.glossary_pane.table
    assert table.text(0).splitlines() == ["demandes → applications", "for a permit"]
    table.selectRow(0)
    with qtbot.waitSignal(aids.text_chosen) as chosen:
        qtbot.keyClick(table, ENTER)
    assert chosen.args == ["applications"]


def open_menu(aids, qtbot, english):
    aids.show_segment(99, "Voici la couleur.")
    with qtbot.waitSignal(aids.problems_changed, timeout=60_000):
        aids.check(english)
    pane = aids.checks_pane
    pane.table.selectRow(0)
    qtbot.keyClick(pane.table, ENTER)
    qtbot.waitUntil(pane.menu.isVisible, timeout=60_000)
    return pane.menu


def test_a_misspelling_is_mended_from_the_keyboard(aids, qtbot):
    menu = open_menu(aids, qtbot, "We recieve it.")
    with qtbot.waitSignal(aids.replacement_chosen) as chosen:
        qtbot.keyClick(menu, ENTER)
    assert chosen.args == [3, 10, "receive"]


def test_a_word_can_be_added_to_the_dictionary(aids, qtbot):
    menu = open_menu(aids, qtbot, "The color.")
    with qtbot.waitSignal(aids.problems_changed) as changed:
        menu.actions()[-1].trigger()
    menu.close()
    assert changed.args == ["The color.", []]


def test_a_damaged_memory_is_named_at_the_start(aids, qtbot):
    (aids.memories.folder / "memory-Old.sqlite").write_bytes(b"damaged " * 100)
    with qtbot.waitSignal(aids.failed) as failed:
        aids.sync()
    assert "memory-Old.sqlite" in failed.args[0]
