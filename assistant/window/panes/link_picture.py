"""The drawing of the 1990 paper's Figure 3: French words above, English below, and a line for each link."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QBuffer, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QPainterPath,
    QPen,
)

from assistant.documents import Tag
from assistant.window.panes import link_layout
from assistant.window.widgets.theme import LIGHT, Colours
from assistant.window.widgets.wording import placeholder_text, tr
from assistant.workspace.editing.linked_pair import Focus, LinkedPair
from assistant.workspace.editing.spans import overlap
from engine import Span

MARGIN = 14
PADDING = 3
SURE = 0.5  # links of lower confidence are dashed
MAX_PICTURE_WIDTH = 32_000  # pixels; Qt cannot paint on a wider image
Placeholders = Sequence[tuple[Tag, Tag | None]]  # in the French, and in the English if it is there


class _Item(NamedTuple):
    span: Span  # empty for a placeholder
    text: str
    key: int | Tag  # a word's number, or a placeholder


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
    """A linked pair laid out in one font, to be painted on the screen or into a file."""

    def __init__(self, pair: LinkedPair, placeholders: Placeholders, font: QFont) -> None:
        self.font = font
        self._metrics = QFontMetricsF(font)
        self.line = self._metrics.height() + PADDING
        french = _items(pair.french, pair.french_words, [tag for tag, _ in placeholders])
        english = _items(pair.english, pair.english_words, [tag for _, tag in placeholders if tag])
        places = [{key: place for place, (_, _, key) in enumerate(items)} for items in (french, english)]
        links = {
            (places[0][j], places[1][i]): link.confidence
            for link in pair.links
            for j in _within(pair.french_words, link.french)
            for i in _within(pair.english_words, link.english)
        }
        links |= {(places[0][tag], places[1][placed]): 1.0 for tag, placed in placeholders if placed}
        widths = self._widths(french), self._widths(english)
        lefts = link_layout.place(*widths, links, gap=self.line / 4)
        above, below = _words(french, False, lefts[0], widths[0]), _words(english, True, lefts[1], widths[1])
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

    def _widths(self, items: list[_Item]) -> list[float]:
        return [self._metrics.horizontalAdvance(item.text) + 2 * PADDING for item in items]

    def _curve(self, above: Word, below: Word, height: float) -> QPainterPath:
        top, bottom = self.box(above, height).bottom() + 2, self.box(below, height).top() - 2
        path = QPainterPath(QPointF(above.centre, top))
        if abs(above.centre - below.centre) < 1:
            path.lineTo(below.centre, bottom)
        else:
            path.cubicTo(above.centre, height / 2, below.centre, height / 2, below.centre, bottom)
        return path


def is_lit(word: Word, focus: Focus) -> bool:
    return any(overlap(word.span, span) for span in (focus.english if word.is_english else focus.french))


def _items(text: str, words: Sequence[Span], placeholders: list[Tag]) -> list[_Item]:
    items = [_Item(span, text[slice(*span)], number) for number, span in enumerate(words)]
    items += [_Item((tag.offset, tag.offset), placeholder_text(tag), tag) for tag in placeholders]
    return sorted(items, key=lambda item: item.span)


def _words(items: list[_Item], is_english: bool, lefts: list[float], widths: list[float]) -> list[Word]:
    return [
        Word(item.text, item.span, is_english, MARGIN + left, width)
        for item, left, width in zip(items, lefts, widths, strict=True)
    ]


def _within(words: Sequence[Span], span: Span) -> range:
    """The indexes of the words that `span` touches."""
    return range(bisect_right(words, span[0], key=lambda w: w[1]), bisect_left(words, span[1], key=lambda w: w[0]))
