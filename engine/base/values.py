"""What the engine takes and gives. A span is (start, end) in code points of the user's own string."""

from dataclasses import dataclass
from typing import Literal

Span = tuple[int, int]
Variety = Literal["british", "american"]


@dataclass(frozen=True, slots=True)
class Link:
    """A French word and an English word that translates it."""

    french: Span
    english: Span
    confidence: float = 1.0


@dataclass(frozen=True, slots=True)
class Draft:
    """A translation. `doubts` are the English words that the search was least sure of."""

    text: str
    links: tuple[Link, ...] = ()
    doubts: tuple[Span, ...] = ()
    score: float = 0.0


@dataclass(frozen=True, slots=True)
class Candidate:
    """A translation of the word or locution at `french`. `cue` is the neighbour that speaks for it, if one does."""

    text: str
    probability: float
    french: Span = (0, 0)
    cue: str | None = None
    in_dictionary: bool = False
    part_of_speech: str | None = None  # "noun", "verb", "adjective" or "adverb", if a dictionary says


@dataclass(frozen=True, slots=True)
class Term:
    """A glossary entry. With no English, it is not to be translated. `english` is the preferred translation."""

    french: str
    english: str | None = None
    alternatives: tuple[str, ...] = ()  # the other approved translations
    part_of_speech: str | None = None  # as in `Candidate`; if None, it is inferred from the term


@dataclass(frozen=True, slots=True)
class EnglishEntry:
    """The 1990 paper's table for an English word: t(f|e) and n(φ|e), likeliest first."""

    translations: dict[str, float]
    fertilities: dict[int, float]
