"""The English as a document. It follows the cursor, and a click in it goes to that sentence."""

from PySide6.QtCore import QPoint, QPointF, QRectF, QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QHideEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QShowEvent,
    QTextCursor,
    QTextDocument,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from assistant.window.editor.marks import blend
from assistant.window.editor.preview_layout import Block, PreviewBox, PreviewLayout
from assistant.window.editor.row_painter import draw_document
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.segment import Segment
from assistant.workspace.editing.session import EditingSession
from engine import Span

LAG = 60  # milliseconds, so that a key is painted in the editor first
MARGIN = 16


class Preview(QAbstractScrollArea):
    """Only the blocks in view are laid out, and nothing while it is hidden. French stands in for missing English."""

    chosen = Signal(object)  # a segment
    scrolled = Signal()

    def __init__(self, session: EditingSession) -> None:
        super().__init__()
        self._session, self._segments = session, session.document.segments
        self._layout = PreviewLayout(self._segments, self.font(), 1)
        self._shown: list[tuple[int, Block]] = []  # each with its top
        self._first, self._hidden = 0, 0  # a sentence of the top block, and that block's pixels scrolled off
        self._follows, self._marked = True, session.current
        self.lag = QTimer(self, singleShot=True, interval=LAG)
        self.lag.timeout.connect(self._update)
        self.setAccessibleName(tr("Preview"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.verticalScrollBar().valueChanged.connect(self._follow_bar)

    @property
    def in_view(self) -> list[Segment]:
        return self._segments[self._shown[0][1].start : self._shown[-1][1].end] if self._shown else []

    @property
    def text(self) -> str:
        """Of the blocks in view."""
        return "\n".join("\t".join(box.document.toRawText() for box in block.boxes) for _, block in self._shown)

    def refresh(self) -> None:
        """Soon, after some English has changed."""
        if self.isVisible() and not self.lag.isActive():
            self.lag.start()

    def note_draft(self, segment: Segment) -> None:
        if segment in self.in_view:
            self.refresh()

    def follow_cursor(self) -> None:
        self._follows = True
        self.refresh()

    def restyle(self) -> None:
        """After the font, the width or the theme has changed."""
        self._layout = PreviewLayout(self._segments, self.font(), max(40, self.viewport().width() - 2 * MARGIN))
        self._follows, self._shown = True, []
        self._update()
        self.viewport().update()

    def release(self) -> None:
        self.lag.stop()
        self.blockSignals(True)
        self._shown, self._layout = [], PreviewLayout(self._segments, self.font(), 1)

    def segment_at(self, point: QPoint) -> Segment | None:
        for top, block in self._shown:
            inside = QPointF(point.x() - MARGIN, point.y() - top)
            for box in block.boxes:
                if box.spans and box.rect.adjusted(-MARGIN * (not block.is_table), 0, 0, 0).contains(inside):
                    layout, accuracy = box.document.documentLayout(), Qt.HitTestAccuracy.FuzzyHit
                    position = layout.hitTest(inside - box.rect.topLeft(), accuracy)
                    return min(box.spans, key=lambda each: (box.spans[each][1] < position, box.spans[each][1]))
        return None

    def sizeHint(self) -> QSize:
        return QSize(360, 240)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), QColor(colours().paper))
            for top, block in self._shown:
                if top > event.rect().bottom() or top + block.height < event.rect().top():
                    continue
                if block.slide:
                    self._paint_slide_number(painter, block.slide, top)
                for box in block.boxes:
                    self._paint_box(painter, box, box.rect.translated(MARGIN, top), block.is_table)

    def showEvent(self, event: QShowEvent) -> None:
        self.restyle()

    def hideEvent(self, event: QHideEvent) -> None:
        self._shown = []

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.restyle()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._hidden -= event.pixelDelta().y() or event.angleDelta().y() * self.fontMetrics().height() // 40
        self._update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        segment = self.segment_at(event.position().toPoint())
        if segment and segment.position is not None:  # it may have been split since it was painted
            self.chosen.emit(segment)

    def _update(self) -> None:
        if not self.isVisible():
            return
        in_view, painted = self.in_view, self._appearance()
        was_shown = bool(self._shown)
        self._lay_out()
        if self._follows:
            self._follows = False
            self._reveal_current(even_if_shown=not was_shown)
        bar = self.verticalScrollBar()
        with QSignalBlocker(bar):
            bar.setRange(0, max(self._first, len(self._segments) - max(1, len(self.in_view) // 2)))
            bar.setPageStep(max(1, len(self.in_view) - 1))
            if not bar.isSliderDown():
                bar.setValue(self._first)
        self._marked = self._session.current
        for top, height, *_ in painted ^ self._appearance():
            self.viewport().update(0, top, self.viewport().width(), height + 1)
        if self.in_view != in_view:
            self.scrolled.emit()

    def _appearance(self) -> set[tuple[int, int, QTextDocument, Span | None]]:
        """What is painted where, so that a key repaints only its own paragraph."""
        boxes = ((top, block, box) for top, block in self._shown for box in block.boxes)
        return {(top, block.height, box.document, box.spans.get(self._marked)) for top, block, box in boxes}

    def _lay_out(self) -> None:
        block_at, height = self._layout.block_at, self.viewport().height()
        block = block_at(min(self._first, len(self._segments) - 1))
        while self._hidden < 0 and block.start:
            block = block_at(block.start - 1)
            self._hidden += block.height
        while self._hidden >= block.height and block.end < len(self._segments):
            self._hidden -= block.height
            block = block_at(block.end)
        self._first, self._hidden = block.start, max(0, self._hidden)
        self._shown = [(-self._hidden, block)]
        while (top := self._shown[-1][0] + block.height) < height and block.end < len(self._segments):
            block = block_at(block.end)
            self._shown.append((top, block))
        spare = height - MARGIN - self._shown[-1][0] - block.height
        if spare > 0 and block.end == len(self._segments) and (self._first or self._hidden):
            self._hidden -= spare  # scroll no further than the end
            self._lay_out()

    def _reveal_current(self, *, even_if_shown: bool) -> None:
        """Unless it is all in view, its first line goes a third of the way down."""
        current, height = self._session.current, self.viewport().height()
        block = self._layout.block_at(self._session.document.index(current))
        box = next(box for box in block.boxes if current in box.spans)
        first, last = (_line_at(box, position) for position in box.spans[current])
        top = next((top for top, shown in self._shown if shown.start == block.start), None)
        if even_if_shown or top is None or top + first.top() < 0 or top + last.bottom() > height:
            above = max(0, min(height / 3, height - (last.bottom() - first.top())))
            self._first, self._hidden = block.start, round(first.top() - above)
            self._lay_out()

    def _follow_bar(self, value: int) -> None:
        """Within a long paragraph, a step of the bar is a sentence."""
        block = self._layout.block_at(min(value, len(self._segments) - 1))
        self._first, self._hidden = block.start, block.height * (value - block.start) // (block.end - block.start)
        self._lay_out()
        self.viewport().update()
        self.scrolled.emit()

    def _paint_box(self, painter: QPainter, box: PreviewBox, rect: QRectF, is_cell: bool) -> None:
        c, selections = colours(), []
        if span := box.spans.get(self._marked):
            selection, cursor = QAbstractTextDocumentLayout.Selection(), QTextCursor(box.document)
            cursor.setPosition(span[0])
            cursor.setPosition(span[1], QTextCursor.MoveMode.KeepAnchor)
            shown = selection.format
            shown.setBackground(blend(c.paper, c.accent, 0.18))
            selection.cursor, selection.format = cursor, shown
            selections.append(selection)
        draw_document(painter, box.document, rect.x(), rect.y(), QColor(c.ink), selections)
        if is_cell:
            painter.setPen(blend(c.rule, c.faint, 0.3))
            painter.drawRect(rect)

    def _paint_slide_number(self, painter: QPainter, slide: int, top: int) -> None:
        line, title = self.fontMetrics().height(), tr("Slide {n}", n=slide)
        painter.setPen(QColor(colours().faint))
        painter.drawText(QRectF(MARGIN, top + line / 2, self._layout.width, line), title)
        start = MARGIN + self.fontMetrics().horizontalAdvance(title) + line // 2
        painter.fillRect(start, top + line, MARGIN + self._layout.width - start, 1, QColor(colours().rule))


def _line_at(box: PreviewBox, position: int) -> QRectF:
    """Within the box's block."""
    paragraph = box.document.findBlock(position)
    line = paragraph.layout().lineForTextPosition(position - paragraph.position())
    return line.rect().translated(paragraph.layout().position() + box.rect.topLeft()) if line.isValid() else box.rect
