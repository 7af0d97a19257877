"""Laying out the English as a document, one block at a time: a paragraph, or a row of a table.

A block is found from the sentences around it, so nothing depends on the length of the document.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontMetricsF,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextOption,
)

from assistant.documents import Style, Tag, Tagged
from assistant.documents.model.structure import BlockKind, Structure
from assistant.documents.projection.stand_ins import NOTES
from assistant.window.editor import rich_text
from assistant.window.editor.marks import legible
from assistant.window.editor.row_painter import empty_document
from assistant.window.widgets.theme import colours
from assistant.workspace.editing.segment import Segment
from engine import Span

MAX_SENTENCES = 30  # in a block; a longer paragraph is laid out in pieces
LOOK_AROUND = 200  # sentences, for a list's numbers and a table's columns
CELL_PADDING = 5

_MIN_CELL_WIDTH = 5  # lines' heights; a wider table wraps
_HEADING_SIZES = (1.45, 1.25, 1.1)
_SMALL = (BlockKind.NOTE, BlockKind.MARGIN, BlockKind.LABEL, BlockKind.CAPTION)
_ALIGNMENTS = {
    "center": Qt.AlignmentFlag.AlignHCenter,
    "right": Qt.AlignmentFlag.AlignRight,
    "justify": Qt.AlignmentFlag.AlignJustify,
}
_BREAKS = {"line break": "\n", "tab": "\u2003"}


class PreviewBox(NamedTuple):
    """A paragraph or a cell. `rect` is within its block, and `spans` give each sentence's positions in `document`."""

    rect: QRectF
    document: QTextDocument
    spans: dict[Segment, Span]


class Block(NamedTuple):
    start: int  # the index of its first sentence
    end: int
    boxes: list[PreviewBox]
    height: int
    is_table: bool
    slide: int  # the number of the slide that it opens, or 0


class _Paragraph(NamedTuple):
    structure: Structure
    marker: str
    sentences: tuple[tuple[Tagged, bool], ...]  # each with whether it is still French


class PreviewLayout:
    """For one font, width and theme."""

    def __init__(self, segments: Sequence[Segment], font: QFont, width: int) -> None:
        self.width = width
        self._segments, self._line = segments, QFontMetricsF(font).height()
        self._typeset = lru_cache(maxsize=300)(partial(_typeset, font))

    def block_at(self, index: int) -> Block:
        segments, start, end = self._segments, index, index + 1
        while not self._opens_block(start):
            start -= 1
        while end < len(segments) and not self._opens_block(end):
            end += 1
        structure, before = segments[start].structure, segments[start - 1].structure if start else None
        slide = structure.slide if structure.slide != (before and before.slide) else 0
        top = 2 * self._line if slide else self._space_above(structure, before)
        boxes = list(self._cells(start, end, top)) if structure.cell else [self._box(start, end, 0, top, self.width)]
        height = round(max(box.rect.bottom() for box in boxes))
        return Block(start, end, boxes, height, bool(structure.cell), slide)

    def _opens_block(self, index: int) -> bool:
        segments, key = self._segments, _block_key(self._segments[index])
        if index == 0 or _block_key(segments[index - 1]) != key:
            return True
        return index % MAX_SENTENCES == 0 and _block_key(segments[index - MAX_SENTENCES]) == key

    def _space_above(self, structure: Structure, before: Structure | None) -> float:
        if before and structure.cell and before.cell and structure.cell.table == before.cell.table:
            return 0
        if before and structure.kind is before.kind is BlockKind.LIST_ITEM:
            return round(0.2 * self._line)
        return round((1 if structure.kind is BlockKind.HEADING else 0.6) * self._line)

    def _cells(self, start: int, end: int, top: float) -> Iterator[PreviewBox]:
        """A column that is empty in this row still has its cell."""
        cells = {index: cell for index in range(start, end) if (cell := self._segments[index].structure.cell)}
        # The same sentences are consulted for all the rows near this one, so that their columns line up.
        first = max(0, start // LOOK_AROUND - 1) * LOOK_AROUND
        near = (each.structure.cell for each in self._segments[first : end + LOOK_AROUND])
        columns = sorted({cell.column for cell in near if cell and cell.table == cells[start].table})
        across = max(1, min(len(columns), int(self.width / (_MIN_CELL_WIDTH * self._line))))
        width = self.width // across
        for line in (columns[at : at + across] for at in range(0, len(columns), across)):
            held = [[index for index, cell in cells.items() if cell.column == column] for column in line]
            if any(held):
                boxes = [self._box_of(each, n * width, top, width, CELL_PADDING) for n, each in enumerate(held)]
                height = max(box.rect.height() for box in boxes)
                yield from (box._replace(rect=QRectF(box.rect.x(), top, width, height)) for box in boxes)
                top += height

    def _box(self, start: int, end: int, x: float, y: float, width: int) -> PreviewBox:
        return self._box_of(range(start, end), x, y, width, 0)

    def _box_of(self, indices: Sequence[int], x: float, y: float, width: int, padding: int) -> PreviewBox:
        groups = [list(group) for _, group in groupby(indices, lambda index: self._segments[index].paragraph)]
        document, spans = self._typeset(tuple(map(self._paragraph, groups)), width, padding)
        segments = (self._segments[index] for index in indices)
        rect = QRectF(x, y, width, round(document.size().height()))
        return PreviewBox(rect, document, dict(zip(segments, spans, strict=True)))

    def _paragraph(self, indices: list[int]) -> _Paragraph:
        segments = [self._segments[index] for index in indices]
        sentences = tuple((each.source, True) if each.is_blank else (each.english, False) for each in segments)
        return _Paragraph(segments[0].structure, self._marker(indices[0]), sentences)

    def _marker(self, index: int) -> str:
        """A bullet, or the item's number among those of its level."""
        item = self._segments[index]
        if item.structure.kind is not BlockKind.LIST_ITEM:
            return ""
        if not item.structure.numbered:
            return "•" if item.structure.level < 2 else "–"
        paragraphs = {item.paragraph}
        for other in reversed(self._segments[max(0, index - LOOK_AROUND) : index]):
            deeper = other.structure.level - item.structure.level
            if (
                other.structure.kind is not BlockKind.LIST_ITEM
                or deeper < 0
                or not (deeper or other.structure.numbered)
            ):
                break
            if not deeper:
                paragraphs.add(other.paragraph)
        return f"{len(paragraphs)}."


def _block_key(segment: Segment) -> Hashable:
    cell = segment.structure.cell
    return (cell.table, cell.row) if cell else segment.paragraph


def _typeset(
    font: QFont, paragraphs: tuple[_Paragraph, ...], width: int, padding: int
) -> tuple[QTextDocument, list[Span]]:
    document = empty_document(font)
    document.setDocumentMargin(padding)
    cursor, spans = QTextCursor(document), []
    for number, (structure, marker, sentences) in enumerate(paragraphs):
        plain = _plain_format(font, structure)
        block = _block_format(structure, QFontMetricsF(font).height())
        cursor.insertBlock(block) if number else cursor.setBlockFormat(block)
        cursor.insertText(f"{marker}\t" if marker else "", plain)
        for place, (sentence, is_french) in enumerate(sentences):
            cursor.insertText(" " if place else "", plain)
            start = cursor.position()
            _insert_sentence(cursor, sentence, plain, is_french)
            spans.append((start, cursor.position()))
    document.setTextWidth(width)
    return document, spans


def _insert_sentence(cursor: QTextCursor, sentence: Tagged, plain: QTextCharFormat, is_french: bool) -> None:
    for piece, within, _ in rich_text.runs(sentence):
        shown = QTextCharFormat(plain)
        shown.merge(rich_text.text_format(within))
        if is_french:
            shown.setForeground(QColor(colours().faint))
            shown.setFontItalic(True)
        if isinstance(piece, Tag) and piece.label in NOTES:
            shown.setVerticalAlignment(QTextCharFormat.VerticalAlignment.AlignSuperScript)
        cursor.insertText(rich_text.displayed(piece if isinstance(piece, str) else _reading(piece)), shown)


def _reading(tag: Tag) -> str:
    return tag.text or ("*" if tag.label in NOTES and tag.kind == "alone" else _BREAKS.get(tag.label, ""))


def _plain_format(font: QFont, structure: Structure) -> QTextCharFormat:
    styled, shown = rich_text.paragraph_font(font, structure), QTextCharFormat()
    if structure.kind is BlockKind.HEADING:
        styled.setPointSizeF(font.pointSizeF() * _HEADING_SIZES[min(max(structure.level, 1), 3) - 1])
    elif structure.kind in _SMALL:
        styled.setPointSizeF(0.85 * font.pointSizeF())
    styled.setUnderline(Style.UNDERLINED in structure.styles)
    shown.setFont(styled)
    if structure.colour:
        shown.setForeground(legible(structure.colour))
    return shown


def _block_format(structure: Structure, line: float) -> QTextBlockFormat:
    block = QTextBlockFormat()
    block.setAlignment(_ALIGNMENTS.get(structure.alignment, Qt.AlignmentFlag.AlignLeft))
    if structure.kind is BlockKind.LIST_ITEM:
        hanging = 1.4 * line
        block.setLeftMargin(hanging * min(max(structure.level, 1), 4))
        block.setTextIndent(-hanging)
        block.setTabPositions([QTextOption.Tab(hanging, QTextOption.TabType.LeftTab)])
    elif structure.kind is BlockKind.QUOTATION:
        block.setLeftMargin(line)
        block.setRightMargin(line)
    return block
