"""Opening a PDF with PDFium, within the limits."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager

import pypdfium2 as pdfium

from assistant.documents.containers.signatures import password_protected
from engine import InputError

MAX_PAGES = 2_000

LOCK = threading.RLock()  # PDFium must not be entered by two threads


@contextmanager
def open_pdf(data: bytes, name: str) -> Iterator[pdfium.PdfDocument]:
    """Other threads wait for PDFium until the block ends."""
    try:
        with LOCK, closing(pdfium.PdfDocument(data)) as document:
            if len(document) > MAX_PAGES:
                raise InputError("it has more than {n:,} pages, which is the limit; divide it", name, n=MAX_PAGES)
            yield document
    except pdfium.PdfiumError as error:
        if "password" in str(error).lower() or "security" in str(error).lower():
            raise password_protected(name) from None
        raise InputError(
            "the PDF is damaged or incomplete; ask for the document that it was made from, such as a Word file", name
        ) from None
