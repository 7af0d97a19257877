"""Colours and pictures, taken from a drawing of the page that has no text."""

import io
import math
from collections.abc import Iterator

import numpy as np
from PIL import Image, ImageChops

from assistant.documents.formats.pdf.layout.blocks import PagePicture
from assistant.documents.formats.reading_order import Bounds

RESOLUTION = 2  # pixels to the point
_FAINT = 12  # of 255: a difference of colour that does not count
_GAP = 5  # points between two pictures
_MIN_SIDE = 3  # points
_MAX_FLAT_COLOURS = 2_000  # a picture with more is a photograph


class PageColours:
    """Of a drawing at one pixel to the point."""

    def __init__(self, drawing: Image.Image) -> None:
        self._pixels = np.asarray(drawing)

    def of(self, bounds: Bounds) -> str:
        """The usual colour there, or the empty string for white."""
        usual = self._usual(bounds)
        return "" if usual.min() > 255 - _FAINT / 2 else "".join(f"{part:02X}" for part in usual)

    def differ(self, first: Bounds, second: Bounds) -> bool:
        return bool(np.abs(self._usual(first) - self._usual(second)).max() > _FAINT / 2)

    def _usual(self, bounds: Bounds) -> np.ndarray:
        left, top, right, bottom = (max(0, math.floor(each)) for each in bounds)
        steps = 1 + (bottom - top) // 12, 1 + (right - left) // 12
        sample = self._pixels[top : max(bottom, top + 1) : steps[0], left : max(right, left + 1) : steps[1]]
        if not sample.size:
            return np.full(3, 255)
        return np.sort(sample.reshape(-1, 3), axis=0)[sample.size // 6].astype(int)


def inked_areas(drawing: Image.Image) -> list[Bounds]:
    """The parts that white space separates."""
    red, green, blue = drawing.split()
    darkest = ImageChops.darker(ImageChops.darker(red, green), blue)
    ink = np.asarray(darkest) < 255 - _FAINT
    areas, waiting = [], [(0, 0, ink.shape[1], ink.shape[0])]
    while waiting:
        left, top, right, bottom = area = waiting.pop()
        part = ink[top:bottom, left:right]
        parts = [
            (left + x0, top + y0, left + x1, top + y1)
            for y0, y1 in _stretches(np.flatnonzero(part.any(axis=1)))
            for x0, x1 in _stretches(np.flatnonzero(part[y0:y1].any(axis=0)))
        ]
        if parts == [area]:
            areas.append(Bounds(*(each / RESOLUTION for each in area)))
        else:
            waiting += parts
    return [area for area in areas if min(area.width, area.height) >= _MIN_SIDE]


def crop(drawing: Image.Image, bounds: Bounds) -> Image.Image:
    left, top, right, bottom = (round(each * RESOLUTION) for each in bounds)
    return drawing.crop((left, top, right, bottom))


def is_plain(drawing: Image.Image, bounds: Bounds) -> bool:
    return all(high - low < _FAINT for low, high in crop(drawing, bounds).getextrema())  # type: ignore[misc]


def picture_of(drawing: Image.Image, bounds: Bounds) -> PagePicture:
    part, data = crop(drawing, bounds), io.BytesIO()
    if part.getcolors(_MAX_FLAT_COLOURS):
        part.save(data, "PNG", compress_level=3)
    else:
        part.save(data, "JPEG", quality=88)
    return PagePicture(bounds, data.getvalue())


def _stretches(places: np.ndarray) -> Iterator[tuple[int, int]]:
    for stretch in np.split(places, np.flatnonzero(np.diff(places) > _GAP * RESOLUTION) + 1) if places.size else ():
        yield int(stretch[0]), int(stretch[-1]) + 1
