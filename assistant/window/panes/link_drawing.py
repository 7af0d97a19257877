"""The drawing of the 1990 paper's Figure 3: French words above, English below, and a line for each link."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QEvent, QPointF, QRectF, QSize, QSizeF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QMouseEvent,
    QPainter,
    QPainterPath,
    QPaintEvent,
    QPen,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from assistant.window.panes import link_layout
from assistant.window.widgets.theme import LIGHT, Colours, colours
from assistant.window.widgets.wording import tr
from assistant.workspace.editing.linked_pair import Focus, LinkedPair
from assistant.workspace.editing.spans import overlap
from engine.base.values import Span

MARGIN = 14
PADDING = 3
SURE = 0.5  # links of lower confidence are dashed
MAX_PICTURE_WIDTH = 32_000  # pixels; Qt cannot paint on a wider image


class Word(NamedTuple):
    text: str
    span: Span
    is_english: bool
    left: float
    width: float

    @property
    def centre(self) -> float:
        return self.left + self.width / 2


class Picture:
    """A reading laid out in one font, to be painted on the screen or into a file."""

    def __init__(self, reading: LinkedPair, font: QFont) -> None:
        self.font = font
        self._metrics = QFontMetricsF(font)
        self.line = self._metrics.height() + PADDING
        french, english = reading.french_words, reading.english_words
        links = {
            (j, i): link.confidence
            for link in reading.links
            for j in _within(french, link.french)
            for i in _within(english, link.english)
        }
        widths = self._widths(reading.french, french), self._widths(reading.english, english)
        lefts = link_layout.place(*widths, links, gap=self.line / 4)
        above = _words(reading.french, french, False, lefts[0], widths[0])
        below = _words(reading.english, english, True, lefts[1], widths[1])
        self.words = above + below
        self.lines = [(above[j], below[i], confidence) for (j, i), confidence in links.items()]
        self.width = max((word.left + word.width for word in self.words), default=0) + MARGIN

    def box(self, word: Word, height: float) -> QRectF:
        return QRectF(
            word.left, height - self.line - MARGIN / 2 if word.is_english else MARGIN / 2, word.width, self.line
        )

    def paint(self, painter: QPainter, area: QRectF, focus: Focus, c: Colours) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setFont(self.font)
        left, right, height = area.left(), area.right(), area.height()
        for above, below, confidence in self.lines:
            if min(above.left, below.left) < right and max(above.centre, below.centre) + 2 > left:
                lit = is_lit(above, focus) and is_lit(below, focus)
                style = Qt.PenStyle.SolidLine if confidence >= SURE else Qt.PenStyle.DashLine
                pen = QPen(QColor(c.accent if lit else c.faint), 2.5 if lit else 1, style)
                painter.strokePath(self._curve(above, below, height), pen)
        linked = {word for line in self.lines for word in line[:2]}
        for word in self.words:
            if word.left < right and word.left + word.width > left:
                box, lit = self.box(word, height), is_lit(word, focus)
                if lit:
                    painter.setPen(Qt.PenStyle.NoPen)
                    painter.setBrush(QColor(c.linked))
                    painter.drawRoundedRect(box, 4, 4)
                painter.setPen(QColor(c.ink if lit or word in linked else c.faint))
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, word.text)

    def file(self, svg: bool) -> bytes:
        """The whole drawing, dark on light, as SVG or PNG."""
        area = QRectF(QPointF(), QSizeF(self.width, 6 * self.line))
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        (self._write_svg if svg else self._write_png)(buffer, area)
        return bytes(buffer.data().data())

    def _write_svg(self, buffer: QBuffer, area: QRectF) -> None:
        from PySide6.QtSvg import QSvgGenerator

        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(round(self._metrics.fontDpi()))
        generator.setSize(area.size().toSize())
        generator.setViewBox(area)
        generator.setTitle(tr("Word links"))
        generator.setDescription("Truchement")
        with QPainter(generator) as painter:
            painter.fillRect(area, QColor("white"))
            self.paint(painter, area, Focus(), LIGHT)

    def _write_png(self, buffer: QBuffer, area: QRectF) -> None:
        scale = min(2.0, MAX_PICTURE_WIDTH / area.width())
        image = QImage((area.size() * scale).toSize(), QImage.Format.Format_RGB32)
        image.fill(QColor("white"))
        with QPainter(image) as painter:
            painter.scale(scale, scale)
            self.paint(painter, area, Focus(), LIGHT)
        image.save(buffer, "PNG")  # type: ignore[call-overload]

    def _widths(self, text: str, spans: Sequence[Span]) -> list[float]:
        return [self._metrics.horizontalAdvance(text[start:end]) + 2 * PADDING for start, end in spans]

    def _curve(self, above: Word, below: Word, height: float) -> QPainterPath:
        top, bottom = self.box(above, height).bottom() + 2, self.box(below, height).top() - 2
        path = QPainterPath(QPointF(above.centre, top))
        if abs(above.centre - below.centre) < 1:
            path.lineTo(below.centre, bottom)
        else:
            path.cubicTo(above.centre, height / 2, below.centre, height / 2, below.centre, bottom)
        return path


class LinkDrawing(QAbstractScrollArea):
    """Scrolls sideways, and keeps the word in focus in view."""

    word_clicked = Signal(bool, int, int)  # whether it is English, and its span

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Word links"))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.horizontalScrollBar().setSingleStep(40)
        self._reading = LinkedPair()
        self._focus = Focus()
        self._empty = ""
        self.picture = Picture(self._reading, self.font())

    def show_reading(self, reading: LinkedPair, focus: Focus, empty: str = "") -> None:
        """`empty` is said when there are no words to draw."""
        if reading is not self._reading:
            if reading.french != self._reading.french:
                self.horizontalScrollBar().setValue(0)
            self._reading = reading
            self._lay_out()
        self._focus, self._empty = focus, empty
        self._reveal([word for word in self.picture.words if is_lit(word, focus)])
        self.viewport().update()

    def box(self, word: Word) -> QRectF:
        """Where a word is in the viewport."""
        return self.picture.box(word, self.viewport().height()).translated(-self.horizontalScrollBar().value(), 0)

    def minimumSizeHint(self) -> QSize:
        return QSize(100, round(4 * self.picture.line))

    def paintEvent(self, event: QPaintEvent) -> None:
        area = QRectF(self.viewport().rect()).translated(self.horizontalScrollBar().value(), 0)
        with QPainter(self.viewport()) as painter:
            painter.translate(-area.left(), 0)
            self.picture.paint(painter, area, self._focus, colours())
            if not self.picture.words:
                painter.setPen(QColor(colours().faint))
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter, self._empty)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for word in self.picture.words:
            if self.box(word).contains(event.position()):
                self.word_clicked.emit(word.is_english, *word.span)
                return

    def wheelEvent(self, event: QWheelEvent) -> None:
        bar = self.horizontalScrollBar()
        bar.setValue(bar.value() - (event.angleDelta().x() or event.angleDelta().y()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_bar()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange:
            self._lay_out()
        super().changeEvent(event)

    def _lay_out(self) -> None:
        self.picture = Picture(self._reading, self.font())
        self._fit_bar()

    def _fit_bar(self) -> None:
        self.horizontalScrollBar().setRange(0, max(0, round(self.picture.width) - self.viewport().width()))
        self.horizontalScrollBar().setPageStep(self.viewport().width())

    def _reveal(self, words: list[Word]) -> None:
        bar, width = self.horizontalScrollBar(), self.viewport().width()
        if any(word.left < bar.value() or word.left + word.width > bar.value() + width for word in words):
            bar.setValue(round((words[0].centre + words[-1].centre - width) / 2))


def is_lit(word: Word, focus: Focus) -> bool:
    return any(overlap(word.span, span) for span in (focus.english if word.is_english else focus.french))


def _words(text: str, spans: Sequence[Span], is_english: bool, lefts: list[float], widths: list[float]) -> list[Word]:
    return [
        Word(text[slice(*span)], span, is_english, MARGIN + left, width)
        for span, left, width in zip(spans, lefts, widths, strict=True)
    ]


def _within(words: Sequence[Span], span: Span) -> range:
    """The indexes of the words that `span` touches."""
    return range(bisect_right(words, span[0], key=lambda w: w[1]), bisect_left(words, span[1], key=lambda w: w[0]))
