"""Scans for tests, and a stand-in for Tesseract."""

import io

import pypdfium2
from PIL import Image

from assistant.documents.formats.pdf.scans import tesseract
from assistant.documents.formats.reading_order import Bounds


def scanned(data, kind="PNG", degrees=0, dpi=150):
    """The pages of a PDF as a picture file, turned anticlockwise."""
    pages = [page.render(dpi / 72).to_pil().convert("L") for page in pypdfium2.PdfDocument(data)]
    first, *others = (page.rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor=255) for page in pages)
    file = io.BytesIO()
    first.save(file, kind, dpi=(dpi, dpi), **({"save_all": True, "append_images": others} if others else {}))
    return file.getvalue()


def blank(kind="PNG"):
    file = io.BytesIO()
    Image.new("L", (400, 200), 255).save(file, kind)
    return file.getvalue()


def recognise_as(monkeypatch, *lines):
    """Every page will hold these lines, and the calls are returned. A word that ends in a star is doubtful."""
    calls = []

    def words(line, baseline):
        left = 20
        for word in line.split():
            text = word.rstrip("*")
            bounds = Bounds(left, baseline - 7, left + 5 * len(text), baseline)
            yield tesseract.RecognisedWord(text, bounds, 96 if text == word else 50)
            left = bounds.right + 3

    def recognise(picture, segmentation, name, progress):
        calls.append(segmentation)
        progress.advance(0)
        found = [
            tesseract.RecognisedLine(list(words(line, 40 + 30 * n)), 40 + 30 * n, 10, n) for n, line in enumerate(lines)
        ]
        return found if segmentation == tesseract.COLUMNS else []

    monkeypatch.setattr(tesseract, "recognise", recognise)
    monkeypatch.setattr(tesseract, "find_tesseract", lambda: "tesseract")
    return calls
