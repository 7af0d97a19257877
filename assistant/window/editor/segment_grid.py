"""The list of sentences. Only the rows in view are laid out, and only the current one has widgets.

The scroll position is a row and some pixels into it, so nothing ever needs the height of the whole document.
"""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRect, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from assistant.window.editor import rich_text
from assistant.window.editor.marks import Mark, Marks
from assistant.window.editor.row_painter import GUTTER, PADDING, RowPainter
from assistant.window.editor.sentence_view import SentenceView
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
    scrolled = Signal()
    zoomed = Signal(int)

    def __init__(self, session: EditingSession) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self.search = Search()
        self.other_marks: Callable[[Segment], tuple[Marks, Marks]] = lambda segment: ({}, {})
        self.rows: list[Row] = []
        self._first, self._hidden = 0, 0  # the top row, and how many of its pixels are scrolled off
        self.painter = RowPainter(self.font(), 0, 0)
        self.source = SentenceView(self.viewport(), tr("French"))
        self.editor = Editor(self.viewport())
        self.remark = label(role="hint", wrap=True)
        self.remark.setTextFormat(Qt.TextFormat.RichText)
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

    def marks(self, segment: Segment) -> tuple[Marks, Marks]:
        """On its French and on its English."""
        (french, english), found = self.other_marks(segment), {Mark.FOUND: self.search.spans(segment)}
        return ({**french, **found}, english) if self.search.in_french else (french, {**english, **found})

    def use_paragraph_font(self) -> None:
        """Before the current sentence is shown."""
        font = rich_text.paragraph_font(self.font(), self._session.current.structure)
        for view in (self.source, self.editor):
            view.setFont(font)

    def show_remark(self, text: str) -> None:
        """Markup, under the current sentence."""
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
        index, space = self._session.index, self.viewport().height()
        height = self._height(index)
        margin = min(space // 4, max(0, (space - height) // 2))
        row = self._current_row()
        top = row.top if row else margin if index <= self._first else space
        if height > space:
            cursor = self.editor.cursorRect().bottom() + 2 * PADDING
            top = min(0, space - cursor, max(top if row else 0, 4 * PADDING + self.fontMetrics().height() - cursor))
        else:
            top = max(margin // 2, min(top, space - margin - height))
        self._first, self._hidden = index, -top
        self.refresh()

    def restyle(self) -> None:
        """After the font, the width or the theme has changed."""
        segments = self._document.segments
        self.painter = RowPainter(self.font(), self.viewport().width(), len(segments), bool(segments[0].limits.cues))
        self.use_paragraph_font()
        for view in (self.source, self.editor):
            view.use_theme()
            view.resize(self.painter.column, view.height())
        self.refresh()

    def release(self) -> None:
        self.painter = RowPainter(self.font(), 0, 0)

    def scroll_by(self, pixels: int) -> None:
        self._hidden += pixels
        self.refresh()
        self.scrolled.emit()

    def row_at(self, y: int) -> Row | None:
        return next((row for row in self.rows if row.top <= y < row.top + row.height), None)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(colours().paper))
            for segment, top, height in self.rows:
                if event.rect().intersects(box := QRect(0, top, self.viewport().width(), height)):
                    self._paint_row(painter, segment, box)

    def resizeEvent(self, event: QResizeEvent) -> None:
        in_view = self._current_row() is not None or not self.rows
        self.restyle() if self.viewport().width() != self.painter.width else self.refresh()
        if in_view and not self.shows_cursor():
            self.reveal()
        self.scrolled.emit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.zoomed.emit(round(event.angleDelta().y() / 120))
        else:
            self.scroll_by(-(event.pixelDelta().y() or event.angleDelta().y() * self.fontMetrics().height() // 40))

    def _paint_row(self, painter: QPainter, segment: Segment, box: QRect) -> None:
        selected = segment in self._session.selected
        if segment is self._session.current:
            editor = self.editor.geometry()
            self.painter.paint_current(painter, box, editor, selected=selected, editable=segment.editable)
        else:
            self.painter.paint_background(painter, segment, box, selected=selected)
            self.painter.paint_texts(painter, segment, box.top(), self.marks(segment))
        index = self._document.index(segment)
        before = self._document.segments[index - 1] if index else None
        self.painter.paint_margins(painter, segment, before, index + 1, box.top())

    def _current_row(self) -> Row | None:
        return next((row for row in self.rows if row.segment is self._session.current), None)

    def _height(self, index: int) -> int:
        if self._session.rows[index] is not self._session.current:
            return self.painter.height(self._session.rows[index])
        return self._texts_height() + self._remark_height() + 2 * PADDING

    def _texts_height(self) -> int:
        return max(self.source.needed_height(), self.editor.needed_height())

    def _remark_height(self) -> int:
        return self.remark.heightForWidth(2 * self.painter.column + GUTTER) + PADDING if self.remark.text() else 0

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
        space, index = self._least_filled() + self._hidden, self._first
        while space > 0 and index < len(self._session.rows):
            space -= self._height(index)
            index += 1
        self._hidden -= max(0, space)
        while self._hidden < 0 and self._first > 0:
            self._first -= 1
            self._hidden += self._height(self._first)
        self._hidden = max(0, self._hidden)

    def _place_widgets(self) -> None:
        row, painter, height = self._current_row(), self.painter, self._texts_height()
        top = row.top + PADDING if row else OUT_OF_SIGHT
        self.source.setGeometry(painter.french_x, top, painter.column, height)
        self.editor.setGeometry(painter.english_x, top, painter.column, height)
        self.remark.setGeometry(painter.french_x, top + height + 4, 2 * painter.column + GUTTER, self._remark_height())
        self.editor.verticalScrollBar().setValue(0)

    def _set_bar(self) -> None:
        bar = self.verticalScrollBar()
        value = self._first * STEPS + self._hidden * STEPS // self._height(self._first)
        rows, space = self._session.rows, self._least_filled()
        at_end = any(row.segment is rows[-1] and row.top + row.height <= space for row in self.rows[-1:])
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
