"""Preparing a picture for recognition: even lighting, level lines, and no rules."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageFilter

from assistant.documents.formats.pdf.page import overlap
from assistant.documents.formats.pdf.scans.tesseract import DPI
from assistant.documents.formats.reading_order import Bounds

PIXELS = DPI / 72  # to the point
INK = 160  # of 255: anything darker, once the lighting is even

_MAX_SKEW = 8  # degrees
_MAX_SAMPLES = 60_000
# In points:
_MIN_RULE, _MIN_UPRIGHT_RULE, _MIN_LONE_UPRIGHT_RULE = 24, 11, 50
_MAX_THICKNESS = 3.2


class Orientation(NamedTuple):
    """The rotation that makes a picture upright, anticlockwise."""

    quarters: int = 0
    degrees: float = 0

    def apply(self, picture: Image.Image) -> Image.Image:
        picture = picture.rotate(90 * self.quarters, expand=True)
        return picture.rotate(self.degrees, Image.Resampling.BICUBIC, fillcolor="white")


def ink_on_white(picture: Image.Image) -> Image.Image:
    """Without the paper's tint and shadows, and with white letters on a dark band made dark."""
    grey = picture.convert("L")
    paper = _enlarged(grey.reduce(12).filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5)), grey.size)
    contrast = 255 - np.asarray(grey, np.float32) * 255 / np.maximum(paper, 90)
    small = grey.reduce(4)
    if (bands := _dark_bands(np.asarray(small))).any():
        band = _enlarged(small.filter(ImageFilter.MinFilter(3)).filter(ImageFilter.BoxBlur(3)), grey.size)
        inside, near = (
            _enlarged(Image.fromarray(each.astype(np.uint8) * 255), grey.size) > 200
            for each in (bands, _any_near(bands, -2, 2, 4))
        )
        lighter = (
            (np.asarray(grey, np.float32) - band) * 255 / np.maximum(np.percentile(paper[::16, ::16], 80) - band, 60)
        )
        contrast = np.where(inside, lighter, np.where(near, 0, contrast))
    strong = contrast[::4, ::4][contrast[::4, ::4] > 60]
    gain = 255 / max(120.0, float(np.percentile(strong, 90))) if strong.size else 1
    return Image.fromarray((255 - np.clip(gain * contrast, 0, 255)).astype(np.uint8))


def _enlarged(picture: Image.Image, size: tuple[int, int]) -> np.ndarray:
    return np.asarray(picture.resize(size, Image.Resampling.BILINEAR))


def _dark_bands(levels: np.ndarray) -> np.ndarray:
    """Areas that are solidly dark, or would be but for their letters. There is about one pixel to the point."""
    dark = levels < 0.68 * np.percentile(levels, 90)
    solid = _any_near(~_any_near(~dark, 0, 0, 14), 0, 0, 14)
    between = _any_near(solid, -16, 0, 0) & _any_near(solid, 0, 16, 0)
    dense = np.asarray(Image.fromarray(dark.astype(np.uint8) * 255).filter(ImageFilter.BoxBlur((8, 4)))) > 120
    filled = solid | (between & dense)
    bands = _any_near(~_any_near(~filled, -3, 3, 8), -3, 3, 8)
    return bands | (~_any_near(~_any_near(bands, -8, 8, 8), -8, 8, 8) & _any_near(dense, -3, 3, 3))  # without holes


def _any_near(mask: np.ndarray, top: int, bottom: int, reach: int) -> np.ndarray:
    """Whether a pixel is set in the rows from `top` to `bottom` below each one, and within `reach` to either side."""
    for axis, (first, last) in enumerate(((top, bottom), (-reach, reach))):
        sums = np.insert(np.cumsum(mask, axis, np.int16), 0, 0, axis)
        starts, ends = (np.clip(np.arange(mask.shape[axis]) + step, 0, mask.shape[axis]) for step in (first, last + 1))
        mask = sums.take(ends, axis) > sums.take(starts, axis)
    return mask


def orientation_of(cleaned: Image.Image) -> Orientation:
    """The angle at which the ink falls most sharply into lines. It cannot tell which way up they are."""
    ys, xs = np.nonzero(np.asarray(cleaned.reduce(2)) < INK)
    if len(xs) < 200:
        return Orientation()
    chosen = np.random.default_rng(0).permutation(len(xs))[:_MAX_SAMPLES]
    xs, ys = xs[chosen], ys[chosen]

    def sharpness(orientation: Orientation) -> float:
        angle = np.radians(90 * orientation.quarters + orientation.degrees)
        heights = ys * np.cos(angle) - xs * np.sin(angle)
        profile = np.bincount(((heights - heights.min()) / 2).astype(int)).astype(float)
        return float(np.square(profile[2:] - profile[:-2]).sum())

    coarse = np.arange(-_MAX_SKEW, _MAX_SKEW + 0.1, 0.25)
    level, upright = (max((Orientation(turn, float(each)) for each in coarse), key=sharpness) for turn in (0, 1))
    best = upright if sharpness(upright) > 2 * sharpness(level) else level
    best = max((best._replace(degrees=best.degrees + step / 25) for step in range(-5, 6)), key=sharpness)
    return best._replace(degrees=round(best.degrees, 2) if abs(best.degrees) > 0.07 else 0)


def take_rules(cleaned: Image.Image) -> list[Bounds]:
    """Find them, and erase them: Tesseract misses the text that they hem in."""
    ink = np.asarray(cleaned) < INK + 30
    across = list(_long_runs(ink, _MIN_RULE))
    down = [Bounds(each.top, each.left, each.bottom, each.right) for each in _long_runs(ink.T, _MIN_UPRIGHT_RULE)]

    def is_held(rule: Bounds) -> bool:
        ends = rule._replace(bottom=rule.top), rule._replace(top=rule.bottom)
        return all(any(overlap(end, other) > -1.5 for other in across) for end in ends)

    rules = across + [rule for rule in down if rule.height > _MIN_LONE_UPRIGHT_RULE or is_held(rule)]
    for rule in rules:
        cleaned.paste(255, pixel_box(rule, 1))
    return rules


def take_leaders(cleaned: Image.Image) -> list[Bounds]:
    """The same for rows of dots, which Tesseract reads as letters."""
    ink = np.asarray(cleaned.reduce(2)) < INK + 30
    dots = ink & ~_any_near(ink, -11, -5, 1) & ~_any_near(ink, 5, 7, 1)
    dots &= ~_any_near(ink & ~dots, -2, 2, 2)
    rows = ~_any_near(~_any_near(dots, -1, 1, 6), 0, 0, 6)
    leaders = [Bounds(*(2 * side for side in each)) for each in _long_runs(rows, _MIN_RULE / 2)]
    for leader in leaders:
        cleaned.paste(255, pixel_box(leader, 1))
    return leaders


def pixel_box(bounds: Bounds, margin: int = 0, scale: float = PIXELS) -> tuple[int, int, int, int]:
    left, top, right, bottom = (round(each * scale) for each in bounds)
    return left - margin, top - margin, right + margin, bottom + margin


def _long_runs(ink: np.ndarray, shortest: float) -> Iterator[Bounds]:
    """Thin horizontal strokes, each made of unbroken runs in neighbouring rows of pixels."""
    steps = np.diff(np.pad(ink, ((0, 0), (1, 1))).view(np.int8), axis=1)
    (rows, starts), ends = np.nonzero(steps == 1), np.nonzero(steps == -1)[1]
    long = ends - starts > shortest * PIXELS
    strokes: list[list[int]] = []  # left, top, right, bottom
    reached: list[list[int]] = []
    for row, start, end in zip(rows[long].tolist(), starts[long].tolist(), ends[long].tolist(), strict=True):
        reached = [each for each in reached if each[3] >= row]
        if stroke := next((each for each in reached if each[0] < end and start < each[2]), None):
            stroke[:] = min(stroke[0], start), stroke[1], max(stroke[2], end), row + 1
        else:
            strokes.append([start, row, end, row + 1])
            reached.append(strokes[-1])
    for box in strokes:
        if (bounds := Bounds(*(each / PIXELS for each in box))).height <= _MAX_THICKNESS:
            yield bounds
