"""Tagged text into a QTextDocument and back. This is the one place that knows how Qt's text differs from ours.

Qt counts UTF-16 units, its plain text loses no-break spaces, and it takes a line feed to end a paragraph.
Here a sentence is one paragraph, and a tag is a small picture that counts as one character and cannot be edited.
"""

import html
from collections.abc import Iterable
from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QImage,
    QPainter,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextImageFormat,
)

from assistant.documents import Style, Tag, Tagged
from assistant.window.widgets.messages import listing
from assistant.window.widgets.theme import Colours, colours

_PICTURE, _LINE_BREAK = "\ufffc", "\u2028"
_SHOWN = {ord(end): _LINE_BREAK for end in "\n\r\u2029"} | {0xFDD0: "\ufffd", 0xFDD1: "\ufffd"}
_SHARPNESS = 2  # pixels of a tag's picture to a logical one
_MAX_CHIP_LENGTH = 24


def fill(document: QTextDocument, tagged: Tagged) -> None:
    cursor = QTextCursor(document)
    cursor.select(QTextCursor.SelectionType.Document)
    insert(cursor, tagged)
    if any(tag.styles for tag in tagged.tags):
        restyle(document, tagged)


def restyle(document: QTextDocument, tagged: Tagged) -> None:
    """Make the words between each pair of tags look as they will in the file. `tagged` is what the document holds."""
    cursor, position = QTextCursor(document), 0
    opened: dict[int, frozenset[Style]] = {}
    cursor.beginEditBlock()
    for piece in tagged.pieces():
        if isinstance(piece, Tag):
            opened[piece.id] = piece.styles if piece.kind == "open" else frozenset()
            position += 1
        else:
            cursor.setPosition(position)
            cursor.setPosition(position := position + _units(piece), QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(_text_format(frozenset().union(*opened.values())))
    cursor.endEditBlock()


def insert(cursor: QTextCursor, tagged: Tagged) -> None:
    """In place of the selection, as one change."""
    cursor.beginEditBlock()
    cursor.removeSelectedText()
    for piece in tagged.pieces():
        if isinstance(piece, Tag):
            cursor.insertImage(_tag_format(cursor.document(), piece))
        else:
            cursor.insertText(piece.translate(_SHOWN), QTextCharFormat())
    cursor.endEditBlock()


def read(document: QTextDocument, tags: Iterable[Tag]) -> Tagged:
    """`tags` are those that the document may hold."""
    by_name = {_name(tag): tag for tag in tags}
    first, *others = document.toRawText().replace(_LINE_BREAK, "\n").replace("\u2029", "\n").split(_PICTURE)
    pieces: list[str | Tag] = [first]
    cursor, position = QTextCursor(document), _units(first)
    for text in others:
        cursor.setPosition(position + 1)
        shown = cursor.charFormat()
        pieces += by_name.get(shown.toImageFormat().name(), "") if shown.isImageFormat() else _PICTURE, text
        position += 1 + _units(text)
    return Tagged.of(pieces)


def cursor_over(document: QTextDocument, carets: tuple[int, int]) -> QTextCursor:
    text, cursor = document.toRawText(), QTextCursor(document)
    cursor.setPosition(_units(text[: carets[0]]))
    cursor.setPosition(_units(text[: carets[1]]), QTextCursor.MoveMode.KeepAnchor)
    return cursor


def caret_of(document: QTextDocument, position: int) -> int:
    return len(document.toRawText().encode("utf-16-le")[: 2 * position].decode("utf-16-le", "ignore"))


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _name(tag: Tag) -> str:
    return f"tag:{tag.id}-{tag.kind}"


def _text_format(styles: frozenset[Style]) -> QTextCharFormat:
    shown = QTextCharFormat()
    if Style.BOLD in styles:
        shown.setFontWeight(QFont.Weight.Bold)
    if Style.LINK in styles:
        shown.setForeground(QColor(colours().accent))
    shown.setFontItalic(Style.ITALIC in styles)
    shown.setFontUnderline(Style.UNDERLINED in styles or Style.LINK in styles)
    return shown


def _tag_format(document: QTextDocument, tag: Tag) -> QTextImageFormat:
    text = tag.text if len(tag.text) <= _MAX_CHIP_LENGTH else tag.text[: _MAX_CHIP_LENGTH - 1] + "…"
    chip = _chip(" ".join(text.split()) or str(tag.id), tag.kind, document.defaultFont().toString(), colours())
    document.addResource(QTextDocument.ResourceType.ImageResource.value, QUrl(_name(tag)), chip)
    picture = QTextImageFormat()
    picture.setName(_name(tag))
    picture.setWidth(chip.width() / _SHARPNESS)
    picture.setHeight(chip.height() / _SHARPNESS)
    picture.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignMiddle)
    picture.setToolTip(f"<p>{html.escape(listing(tag.label))}</p>" if tag.label else "")
    return picture


@lru_cache(maxsize=256)
def _chip(text: str, kind: str, font_description: str, c: Colours) -> QImage:
    """An opening tag points right and a closing tag left, at the words between them."""
    font = QFont()
    font.fromString(font_description)
    font.setPointSizeF(0.72 * font.pointSizeF())
    metrics = QFontMetricsF(font)
    height, point = round(metrics.height()), 0 if kind == "alone" else 4
    size = QSizeF(round(metrics.horizontalAdvance(text)) + 8 + point, height)
    image = QImage((size * _SHARPNESS).toSize(), QImage.Format.Format_ARGB32_Premultiplied)
    image.fill(Qt.GlobalColor.transparent)
    body = QRectF(1 + point * (kind == "close"), 0, size.width() - 2 - point, height)
    left = QPointF(1, height / 2)
    right = QPointF(size.width() - 1, height / 2)
    with QPainter(image) as painter:
        painter.scale(_SHARPNESS, _SHARPNESS)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(Qt.PenStyle.NoPen)
        tint = QColor(c.accent)
        tint.setAlpha(48)
        painter.setBrush(tint)
        painter.drawPolygon([body.topLeft(), body.topRight(), right, body.bottomRight(), body.bottomLeft(), left])
        painter.setPen(QColor(c.accent))
        painter.setFont(font)
        painter.drawText(body, Qt.AlignmentFlag.AlignCenter, text)
    return image
