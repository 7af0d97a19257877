"""From the characters that PDFium finds to words. Spaces are judged by the gaps, against the spacing of the letters."""

import ctypes
import math
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

import pypdfium2.raw as raw

from assistant.documents.formats.pdf.page import Family, Font, TaggedBlock, Word, turned
from assistant.documents.formats.pdf.reading.spelling import character_of, respelled, symbols_of
from assistant.documents.formats.reading_order import Bounds
from engine.analysis import french_lemma

# In type sizes:
_MIN_SPACE, _MIN_THIN_SPACE = 0.11, 0.07
_MAX_TRACKING = 0.7

_MAX_SLANT = 0.06  # of a quarter turn; beyond it, text is a watermark, a stamp or part of a logo
_BOLD, _ITALIC = re.compile(r"(?i)bold|black|heavy|demi|cmbx|sfbx"), re.compile(r"(?i)ital|oblique|-it$|cmti|sfti")
_FAMILIES = {
    Family.MONOSPACED: re.compile(r"(?i)courier|mono(?!type)|consol|cmtt|sftt"),
    Family.SANS: re.compile(r"(?i)sans|arial|helvet|calibri|carlito|verdana|tahoma|gothic|cmss|sfss"),
    Family.SERIF: re.compile(
        r"(?i)serif|times|roman|georgia|garamond|cambria|caladea|palat|book(?:man|antiqua)|minion|cm[rbt]|sf[rbt]|nimbusrom"
    ),
}
_SERIF_FLAG = 2
_THIN_SPACE = re.compile(r".[:;!?»%€]|«.|\d\d")  # French sets one there, often as a mere gap
_LEADER = re.compile(r"(?:[.…_] ?){4,}|…{2,}")
_SYMBOLS = "•☐☑☒"


class _Pen(NamedTuple):
    """What the characters of one text object share."""

    font: Font
    symbols: dict[str, str] | None
    block: TaggedBlock | None


class _Character(NamedTuple):
    text: str
    pen: _Pen
    left: float
    right: float
    baseline: float
    after_space: bool  # one that the file holds, and not one that PDFium guesses


def read_words(text_page: object, blocks: Mapping[int, TaggedBlock]) -> list[Word]:
    """`blocks` are the structure tags, by the number of the marked content."""
    words: list[Word] = []
    for run in _runs(_characters(text_page, blocks)):
        last = None
        for character, spaced in zip(run, _spaces(run), strict=True):
            font = character.pen.font
            if last and not spaced and last.font == font and last.text not in _SYMBOLS:
                last.text, last.right = last.text + character.text, max(last.right, character.right)
            else:
                last = Word(character.text, font, *character[2:5], spaced, block=character.pen.block)
                words.append(last)
    for word, slanted in zip(words, with_tops_of_curves([word.font.turn < 0 for word in words]), strict=True):
        word.font = word.font._replace(turn=-1) if slanted else word.font
    parts = [part for word in words for part in _split_at_leaders(word)]
    for order, word in enumerate(parts):
        word.text, word.order = respelled(word.text), order
    return [word for word in parts if word.text]


def is_slanted(a: float, b: float) -> bool:
    """Of the first two numbers of a text matrix."""
    angle = math.atan2(b, a) / (math.pi / 2)
    return not (math.isfinite(angle) and abs(angle - round(angle)) < _MAX_SLANT)


def with_tops_of_curves(slanted: list[bool]) -> list[bool]:
    """Text along a curve has an upright letter here and there, which counts as slanted too."""
    padded = [False, *slanted, False]
    return [own or (before and after) for before, own, after in zip(padded, slanted, padded[2:], strict=False)]


def _characters(text_page: object, blocks: Mapping[int, TaggedBlock]) -> Iterator[_Character]:
    pens: dict[bytes, _Pen] = {}
    box, x, y = raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    after_space = False
    for index in range(raw.FPDFText_CountChars(text_page)):
        code = raw.FPDFText_GetUnicode(text_page, index)
        if code in (0x20, 0x0A, 0x0D):
            after_space = after_space or not raw.FPDFText_IsGenerated(text_page, index)
            continue
        drawn = raw.FPDFText_GetTextObject(text_page, index)
        pen = pens.get(bytes(drawn)) or pens.setdefault(bytes(drawn), _pen(text_page, index, drawn, blocks))
        text = character_of(code, pen.symbols)
        if text.isspace():
            after_space = True
            continue
        raw.FPDFText_GetLooseCharBox(text_page, index, box)
        raw.FPDFText_GetCharOrigin(text_page, index, x, y)
        left, _, right, _ = turned(Bounds(box.left, -box.top, box.right, -box.bottom), max(0, pen.font.turn))
        baseline = (-y.value, x.value, y.value, -x.value)[max(0, pen.font.turn)]
        if math.isfinite(left + right + baseline):
            yield _Character(text, pen, left, right, baseline, after_space)
        after_space = False


def _pen(text_page: object, index: int, drawn: object, blocks: Mapping[int, TaggedBlock]) -> _Pen:
    matrix, name, flags = raw.FS_MATRIX(), ctypes.create_string_buffer(128), ctypes.c_int()
    raw.FPDFText_GetMatrix(text_page, index, matrix)
    raw.FPDFText_GetFontInfo(text_page, index, name, len(name), flags)
    called = name.value.decode("latin-1")
    raw.FPDFFont_GetFamilyName(raw.FPDFTextObj_GetFont(drawn), name, len(name))
    called += " " + name.value.decode("latin-1") if re.search(r"(?:^|\+)\w{1,2}\d+$", called) else ""
    size = abs(raw.FPDFText_GetFontSize(text_page, index)) * math.hypot(matrix.c, matrix.d)
    colour = [ctypes.c_uint() for _ in "RGBA"]
    raw.FPDFText_GetFillColor(text_page, index, *colour)
    unnamed = Family.SERIF if flags.value & _SERIF_FLAG else Family.SANS
    font = Font(
        round(size, 1) if 1 <= size < 1000 else 10,
        bool(_BOLD.search(called)) or raw.FPDFTextObj_GetTextRenderMode(drawn) == raw.FPDF_TEXTRENDERMODE_FILL_STROKE,
        bool(_ITALIC.search(called)),
        next((family for family, pattern in _FAMILIES.items() if pattern.search(called)), unnamed),
        "".join(f"{part.value:02X}" for part in colour[:3]),
        -1 if is_slanted(matrix.a, matrix.b) else round(math.atan2(matrix.b, matrix.a) / (math.pi / 2)) % 4,
    )
    return _Pen(font, symbols_of(called), blocks.get(raw.FPDFPageObj_GetMarkedContentID(drawn)))


def _runs(characters: Iterator[_Character]) -> Iterator[list[_Character]]:
    """Characters that follow one another along a line."""
    run: list[_Character] = []
    for character in characters:
        if run:
            last, font = run[-1], character.pen.font
            size = max(font.size, last.pen.font.size)
            level = font.turn == last.pen.font.turn and abs(character.baseline - last.baseline) < 0.6 * size
            if font.turn >= 0 and not (level and last.left - 0.5 * size <= character.left <= last.right + 2 * size):
                yield run
                run = []
        run.append(character)
    if run:
        yield run


def _spaces(run: list[_Character]) -> list[bool]:
    """Whether a space comes before each character."""
    gaps = [(b.left - a.right) / max(a.pen.font.size, b.pen.font.size) for a, b in pairwise(run)]
    if spaced_out := _spaced_out(run, gaps):
        return spaced_out
    inside = [gap for gap, character in zip(gaps, run[1:], strict=True) if not character.after_space]
    usual = median_low(inside) if len(inside) > 3 else 0
    tracking = max(usual, -0.03) if usual < 2 * _MIN_SPACE else 0
    spaces = [True]
    for (before, character), gap in zip(pairwise(run), gaps, strict=True):
        narrowest = _MIN_THIN_SPACE if _THIN_SPACE.fullmatch(before.text + character.text) else _MIN_SPACE
        spaces.append(character.after_space or gap - tracking > narrowest)
    return spaces


def _spaced_out(run: list[_Character], gaps: list[float]) -> list[bool] | None:
    """The spaces of a title with wide gaps between its letters, which may even be typed: "A R R Ê T E"."""
    if len(gaps) < 3 or 2 * sum(character.text.isalpha() for character in run) <= len(run):
        return None
    tracking = median_low(gaps)
    if sorted(gaps)[len(gaps) // 8] < _MIN_SPACE / 2 or not _MIN_SPACE < tracking < _MAX_TRACKING:
        return None
    if 2 * sum(character.after_space for character in run[1:]) <= len(gaps):
        return [True, *(each.after_space or gap > tracking + 0.15 for each, gap in zip(run[1:], gaps, strict=True))]
    spaces = [True, *(gap > tracking + 0.15 for gap in gaps)]
    text = "".join(" " * spaced + character.text for character, spaced in zip(run, spaces, strict=True))
    return spaces if any(map(french_lemma, re.findall(r"\w{4,}", text.lower()))) else None


def _split_at_leaders(word: Word) -> Iterator[Word]:
    """A row of dots is a word of its own, even if it touches its label."""
    found = _LEADER.search(word.text)
    if not found or found[0] == word.text:
        yield word
        return
    texts = word.text[: found.start()], found[0], word.text[found.end() :]
    weights = [len(text) * (1 if text is texts[1] and text[0] == "." else 1.8) for text in texts]
    left = word.left
    for text, weight in zip(texts, weights, strict=True):
        right = left + (word.right - word.left) * weight / sum(weights)
        if text:
            yield Word(text, word.font, left, right, word.baseline, word.spaced or left > word.left, block=word.block)
        left = right
