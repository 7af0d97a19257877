"""What our own tables say of each French word, to weigh a hint's words against."""

from collections.abc import Sequence

import numpy as np

from engine.model.model import Model
from engine.text.common.lexicon import english_lemma
from engine.text.tokens.tokeniser import Token

STEM = 5  # letters by which a word is taken for another's relative
MIN_PROBABILITY = 0.01  # for a translation to count as known


class Renderings:
    def __init__(self, models: Sequence[Model], french: Sequence[Token]) -> None:
        self._tables: list[dict[str, float]] = [{} for _ in french]
        for model in models:
            channel, words = model.channel, model.english.vocabulary.words
            for table, token in zip(self._tables, french, strict=True):
                if f := model.french.vocabulary.ids.get(token.form):
                    row = np.arange(channel.starts[f], channel.starts[f + 1])
                    row = row[channel.inverse[row] >= MIN_PROBABILITY / 10]
                    for e, probability in zip(
                        channel.english[row].tolist(), channel.inverse[row].tolist(), strict=True
                    ):
                        table[words[e]] = max(table.get(words[e], 0), probability)

    def likeliest(self, j: int) -> str | None:
        return max(self._tables[j], key=self._tables[j].__getitem__, default=None)

    def probability(self, j: int, english: str) -> float:
        """Of this word or any relative of it, for the French word at `j`."""
        wanted = stem(english)
        initials = wanted[:1], english[:1].lower()  # which spares looking most words up
        return sum(p for word, p in self._tables[j].items() if word[0].lower() in initials and stem(word) == wanted)

    def gives(self, j: int, english: str) -> bool:
        """Whether the French word at `j` gives this word, or a part of this compound."""
        return any(self.probability(j, part) >= MIN_PROBABILITY for part in english.split("-") if part)

    def explains(self, english: str) -> bool:
        """Whether any French word of the sentence gives this one."""
        return any(table.get(english, 0) + table.get(english.lower(), 0) >= MIN_PROBABILITY for table in self._tables)


def stem(english: str) -> str:
    word = english.lower()
    return (english_lemma(word) or word)[:STEM].lower()
