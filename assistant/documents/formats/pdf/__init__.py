"""PDFs, scans and photographs. Each is turned into a Word document once, and that is what is translated and exported.

`reading` or `scans` finds each page's words and shapes, `layout` arranges them, and `word` writes the result.
"""

from collections.abc import Iterator
from itertools import groupby

from assistant.documents.containers import conversions
from assistant.documents.containers.signatures import ZIP
from assistant.documents.formats.docx import DocxFile
from assistant.documents.formats.pdf.findings import ConversionNotes
from engine import Message


class PdfFile(DocxFile):
    """It also reads the Word document that it made."""

    def read(self, data: bytes) -> None:
        findings = ConversionNotes()
        if not data.startswith(ZIP):
            data, findings = _stored(data) or _converted(data, self.name)
            self.converted = data
        self.skipped.update(findings.skipped)
        self.warnings += _warnings(findings)
        super().read(data)


def _stored(data: bytes) -> tuple[bytes, ConversionNotes] | None:
    document = conversions.load(data)
    return (document, ConversionNotes.load(conversions.load(data, conversions.FINDINGS))) if document else None


def _converted(data: bytes, name: str) -> tuple[bytes, ConversionNotes]:
    from assistant.documents.formats.pdf.conversion import convert

    return convert(data, name)


def _warnings(findings: ConversionNotes) -> Iterator[str]:
    yield "It is exported as a Word document (.docx), laid out like the original."
    if findings.lines:
        yield "Its French was recognised from a picture. Check the names and figures against the original."
    if findings.unread_pages:
        from assistant.documents.formats.pdf.scans import tesseract

        pages = _ranges(findings.unread_pages)
        if findings.orientations:
            yield Message("Pages in whose pictures no text was recognised: {pages}.", pages=pages)
        else:
            yield Message(
                "Scanned pages that were not read: {pages}. They need Tesseract: {how}.",
                pages=pages,
                how=tesseract.how_to_install(),
            )
    if findings.doubtful_pages:
        yield Message(
            "Pages that may have been misread, to compare with the original: {pages}.",
            pages=_ranges(findings.doubtful_pages),
        )


def _ranges(pages: list[int]) -> list[str]:
    runs = ([page for _, page in run] for _, run in groupby(enumerate(pages), lambda each: each[1] - each[0]))
    return [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
