"""Choosing sheets and columns, from the keyboard."""

from PySide6.QtCore import Qt

from assistant.documents.model.columns import Column
from assistant.window.dialogs.columns import ColumnsDialog

COLUMNS = [Column("Prix", "A", "Nom", (0,)), Column("Prix", "", "Note", (1,)), Column("Villes", "B", "Ville", (2,))]


def test_a_sheet_is_ticked_with_its_columns_and_something_must_stay_ticked(qtbot):
    dialog = ColumnsDialog(None, COLUMNS, {"Villes!B"})
    qtbot.addWidget(dialog)
    assert dialog.left_out == {"Villes!B"}
    qtbot.keyClick(dialog.tree, Qt.Key.Key_Space)
    assert dialog.left_out == {"Prix!A", "Prix!", "Villes!B"} and not dialog.go_ahead.isEnabled()
    for key in (Qt.Key.Key_Down, Qt.Key.Key_Space):
        qtbot.keyClick(dialog.tree, key)
    assert dialog.left_out == {"Prix!", "Villes!B"} and dialog.go_ahead.isEnabled()
