"""Picking what each column of a glossary or a review table holds, where its headings leave that unclear."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QSpinBox, QTableWidget, QTableWidgetItem, QWidget

from assistant.documents.containers.columns import cell_at
from assistant.documents.exchange.layouts import ColumnUse, LaidOutTable, TableLayout
from assistant.window.dialogs.dialog import Dialog, choice, command, offer
from assistant.window.widgets.labels import label
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import later, number, tr

ROWS_SHOWN = 30
_TITLES = {
    ColumnUse.IGNORED: later("Not read"),
    ColumnUse.FRENCH: later("French"),
    ColumnUse.ENGLISH: later("English"),
    ColumnUse.BRITISH: later("British English"),
    ColumnUse.AMERICAN: later("American English"),
    ColumnUse.PROPOSED: later("Proposed English"),
    ColumnUse.FORBIDDEN: later("Forbidden English"),
    ColumnUse.STATUS: later("Status"),
    ColumnUse.PART_OF_SPEECH: later("Part of speech"),
    ColumnUse.KEPT: later("Do not translate"),
    ColumnUse.NOTE: later("Note"),
    ColumnUse.REVISED: later("The reviser’s English"),
    ColumnUse.FILE: later("File"),
}


class LayoutDialog(Dialog):
    """The top of a table, with a choice above each column. `tables` follows what is chosen."""

    def __init__(self, parent: QWidget, path: Path, tables: Sequence[LaidOutTable], uses: Sequence[ColumnUse]) -> None:
        super().__init__(parent, tr("Columns of {name}", name=path.name), 54, 24)
        self.tables, self.choices = list(tables), list[QComboBox]()
        self._options = [(tr(_TITLES[use]), use) for use in dict.fromkeys([ColumnUse.IGNORED, *uses])]
        names = [table.grid.name or tr("Table {n}", n=number(n)) for n, table in enumerate(tables, 1)]
        self.sheet = choice(tr("Sheet"))
        offer(self.sheet, [(name, place) for place, name in enumerate(names)], _first_unclear(tables))
        self.header_rows = QSpinBox(maximum=ROWS_SHOWN)
        self.header_rows.setAccessibleName(tr("Rows of title and header"))
        self.cells = QTableWidget()
        self.cells.setAccessibleName(tr("First rows"))
        self.cells.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.cells.setTabKeyNavigation(False)
        self.cells.horizontalHeader().hide()
        self.cells.verticalHeader().hide()
        self.go_ahead = command(tr("Read these columns"), self.accept)
        self.column.addWidget(label(tr("Choose what each column holds."), wrap=True))
        self.add_row(self.sheet, label(tr("Rows of title and header")), self.header_rows, None)
        self.column.addWidget(self.cells, 1)
        self.column.addWidget(self.message)
        self.add_row(None, command(tr("Cancel"), self.reject), self.go_ahead)
        self.go_ahead.setDefault(True)
        self.sheet.setVisible(len(tables) > 1)
        self._show_table()
        self.sheet.currentIndexChanged.connect(self._show_table)
        self.header_rows.valueChanged.connect(self._follow_choices)

    def _show_table(self) -> None:
        grid, layout = self.tables[self.sheet.currentIndex()]
        rows = grid.rows[: layout.first_row + ROWS_SHOWN]
        self.cells.clear()
        self.cells.setRowCount(len(rows) + 1)
        self.cells.setColumnCount(grid.width)
        self.choices = [choice(tr("Column {letter}", letter=n)) for n in range(1, grid.width + 1)]
        for column, (chooser, use) in enumerate(zip(self.choices, layout.uses, strict=True)):
            offer(chooser, self._options, use)
            chooser.currentIndexChanged.connect(self._follow_choices)
            self.cells.setCellWidget(0, column, chooser)
            self.cells.setColumnWidth(column, max(chooser.sizeHint().width(), (self.width() - 50) // grid.width))
            for place, row in enumerate(rows, 1):
                self.cells.setItem(place, column, QTableWidgetItem(" ".join(cell_at(row, column)[:200].split())))
        self.cells.setRowHeight(0, self.sheet.sizeHint().height())
        self.header_rows.setValue(layout.first_row)
        self._follow_choices()

    def _follow_choices(self) -> None:
        uses = tuple(ColumnUse(chooser.currentData()) for chooser in self.choices)
        place, first_row = self.sheet.currentIndex(), self.header_rows.value()
        self.tables[place] = self.tables[place]._replace(layout=TableLayout(uses, first_row))
        for row in range(1, self.cells.rowCount()):
            for column, use in enumerate(uses):
                is_read = row > first_row and use is not ColumnUse.IGNORED
                if item := self.cells.item(row, column):
                    item.setData(Qt.ItemDataRole.ForegroundRole, QColor(colours().ink if is_read else colours().faint))
        is_complete = any(table.layout.is_complete for table in self.tables)
        self.go_ahead.setEnabled(is_complete)
        self.show_message("" if is_complete else tr("One column must be French, and another English."))


def settle_layouts(
    parent: QWidget, path: Path, tables: Sequence[LaidOutTable], uses: Sequence[ColumnUse], always_ask: bool = False
) -> list[LaidOutTable] | None:
    """The tables with layouts that are clear or that the translator has picked, or None if they cancel."""
    if not tables or (_first_unclear(tables) is None and not always_ask):
        return list(tables)
    dialog = LayoutDialog(parent, path, tables, uses)
    accepted = dialog.exec()
    dialog.deleteLater()
    return dialog.tables if accepted else None


def _first_unclear(tables: Sequence[LaidOutTable]) -> int | None:
    if not any(table.layout.is_complete for table in tables):
        return 0
    return next((place for place, table in enumerate(tables) if not table.layout.sure), None)
