"""The pictures to recognise: a PDF's scanned pages, and the frames of a PNG, JPEG or TIFF file."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image, ImageOps

from assistant.documents.formats.pdf.reading.reader import UNREADABLE
from assistant.documents.formats.pdf.scans.cleaning import PIXELS
from engine import InputError

MAX_PIXELS = 120_000_000  # of one page

_A4, _A3 = 842, 1_191  # points: their long sides
_MAX_STAMP = 600  # characters on a scanned page
_MAX_UNREADABLE = 0.3  # of the characters
_MIN_OUTLINES = 50  # paths on a page whose letters were turned into curves


def is_scanned(page: pdfium.PdfPage) -> bool:
    """Whether its words are in a picture: it has no text, or only a stamp, or fonts that do not name their letters."""
    with closing(page.get_textpage()) as text_page:
        text = "".join(text_page.get_text_range().split())
    if sum(each < " " or bool(UNREADABLE.match(each)) for each in text) > max(10, _MAX_UNREADABLE * len(text)):
        return True
    covered = _share_of_pictures(page)
    if not text:
        return covered > 0.01 or raw.FPDFPage_CountObjects(page) > _MIN_OUTLINES
    if covered < 0.4:
        return False
    return has_hidden_text(page) or (len(text) < _MAX_STAMP and _shows_writing(page))


def has_hidden_text(page: pdfium.PdfPage) -> bool:
    modes = [raw.FPDFTextObj_GetTextRenderMode(each) for each in page.get_objects([raw.FPDF_PAGEOBJ_TEXT])]
    return 2 * modes.count(raw.FPDF_TEXTRENDERMODE_INVISIBLE) > len(modes)


def page_picture(page: pdfium.PdfPage, name: str) -> Image.Image:
    for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]):
        _check_size(image.get_px_size(), name)
    longest = max(*page.get_size(), 1)
    scale = PIXELS * (1 if longest <= _A3 + 10 else _A4 / longest)  # some programs make each pixel a point
    with closing(page.render(scale)) as bitmap:
        return bitmap.to_pil().convert("RGB")


class PictureFile:
    """A TIFF may have many pages."""

    def __init__(self, data: bytes, name: str) -> None:
        self._name = name
        with self._decoding():
            self._file = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF"))
            self.count: int = getattr(self._file, "n_frames", 1) if self._file.format == "TIFF" else 1

    def page(self, index: int) -> Image.Image:
        """At the size of the paper, which is taken to be A4 at most if the file does not state a likely one."""
        with self._decoding():
            self._file.seek(index)
            _check_size(self._file.size, self._name)
            across, down = (float(each) for each in self._file.info.get("dpi", (0, 0)))
            picture = _opaque(ImageOps.exif_transpose(self._file))
        if not (across >= 90 and down >= 90 and 72 * max(picture.width / across, picture.height / down) <= _A3 + 10):
            across = down = max(96, 72 * max(picture.size) / _A4)
        size = (max(1, round(72 * PIXELS * side / dpi)) for side, dpi in zip(picture.size, (across, down), strict=True))
        return picture.resize((next(size), next(size)), Image.Resampling.BICUBIC, reducing_gap=2)

    @contextmanager
    def _decoding(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings(action="ignore"):  # of sizes and of metadata
                yield
        except InputError:
            raise
        except Image.DecompressionBombError:
            raise _too_many_pixels(self._name) from None
        except (OSError, ValueError, TypeError, SyntaxError, EOFError, KeyError):
            raise InputError("the picture is damaged or incomplete; ask for it again", self._name) from None


def _opaque(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith("I;16"):
        picture = Image.fromarray((np.asarray(picture) >> 8).astype(np.uint8))
    if picture.has_transparency_data:
        picture = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))
    return picture.convert("RGB")


def _check_size(size: tuple[int, int], name: str) -> None:
    if size[0] * size[1] > MAX_PIXELS:
        raise _too_many_pixels(name)


def _too_many_pixels(name: str) -> InputError:
    return InputError(
        "a page has more than {n:,} million pixels, which is the limit; scan it at 300 dpi", name, n=MAX_PIXELS // 10**6
    )


def _share_of_pictures(page: pdfium.PdfPage) -> float:
    frames, area = [pdfium.PdfMatrix()], 0.0
    for drawn in page.get_objects([raw.FPDF_PAGEOBJ_FORM, raw.FPDF_PAGEOBJ_IMAGE]):
        matrix = drawn.get_matrix().multiply(frames[drawn.level])
        if drawn.type == raw.FPDF_PAGEOBJ_FORM:
            frames[drawn.level + 1 :] = [matrix]
        else:
            area += abs(matrix.a * matrix.d - matrix.b * matrix.c)
    return area / max(1, page.get_width() * page.get_height())


def _shows_writing(page: pdfium.PdfPage) -> bool:
    """Without its text, is it pale paper with bands of ink in the middle, which a letterhead lacks?"""
    text = list(page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
    for drawn in text:
        raw.FPDFPageObj_SetIsActive(drawn, False)
    with closing(page.render(_A4 / max(*page.get_size(), 1), grayscale=True)) as bitmap:
        levels = np.array(bitmap.to_pil().convert("L"))
    for drawn in text:
        raw.FPDFPageObj_SetIsActive(drawn, True)
    height, width = levels.shape
    middle = levels[height // 7 : -height // 7, width // 8 : -width // 8]
    if not middle.size or (paper := np.median(middle)) < 150:
        return False
    ink = middle < 0.75 * paper
    bands = max(np.count_nonzero(np.diff((ink.mean(axis) > 0.02).view(np.int8)) == 1) for axis in (0, 1))
    return bool(bands >= 3 and ink.mean() < 0.3)
