"""Ranges of text: which of them meet, and where they go when the text is edited."""

from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from engine import Draft, Link, Span


class Edit(NamedTuple):
    """The old text from `start` to `end` gave way to `length` characters."""

    start: int
    end: int
    length: int

    @classmethod
    def between(cls, old: str, new: str) -> "Edit":
        start = Prefix.similarity(old, new)
        tail = Postfix.similarity(old[start:], new[start:])
        return cls(start, len(old) - tail, len(new) - tail - start)

    def follow(self, span: Span) -> Span | None:
        """Where `span` lies now, or None if the edit cut across one of its ends or removed it."""
        start, end = span
        growth = self.length - (self.end - self.start)
        if end <= self.start:
            return span
        if start >= self.end:
            return start + growth, end + growth
        if start <= self.start and self.end <= end and end + growth > start:
            return start, end + growth
        return None


def follow(draft: Draft, text: str) -> Draft:
    """`draft` after it was edited into `text`. A word that was touched keeps its link and is no longer doubted."""
    edit = Edit.between(draft.text, text)
    links = [Link(link.french, span, link.confidence) for link in draft.links if (span := edit.follow(link.english))]
    doubts = [
        moved
        for doubt in draft.doubts
        if (moved := edit.follow(doubt)) and text[slice(*moved)] == draft.text[slice(*doubt)]
    ]
    return Draft(text, tuple(links), tuple(doubts))


def overlap(one: Span, other: Span) -> bool:
    return one[0] < other[1] and other[0] < one[1]


def hull(spans: Iterable[Span]) -> Span:
    starts, ends = zip(*spans, strict=True)
    return min(starts), max(ends)


def word_at(words: Iterable[Span], position: int, text: str) -> Span | None:
    """The word that a cursor is in or beside. Punctuation is no word."""
    beside = (word for word in words if word[0] <= position <= word[1])
    return max((word for word in beside if any(map(str.isalnum, text[slice(*word)]))), default=None)


def english_of(links: Iterable[Link], french: Span) -> list[Span]:
    return sorted({link.english for link in links if overlap(link.french, french)})


def french_of(links: Iterable[Link], english: Span) -> list[Span]:
    return sorted({link.french for link in links if overlap(link.english, english)})
