"""One page of a PDF as words and shapes."""

import re
from collections import Counter
from contextlib import closing

import pypdfium2 as pdfium

from assistant.documents.formats.pdf.page import Page, Word, holds, overlap, turned
from assistant.documents.formats.pdf.reading.drawing import Drawing
from assistant.documents.formats.pdf.reading.form_fields import read_fields
from assistant.documents.formats.pdf.reading.structure_tags import read_blocks
from assistant.documents.formats.pdf.reading.words import read_words
from assistant.documents.formats.reading_order import Bounds

UNREADABLE = re.compile("[\ufffd\ue000-\uf8ff]")

_MAX_SIDE = 1_584  # points: Word's limit, to which a larger page is reduced


def read_page(source: pdfium.PdfPage, number: int, skipped: Counter[str]) -> Page:
    """The page can be drawn for as long as `source` is open."""
    with closing(source.get_textpage()) as text:
        found = read_words(text.raw, read_blocks(source.raw, number))
    letters: Counter[int] = Counter()
    for word in found:
        letters[word.font.turn] += len(word.text)
    skipped["slanted words, as in a watermark"] += sum(word.font.turn < 0 for word in found)
    del letters[-1]
    turn = max(letters, key=letters.__getitem__, default=source.get_rotation() // 90)
    left, bottom, right, top = source.get_bbox()
    paper = turned(Bounds(left, -top, right, -bottom), turn)
    scale = min(1, _MAX_SIDE / max(paper.width, paper.height, 1))

    def place(bounds: Bounds) -> Bounds:
        left, top, right, bottom = turned(bounds, turn)
        x, y = paper.left, paper.top
        return Bounds((left - x) * scale, (top - y) * scale, (right - x) * scale, (bottom - y) * scale)

    shown = Bounds(0, 0, paper.width * scale, paper.height * scale)
    words = [_placed(word, paper, turn, scale) for word in found if word.font.turn >= 0]
    words = [word for word in words if holds(shown, turned(word.bounds, -word.font.turn))]
    drawing = Drawing(source, place, turn, scale)
    shapes = [shape for shape in drawing.shapes if overlap(shape.bounds, shown) > 0]
    doubtful = sum(len(word.text) > 1 and bool(UNREADABLE.search(word.text)) for word in words) > 0
    words = _without_doubles(words + read_fields(source, place, skipped))
    return Page(shown.width, shown.height, words, shapes, drawing.draw, doubtful)


def _placed(word: Word, paper: Bounds, turn: int, scale: float) -> Word:
    if turn or scale < 1:
        word.font = word.font._replace(turn=(word.font.turn - turn) % 4, size=max(1, word.font.size * scale))
    x, y, _, _ = turned(Bounds(paper.left, paper.top, paper.left, paper.top), word.font.turn)
    word.left, word.right, word.baseline = (
        (word.left - x) * scale,
        (word.right - x) * scale,
        (word.baseline - y) * scale,
    )
    return word


def _without_doubles(words: list[Word]) -> list[Word]:
    """A shadow, or bold made by printing twice. The copy that is drawn last is the one that shows."""
    kept: dict[tuple[str, int], list[Word]] = {}
    doubles = set()
    for word in words:
        row, near = round(word.baseline / 4), 0.12 * word.font.size
        for other in (other for step in (-1, 0, 1) for other in kept.get((word.text, row + step), ())):
            if abs(other.left - word.left) < near and abs(other.baseline - word.baseline) < near:
                doubles.add(other)
        kept.setdefault((word.text, row), []).append(word)
    return [word for word in words if word not in doubles]
