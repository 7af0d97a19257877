"""How wide text is in the fonts of the Word file. PDFium has fonts of the same widths built in."""

import ctypes
from functools import cache, lru_cache

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from assistant.documents.formats.pdf.page import Family, Font
from assistant.documents.formats.pdf.pdfium import LOCK

_STANDARD_FONTS = {
    Family.SANS: ("Helvetica", "Helvetica-Bold"),
    Family.SERIF: ("Times-Roman", "Times-Bold"),
    Family.MONOSPACED: ("Courier", "Courier-Bold"),
}
_CHARACTERS = bytes(range(32, 256)).decode("cp1252", "ignore")
_OTHER = 0.6  # of the size


def text_width(text: str, font: Font) -> float:
    return font.size * _width(text, _STANDARD_FONTS[font.family][font.bold])


@lru_cache(maxsize=20_000)
def _width(text: str, name: str) -> float:
    widths = _widths(name)
    return sum(widths.get(character, _OTHER) for character in text)


@cache
def _widths(name: str) -> dict[str, float]:
    widths, width = {}, ctypes.c_float()
    with LOCK, pdfium.PdfDocument.new() as document:
        font = raw.FPDFText_LoadStandardFont(document, name.encode())
        for character in _CHARACTERS:
            if raw.FPDFFont_GetGlyphWidth(font, ord(character), 1000, width) and width.value:
                widths[character] = width.value / 1000
        raw.FPDFFont_Close(font)
    return widths
