"""What is left of a scan without its words and rules: logos, signatures, stamps and photographs."""

import numpy as np
from PIL import Image, ImageFilter

from assistant.documents.formats.pdf import pictures
from assistant.documents.formats.pdf.scans.cleaning import PIXELS, pixel_box
from assistant.documents.formats.reading_order import Bounds

_VISIBLE = 195  # of 255, on white paper
# In points:
_MIN_SIDE = 14
_BORDER = 10  # where a scanner leaves the shadow of the sheet's edge


def artwork_of(picture: Image.Image, erased: list[Bounds]) -> tuple[Image.Image, list[Bounds]]:
    """A drawing on white, at the resolution of `pictures`, and the areas that have something in them."""
    scale = pictures.RESOLUTION
    size = round(picture.width * scale / PIXELS), round(picture.height * scale / PIXELS)
    drawing = _on_white_paper(picture.resize(size, Image.Resampling.BOX))
    colours = pictures.Colours(drawing.reduce(scale))
    for bounds in erased:
        around = Bounds(bounds.left - 5, bounds.top - 5, bounds.right + 5, bounds.bottom + 5)
        drawing.paste(f"#{colours.around(around) or 'FFFFFF'}", pixel_box(bounds, 2, scale))
    visible = (
        drawing.convert("L").point(lambda level: 0 if level < _VISIBLE else 255).filter(ImageFilter.MedianFilter(3))
    )
    inner = (_BORDER * scale, _BORDER * scale, size[0] - _BORDER * scale, size[1] - _BORDER * scale)
    marks = Image.new("RGB", size, "white")
    if inner[0] < inner[2] and inner[1] < inner[3]:
        marks.paste(visible.crop(inner), inner)
    areas = [area for area in pictures.inked_areas(marks) if _is_artwork(area, marks)]
    kept = Image.new("RGB", size, "white")
    for area in areas:
        kept.paste(pictures.crop(drawing, area), pixel_box(area, 0, scale))
    return kept, areas


def _is_artwork(area: Bounds, marks: Image.Image) -> bool:
    """Not dust, nor the table on which a photographed sheet lies."""
    width, height = (each / pictures.RESOLUTION for each in marks.size)
    margins = area.left, area.top, width - area.right, height - area.bottom
    surrounds = sum(margin <= _BORDER + 1 for margin in margins) == 4
    return min(area.width, area.height) >= _MIN_SIDE and not surrounds


def _on_white_paper(picture: Image.Image) -> Image.Image:
    """The paper's tint and the shadows are divided out."""
    small = picture.reduce(24).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.BoxBlur(1))
    floor = 0.75 * np.percentile(np.asarray(small).reshape(-1, 3), 80, axis=0)
    paper = np.maximum(np.asarray(small.resize(picture.size, Image.Resampling.BILINEAR), np.float32), floor + 1)
    levels = np.asarray(picture, np.float32) * 255 / paper
    levels[levels.min(axis=2) > 228] = 255
    return Image.fromarray(np.minimum(levels, 255).astype(np.uint8))
