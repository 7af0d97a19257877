"""How a row looks: its number, the French, the English, and what it shows of its state and origin."""

import math
from functools import lru_cache, partial

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFont,
    QFontMetrics,
    QPainter,
    QPalette,
    QTextDocument,
)

from assistant.documents import Tagged
from assistant.window.editor import rich_text
from assistant.window.editor.sentence_view import Mark, format_of
from assistant.window.editor.signs import badge, duration, signs
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import percent
from assistant.workspace.editing import carets
from assistant.workspace.editing.search import Search
from assistant.workspace.editing.segment import Segment, State
from engine.base.values import Span

PADDING = 7
GUTTER = 26


class RowPainter:
    """For one font, width and theme. It keeps the layouts of the texts that it painted last."""

    def __init__(self, font: QFont, width: int, count: int, timed: bool = False) -> None:
        self.width = width
        self._font, self._small = font, QFont(font)
        self._small.setPointSizeF(0.8 * font.pointSizeF())
        self._line = QFontMetrics(font).height()
        self.french_x = QFontMetrics(self._small).horizontalAdvance("0" * max(2, len(str(count)))) + GUTTER + 2
        badges = QFontMetrics(self._small).horizontalAdvance(percent(1)) + PADDING
        self._duration = QFontMetrics(self._small).horizontalAdvance("00.0 s") + PADDING if timed else 0
        margin = 2 * self._line + badges + self._duration + PADDING
        self.column = max(40, (width - self.french_x - GUTTER - margin) // 2)
        self.english_x = self.french_x + self.column + GUTTER
        self.signs_x = self.english_x + self.column + PADDING + 2
        # Not a bound method: in a cycle, the layouts could be collected, and so destroyed, on another thread.
        self._document = lru_cache(maxsize=300)(partial(_lay_out, font, self.column))

    def height(self, segment: Segment) -> int:
        heights = (self._document(side).size().height() for side in (segment.source, segment.english))
        return math.ceil(max(heights)) + 2 * PADDING

    def paint_margins(self, painter: QPainter, segment: Segment, number: int, top: int) -> None:
        c = colours()
        painter.setFont(self._small)
        painter.setPen(QColor(c.faint))
        box = QRect(0, top + PADDING, self.french_x - GUTTER // 2, self._line)
        painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, str(number))
        for text, inset in ((badge(segment), self._duration), (duration(segment), 0)):
            box = QRect(self.signs_x, top + PADDING, self.width - self.signs_x - inset - PADDING, self._line)
            painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, text)
        painter.setFont(self._font)
        for place, sign in enumerate(signs(segment)[:2]):
            painter.setPen(QColor(getattr(c, sign.colour)))
            box = QRect(self.signs_x + place * (self._line - 3), top + PADDING, self._line, self._line)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, sign.glyph)

    def paint_texts(self, painter: QPainter, segment: Segment, top: int, search: Search) -> None:
        c, hits = colours(), search.spans(segment)
        french = c.faint if segment.state is State.LOCKED else c.ink
        english = c.faint if segment.state in (State.NEW, State.LOCKED) else c.ink
        self._paint(painter, segment.source, self.french_x, top, french, hits if search.in_french else [])
        self._paint(painter, segment.english, self.english_x, top, english, [] if search.in_french else hits)

    def _paint(self, painter: QPainter, text: Tagged, x: int, top: int, colour: str, hits: list[Span]) -> None:
        document = self._document(text)
        context = QAbstractTextDocumentLayout.PaintContext()
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.Text, QColor(colour))
        context.palette = palette
        if hits:
            context.selections = [_selection(document, carets.carets_of(text, span)) for span in hits]
        painter.translate(x, top + PADDING)
        document.documentLayout().draw(painter, context)
        painter.translate(-x, -top - PADDING)


def _lay_out(font: QFont, width: int, text: Tagged) -> QTextDocument:
    document = QTextDocument()
    document.setUndoRedoEnabled(False)
    document.setDocumentMargin(0)
    document.setDefaultFont(font)
    rich_text.fill(document, text)
    document.setTextWidth(width)
    return document


def _selection(document: QTextDocument, selected: Span) -> QAbstractTextDocumentLayout.Selection:
    selection = QAbstractTextDocumentLayout.Selection()
    selection.cursor = rich_text.cursor_over(document, selected)
    selection.format = format_of(Mark.FOUND)
    return selection
