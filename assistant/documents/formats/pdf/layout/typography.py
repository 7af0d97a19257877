"""Conventions that a person reads without noticing: drop capitals, small capitals and line numbers."""

from collections import Counter
from itertools import pairwise

from assistant.documents.formats.pdf.layout.lines import Line
from assistant.documents.formats.pdf.page import Word
from assistant.documents.formats.reading_order import Bounds, cut
from engine.analysis import french_lemma

_MIN_DROP = 1.8  # times the size of the text
_MIN_NUMBERED = 3


def join_drop_capitals(words: list[Word]) -> list[Bounds]:
    """Each becomes an ordinary first letter of the top line beside it. Return where they stood."""
    places = []
    for capital in [word for word in words if len(word.text.rstrip("’'")) == 1 and word.text.isupper()]:
        size = capital.font.size
        beside = [
            word
            for word in words
            if _MIN_DROP * word.font.size < size
            and -0.15 * size < word.left - capital.right < 1.5 * word.font.size
            and capital.baseline - 0.8 * size < word.baseline < capital.baseline + 0.5 * word.font.size
        ]
        if not beside:
            continue
        first = min(beside, key=lambda word: (round(word.baseline), word.left))
        if first.baseline > capital.baseline - first.font.size and not first.text[0].islower():
            continue
        rest = first.text.lower().strip(",.;:")
        is_word = capital.text in "AÀYÔ" and french_lemma(rest) and not french_lemma(capital.text.lower() + rest)
        first.text = capital.text + " " * bool(is_word) + first.text
        for word in beside:  # the lines that made way for it begin at the margin
            word.left = capital.left if word.left - first.left < 1 or word is first else word.left
        first.left = capital.left
        words.remove(capital)
        places.append(capital.bounds)
    return places


def read_small_capitals(line: Line) -> Line:
    """Capitals of a smaller size, after a full one, stand for small letters."""
    for first, rest in pairwise(line.words):
        full, small = first.font.size, rest.font.size
        level = abs(first.baseline - rest.baseline) < 0.1 * small
        if level and not rest.spaced and 0.6 * full < small < 0.9 * full and (first.text[-1] + rest.text).isupper():
            for word in line.words:
                if word.font.size in (small, full) and word.text == word.text.upper():
                    word.text = word.text.lower() if word.font.size == small else word.text
                    word.font = word.font._replace(size=full, small_capitals=True)
            return Line(line.words)
    return line


def without_line_numbers(lines: list[Line], skipped: Counter[str]) -> list[Line]:
    """They rise by equal steps down the margin, beside lines that begin in the middle of a sentence."""
    numbers = [line for line in lines if line.text.isdecimal() and len(line.text) < 5]
    for column in cut(numbers, lambda line: line.bounds[::2]):
        column.sort(key=lambda line: line.baseline)
        steps = Counter(int(below.text) - int(above.text) for above, below in pairwise(column))
        if len(column) < _MIN_NUMBERED or max(steps[1], steps[5], steps[10]) < 0.8 * steps.total():
            continue
        members = set(column)
        others = [line for line in lines if line not in members]
        rows = [[line for line in others if abs(line.baseline - each.baseline) < 0.5 * line.size] for each in column]
        numbered = [min(row, key=lambda line: abs(line.bounds.left - column[0].bounds.left)) for row in rows if row]
        if 3 * sum(line.begins_small and len(line.text) > 25 for line in numbered) >= max(1, len(numbered)):
            skipped["line numbers"] += len(column)
            lines = others
    return lines
