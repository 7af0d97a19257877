"""From a PDF or a picture to a Word document."""

from collections import Counter
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import groupby

import pypdfium2 as pdfium

from assistant.documents.containers.signatures import is_picture
from assistant.documents.formats.pdf.findings import ConversionNotes, RecognisedText
from assistant.documents.formats.pdf.layout.blocks import PageLayout, lines_in
from assistant.documents.formats.pdf.layout.flow import Flow
from assistant.documents.formats.pdf.layout.sheets import SheetBuilder
from assistant.documents.formats.pdf.page import Page
from assistant.documents.formats.pdf.pdfium import open_pdf
from assistant.documents.formats.pdf.reading.reader import read_page
from assistant.documents.formats.pdf.scans import sources, tesseract
from assistant.documents.formats.pdf.scans.recogniser import Recogniser
from assistant.documents.formats.pdf.word.package import WordWriter
from engine import SILENT, InputError, Progress

MAX_SCANNED_PAGES = 300
_MAX_QUICK_PAGES = 10
_MAX_STAMP = 120  # letters on a page, on average, that are not worth opening a scan for


def is_slow(data: bytes, name: str) -> bool:
    if is_picture(data):
        return True
    with open_pdf(data, name) as document:
        return len(document) > _MAX_QUICK_PAGES or bool(_scanned_pages(document))


def convert(data: bytes, name: str, progress: Progress = SILENT) -> tuple[bytes, ConversionNotes]:
    return _Converter(name, progress).convert(data)


class _Converter:
    def __init__(self, name: str, progress: Progress) -> None:
        self._name, self._progress = name, progress
        self._recogniser = Recogniser(name, progress)
        self._skipped: Counter[str] = Counter()
        self._unread: list[int] = []

    def convert(self, data: bytes) -> tuple[bytes, ConversionNotes]:
        sheets = []
        with closing(self._picture_pages(data) if is_picture(data) else self._pdf_pages(data)) as pages:
            for number, page in enumerate(pages, 1):
                sheets.append(SheetBuilder(page, number, self._skipped).build())
                self._progress.advance()
        self._refuse_if_unread(sheets)
        flow = Flow(sheets)
        findings = ConversionNotes(dict(+self._skipped), lines=list(_recognised_text(sheets)))
        findings.orientations = {str(index): list(each) for index, each in self._recogniser.orientations.items()}
        findings.doubtful_pages = [
            sheet.number for sheet in sheets if sheet.doubtful and sheet.number not in self._unread
        ]
        findings.unread_pages = self._unread
        return WordWriter(flow).write(), findings

    def _picture_pages(self, data: bytes) -> Generator[Page, None, None]:
        file = sources.PictureFile(data, self._name)
        self._begin(file.count, file.count)
        for index in range(file.count):
            page = self._recogniser.read(file.page(index), index)
            self._unread += [index + 1] * (not page.words)
            yield page

    def _pdf_pages(self, data: bytes) -> Generator[Page, None, None]:
        with open_pdf(data, self._name) as document:
            document.init_forms()
            scanned = _scanned_pages(document)
            self._begin(len(document), len(scanned))
            for index, source in enumerate(document):
                with closing(source):
                    yield (
                        self._scanned_page(source, index)
                        if index in scanned
                        else read_page(source, index, self._skipped)
                    )

    def _scanned_page(self, source: pdfium.PdfPage, index: int) -> Page:
        """Its own text serves if recognition finds nothing more, or cannot be done."""
        own = read_page(source, index, Counter())
        if tesseract.find_tesseract():
            recognised = self._recogniser.read(sources.page_picture(source, self._name), index)
            if _letters(recognised) > (_letters(own) + 15 if _letters(own) < _MAX_STAMP else 0.8 * _letters(own)):
                return recognised
        if sources.has_hidden_text(source):  # another program has recognised it, and the picture would show the French
            return Page(own.width, own.height, own.words, doubtful=True)
        self._unread.append(index + 1)
        return own

    def _begin(self, pages: int, scanned: int) -> None:
        if scanned > MAX_SCANNED_PAGES:
            raise InputError(
                "it has more than {n:,} scanned pages, which is the limit; divide it", self._name, n=MAX_SCANNED_PAGES
            )
        self._progress.begin("Recognising the text" if scanned else "Reading the pages", pages)

    def _refuse_if_unread(self, sheets: list[PageLayout]) -> None:
        letters = sum(
            character.isalnum() for sheet in sheets for line in lines_in(sheet.items) for character in line.text
        )
        if self._unread and (not letters or (len(self._unread) == len(sheets) and letters < _MAX_STAMP * len(sheets))):
            if not tesseract.find_tesseract():
                raise tesseract.missing(self._name)
            raise InputError(
                "this is a scan or a picture in which no text could be recognised; ask for a sharper copy, "
                "or for the document that it was made from",
                self._name,
            )


def _scanned_pages(document: pdfium.PdfDocument) -> set[int]:
    scanned = set()
    for index, page in enumerate(document):
        with closing(page):
            scanned |= {index} if sources.is_scanned(page) else set()
    return scanned


def _letters(page: Page) -> int:
    return sum(character.isalnum() for word in page.words for character in word.text)


def _recognised_text(sheets: list[PageLayout]) -> Iterator[RecognisedText]:
    items = [item for sheet in sheets for item in sheet.items]
    items += [item for sheet in sheets for side in sheet.heads for item in side]
    sighted = ((word, word.sighting) for line in lines_in(items) for word in line.words if word.sighting)
    for (page, bounds), group in groupby(sighted, lambda each: (each[1].page, each[1].line)):
        words, sightings = zip(*group, strict=True)
        rounded = [round(each, 1) for each in bounds]
        yield RecognisedText(page, rounded, [word.text for word in words], [each.confidence for each in sightings])
