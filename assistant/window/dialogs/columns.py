"""The choice of a workbook's sheets and columns."""

from collections.abc import Collection, Sequence
from itertools import groupby

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from assistant.documents.model.columns import Column
from assistant.window.widgets.labels import label
from assistant.window.widgets.sizing import resize_within_screen
from assistant.window.widgets.wording import number, tr

_SHOWN = 200  # characters of a column's first text


class ColumnsDialog(QDialog):
    def __init__(self, parent: QWidget | None, columns: Sequence[Column], left_out: Collection[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Sheets and columns"))
        self.tree = QTreeWidget()
        self.tree.setAccessibleName(tr("Sheets and columns"))
        self.tree.setHeaderLabels([tr("Sheet or column"), tr("Begins with"), tr("Texts")])
        self._items: dict[str, QTreeWidgetItem] = {}
        for name, group in groupby(columns, key=lambda column: column.sheet):
            sheet = QTreeWidgetItem(self.tree, [name])
            sheet.setFlags(sheet.flags() | Qt.ItemFlag.ItemIsAutoTristate)
            for column in group:
                self._add(sheet, column, column.key not in left_out)
        self.tree.expandAll()
        self.tree.setCurrentIndex(self.tree.model().index(0, 0))
        header = self.tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)

        buttons = QDialogButtonBox()
        self.go_ahead = buttons.addButton(tr("Translate these"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.addButton(tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.tree.itemChanged.connect(self._follow_ticks)

        layout = QVBoxLayout(self)
        layout.addWidget(label(tr("Tick what is to be translated. The rest comes back as it is."), wrap=True))
        layout.addWidget(self.tree)
        layout.addWidget(buttons)
        line = self.fontMetrics().height()
        resize_within_screen(self, 42 * line, 28 * line)

    @property
    def left_out(self) -> set[str]:
        return {key for key, item in self._items.items() if item.checkState(0) != Qt.CheckState.Checked}

    def _add(self, sheet: QTreeWidgetItem, column: Column, chosen: bool) -> None:
        name = tr("Column {letter}", letter=column.letter) if column.letter else tr("Comments, boxes, charts, names")
        item = QTreeWidgetItem(sheet, [name, " ".join(column.heading[:_SHOWN].split()), number(len(column.paragraphs))])
        item.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        item.setCheckState(0, Qt.CheckState.Checked if chosen else Qt.CheckState.Unchecked)
        self._items[column.key] = item

    def _follow_ticks(self) -> None:
        self.go_ahead.setEnabled(any(item.checkState(0) == Qt.CheckState.Checked for item in self._items.values()))


def ask_columns(parent: QWidget, columns: Sequence[Column], left_out: Collection[str]) -> set[str] | None:
    """The keys of the columns to leave out, or None if the translator cancels."""
    dialog = ColumnsDialog(parent, columns, left_out)
    return dialog.left_out if dialog.exec() else None
