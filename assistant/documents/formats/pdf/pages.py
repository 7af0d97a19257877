"""The words and rules that PDFium finds on each page. No other module knows PDFium."""

import ctypes
import math
import re
import unicodedata
from collections import Counter
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import islice, pairwise
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from assistant.documents.formats.pdf.pdfium import open_pdf
from assistant.documents.formats.reading_order import Bounds
from assistant.documents.segmentation.excerpts import writable

_MAX_DRAWN = 20_000  # objects on a page; a map or a plan has more, and they are not a table's rules
_MAX_SEGMENTS = 2_000  # of one path
_THIN = 2.5  # points: a filled rectangle as narrow as this is a rule
_TOUCHING, _MAX_KERNING = 0.08, 0.4  # gaps inside a word, in type sizes: where a space is likely, and elsewhere
_MAX_SLANT = 0.15  # of a quarter turn; beyond it, text is a watermark or a stamp
_BOLD, _ITALIC = re.compile(r"(?i)bold|black|heavy|demi|cmbx|sfbx"), re.compile(r"(?i)ital|oblique|-it$|cmti|sfti")
_PICTURE_FONT = re.compile(r"(?i)dings|dingbat|awesome")
_THIN_SPACE = re.compile(r".[:;!?»%€]|«.|\d\d")  # French sets one there, often as a mere gap
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_LOOSE_ACCENT = re.compile("([´`ˆ¨])([aeiouıAEIOU])|(¸)([cC])")  # as TeX's old fonts set them
_COMBINING = dict(zip("´`ˆ¨¸", "\u0301\u0300\u0302\u0308\u0327", strict=True))


class Font(NamedTuple):
    size: float
    bold: bool
    italic: bool
    turn: int  # quarter turns anticlockwise, or -1 for any other angle
    pictures: bool


@dataclass(slots=True, eq=False)
class Word:
    """Or the part of one that has one font. It is placed as if the page were turned to make it upright."""

    text: str
    font: Font
    left: float
    right: float
    baseline: float
    spaced: bool  # from the word before it

    @property
    def bounds(self) -> Bounds:
        return Bounds(
            self.left, self.baseline - 0.75 * self.font.size, self.right, self.baseline + 0.2 * self.font.size
        )


@dataclass
class Page:
    bounds: Bounds
    turn: int  # at which it is shown
    words: list[Word] = field(default_factory=list)  # in the order in which they are drawn
    rules: list[Bounds] = field(default_factory=list)
    fills: list[Bounds] = field(default_factory=list)
    pictures: int = 0


def turned(bounds: Bounds, turn: int) -> Bounds:
    """As it lies when the page is turned clockwise by so many quarters."""
    for _ in range(turn % 4):
        bounds = Bounds(-bounds.bottom, bounds.left, -bounds.top, bounds.right)
    return bounds


def read_pages(data: bytes, name: str, skipped: Counter[str]) -> Generator[Page, None, None]:
    """Other threads wait for PDFium until this is exhausted or closed."""
    with open_pdf(data, name) as document:
        for source in document:
            with closing(source), closing(source.get_textpage()) as text:
                left, bottom, right, top = source.get_bbox()
                page = Page(Bounds(left, -top, right, -bottom), source.get_rotation() // 90)
                _read_words(text.raw, page, skipped)
                _read_drawing(source, page)
                skipped["comments and form fields"] += _count_annotations(source)
            yield page


def _read_words(text: object, page: Page, skipped: Counter[str]) -> None:
    fonts: dict[bytes, Font] = {}
    box, x, y = raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    words: list[Word] = []
    tracking = 0.0  # the last gap between two letters
    spaced = typed = True  # PDFium guesses at spaces too
    for index in range(raw.FPDFText_CountChars(text)):
        code = raw.FPDFText_GetUnicode(text, index)
        character = "-" if code in (2, 0xAD, 0xFFFE) else chr(code) if 8 < code < 0x110000 else "\ufffd"
        if character.isspace():
            spaced, typed = True, typed or not raw.FPDFText_IsGenerated(text, index)
            continue
        drawn = bytes(raw.FPDFText_GetTextObject(text, index))
        font = fonts.get(drawn) or fonts.setdefault(drawn, _font(text, index))
        raw.FPDFText_GetLooseCharBox(text, index, box)
        raw.FPDFText_GetCharOrigin(text, index, x, y)
        left, _, right, _ = turned(Bounds(box.left, -box.top, box.right, -box.bottom), font.turn)
        baseline = (-y.value, x.value, y.value, -x.value)[font.turn]
        last = words[-1] if words else None
        if last and not typed and last.font.turn == font.turn >= 0:
            widest = _TOUCHING if spaced or _THIN_SPACE.fullmatch(last.text[-1] + character) else _MAX_KERNING
            apart = abs(baseline - last.baseline) > 0.6 * max(font.size, last.font.size)
            spaced = apart or not last.left - font.size <= left <= last.right + widest * font.size + tracking
            tracking = 0 if spaced else max(0, left - last.right)
        if last and not spaced and last.font == font and last.text != "•":
            last.text, last.right = last.text + character, max(last.right, right)
        else:
            words.append(Word(character, font, left, right, baseline, spaced))
        spaced = typed = False
    for word in words:
        shown = turned(page.bounds, word.font.turn)
        if word.font.turn < 0:
            skipped["slanted words, as in a watermark"] += 1
        elif shown.left <= word.right and word.left <= shown.right and shown.top <= word.baseline <= shown.bottom:
            word.text = "•" if word.font.pictures else _respelled(word.text)
            page.words += [word] if word.text else []


def _font(text: object, index: int) -> Font:
    matrix, name = raw.FS_MATRIX(), ctypes.create_string_buffer(128)
    raw.FPDFText_GetMatrix(text, index, matrix)
    raw.FPDFText_GetFontInfo(text, index, name, len(name), None)
    called = name.value.decode("latin-1")
    size = abs(raw.FPDFText_GetFontSize(text, index)) * math.hypot(matrix.c, matrix.d)
    angle = math.atan2(matrix.b, matrix.a) / (math.pi / 2)
    turn = round(angle) % 4 if math.isfinite(angle) and abs(angle - round(angle)) < _MAX_SLANT else -1
    bold, italic, pictures = (bool(pattern.search(called)) for pattern in (_BOLD, _ITALIC, _PICTURE_FONT))
    return Font(round(size, 1) if 1 <= size < 1000 else 10, bold, italic, turn, pictures)


def _respelled(text: str) -> str:
    if text.isascii():
        return writable(text)
    text = writable(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))
    text = _LIGATURE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    text = _LOOSE_ACCENT.sub(lambda found: found[0][1].replace("ı", "i") + _COMBINING[found[0][0]], text)
    return unicodedata.normalize("NFC", text)


def _read_drawing(source: pdfium.PdfPage, page: Page) -> None:
    frames = [pdfium.PdfMatrix()]  # of the forms that hold the object, by depth
    for drawn in islice(source.get_objects(), _MAX_DRAWN):
        page.pictures += drawn.type == raw.FPDF_PAGEOBJ_IMAGE
        if drawn.type == raw.FPDF_PAGEOBJ_FORM:
            frames[drawn.level + 1 :] = [drawn.get_matrix().multiply(frames[drawn.level])]
        elif drawn.type == raw.FPDF_PAGEOBJ_PATH:
            _read_path(drawn.raw, drawn.get_matrix().multiply(frames[drawn.level]), page)


def _read_path(path: object, matrix: pdfium.PdfMatrix, page: Page) -> None:
    filled, stroked, x, y = ctypes.c_int(), ctypes.c_int(), ctypes.c_float(), ctypes.c_float()
    raw.FPDFPath_GetDrawMode(path, filled, stroked)
    figures: list[list[Bounds]] = []
    for number in range(min(raw.FPDFPath_CountSegments(path), _MAX_SEGMENTS)):
        segment = raw.FPDFPath_GetPathSegment(path, number)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        across, up = matrix.on_point(x.value, y.value)
        if not figures or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            figures.append([])
        figures[-1].append(Bounds(across, -up, across, -up))
    for points in figures:
        whole = Bounds.around(points)
        if stroked.value:
            sides = map(Bounds.around, pairwise(points))
            page.rules += [side for side in sides if min(side.width, side.height) < 1 < max(side.width, side.height)]
        elif filled.value and len(points) <= 7 and max(whole.width, whole.height) > _THIN:
            (page.rules if min(whole.width, whole.height) <= _THIN else page.fills).append(whole)


def _count_annotations(source: pdfium.PdfPage) -> int:
    count = 0
    for number in range(raw.FPDFPage_GetAnnotCount(source)):
        annotation = raw.FPDFPage_GetAnnot(source, number)
        count += raw.FPDFAnnot_GetSubtype(annotation) not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
        raw.FPDFPage_CloseAnnot(annotation)
    return count
