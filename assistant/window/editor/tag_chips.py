"""The small pictures that stand for tags in a sentence, and what each tag means."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter

from assistant.documents import Tag, Tagged
from assistant.window.editor.marks import blend
from assistant.window.widgets.messages import listing
from assistant.window.widgets.theme import Colours, colours
from assistant.window.widgets.wording import later, tr

SHARPNESS = 2  # pixels of a picture to a logical one

_MAX_LENGTH = 24  # characters
_SYMBOLS = {"line break": "↵", "tab": "→"}
_MEANINGS = {
    "open": later("Tag {n}: start of {what}"),
    "close": later("Tag {n}: end of {what}"),
    "alone": later("Tag {n}: {what}"),
}


def chip(tag: Tag, font: QFont, *, narrow: bool = False) -> QImage:
    """A `narrow` one has no number. Placeholders always show their text."""
    text = " ".join(tag.text.split())
    text = text if len(text) <= _MAX_LENGTH else text[: _MAX_LENGTH - 1] + "…"
    text = text or _SYMBOLS.get(tag.label) or ("" if narrow else str(tag.id))
    return _draw(text, tag.kind, bool(tag.text), font.toString(), colours())


def describe_tag(tag: Tag, source: Tagged) -> str:
    """A client's closing tag may have no label, so its partner in `source` is asked."""
    label = next((other.label for other in source.tags if other.id == tag.id and other.label), tag.label)
    what = listing(label) if label else tr("a placeholder") if tag.kind == "alone" else tr("formatting")
    return tr(_MEANINGS[tag.kind], n=tag.id, what=f"{what} · {tag.text}" if tag.text.strip() else what)


@lru_cache(maxsize=256)
def _draw(text: str, kind: str, is_placeholder: bool, font_description: str, c: Colours) -> QImage:
    """An opening tag points right and a closing tag left. It is opaque, so that it stays legible when selected."""
    font = QFont()
    font.fromString(font_description)
    font.setPointSizeF((0.78 if is_placeholder else 0.6) * font.pointSizeF())
    font.setWeight(QFont.Weight.Medium)
    font.setItalic(False)
    metrics = QFontMetricsF(font)
    height, point = round(metrics.height()) + 1, 0 if kind == "alone" else 3
    padding = 4 if kind == "alone" else 1
    size = QSizeF(round(metrics.horizontalAdvance(text)) + padding + point + 3, height)
    image = QImage((size * SHARPNESS).toSize(), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    body = QRectF(1 + point * (kind == "close"), 0, size.width() - 2 - point, height)
    left, right = QPointF(1, height / 2), QPointF(size.width() - 1, height / 2)
    with QPainter(image) as painter:
        painter.scale(SHARPNESS, SHARPNESS)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(blend(c.paper, c.accent, 0.24 if text else 0.6))
        if kind == "alone":
            painter.drawRoundedRect(body, 3, 3)
        else:
            painter.drawPolygon([body.topLeft(), body.topRight(), right, body.bottomRight(), body.bottomLeft(), left])
        painter.setPen(QColor(c.ink))
        painter.setFont(font)
        painter.drawText(body, Qt.AlignmentFlag.AlignCenter, text)
    return image
