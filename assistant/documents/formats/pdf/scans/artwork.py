"""What is left of a scan without its words and rules: logos, signatures, stamps and photographs."""

import numpy as np
from PIL import Image, ImageFilter, ImageOps

from assistant.documents.formats.pdf.layout import pictures
from assistant.documents.formats.pdf.scans.cleaning import PIXELS, pixel_box
from assistant.documents.formats.reading_order import Bounds

_SCALE = pictures.RESOLUTION
_VISIBLE = 195  # of 255, on white paper
# In points:
_MIN_SIDE = 14
_BORDER = 10  # where a scanner leaves the shadow of the sheet's edge


class Artwork:
    """A page on white paper, at the resolution of `pictures`."""

    def __init__(self, picture: Image.Image) -> None:
        size = round(picture.width * _SCALE / PIXELS), round(picture.height * _SCALE / PIXELS)
        self._pixels = _on_white_paper(picture.resize((max(1, size[0]), max(1, size[1])), Image.Resampling.BOX))

    def surroundings(self, bounds: Bounds) -> np.ndarray:
        """The colours of the pixels just outside."""
        rows, columns = self._slices(bounds)
        part = self._pixels[rows, columns]
        return np.concatenate([part[0], part[-1], part[:, 0], part[:, -1]]) if part.size else np.full((1, 3), 255)

    def without(self, erased: list[Bounds]) -> tuple[Image.Image, list[Bounds]]:
        """The drawing that is left, and the areas that have something in them."""
        for bounds, colour in [(bounds, np.percentile(self.surroundings(bounds), 65, axis=0)) for bounds in erased]:
            self._pixels[self._slices(bounds)] = colour
        drawing = Image.fromarray(self._pixels)
        visible = drawing.convert("L").point(lambda level: 0 if level < _VISIBLE else 255)
        inside = ImageOps.crop(
            visible.filter(ImageFilter.MedianFilter(3)), min(_BORDER * _SCALE, min(drawing.size) // 2)
        )
        marks = ImageOps.expand(inside, _BORDER * _SCALE, 255).convert("RGB")
        areas = [area for area in pictures.inked_areas(marks) if _is_artwork(area, marks)]
        kept = Image.new("RGB", drawing.size, "white")
        for area in areas:
            kept.paste(pictures.crop(drawing, area), pixel_box(area, 0, _SCALE))
        return kept, areas

    def _slices(self, bounds: Bounds) -> tuple[slice, slice]:
        left, top, right, bottom = (max(0, each) for each in pixel_box(bounds, 2, _SCALE))
        return slice(top, bottom), slice(left, right)


def _is_artwork(area: Bounds, marks: Image.Image) -> bool:
    """Not dust, nor the table on which a photographed sheet lies."""
    width, height = (each / _SCALE for each in marks.size)
    margins = area.left, area.top, width - area.right, height - area.bottom
    surrounds = sum(margin <= _BORDER + 1 for margin in margins) == 4
    return min(area.width, area.height) >= _MIN_SIDE and not surrounds


def _on_white_paper(picture: Image.Image) -> np.ndarray:
    """The paper's tint and the shadows are divided out."""
    small = picture.reduce(24).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.BoxBlur(1))
    floor = 0.85 * np.percentile(np.asarray(small).reshape(-1, 3), 80, axis=0)
    paper = np.maximum(np.asarray(small.resize(picture.size, Image.Resampling.BILINEAR), np.float32), floor + 1)
    levels = np.asarray(picture, np.float32) * 255 / paper
    levels[levels.min(axis=2) > 228] = 255
    return np.minimum(levels, 255).astype(np.uint8)
