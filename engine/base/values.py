"""What the engine takes and gives. A span is (start, end) in code points of the user's own string."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from itertools import accumulate, chain, repeat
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

    @classmethod
    def joined(cls, parts: Sequence["Draft"], french_starts: Sequence[int], spaces: Sequence[str] = ()) -> "Draft":
        """The drafts of consecutive parts of one text, with `spaces` between them."""

        def shift(span: Span, by: int) -> Span:
            return span[0] + by, span[1] + by

        texts = [part.text + space for part, space in zip(parts, chain(spaces, repeat("")), strict=False)]
        moved = [
            part.moved("", partial(shift, by=english), partial(shift, by=french))
            for part, french, english in zip(parts, french_starts, accumulate(map(len, texts), initial=0), strict=False)
        ]
        return cls(
            "".join(texts),
            tuple(link for part in moved for link in part.links),
            tuple(span for part in moved for span in part.doubts),
            sum(part.score for part in moved),
            tuple(change for part in moved for change in part.changes),
            tuple(place for part in moved for place in part.unresolved),
        )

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
    """A translation of the word or locution at `french`. `cue` is the neighbour that most favours it, if any."""

    text: str
    probability: float
    french: Span = (0, 0)
    cue: str | None = None
    in_dictionary: bool = False
    part_of_speech: str | None = None  # "noun", "verb", "adjective" or "adverb", if a dictionary gives it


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
