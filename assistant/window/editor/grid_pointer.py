"""What the mouse does on the rows: place the cursor, select rows, ask for a menu or a tooltip."""

import html
import textwrap
from collections.abc import Callable, Iterable

from PySide6.QtCore import QEvent, QObject, QPoint, QPointF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from assistant.window.editor import rich_text
from assistant.window.editor.row_painter import GUTTER, PADDING
from assistant.window.editor.segment_grid import Row, SegmentGrid
from assistant.window.editor.sentence_view import SentenceView
from assistant.window.editor.signs import describe, describe_structure
from assistant.window.editor.tag_chips import describe_tag
from assistant.workspace.editing.segment import Segment
from assistant.workspace.editing.session import EditingSession

TOOLTIP_WIDTH = 70  # characters


class GridPointer(QObject):
    """Whoever listens to its signals moves the session."""

    clicked = Signal(object)  # a segment that is not the current one, or not the only one selected
    range_clicked = Signal(object)  # with Shift, or by dragging
    toggled = Signal(object)  # with Ctrl
    state_clicked = Signal()  # the sign of the current row's state
    menu_wanted = Signal(object, QPoint)  # the side that was pointed at, and a place on the screen

    def __init__(self, grid: SegmentGrid, session: EditingSession) -> None:
        super().__init__(grid)
        self._grid, self._session = grid, session
        self.problems_of: Callable[[Segment], Iterable[str]] = lambda segment: ()
        self._dragged_from: int | None = None  # a position in the text of the row that was pressed
        grid.viewport().installEventFilter(self)
        for view in (grid.source, grid.editor):
            view.menu_wanted.connect(lambda point, view=view: self.menu_wanted.emit(view, point))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            tip = "\n".join(
                textwrap.fill(line, TOOLTIP_WIDTH) for line in "\n".join(self.tooltip(event.pos())).split("\n")
            )
            QToolTip.showText(
                event.globalPos(), tip and f'<p style="white-space: pre">{html.escape(tip)}</p>', self._grid
            )
        elif isinstance(event, QContextMenuEvent):
            if self._grid.row_at(event.pos().y()):
                self.menu_wanted.emit(self._side_at(event.pos()), event.globalPos())
        elif isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseMove:
            self._drag(event)
        elif isinstance(event, QMouseEvent) and event.type() != QEvent.Type.MouseButtonRelease:
            self._press(event)
        else:
            return False
        return True

    def tooltip(self, point: QPoint) -> list[str]:
        painter, row = self._grid.painter, self._grid.row_at(point.y())
        if row is None:
            return []
        segment = row.segment
        if point.x() < painter.french_x:
            return describe_structure(segment)
        if point.x() >= painter.signs_x:
            return list(
                filter(None, (describe(segment), *self.problems_of(segment), segment.note, segment.private_note))
            )
        view = self._side_at(point)
        text = segment.source if view is self._grid.source else segment.english
        document = view.document() if segment is self._session.current else painter.document(text, segment.structure)
        tag = rich_text.tag_at(document, QPointF(point.x() - view.x(), point.y() - row.top - PADDING), text.tags)
        return [describe_tag(tag, segment.source)] if tag else []

    def _press(self, event: QMouseEvent) -> None:
        self._grid.editor.finish_composing()
        point, session, self._dragged_from = event.position().toPoint(), self._session, None
        row = self._grid.row_at(point.y())
        if row is None or (event.button() == Qt.MouseButton.RightButton and row.segment in session.selected):
            return
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.range_clicked.emit(row.segment)
        elif event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.toggled.emit(row.segment)
        else:
            if row.segment is not session.current or session.selected:
                self.clicked.emit(row.segment)
            if event.type() == QEvent.Type.MouseButtonPress and self._is_on_state(event, row):
                self.state_clicked.emit()
                return
            view = self._side_at(point)
            view.setFocus()
            self._dragged_from = self._position(view, row, point)
            view.select_positions(self._dragged_from, self._dragged_from)
            view.moved.emit()

    def _is_on_state(self, event: QMouseEvent, row: Row) -> bool:
        is_left = event.button() == Qt.MouseButton.LeftButton
        return is_left and self._grid.painter.state_rect(row.top).contains(event.position().toPoint())

    def _drag(self, event: QMouseEvent) -> None:
        """Within the row that was pressed it selects words, and beyond it rows."""
        point = event.position().toPoint()
        if self._dragged_from is None or not event.buttons() & Qt.MouseButton.LeftButton:
            return
        height = self._grid.viewport().height()
        if not 0 <= point.y() < height:
            self._grid.scroll_by(point.y() - height * (point.y() > 0))
        row = self._grid.row_at(min(max(point.y(), 0), height - 1))
        if row and row.segment is not self._session.current:
            self.range_clicked.emit(row.segment)
        elif row and not self._session.selected:
            view = self._grid.source if self._grid.source.hasFocus() else self._grid.editor
            view.select_positions(self._dragged_from, self._position(view, row, point))

    def _side_at(self, point: QPoint) -> SentenceView:
        """The margins count as the English, where the typing goes."""
        painter = self._grid.painter
        in_french = painter.french_x - GUTTER // 4 <= point.x() < painter.english_x - GUTTER // 2
        return self._grid.source if in_french else self._grid.editor

    def _position(self, view: SentenceView, row: Row, point: QPoint) -> int:
        y = max(0, min(point.y() - row.top - PADDING, view.needed_height() - 2))
        return view.cursorForPosition(QPoint(point.x() - view.x(), y)).position()
