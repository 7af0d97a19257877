"""The table of the panes and dialogs: wrapped rich text, sorted on request, quick with any number of rows."""

import math
from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFocusEvent,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPalette,
    QTextDocument,
    QTextDocumentFragment,
    QTextOption,
)
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from assistant.window.widgets.markup import style_sheet
from assistant.window.widgets.theme import colours

R = TypeVar("R")
Index = QModelIndex | QPersistentModelIndex
_MARKUP = Qt.ItemDataRole.UserRole
_ROOT = QModelIndex()
_MARGIN = 6
_HEADER = f"""
QHeaderView::section {{
    background: palette(alternate-base); padding: 4px {_MARGIN}px; border: none; border-bottom: 1px solid palette(mid);
}}
"""


class Column(NamedTuple):
    """`markup` shows a row and `order` sorts by it. A column with a `width`, in digits, does not stretch."""

    title: str
    markup: Callable[[Any], str]
    order: Callable[[Any], Any] | None = None
    width: int = 0
    numeric: bool = False


class Table(QTableView, Generic[R]):
    """Enter or a double click chooses a row, Delete asks for the selected rows to go, and a digit sorts by a column."""

    chosen = Signal(int)
    moved = Signal()
    delete_pressed = Signal()

    def __init__(self, name: str, columns: Sequence[Column], empty: str = "", *, several: bool = False) -> None:
        super().__init__()
        self.empty = empty
        self._rows = _Rows(self, columns)
        self._fitting = QTimer(self, singleShot=True, interval=0)
        self._fitting.timeout.connect(self._fit_visible_rows)
        self.setAccessibleName(name)
        self.setModel(self._rows)
        self.setItemDelegate(_Cell(self))
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setSelectionMode(self.SelectionMode.ExtendedSelection if several else self.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalHeader().hide()
        self._set_up_header(columns)
        self.doubleClicked.connect(lambda index: self.chosen.emit(index.row()))
        self.selectionModel().selectionChanged.connect(self.moved)
        for change in (self.verticalScrollBar().valueChanged, self.horizontalHeader().sectionResized):
            change.connect(self._fit_soon)
        self._rows.modelReset.connect(self._fit_soon)

    @property
    def rows(self) -> list[R]:
        return self._rows.rows

    def show_rows(self, rows: Sequence[R], empty: str | None = None) -> None:
        self.empty = self.empty if empty is None else empty
        self.setAccessibleDescription("" if rows else self.empty)
        self._rows.replace(rows)
        self.moved.emit()

    def selected(self) -> list[R]:
        selection = self.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        return [row for each in ranges for row in self.rows[each.top() : each.bottom() + 1]]

    def current(self) -> R | None:
        return next(iter(self.selected()), None)

    def refresh(self) -> None:
        """Draw the same rows again, because what they show has changed."""
        self._fit_soon()
        self.viewport().update()

    def text(self, row: int, column: int = 0) -> str:
        return self._rows.index(row, column).data()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        index = self.currentIndex()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and index.isValid():
            self.chosen.emit(index.row())
        elif event.matches(QKeySequence.StandardKey.Delete):
            self.delete_pressed.emit()
        elif event.matches(QKeySequence.StandardKey.Copy):
            QApplication.clipboard().setText(index.data() or "")
        elif self.isSortingEnabled() and 0 <= (column := event.key() - Qt.Key.Key_1) < self._rows.columnCount():
            self._sort_by(column)
        else:
            super().keyPressEvent(event)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show, QEvent.Type.FontChange) and self.model():
            self._fit_soon()
        return super().event(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if event.reason() != Qt.FocusReason.MouseFocusReason and not self.selectionModel().hasSelection():
            self.selectRow(0)
        super().focusInEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.rows:
            super().paintEvent(event)
            return
        place = Qt.AlignmentFlag.AlignCenter if self.horizontalHeader().isVisible() else Qt.AlignmentFlag.AlignTop
        box = self.viewport().rect().adjusted(10, 8, -10, -8)
        with QPainter(self.viewport()) as painter:
            painter.setPen(QColor(colours().faint))
            painter.drawText(box, place | Qt.TextFlag.TextWordWrap, self.empty)

    def _set_up_header(self, columns: Sequence[Column]) -> None:
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setStyleSheet(_HEADER)
        for place, column in enumerate(columns):
            if column.width:
                room = max(column.width * self.fontMetrics().horizontalAdvance("0"), header.sectionSizeHint(place))
                header.resizeSection(place, room + 2 * _MARGIN + 10)
            else:
                header.setSectionResizeMode(place, QHeaderView.ResizeMode.Stretch)
        if not any(column.title for column in columns):
            header.hide()
            self.setFrameShape(QFrame.Shape.NoFrame)
        if any(column.order for column in columns):
            header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
            self.setSortingEnabled(True)

    def _sort_by(self, column: int) -> None:
        header, (up, down) = self.horizontalHeader(), Qt.SortOrder
        again = header.sortIndicatorSection() == column
        descending = header.sortIndicatorOrder() == up if again else self._rows.columns[column].numeric
        self.sortByColumn(column, down if descending else up)
        self.selectRow(0)

    def _fit_soon(self) -> None:
        self._fitting.start()

    def _fit_visible_rows(self) -> None:
        """Laying out every row would take seconds, so each gets its height as it comes into view."""
        if not self.isVisible():
            return
        row = max(0, self.rowAt(0))
        while row < len(self.rows) and self.rowViewportPosition(row) < self.viewport().height():
            self.resizeRowToContents(row)
            row += 1


class _Rows(QAbstractTableModel):
    def __init__(self, parent: Table, columns: Sequence[Column]) -> None:
        super().__init__(parent)
        self.columns = columns
        self.rows: list[Any] = []
        self._order: tuple[Callable[[Any], Any] | None, bool] = (None, False)

    def replace(self, rows: Sequence[Any]) -> None:
        key, descending = self._order
        ordered = sorted(rows, key=key, reverse=descending) if key else list(rows)
        self.beginResetModel()
        self.rows = ordered
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if column >= 0:
            self._order = self.columns[column].order, order == Qt.SortOrder.DescendingOrder
            self.replace(self.rows)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        column = self.columns[section]
        side = Qt.AlignmentFlag.AlignRight if column.numeric else Qt.AlignmentFlag.AlignLeft
        first_order = Qt.SortOrder.DescendingOrder if column.numeric else Qt.SortOrder.AscendingOrder
        answers: dict[int, object] = {
            Qt.ItemDataRole.DisplayRole: column.title,
            Qt.ItemDataRole.TextAlignmentRole: side | Qt.AlignmentFlag.AlignVCenter,
            Qt.ItemDataRole.InitialSortOrderRole: first_order.value,
        }
        return answers.get(role)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if not 0 <= index.row() < len(self.rows) or role not in (_MARKUP, Qt.ItemDataRole.DisplayRole):
            return None
        markup = self.columns[index.column()].markup(self.rows[index.row()])
        return markup if role == _MARKUP else QTextDocumentFragment.fromHtml(markup).toPlainText()


class _Cell(QStyledItemDelegate):
    def __init__(self, table: Table) -> None:
        super().__init__(table)
        self._table = table

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(0, math.ceil(self._document(index).size().height()) + 1)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        c, box = colours(), option.rect
        painter.save()
        painter.setClipRect(box)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(box, QColor(c.current))
            if index.column() == 0:
                painter.fillRect(0, box.top(), 3, box.height(), QColor(c.accent if self._table.hasFocus() else c.faint))
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, QColor(c.rule))
        painter.translate(box.topLeft())
        context = QAbstractTextDocumentLayout.PaintContext()
        context.palette.setColor(QPalette.ColorRole.Text, QColor(c.ink))
        document = self._document(index)  # named, since its layout does not keep it alive
        document.documentLayout().draw(painter, context)
        painter.restore()

    def _document(self, index: Index) -> QTextDocument:
        document = QTextDocument()
        document.setDefaultFont(self._table.font())
        document.setDefaultStyleSheet(style_sheet())
        document.setDocumentMargin(_MARGIN)
        if self._table._rows.columns[index.column()].numeric:
            document.setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignRight))
        document.setHtml(index.data(_MARKUP) or "")
        document.setTextWidth(self._table.columnWidth(index.column()))
        return document
