"""How a row looks: its number and kind, the French, the English, and the signs of its state."""

import math
from functools import lru_cache, partial

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QAbstractTextDocumentLayout, QColor, QFont, QFontMetrics, QPainter, QPalette, QTextDocument

from assistant.documents import Tagged
from assistant.documents.model.structure import Structure
from assistant.window.editor import rich_text
from assistant.window.editor.marks import Mark, Marks, blend, format_of
from assistant.window.editor.signs import DRAFT, badge, duration, signs, structure_icon
from assistant.window.widgets import icons
from assistant.window.widgets.theme import colours
from assistant.window.widgets.wording import percent
from assistant.workspace.editing import carets
from assistant.workspace.editing.segment import Segment, State
from engine import Span

PADDING = 7
GUTTER = 22

_GAP = 3  # between signs
_SELECTED = 0.11  # the accent's share in a selected row's background
_QUIET = 0.5  # the opacity of the sign that most rows have, so that the others stand out
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class RowPainter:
    """For one font, width and theme. It keeps the layouts of the texts that it painted last."""

    def __init__(self, font: QFont, width: int, count: int, timed: bool = False) -> None:
        self.width = width
        self._small = QFont(font)
        self._small.setPointSizeF(0.72 * font.pointSizeF())
        small, self._line = QFontMetrics(self._small), QFontMetrics(font).height()
        self._icon = round(0.8 * self._line)
        self._kind_x = small.horizontalAdvance("0" * max(2, len(str(count)))) + PADDING + 2 * _GAP
        self.french_x = self._kind_x + self._icon + 2 * _GAP
        self._duration = small.horizontalAdvance("00.0 s") + PADDING if timed else 0
        signs_width = 2 * (self._icon + _GAP) + small.horizontalAdvance(percent(1)) + self._duration + _GAP
        self.column = max(40, (width - self.french_x - GUTTER - GUTTER // 2 - signs_width) // 2)
        self.english_x = self.french_x + self.column + GUTTER
        self.signs_x = self.english_x + self.column + GUTTER // 2
        # Not a bound method: in a cycle, the layouts could be collected, and so destroyed, on another thread.
        self.document = lru_cache(maxsize=300)(partial(_lay_out, font, self.column))

    def height(self, segment: Segment) -> int:
        documents = (self.document(side, segment.structure) for side in (segment.source, segment.english))
        return math.ceil(max(document.size().height() for document in documents)) + 2 * PADDING

    def state_rect(self, top: int) -> QRect:
        return QRect(self.signs_x - _GAP, top + _GAP, self._icon + 2 * _GAP, self._line + 2 * (PADDING - _GAP))

    def paint_background(self, painter: QPainter, segment: Segment, box: QRect, *, selected: bool) -> None:
        if selected:
            painter.fillRect(box, blend(colours().paper, colours().accent, _SELECTED))
            painter.fillRect(0, box.top(), 3, box.height(), QColor(colours().accent))
        elif not segment.editable:
            painter.fillRect(box, QColor(colours().panel))

    def paint_current(self, painter: QPainter, box: QRect, editor: QRect, *, selected: bool, editable: bool) -> None:
        c = colours()
        painter.fillRect(box, blend(c.paper, c.accent, _SELECTED) if selected else QColor(c.current))
        painter.fillRect(0, box.top(), 3, box.height(), QColor(c.accent))
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(c.accent if editable else c.rule))
        painter.setBrush(QColor(c.paper if editable else c.panel))
        painter.drawRoundedRect(QRectF(editor).adjusted(-6.5, -3.5, 4.5, 3.5), 4, 4)
        painter.restore()

    def paint_margins(self, painter: QPainter, segment: Segment, before: Segment | None, number: int, top: int) -> None:
        """`before` is the sentence above it in the document. A rule parts paragraphs, and a heavier one slides."""
        c, structure = colours(), segment.structure
        opens_slide = bool(structure.slide) and structure.slide != (before and before.structure.slide)
        if before is None or before.paragraph != segment.paragraph:
            if before:
                painter.fillRect(0, top, self.width, 1, QColor(c.faint if opens_slide else c.rule))
            if kind := structure_icon(structure, opens_slide):
                self._paint_icon(painter, kind, "faint", self._kind_x, top)
        painter.setFont(self._small)
        painter.setPen(QColor(c.faint))
        painter.drawText(QRect(0, top + PADDING, self._kind_x - _GAP, self._line), _RIGHT, str(number))
        origin = badge(segment)
        for text, inset in ((origin, self._duration), (duration(segment), 0)):
            painter.drawText(QRect(0, top + PADDING, self.width - inset - _GAP, self._line), _RIGHT, text)
        for place, sign in enumerate(signs(segment)[: 2 if origin else 3]):
            painter.setOpacity(_QUIET if sign is DRAFT else 1)
            self._paint_icon(painter, sign.icon, sign.colour, self.signs_x + place * (self._icon + _GAP), top)
        painter.setOpacity(1)

    def paint_texts(self, painter: QPainter, segment: Segment, top: int, marks: tuple[Marks, Marks]) -> None:
        """A draft that nobody has touched is paler than the translator's own words."""
        c = colours()
        french = c.faint if segment.state is State.LOCKED else c.ink
        english = c.faint if segment.state in (State.NEW, State.LOCKED) else c.ink
        sides = (segment.source, self.french_x, french), (segment.english, self.english_x, english)
        for (text, x, colour), marked in zip(sides, marks, strict=True):
            document = self.document(text, segment.structure)
            selections = [_selection(document, text, mark, span) for mark in Mark for span in marked.get(mark, ())]
            draw_document(painter, document, x, top + PADDING, QColor(colour), selections)

    def _paint_icon(self, painter: QPainter, name: str, colour: str, x: int, top: int) -> None:
        picture = icons.pixmap(name, colour, self._icon, painter.device().devicePixelRatioF())
        painter.drawPixmap(x, top + PADDING + (self._line - self._icon) // 2, picture)


def draw_document(
    painter: QPainter,
    document: QTextDocument,
    x: float,
    y: float,
    colour: QColor,
    selections: list[QAbstractTextDocumentLayout.Selection],
) -> None:
    context = QAbstractTextDocumentLayout.PaintContext()
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Text, colour)
    context.palette, context.selections = palette, selections
    painter.translate(x, y)
    document.documentLayout().draw(painter, context)
    painter.translate(-x, -y)


def empty_document(font: QFont) -> QTextDocument:
    document = QTextDocument()
    document.setUndoRedoEnabled(False)
    document.setDocumentMargin(0)
    document.setDefaultFont(font)
    return document


def _lay_out(font: QFont, width: int, text: Tagged, structure: Structure) -> QTextDocument:
    document = empty_document(rich_text.paragraph_font(font, structure))
    rich_text.fill(document, text)
    document.setTextWidth(width)
    return document


def _selection(document: QTextDocument, text: Tagged, mark: Mark, span: Span) -> QAbstractTextDocumentLayout.Selection:
    selection = QAbstractTextDocumentLayout.Selection()
    selection.cursor = rich_text.cursor_over(document, carets.carets_of(text, span))
    selection.format = format_of(mark)
    return selection
