"""Options for the words that the tables translate poorly: what was set aside, names, and rare words."""

from collections.abc import Iterator, Sequence
from math import log

import numpy as np

from engine.search.features import Feature
from engine.search.options import Options, Proposal, Wordlist, identities, tabulate
from engine.search.sentence import Sentence
from engine.text.common.folding import plain
from engine.text.common.markers import NAME
from engine.text.french.analysis import Analyser
from engine.text.french.guessing import Guesser, Translations
from engine.text.tokens.tokeniser import Token, is_marker

RARE = 3  # a French word seen less often than this also borrows from its relatives
MAY_BE_A_NAME = 20  # one seen less often than this may stay as it is, if it has a capital
# A guess has no Pr(f|e) to pay for being a common word, so that of transformèrent would be "made". This power of its
# own probability stands in.
SHARPNESS = 3
COPY = {Feature.COPIED: 1.0, Feature.DIRECT: -2, Feature.INVERSE: -2}


class Unseen:
    def __init__(self, analyser: Analyser, translations: Translations | None) -> None:
        """Without `translations` of other words, there is no guessing."""
        self._analyser, self._guesser, self._translations = analyser, Guesser(analyser), translations

    def back_off(self, sentence: Sentence, options: Options) -> Options:
        """What the sources' `options` lack, for every French word to have one of its own that emits a word."""
        text, tokens, wordlist = sentence.text, sentence.tokens, sentence.wordlist
        emitted = (options.cover == 1) & options.links.any(axis=1)
        translated = np.bincount(options.first[emitted], minlength=len(tokens)) > 0
        added = tabulate(
            [
                Proposal(j, 1, words, [1] * len(words), features)
                for j in range(len(tokens))
                for words, features in self._choices(text, tokens, j, translated[j], wordlist)
            ]
        )
        return added.take(~np.isin(identities(added), identities(options))) if added.size else added

    def _choices(
        self, text: str, tokens: Sequence[Token], j: int, translated: bool, wordlist: Wordlist
    ) -> Iterator[tuple[list[int], dict[Feature, float]]]:
        start, end, form, rendering = tokens[j]
        word, count = plain(text[start:end]) or form, self._analyser.french_count(form)
        if is_marker(form):
            yield [wordlist.number(form, rendering or word)], {}
            return
        if not form[0].isalpha():
            yield from [] if translated else [([wordlist.number(form)], COPY)]
            return
        if listed := self._analyser.listed_english(tokens[j], text):
            if not translated:
                yield [self._name(part, wordlist) for part in (word if word in listed else listed[0]).split()], {}
            return
        if self._translations and (count < RARE or not translated):
            for words, probability in self._guesser.guesses(tokens, j, text, self._translations):
                scores = dict.fromkeys((Feature.DIRECT, Feature.LEXICAL_DIRECT), log(probability))
                scores |= {Feature.INVERSE: SHARPNESS * log(probability), Feature.BORROWED: 1}
                yield [wordlist.number(guessed) for guessed in words], scores
                translated = True
        is_english = self._analyser.english_count(word) > count / 10
        if j > 0 and word[0].isupper() and word[-1] != "'" and (is_english or count < MAY_BE_A_NAME):
            yield [wordlist.number(word) if is_english else wordlist.number(NAME, word)], COPY
        elif not translated:
            yield [wordlist.number(word)], COPY

    def _name(self, word: str, wordlist: Wordlist) -> int:
        return wordlist.number(word) if self._analyser.english_count(word) else wordlist.number(NAME, word)
