"""The order of a date in each variety: 27 June 2025, or June 27, 2025. The corpora mix the two."""

import re
from collections.abc import Sequence

from engine.base.values import Span, Variety
from engine.text.english.questions import Placed

_MONTH = "janvier|f[ée]vrier|mars|avril|mai|juin|juillet|ao[uû]t|septembre|octobre|novembre|d[ée]cembre"
# The first group is set if the day ends a range or a list, whose order is left alone.
_DATE = re.compile(
    rf"(\d(?:er)?\s?(?:au|et(?: le)?|ou|[-–,/])\s?)?\b(\d\d?)(?:er)?\s({_MONTH})\b(?:\s(\d{{4}})\b)?", re.I
)


def in_date_order(french: str, words: Sequence[str], links: Sequence[Sequence[Span]], variety: Variety) -> list[Placed]:
    """`links` holds the French of each English word. A date whose English is not in one piece is left alone."""
    placed = [(word, k) for k, word in enumerate(words)]
    for date in reversed([date for date in _DATE.finditer(french) if not date[1]]):
        day, month, year = (_english_of(date.start(part), words, links, is_number=part != 3) for part in (2, 3, 4))
        if day is None or month is None or abs(day - month) != 1:
            continue
        start, end = min(day, month), max(day, month) + 1
        is_british = variety == "british"
        ordered = [(words[k], k) for k in ((day, month) if is_british else (month, day))]
        if year is not None and year >= end and list(words[end:year]) in ([], [","]):
            ordered, end = ordered if is_british else [*ordered, (",", year)], year
        first = placed.index((words[start], start))
        placed[first : first + end - start] = ordered
    return placed


def _english_of(offset: int, words: Sequence[str], links: Sequence[Sequence[Span]], *, is_number: bool) -> int | None:
    """The last number, or the last capitalised word, that translates the French at `offset`."""
    linked = [k for k, spans in enumerate(links) if any(start == offset for start, _ in spans)]
    return next((k for k in reversed(linked) if (words[k][0].isdigit() if is_number else words[k].istitle())), None)
