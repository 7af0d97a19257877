"""What the engine takes and gives. A span is (start, end) in code points of the user's own string."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, NamedTuple

Span = tuple[int, int]
TextPair = tuple[str, str]  # French, English
Variety = Literal["british", "american"]


@dataclass(frozen=True, slots=True)
class Link:
    """A French word and an English word that translates it."""

    french: Span
    english: Span
    confidence: float = 1.0


@dataclass(frozen=True, slots=True)
class DraftChange:
    """A place where a draft differs from the text that it was made from. The span of a deletion is empty."""

    english: Span
    old: str


@dataclass(frozen=True, slots=True)
class Unresolved:
    """A place that could not be edited safely, and is left to the translator. An empty span marks a position."""

    english: Span
    french: Span
    old_french: str = ""  # what a near match has in place of `french`


@dataclass(frozen=True, slots=True)
class Draft:
    """A translation. `doubts` are the English words that the search was least sure of.

    A draft that was made from a near match, a hint or a provider's text may have `changes` and `unresolved` places.
    """

    text: str
    links: tuple[Link, ...] = ()
    doubts: tuple[Span, ...] = ()
    score: float = 0.0
    changes: tuple[DraftChange, ...] = ()
    unresolved: tuple[Unresolved, ...] = ()

    def moved(
        self, text: str, english: Callable[[Span], Span], french: Callable[[Span], Span] = lambda s: s
    ) -> "Draft":
        """With another text, and with each span of either side mapped to its new place."""
        return Draft(
            text,
            tuple(Link(french(link.french), english(link.english), link.confidence) for link in self.links),
            tuple(map(english, self.doubts)),
            self.score,
            tuple(DraftChange(english(change.english), change.old) for change in self.changes),
            tuple(Unresolved(english(each.english), french(each.french), each.old_french) for each in self.unresolved),
        )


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


class ForbiddenTerm(NamedTuple):
    """English that must not translate `french`. With no French it must not be used at all, and `instead` may be."""

    english: str
    french: str = ""
    instead: str = ""


@dataclass(frozen=True, slots=True)
class DraftRequest:
    """Everything that a draft depends on, besides the models and what they have learned."""

    french: str
    before: tuple[str, ...] = ()  # the neighbouring French, in the document's order
    after: tuple[str, ...] = ()
    matches: tuple[TextPair, ...] = ()  # from a translation memory, best first
    hint: str = ""  # another engine's draft
    terms: tuple[Term, ...] = ()  # those that occur in the French
    forbidden: tuple[ForbiddenTerm, ...] = ()
    variety: Variety | None = None
    confirmed: tuple[TextPair, ...] = ()  # the document's latest, oldest first
    style_notes: str = ""
    client: str = ""  # a remote provider's answers are kept by client
    provider: str | None = None  # the one to ask before the neural model; None for the translator's default


class DraftSource(StrEnum):
    """Who wrote most of a draft."""

    ENGINE = "engine"  # our search
    LEARNED = "learned"  # this very sentence was confirmed
    MATCH = "match"
    HINT = "hint"
    PROVIDER = "provider"
    NONE = "none"  # drafting failed, and the text is the French
