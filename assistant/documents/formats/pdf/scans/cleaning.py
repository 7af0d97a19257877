"""Preparing a picture for recognition: even lighting, level lines, and no rules."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageChops, ImageFilter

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


def background_of(picture: Image.Image) -> Image.Image:
    """What lies behind the text: paper, shadow or a band of colour."""
    return picture.reduce(12).filter(ImageFilter.MedianFilter(9)).resize(picture.size, Image.Resampling.BILINEAR)


def ink_on_white(picture: Image.Image) -> Image.Image:
    """Whatever differs from its background becomes dark, including white letters on a colour."""
    grey = picture.convert("L")
    background = background_of(grey)
    darker = (
        np.asarray(ImageChops.subtract(background, grey), np.float32) * 255 / np.maximum(np.asarray(background), 90)
    )
    lighter = np.asarray(ImageChops.subtract(grey, background)) * (np.asarray(background) < 150)
    contrast = np.maximum(darker, 1.5 * lighter.astype(np.float32))
    strong = contrast[::4, ::4][contrast[::4, ::4] > 40]
    gain = 255 / max(100.0, float(np.percentile(strong, 90))) if strong.size else 1
    return Image.fromarray((255 - np.clip(gain * contrast, 0, 255)).astype(np.uint8))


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
