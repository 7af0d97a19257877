"""The work of correcting a draft (1990 paper, section 6).

    strokes = the fewest single-character deletions and insertions that turn the draft into the final text
    saving  = 1 − Σ strokes ÷ Σ characters of the final texts

Totals are sums over sentences, never means of ratios. Characters are code points, and texts come without tags.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz.distance import Indel


def strokes(draft: str, final: str) -> int:
    return Indel.distance(draft, final)


@dataclass(frozen=True, slots=True)
class Tally:
    """Strokes with drafts, and the characters that typing from scratch would have taken. Tallies add up."""

    strokes: int = 0
    characters: int = 0

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(self.strokes + other.strokes, self.characters + other.characters)

    @property
    def saving(self) -> float | None:
        """A fraction of at most 1, negative when the drafts were a hindrance. None until there is some text."""
        return 1 - self.strokes / self.characters if self.characters else None


def tally(corrections: Iterable[tuple[str, str]]) -> Tally:
    """The total over (draft, final text) pairs."""
    return sum((Tally(strokes(draft, final), len(final)) for draft, final in corrections), Tally())
