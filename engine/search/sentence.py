"""What the sources, constraints and scorers know of the sentence that they work on."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import numpy as np

from engine.learning.examples import Occurrences
from engine.model.ensemble import FieldShares
from engine.search.hint import Hint
from engine.search.options import Wordlist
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
    banned: frozenset[str] = frozenset()  # English words, folded, that the user has forbidden
    wordlist: Wordlist = field(default_factory=Wordlist)

    @cached_property
    def forms(self) -> list[str]:
        return [token.form for token in self.tokens]

    @cached_property
    def tags(self) -> list[str]:
        return french_tags(tuple(self.forms))
