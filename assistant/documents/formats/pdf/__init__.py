"""PDF with text. It is turned into a Word document once, and that is what is translated and exported.

The steps are `pages` (words), `lines`, `tables`, `layout` (order, running heads), `paragraphs`, `flow`, `word_file`.
"""

import re
from contextlib import closing

from assistant.documents.containers.signatures import ZIP
from assistant.documents.formats.docx import DocxFile
from engine.base.errors import InputError

_UNREADABLE = re.compile("[\ufffd\ue000-\uf8ff]")
_MAX_UNREADABLE = 0.3  # of the characters


class PdfFile(DocxFile):
    """It also reads the Word document that it made, which is what the workspace keeps."""

    def read(self, data: bytes) -> None:
        if not data.startswith(ZIP):
            data = self.converted = self._convert(data)
        self.warnings.append(
            "A PDF is exported as a Word document (.docx), with its headings, lists and tables, "
            "but without its pictures or its layout."
        )
        super().read(data)

    def _convert(self, data: bytes) -> bytes:
        from assistant.documents.formats.pdf.flow import Flow
        from assistant.documents.formats.pdf.layout import layers_of
        from assistant.documents.formats.pdf.pages import read_pages, turned
        from assistant.documents.formats.pdf.word_file import WordWriter

        layers, count, lying, characters, unreadable = [], 0, 0, 0, 0
        with closing(read_pages(data, self.name, self.skipped)) as pages:
            for count, page in enumerate(pages, 1):
                text = "".join(word.text for word in page.words)
                characters, unreadable = characters + len(text), unreadable + len(_UNREADABLE.findall(text))
                shown = turned(page.bounds, page.turn)
                lying += shown.width > shown.height
                self.skipped["pictures"] += page.pictures if text else 0
                self.skipped["pages that are only a picture"] += bool(page.pictures and not text)
                layers += layers_of(page, count)
        if not characters:
            raise InputError(
                "this PDF has no text, so it is probably a scan; ask for the document that it was made from, "
                "or run it through text recognition (OCR) and open the result",
                self.name,
            )
        if unreadable > _MAX_UNREADABLE * characters:
            raise InputError(
                "the fonts of this PDF do not say which letters they draw; ask for the document that it was made from, "
                "or run it through text recognition (OCR) and open the result",
                self.name,
            )
        return WordWriter(Flow(layers, count), landscape=2 * lying > count).write()
