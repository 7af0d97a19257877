"""What the sources, constraints and scorers know of the sentence that they work on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from engine.learning.examples import Occurrences
from engine.model.ensemble import FieldShares
from engine.search.hint import Hint
from engine.search.options import MAX_SPAN, Wordlist
from engine.text.tagging.tagger import bundled_tagger
from engine.text.terms import TermMatch
from engine.text.tokens.tokeniser import Token


@lru_cache(8)
def french_tags(forms: tuple[str, ...]) -> list[str]:
    """Kept, since the options and the search both ask."""
    return bundled_tagger("fr").tag(forms)


@dataclass(frozen=True)
class Sentence:
    text: str
    tokens: Sequence[Token]  # all of the text's, or those of one piece of a long sentence
    shares: np.ndarray  # of each model in the mixture
    terms: Sequence[TermMatch] = ()
    occurrences: Occurrences = field(default_factory=dict)  # of its groups of words, among the confirmed sentences
    topic: Mapping[str, float] | None = None  # the words of the last few of those
    hint: Hint | None = None
    fields: FieldShares = field(default_factory=dict)
    wordlist: Wordlist = field(default_factory=Wordlist)

    @cached_property
    def forms(self) -> list[str]:
        return [token.form for token in self.tokens]

    @cached_property
    def tags(self) -> list[str]:
        return french_tags(tuple(self.forms))

    @cached_property
    def placed_terms(self) -> list[tuple[int, int, list[str]]]:
        """Each term's first French position, its cover and its English words."""
        tokens, placed = self.tokens, []
        for match in self.terms:
            (start, end), words = match.span, match.english.split()
            inside = [j for j, token in enumerate(tokens) if token.start < end and token.end > start]
            # A term that is only part of a token, as in a file name, must not swallow the rest.
            if (
                words
                and 0 < len(inside) <= MAX_SPAN
                and start <= tokens[inside[0]].start <= tokens[inside[-1]].end <= end
            ):
                placed.append((inside[0], (1 << len(inside)) - 1, words))
        return placed
