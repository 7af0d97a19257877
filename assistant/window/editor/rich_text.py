"""Tagged text into a QTextDocument and back. This is the one place that knows how Qt's text differs from ours.

Qt counts UTF-16 units, its plain text loses no-break spaces, and it takes a line feed to end a paragraph.
Here a sentence is one paragraph, and a tag is a small picture that counts as one character and cannot be edited.
The translator's own italics and bold are no pictures but properties of the characters, as in a word processor.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QUrl
from PySide6.QtGui import QColor, QFont, QTextCharFormat, QTextCursor, QTextDocument, QTextFormat, QTextImageFormat

from assistant.documents import Style, Tag, Tagged
from assistant.documents.model.emphasis import with_emphasis
from assistant.documents.model.structure import BlockKind, Structure
from assistant.window.editor import tag_chips
from assistant.window.editor.marks import legible
from assistant.window.widgets.theme import colours
from assistant.workspace.editing import carets

_PICTURE, _LINE_BREAK = "\ufffc", "\u2028"
_SHOWN = {ord(end): _LINE_BREAK for end in "\n\r\u2029"} | {0xFDD0: "\ufffd", 0xFDD1: "\ufffd"}
_OWN = {Style.BOLD: QTextFormat.Property.UserProperty + 1, Style.ITALIC: QTextFormat.Property.UserProperty + 2}


class Run(NamedTuple):
    """Some text or a tag, and the opening tags that are in force there."""

    piece: str | Tag
    within: tuple[Tag, ...]
    is_narrow: bool  # of a tag that needs no number: it follows another, shows in its words, or closes the last one


def runs(tagged: Tagged) -> Iterator[Run]:
    """The translator's own tags only show in `within`."""
    opened: dict[int, Tag] = {}
    follows_a_tag = False
    for piece in tagged.pieces():
        if isinstance(piece, str) or not piece.is_own:
            is_narrow = isinstance(piece, Tag) and (follows_a_tag or _is_evident(piece, opened))
            yield Run(piece, tuple(opened.values()), is_narrow)
            follows_a_tag = isinstance(piece, Tag)
        if isinstance(piece, Tag) and piece.kind == "open":
            opened[piece.id] = piece
        elif isinstance(piece, Tag):
            opened.pop(piece.id, None)


def text_format(within: Iterable[Tag]) -> QTextCharFormat:
    """How text looks inside these opening tags."""
    shown = QTextCharFormat()
    for tag in within:
        if tag.is_own:
            shown.merge(own_format(Style(tag.label), True))
            continue
        if Style.BOLD in tag.styles:
            shown.setFontWeight(QFont.Weight.Bold)
        if Style.ITALIC in tag.styles:
            shown.setFontItalic(True)
        if tag.styles & {Style.UNDERLINED, Style.LINK}:
            shown.setFontUnderline(True)
        if tag.colour or Style.LINK in tag.styles:
            shown.setForeground(legible(tag.colour) if tag.colour else QColor(colours().accent))
    return shown


def own_format(style: Style, on: bool) -> QTextCharFormat:
    shown = QTextCharFormat()
    shown.setProperty(_OWN[style], on)
    if style is Style.BOLD:
        shown.setFontWeight(QFont.Weight.Bold if on else QFont.Weight.Normal)
    else:
        shown.setFontItalic(on)
    return shown


def has_own(shown: QTextCharFormat, style: Style) -> bool:
    return shown.boolProperty(_OWN[style])


def paragraph_font(font: QFont, structure: Structure) -> QFont:
    """For the text outside any tag."""
    styled = QFont(font)
    styled.setBold(structure.kind is BlockKind.HEADING or Style.BOLD in structure.styles)
    styled.setItalic(Style.ITALIC in structure.styles)
    return styled


def fill(document: QTextDocument, tagged: Tagged) -> None:
    cursor = QTextCursor(document)
    cursor.select(QTextCursor.SelectionType.Document)
    insert(cursor, tagged)


def insert(cursor: QTextCursor, tagged: Tagged) -> None:
    """In place of the selection, as one change."""
    cursor.beginEditBlock()
    cursor.removeSelectedText()
    for run in runs(tagged):
        shown = _format(cursor.document(), run)
        if isinstance(shown, QTextImageFormat):
            cursor.insertImage(shown)
        else:
            cursor.insertText(_characters(run), shown)
    cursor.endEditBlock()


def restyle(document: QTextDocument, tagged: Tagged) -> None:
    """After an edit, make the words between tags look as they will in the file. `tagged` is what the document holds."""
    cursor, position = QTextCursor(document), 0
    cursor.beginEditBlock()
    for run in runs(tagged):
        cursor.setPosition(position)
        cursor.setPosition(position := position + _units(_characters(run)), QTextCursor.MoveMode.KeepAnchor)
        cursor.setCharFormat(_format(document, run))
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
        pieces += by_name.get(_tag_name(shown.toImageFormat().name()), "") if shown.isImageFormat() else _PICTURE, text
        position += 1 + _units(text)
    return _with_own_emphasis(document, Tagged.of(pieces))


def tag_at(document: QTextDocument, point: QPointF, tags: Iterable[Tag]) -> Tag | None:
    name = _tag_name(document.documentLayout().imageAt(point))
    return next((tag for tag in tags if _name(tag) == name), None)


def cursor_over(document: QTextDocument, ends: tuple[int, int]) -> QTextCursor:
    text, cursor = document.toRawText(), QTextCursor(document)
    cursor.setPosition(_units(text[: ends[0]]))
    cursor.setPosition(_units(text[: ends[1]]), QTextCursor.MoveMode.KeepAnchor)
    return cursor


def caret_of(document: QTextDocument, position: int) -> int:
    return len(document.toRawText().encode("utf-16-le")[: 2 * position].decode("utf-16-le", "ignore"))


def displayed(text: str) -> str:
    """With line ends that stay inside a paragraph."""
    return text.translate(_SHOWN)


def _is_evident(tag: Tag, opened: dict[int, Tag]) -> bool:
    if tag.kind == "close":
        return [each.id for each in opened.values() if not each.is_own][-1:] == [tag.id]
    return tag.kind == "open" and bool(tag.styles or tag.colour)


def _with_own_emphasis(document: QTextDocument, plain: Tagged) -> Tagged:
    def offset(position: int) -> int:
        return carets.offset_of(plain, caret_of(document, position))

    formats, tagged = document.firstBlock().textFormats(), plain
    for style in sorted(_OWN):
        if own := [each for each in formats if has_own(each.format, style)]:
            tagged = with_emphasis(tagged, style, [(offset(e.start), offset(e.start + e.length)) for e in own])
    return tagged


def _units(text: str) -> int:
    return len(text.encode("utf-16-le")) // 2


def _name(tag: Tag) -> str:
    return f"tag:{tag.id}-{tag.kind}"


def _tag_name(picture_name: str) -> str:
    return picture_name.removesuffix("-narrow")


def _characters(run: Run) -> str:
    return displayed(run.piece) if isinstance(run.piece, str) else _PICTURE


def _format(document: QTextDocument, run: Run) -> QTextCharFormat:
    if isinstance(run.piece, str):
        return text_format(run.within)
    chip = tag_chips.chip(run.piece, document.defaultFont(), narrow=run.is_narrow)
    name = _name(run.piece) + "-narrow" * run.is_narrow
    document.addResource(QTextDocument.ResourceType.ImageResource.value, QUrl(name), chip)
    picture = QTextImageFormat()
    picture.setName(name)
    picture.setWidth(chip.width() / tag_chips.SHARPNESS)
    picture.setHeight(chip.height() / tag_chips.SHARPNESS)
    picture.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignMiddle)
    for tag in run.within:
        if tag.is_own:  # for what is typed next to it
            picture.setProperty(_OWN[Style(tag.label)], True)
    return picture
