"""Our own tables' translations of each French word, to weigh a hint's words against."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from rapidfuzz.distance import Indel

from engine.model.model import Model
from engine.text.common.folding import without_accents
from engine.text.common.lexicon import english_lemma
from engine.text.common.markers import NAME, is_marker
from engine.text.tokens.tokeniser import Token

STEM = 5  # letters by which a word is taken for another's relative
MIN_PROBABILITY = 0.002  # for a translation to count as known
MIN_LIKENESS = 0.7  # of the spellings of two cognates


class Renderings:
    def __init__(self, models: Sequence[Model], french: Sequence[Token]) -> None:
        self._french = french
        self._spellings = [without_accents(token.rendering or token.form).lower() for token in french]
        self._likeliest: dict[int, str] = {}
        self._stems: dict[str, dict[int, float]] = defaultdict(dict)  # for each English stem, p at each French position
        for model in models:
            channel, words = model.channel, model.english.vocabulary.words
            for j, token in enumerate(french):
                if not is_marker(token.form) and (f := model.french.vocabulary.ids.get(token.form)):
                    row = np.arange(channel.starts[f], channel.starts[f + 1])
                    row = row[channel.inverse[row] >= MIN_PROBABILITY]
                    for e, probability in zip(
                        channel.english[row].tolist(), channel.inverse[row].tolist(), strict=True
                    ):
                        self._likeliest.setdefault(j, words[e])  # a row starts with its likeliest
                        shares = self._stems[stem(words[e])]
                        shares[j] = shares.get(j, 0) + probability

    def likeliest(self, j: int) -> str | None:
        return self._likeliest.get(j)

    def probability(self, j: int, english: str) -> float:
        """Of this word or any relative of it, for the French word at `j`."""
        return self._stems.get(stem(english), {}).get(j, 0)

    def explains(self, english: str) -> bool:
        """Whether any French word of the sentence gives this one."""
        return stem(english) in self._stems

    def sources(self, word: Token) -> set[int]:
        """The French positions that may have given this word, or a part of this compound."""
        if is_marker(word.form) and word.form != NAME:
            return {j for j, token in enumerate(self._french) if is_marker(token.form) and token.form != NAME}
        spelling = without_accents(word.rendering or word.form).lower()
        parts = {spelling, *filter(None, spelling.split("-"))}
        found = {j for part in parts for j in self._stems.get(stem(part), ())}
        alike = (max(Indel.normalized_similarity(part, french) for part in parts) for french in self._spellings)
        return found | {j for j, likeness in enumerate(alike) if likeness >= MIN_LIKENESS}


@lru_cache(1 << 15)
def stem(english: str) -> str:
    word = english.lower()
    return (english_lemma(word) or word)[:STEM].lower()
