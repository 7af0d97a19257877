"""The lines of a scan as pictures, for the translator to compare with what was recognised."""

import io
from contextlib import closing

from PIL import Image

from assistant.documents.containers.signatures import is_picture
from assistant.documents.formats.pdf.findings import ConversionNotes, RecognisedText
from assistant.documents.formats.pdf.pdfium import open_pdf
from assistant.documents.formats.pdf.scans import sources
from assistant.documents.formats.pdf.scans.cleaning import Orientation, pixel_box
from assistant.documents.formats.reading_order import Bounds

_MARGIN = 12  # pixels


class LinePictures:
    def __init__(self, data: bytes, name: str, findings: ConversionNotes) -> None:
        self._data, self._name, self._findings = data, name, findings
        self._last: tuple[int, Image.Image] | None = None

    def png(self, line: RecognisedText) -> bytes:
        page, picture = self._page(line.page), io.BytesIO()
        left, top, right, bottom = pixel_box(Bounds(*line.bounds), _MARGIN)
        box = max(0, left), max(0, top), min(page.width, right), min(page.height, bottom)
        page.crop(box).save(picture, "PNG", compress_level=1)
        return picture.getvalue()

    def _page(self, index: int) -> Image.Image:
        if self._last is None or self._last[0] != index:
            if is_picture(self._data):
                page = sources.PictureFile(self._data, self._name).page(index)
            else:
                with open_pdf(self._data, self._name) as document, closing(document[index]) as source:
                    page = sources.page_picture(source, self._name)
            quarters, degrees = self._findings.orientations[str(index)]
            self._last = index, Orientation(int(quarters), degrees).apply(page)
        return self._last[1]
