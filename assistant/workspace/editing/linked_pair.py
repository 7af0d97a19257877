"""A sentence and its translation seen as linked words, and the part of them that the translator points at."""

from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from assistant.documents import Tagged
from assistant.workspace.editing import carets, repairs, spans
from assistant.workspace.editing.segment import EMPTY
from engine import Candidate, Draft, Link, Span
from engine.analysis import english_tokens, french_tokens

MAX_CANDIDATES = 15
MIN_PROBABILITY = 0.01  # below it, most candidates are the aligner's slips or another part of speech


@dataclass(frozen=True)
class Focus:
    """A word or a selection, and what it is linked to on the other side."""

    french: tuple[Span, ...] = ()
    english: tuple[Span, ...] = ()

    def looked_up(self, in_english: bool) -> tuple[Span, int | None]:
        """The French whose candidates are listed, and its end if it was selected as a phrase."""
        if len(self.english if in_english else self.french) > 1:
            return spans.hull(self.french), spans.hull(self.french)[1]
        return max(self.french, key=lambda word: word[1] - word[0]), None


@dataclass(frozen=True)
class LinkedPair:
    """Both texts are without tags."""

    french: str = ""
    draft: Draft = field(default_factory=lambda: Draft(""))

    @property
    def english(self) -> str:
        return self.draft.text

    @property
    def links(self) -> tuple[Link, ...]:
        return self.draft.links

    @property
    def french_words(self) -> tuple[Span, ...]:
        return _french_words(self.french) if self.french else ()

    @cached_property
    def english_words(self) -> tuple[Span, ...]:
        return tuple((token.start, token.end) for token in english_tokens(self.english)) if self.english else ()

    def english_cut(self, french: int) -> int:
        """Where to cut the English if the French is cut at `french`: between the words that the fewest links cross."""
        cuts = [start for start, _ in self.english_words if self.english[start - 1 : start].isspace()]
        return min(
            [len(self.english), *cuts],
            key=lambda cut: sum((link.french[0] < french) != (link.english[0] < cut) for link in self.links),
        )

    def focus(self, selection: Span, in_english: bool) -> Focus:
        """What a selection points at, or a cursor if it is empty."""
        text, words = (self.english, self.english_words) if in_english else (self.french, self.french_words)
        if selection[0] == selection[1]:
            chosen = [word] if (word := spans.word_at(words, selection[0], text)) else []
        else:
            chosen = [word for word in words if spans.overlap(word, selection)]
        if not chosen:
            return Focus()
        if in_english:
            return Focus(tuple(spans.french_of(self.links, spans.hull(chosen))), tuple(chosen))
        return Focus(tuple(chosen), tuple(spans.english_of(self.links, spans.hull(chosen))))

    def put(self, words: str, french: Span, typed: Tagged, cursor: int, grey: Tagged = EMPTY) -> tuple[Tagged, Span]:
        """`typed` with `words` for the English of `french`, and where they are. Grey words before them are taken."""
        linked = spans.english_of(self.links, french)
        reach = (linked[-1][1] if linked else 0) - len(typed.text)
        taken = carets.between(grey, 0, carets.carets_of(grey, (0, reach))[1]) if reach > 0 else EMPTY
        return repairs.put(carets.joined(typed, taken), linked, words, cursor)


def without_noise(candidates: list[Candidate]) -> list[Candidate]:
    """The best stays, and so does every sense that a dictionary gives."""
    sound = (each for each in candidates[1:] if each.in_dictionary or each.probability >= MIN_PROBABILITY)
    return [*candidates[:1], *sound][:MAX_CANDIDATES]


@lru_cache(maxsize=8)
def _french_words(french: str) -> tuple[Span, ...]:
    return tuple((token.start, token.end) for token in french_tokens(french))
