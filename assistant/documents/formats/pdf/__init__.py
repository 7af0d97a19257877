"""PDFs, scans and photographs. Each is turned into a Word document once, and that is what is translated and exported.

For each page, `reader` or `scans` finds words and shapes, and `sheets` makes lines, tables and pictures of them.
Then `flow` arranges the pages (`running_heads`, `layout`, `paragraphs`), and `word_file` writes them.
"""

from collections.abc import Iterator
from itertools import groupby

from assistant.documents.containers import conversions
from assistant.documents.containers.signatures import ZIP
from assistant.documents.formats.docx import DocxFile
from assistant.documents.formats.pdf.findings import Findings
from engine.base.messages import Message


class PdfFile(DocxFile):
    """It also reads the Word document that it made."""

    def read(self, data: bytes) -> None:
        findings = Findings()
        if not data.startswith(ZIP):
            data, findings = _stored(data) or _converted(data, self.name)
            self.converted = data
        self.skipped.update(findings.skipped)
        self.warnings += _warnings(findings)
        super().read(data)


def _stored(data: bytes) -> tuple[bytes, Findings] | None:
    document = conversions.load(data)
    return (document, Findings.load(conversions.load(data, conversions.FINDINGS))) if document else None


def _converted(data: bytes, name: str) -> tuple[bytes, Findings]:
    from assistant.documents.formats.pdf.conversion import convert

    return convert(data, name)


def _warnings(findings: Findings) -> Iterator[str]:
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
