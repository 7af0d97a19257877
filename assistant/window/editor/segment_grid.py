"""The list of sentences. Only the rows in view are laid out, and only the current one has widgets.

The scroll position is a row and some pixels into it, so nothing ever needs the height of the whole document.
"""

import html
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QRect, QRectF, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QToolTip

from assistant.window.editor.row_painter import GUTTER, PADDING, RowPainter
from assistant.window.editor.sentence_view import SentenceView
from assistant.window.editor.signs import describe
from assistant.window.editor.target_editor import Editor
from assistant.window.widgets.labels import label
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Segment
from assistant.workspace.editing.session import EditingSession

STEPS = 100  # of the scroll bar, to a row
OUT_OF_SIGHT = -30_000  # where the live widgets wait, still focused, while their row is scrolled away


class Row(NamedTuple):
    segment: Segment
    top: int
    height: int


class SegmentGrid(QAbstractScrollArea):
    clicked = Signal(object)  # a segment other than the current one; whoever listens makes it current
    scrolled = Signal()
    zoomed = Signal(int)

    def __init__(self, session: EditingSession) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self.search = Search()
        self.rows: list[Row] = []
        self._first, self._hidden = 0, 0  # the top row, and how many of its pixels are scrolled off
        self._painter = RowPainter(self.font(), 0, 0)
        self.source = SentenceView(self.viewport(), tr("French"))
        self.editor = Editor(self.viewport())
        self.remark = label(role="hint", wrap=True)
        self.remark.setParent(self.viewport())
        self.setAccessibleName(tr("Sentences"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(STEPS)
        self.verticalScrollBar().valueChanged.connect(self._follow_bar)
        self.editor.resized.connect(self._fit_current)

    def shows_cursor(self) -> bool:
        cursor = self.editor.cursorRect().translated(self.editor.pos())
        return cursor.top() >= 0 and cursor.bottom() < self.viewport().height()

    def show_remark(self, text: str) -> None:
        """A line under the current sentence."""
        if text != self.remark.text():
            self.remark.setText(text)
            self._fit_current()

    def refresh(self) -> None:
        """Lay out the rows in view, after any of them has changed."""
        self._normalise()
        self.rows, top = [], -self._hidden
        for index in range(self._first, len(self._session.rows)):
            if top >= self.viewport().height():
                break
            self.rows.append(Row(self._session.rows[index], top, self._height(index)))
            top += self.rows[-1].height
        self._place_widgets()
        self._set_bar()
        self.viewport().update()

    def reveal(self) -> None:
        """Bring the current sentence into view, with some of what comes before and after it."""
        index, room = self._session.index, self.viewport().height()
        height = self._height(index)
        margin = min(room // 4, max(0, (room - height) // 2))
        row = self._current_row()
        top = row.top if row else margin if index <= self._first else room
        if height > room:
            cursor = self.editor.cursorRect().bottom() + 2 * PADDING
            top = min(0, room - cursor, max(top if row else 0, 4 * PADDING + self.fontMetrics().height() - cursor))
        else:
            top = max(margin // 2, min(top, room - margin - height))
        self._first, self._hidden = index, -top
        self.refresh()

    def restyle(self) -> None:
        """After the font, the width or the theme has changed."""
        segments = self._document.segments
        self._painter = RowPainter(self.font(), self.viewport().width(), len(segments), bool(segments[0].limits.cues))
        for view in (self.source, self.editor):
            view.setFont(self.font())
            view.resize(self._painter.column, view.height())
        self.refresh()

    def release(self) -> None:
        self._painter = RowPainter(self.font(), 0, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        c, width = colours(), self.viewport().width()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(c.paper))
            for segment, top, height in self.rows:
                if not event.rect().intersects(QRect(0, top, width, height)):
                    continue
                if segment is self._session.current:
                    self._paint_current(painter, top, height)
                else:
                    self._painter.paint_texts(painter, segment, top, self.search)
                number = self._document.index(segment) + 1
                self._painter.paint_margins(painter, segment, number, top)
                following = self._document.segments[number : number + 1]
                if not following or following[0].paragraph != segment.paragraph:
                    painter.fillRect(0, top + height - 1, width, 1, QColor(c.rule))

    def resizeEvent(self, event: QResizeEvent) -> None:
        in_view = self._current_row() is not None or not self.rows
        self.restyle() if self.viewport().width() != self._painter.width else self.refresh()
        if in_view and not self.shows_cursor():
            self.reveal()
        self.scrolled.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoomed.emit(round(event.angleDelta().y() / 120))
            return
        self._hidden -= event.pixelDelta().y() or event.angleDelta().y() * self.fontMetrics().height() // 40
        self.refresh()
        self.scrolled.emit()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.editor.finish_composing()
        point = event.position().toPoint()
        if row := self._row_at(point.y()):
            if row.segment is not self._session.current:
                self.clicked.emit(row.segment)
            view = self.source if point.x() < self._painter.english_x - GUTTER // 2 else self.editor
            view.setFocus()
            y = max(0, min(point.y() - row.top - PADDING, view.needed_height() - 2))
            view.setTextCursor(view.cursorForPosition(QPoint(point.x() - view.x(), y)))
            view.moved.emit()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            row = self._row_at(event.pos().y()) if event.pos().x() >= self._painter.signs_x else None
            lines = [html.escape(line) for line in (describe(row.segment), row.segment.note) if line] if row else []
            QToolTip.showText(event.globalPos(), "".join(f"<p>{line}</p>" for line in lines), self)
            return True
        return super().viewportEvent(event)

    def _row_at(self, y: int) -> Row | None:
        return next((row for row in self.rows if row.top <= y < row.top + row.height), None)

    def _current_row(self) -> Row | None:
        return next((row for row in self.rows if row.segment is self._session.current), None)

    def _height(self, index: int) -> int:
        if self._session.rows[index] is not self._session.current:
            return self._painter.height(self._session.rows[index])
        return self._texts_height() + self._remark_height() + 2 * PADDING

    def _texts_height(self) -> int:
        return max(self.source.needed_height(), self.editor.needed_height())

    def _remark_height(self) -> int:
        return self.remark.heightForWidth(2 * self._painter.column + GUTTER) + PADDING if self.remark.text() else 0

    def _fit_current(self) -> None:
        row = self._current_row()
        if row and row.height != self._height(self._session.index):
            self.refresh()
            self.scrolled.emit()

    def _least_filled(self) -> int:
        """How far down the rows reach at the end. It is a share of the window, so that no notice changes it."""
        return min(self.window().height() // 3, self.viewport().height() * 3 // 4)

    def _normalise(self) -> None:
        """Make the top row the one really at the top, and scroll no further than the end."""
        self._first = min(self._first, len(self._session.rows) - 1)
        while self._hidden >= self._height(self._first) and self._first < len(self._session.rows) - 1:
            self._hidden -= self._height(self._first)
            self._first += 1
        room, index = self._least_filled() + self._hidden, self._first
        while room > 0 and index < len(self._session.rows):
            room -= self._height(index)
            index += 1
        self._hidden -= max(0, room)
        while self._hidden < 0 and self._first > 0:
            self._first -= 1
            self._hidden += self._height(self._first)
        self._hidden = max(0, self._hidden)

    def _place_widgets(self) -> None:
        row, painter, height = self._current_row(), self._painter, self._texts_height()
        top = row.top + PADDING if row else OUT_OF_SIGHT
        self.source.setGeometry(painter.french_x, top, painter.column, height)
        self.editor.setGeometry(painter.english_x, top, painter.column, height)
        self.remark.setGeometry(painter.french_x, top + height + 4, 2 * painter.column + GUTTER, self._remark_height())
        self.editor.verticalScrollBar().setValue(0)

    def _set_bar(self) -> None:
        bar = self.verticalScrollBar()
        value = self._first * STEPS + self._hidden * STEPS // self._height(self._first)
        rows, room = self._session.rows, self._least_filled()
        at_end = any(row.segment is rows[-1] and row.top + row.height <= room for row in self.rows[-1:])
        with QSignalBlocker(bar):
            if not bar.isSliderDown():
                bar.setRange(0, value if at_end else max(value + STEPS, (len(rows) - len(self.rows) * 3 // 4) * STEPS))
                bar.setPageStep(max(1, len(self.rows) - 1) * STEPS)
                bar.setValue(value)

    def _follow_bar(self, value: int) -> None:
        self._first = min(value // STEPS, len(self._session.rows) - 1)
        self._hidden = value % STEPS * self._height(self._first) // STEPS
        self.refresh()
        self.scrolled.emit()

    def _paint_current(self, painter: QPainter, top: int, height: int) -> None:
        c = colours()
        painter.fillRect(0, top, self.viewport().width(), height, QColor(c.current))
        painter.fillRect(0, top, 3, height, QColor(c.accent))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(c.rule if self.editor.isReadOnly() else c.accent))
        painter.setBrush(QColor(c.paper))
        painter.drawRoundedRect(QRectF(self.editor.geometry()).adjusted(-6.5, -3.5, 5.5, 3.5), 4, 4)
        painter.restore()
