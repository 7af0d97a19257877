"""From the picture of a page to its words, rules and artwork."""

from collections.abc import Collection, Iterator
from statistics import mean, median
from typing import NamedTuple

import numpy as np
from PIL import Image

from assistant.documents.formats.pdf.layout import pictures
from assistant.documents.formats.pdf.metrics import text_width
from assistant.documents.formats.pdf.page import BLACK, WHITE, Font, Page, Shape, ShapeKind, Sighting, Word, overlap
from assistant.documents.formats.pdf.reading.spelling import respelled
from assistant.documents.formats.pdf.scans import cleaning, tesseract
from assistant.documents.formats.pdf.scans.artwork import Artwork
from assistant.documents.formats.pdf.scans.cleaning import INK, PIXELS, Orientation, pixel_box
from assistant.documents.formats.pdf.scans.tesseract import RecognisedLine
from assistant.documents.formats.reading_order import Bounds
from engine import Progress

# Confidence, in per cent:
_NOISE = 35  # a line with less is part of a picture
_UPRIGHT = 65  # a page with less may be the wrong way up
_SURE = 80
_CLEAR = 85  # a page with less is one to check

_BOLD = 1.25  # times the usual thickness of the strokes
_MAX_STRAY = 14  # points: the height of a lone letter or figure
_MIN_INK = 150  # pixels
_DARK, _TEXTURED = 150, 30  # of 255: a background's level, and its deviation
_SAME_SIZE = 0.12
_BULLETS = {"e": "•", "+": "•", "«": "•", "°": "•", "=": "•", "»": "•", ".": "•"}  # as Tesseract reads a dot


class _Attempt(NamedTuple):
    orientation: Orientation
    ink: Image.Image
    rules: list[Bounds]
    leaders: list[Bounds]
    lines: list[RecognisedLine]


class Recogniser:
    """For the pages of one document, which share their type sizes."""

    def __init__(self, name: str, progress: Progress) -> None:
        self._name, self._progress = name, progress
        self._sizes: list[float] = []
        self.orientations: dict[int, Orientation] = {}

    def read(self, picture: Image.Image, index: int) -> Page:
        """`picture` is in colour, at Tesseract's resolution."""
        self.orientations[index], ink, rules, leaders, lines = self._upright(picture)
        picture = self.orientations[index].apply(picture)
        artwork = Artwork(picture)
        lines = [line for line in self._read_again(ink, lines) if not _is_part_of_picture(line, artwork)]
        words = self._words(lines, ink, artwork, index)
        drawing, areas = artwork.without(rules + leaders + [word.bounds for line in lines for word in line.words])
        shapes = [Shape(ShapeKind.ART, area) for area in areas]
        shapes += [Shape(ShapeKind.RULE, each) for each in rules if all(overlap(each, area) < 3 for area in areas)]

        def draw(omitted: Collection[Shape], resolution: float) -> Image.Image:
            return drawing.reduce(round(pictures.RESOLUTION / resolution))

        words += _leader_words(leaders, words)
        return Page(picture.width / PIXELS, picture.height / PIXELS, words, shapes, draw, _confidence(lines) < _CLEAR)

    def _upright(self, picture: Image.Image) -> _Attempt:
        """Other ways up are tried until one reads well."""
        cleaned = cleaning.ink_on_white(picture)
        likely, attempts = cleaning.orientation_of(cleaned), []
        for quarters in (0, 2, 1, 3):
            orientation = likely._replace(quarters=(likely.quarters + quarters) % 4)
            if orientation.quarters % 2:  # dark bands are looked for across the page
                ink = Orientation(0, likely.degrees).apply(
                    cleaning.ink_on_white(Orientation(orientation.quarters).apply(picture))
                )
            else:
                ink = orientation.apply(cleaned)
            rules, leaders = cleaning.take_rules(ink), cleaning.take_leaders(ink)
            lines = tesseract.recognise(ink, tesseract.COLUMNS, self._name, self._progress)
            attempts.append(_Attempt(orientation, ink, rules, leaders, [line for line in lines if _is_text(line)]))
            reads_well = _confidence(lines) >= _UPRIGHT and _sure_letters(lines) > 20
            if reads_well or (np.asarray(ink) < INK).sum() < _MIN_INK:
                break
        return max(attempts, key=lambda attempt: _sure_letters(attempt.lines))

    def _read_again(self, ink: Image.Image, lines: list[RecognisedLine]) -> list[RecognisedLine]:
        """Tesseract's analysis of a page passes over lone figures and garbles some rows, so those get a second pass."""
        good = [line for line in lines if _confidence([line]) >= _UPRIGHT]
        rest, found = ink.copy(), [word.bounds for line in good for word in line.words]
        for bounds in found:
            rest.paste(255, pixel_box(bounds, 3))
        if (np.asarray(rest) < INK).sum() < _MIN_INK:
            return lines
        added = [
            line._replace(paragraph=-1 - number)
            for number, line in enumerate(tesseract.recognise(rest, tesseract.SCATTERED, self._name, self._progress))
            if _is_text(line) and _confidence([line]) >= _UPRIGHT
            if all(overlap(word.bounds, bounds) < 1 for word in line.words for bounds in found)
        ]
        replaced = [_around(line) for line in added]
        poor = (
            line._replace(words=[w for w in line.words if all(overlap(w.bounds, each) < 1 for each in replaced)])
            for line in lines
            if _confidence([line]) < _UPRIGHT
        )
        return good + [line for line in poor if _is_text(line)] + added

    def _words(self, lines: list[RecognisedLine], ink: Image.Image, artwork: Artwork, index: int) -> list[Word]:
        sizes = self._type_sizes(lines)
        weights = [_stroke_width(ink, _around(line)) / size**0.7 for line, size in zip(lines, sizes, strict=True)]
        usual = median(weight for weight, line in zip(weights, lines, strict=True) for _ in line.words) if lines else 1
        words: list[Word] = []
        for line, size, weight in zip(lines, sizes, weights, strict=True):
            bounds = _around(line)
            is_reversed = np.median(artwork.surroundings(bounds)) < _DARK
            font = Font(size, bold=weight > _BOLD * usual, colour=WHITE if is_reversed else BLACK)
            for found in line.words:
                is_dot = found is line.words[0] and max(found.bounds.width, found.bounds.height) < 0.45 * size
                is_dot = is_dot and len(line.words) > 1 and found.bounds.width < 1.3 * found.bounds.height
                if text := respelled(_BULLETS.get(found.text, found.text) if is_dot else found.text):
                    place = found.bounds.left, found.bounds.right, line.baseline
                    sighting = Sighting(index, bounds, found.confidence)
                    words.append(Word(text, font, *place, order=len(words), sighting=sighting))
        return words

    def _type_sizes(self, lines: list[RecognisedLine]) -> list[float]:
        """The estimates vary from line to line, so those that are nearly alike are made the same."""
        estimates = [_size_of(line) for line in lines]
        by_paragraph: dict[int, list[float]] = {}
        for line, estimate in zip(lines, estimates, strict=True):
            by_paragraph.setdefault(line.paragraph, []).extend([estimate] * len(line.words))
        usual = [median(by_paragraph[line.paragraph]) for line in lines]
        estimates = [each if abs(own - each) < 0.2 * each else own for own, each in zip(estimates, usual, strict=True)]
        weighted = [estimate for line, estimate in zip(lines, estimates, strict=True) for _ in line.words]
        while unknown := [each for each in weighted if all(abs(each - k) > _SAME_SIZE * k for k in self._sizes)]:
            self._sizes.append(round(sorted(unknown)[len(unknown) // 2], 1))
        return [min(self._sizes, key=lambda size: abs(size - estimate) / size) for estimate in estimates]


def _size_of(line: RecognisedLine) -> float:
    """By its height, which is unreliable in a line without ascenders or descenders, and so also by its width."""
    natural = sum(text_width(word.text, Font(1)) for word in line.words)
    by_width = sum(word.bounds.width for word in line.words) / natural
    return max(
        4, min(1.05 * line.height, 1.25 * by_width) if natural > 2 else min(line.height, 1.45 * _around(line).height)
    )


def _around(line: RecognisedLine) -> Bounds:
    return Bounds.around(word.bounds for word in line.words)


def _is_text(line: RecognisedLine) -> bool:
    letters = sum(character.isalnum() for word in line.words for character in word.text)
    return letters > 0 and _confidence([line]) >= (_NOISE if letters > 3 else _UPRIGHT)


def _confidence(lines: list[RecognisedLine]) -> float:
    return mean([word.confidence for line in lines for word in line.words] or [0])


def _sure_letters(lines: list[RecognisedLine]) -> int:
    return sum(len(word.text) for line in lines for word in line.words if word.confidence >= _SURE)


def _stroke_width(ink: Image.Image, bounds: Bounds) -> float:
    dark = np.asarray(ink.crop(pixel_box(bounds))) < 128
    return float(dark.sum() / max(1, (dark[:, 1:] != dark[:, :-1]).sum() + (dark[1:] != dark[:-1]).sum()))


def _is_part_of_picture(line: RecognisedLine, artwork: Artwork) -> bool:
    """Tesseract finds a few letters in any texture or logo."""
    if _around(line).height > _MAX_STRAY and sum(len(word.text) for word in line.words) < 4:
        return True
    return _sure_letters([line]) < 8 and artwork.surroundings(_around(line)).mean(axis=1).std() > _TEXTURED


def _leader_words(leaders: list[Bounds], words: list[Word]) -> Iterator[Word]:
    for leader in leaders:
        level = [word for word in words if abs(word.baseline - leader.bottom) < 0.4 * word.font.size]
        if level and all(overlap(word.bounds, leader) < 3 for word in level):
            label = min(level, key=lambda word: abs(word.right - leader.left))
            dots = "." * max(4, int(leader.width / text_width(".", label.font)))
            yield Word(dots, label.font, leader.left, leader.right, label.baseline)
