"""What has been typed or ticked in a form's fields, and in typewriter notes, as words on the page."""

import ctypes
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from assistant.documents.formats.pdf.page import Font, Word, tick_box
from assistant.documents.formats.pdf.reading.spelling import respelled
from assistant.documents.formats.reading_order import Bounds

_SIZE = 9.0
_LETTER_WIDTH = 0.5  # of the size, on average
_TICKED = (raw.FPDF_FORMFIELD_CHECKBOX, raw.FPDF_FORMFIELD_RADIOBUTTON)
_TYPED = (raw.FPDF_FORMFIELD_TEXTFIELD, raw.FPDF_FORMFIELD_COMBOBOX, raw.FPDF_FORMFIELD_LISTBOX)
_UNSEEN = raw.FPDF_ANNOT_FLAG_HIDDEN | raw.FPDF_ANNOT_FLAG_NOVIEW


def read_fields(page: pdfium.PdfPage, place: Callable[[Bounds], Bounds], skipped: Counter[str]) -> list[Word]:
    words: list[Word] = []
    form, box = page.formenv.raw if page.formenv else None, raw.FS_RECTF()
    for number in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, number)
        subtype = raw.FPDFAnnot_GetSubtype(annotation)
        kind = raw.FPDFAnnot_GetFormFieldType(form, annotation) if form and subtype == raw.FPDF_ANNOT_WIDGET else -1
        raw.FPDFAnnot_GetRect(annotation, box)
        (left, right), (bottom, top) = sorted((box.left, box.right)), sorted((box.bottom, box.top))
        bounds = place(Bounds(left, -top, right, -bottom))
        if raw.FPDFAnnot_GetFlags(annotation) & _UNSEEN or subtype in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP):
            pass
        elif kind in _TICKED:
            words.append(tick_box(bounds, bool(raw.FPDFAnnot_IsChecked(form, annotation))))
        elif kind in _TYPED:
            words += _typed(_text(raw.FPDFAnnot_GetFormFieldValue, form, annotation), bounds)
        elif subtype == raw.FPDF_ANNOT_FREETEXT:
            words += _typed(_text(raw.FPDFAnnot_GetStringValue, annotation, b"Contents"), bounds)
        else:
            skipped["comments, stamps and buttons"] += 1
        raw.FPDFPage_CloseAnnot(annotation)
    return words


def _text(getter: Callable[..., int], *arguments: object) -> str:
    length = getter(*arguments, None, 0)
    buffer = (ctypes.c_ushort * (length // 2 + 1))()
    getter(*arguments, buffer, length)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")


def _typed(text: str, bounds: Bounds) -> Iterator[Word]:
    """Laid out roughly as a viewer would."""
    letter = _SIZE * _LETTER_WIDTH
    is_tall = bounds.height > 2.5 * _SIZE
    width = max(8, int(bounds.width / letter)) if is_tall else len(text) + 1
    lines = [line for paragraph in text.splitlines() for line in textwrap.wrap(paragraph, width)]
    first = bounds.top + 1.2 * _SIZE if is_tall else (bounds.top + bounds.bottom) / 2 + 0.3 * _SIZE
    for number, line in enumerate(lines):
        left, step = bounds.left + 2, min(letter, bounds.width / (len(line) + 1))
        for word in filter(None, map(respelled, line.split())):
            yield Word(word, Font(_SIZE), left, left + step * len(word), first + 1.2 * _SIZE * number)
            left += step * (len(word) + 1)
