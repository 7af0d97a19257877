"""Text as the models' tokens: analysed, in true case, and in intermediate form if the model was trained on that."""

import re
from collections.abc import Sequence
from functools import partial

import numpy as np

from engine.base.vocabulary import Vocabulary
from engine.model.headwords import HeadwordFinder
from engine.model.model import Model, Words
from engine.text.common.folding import fold
from engine.text.english.casing import true_case
from engine.text.french.analysis import Analyser
from engine.text.french.intermediate import intermediate_english
from engine.text.tokens.tokeniser import Token, english_tokens, french_tokens


class Reader:
    def __init__(self, models: Sequence[Model], analysis: bool = True) -> None:
        self.french_words = _pooled([model.french for model in models])
        self.english_words = _pooled([model.english for model in models])
        self.intermediate = models[0].manifest.intermediate
        self.tokenized = all(model.manifest.tokenized for model in models)
        self.analyser = Analyser(
            *self.french_words,
            *self.english_words,
            intermediate=self.intermediate,
            is_listed=partial(_is_listed, [model.headwords for model in models if model.headwords]),
        )
        self._analyse = self.analyser.analyse if analysis or self.intermediate else french_tokens

    def french(self, text: str) -> list[Token]:
        return self._analyse(text)

    def english(self, text: str) -> list[Token]:
        tokens = english_tokens(text)
        forms = true_case([token.form for token in tokens], self.english_words.vocabulary.ids)
        tokens = [
            Token(start, end, form, rendering) for (start, end, _, rendering), form in zip(tokens, forms, strict=True)
        ]
        return intermediate_english(tokens) if self.intermediate else tokens


def spaced_tokens(text: str) -> list[Token]:
    """The words between spaces, as a model trained on tokenised text knows them."""
    return [Token(*word.span(), fold(word[0])) for word in re.finditer(r"\S+", text)]


def _is_listed(finders: Sequence[HeadwordFinder], form: str) -> bool:
    """A compound is best split all the same: the dictionary finds it by its parts, and the locutions may know those."""
    return "-" not in form and any(finder.holds(form) for finder in finders)


def _pooled(sides: Sequence[Words]) -> Words:
    if len(sides) == 1:
        return sides[0]
    vocabulary = Vocabulary(list(dict.fromkeys(word for side in sides for word in side.vocabulary.words)))
    counts = np.zeros(len(vocabulary), np.int64)
    for side in sides:
        counts[vocabulary.encode(side.vocabulary.words)] += side.counts
    return Words(vocabulary, counts)
