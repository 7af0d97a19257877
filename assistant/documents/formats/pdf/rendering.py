"""A document's pages as pictures."""

import io
from contextlib import closing
from pathlib import PurePath

from assistant.documents.containers import libreoffice
from assistant.documents.containers.signatures import is_pdf
from assistant.documents.formats.pdf.pdfium import open_pdf
from engine import SILENT, Progress

_MAX_ASPECT = 4  # a page that is taller than this, for its width, is drawn narrower


class RenderedPages:
    """A PDF, or any document that LibreOffice can lay out, which takes it some seconds. Pages are drawn on demand."""

    def __init__(self, data: bytes, name: str, progress: Progress = SILENT) -> None:
        self._name = name
        self._pdf = data if is_pdf(data) else libreoffice.convert(data, PurePath(name).suffix, ".pdf", name, progress)
        with open_pdf(self._pdf, name) as document:
            self.sizes: list[tuple[float, float]] = [document.get_page_size(n) for n in range(len(document))]  # points

    def __len__(self) -> int:
        return len(self.sizes)

    def png(self, index: int, width: int) -> bytes:
        """One page, `width` pixels wide."""
        page_width, page_height = self.sizes[index]
        picture = io.BytesIO()
        scale = width / max(page_width, page_height / _MAX_ASPECT)
        with open_pdf(self._pdf, self._name) as document, closing(document[index].render(scale)) as bitmap:
            bitmap.to_pil().save(picture, "PNG", compress_level=1)
        return picture.getvalue()

    def text(self, index: int) -> str:
        with open_pdf(self._pdf, self._name) as document, closing(document[index]) as page:
            return page.get_textpage().get_text_bounded()
