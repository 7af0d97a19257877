"""Judge the English of each French content word, inside any option, by what the corpus's counts do not know.

The dictionary gives what the word means as the part of speech that it has here, whatever the corpus was about.
The word vectors show which of its translations belongs to the same subject as the rest of the sentence.
"""

from collections import defaultdict

import numpy as np

from engine.base.kernels import loop
from engine.language.vectors import WordVectors, stem
from engine.model.headwords import HeadwordFinder
from engine.search.bits import lowest_bit
from engine.search.features import Feature
from engine.search.options import NO_WORD, Options
from engine.search.sentence import Sentence
from engine.text.common.function_words import is_french_content

UNLISTED = 0.03  # the probability of an English word that the dictionary does not give


def score_meanings(finder: HeadwordFinder, vectors: WordVectors | None, sentence: Sentence, options: Options) -> None:
    stems = [stem(form) for form in sentence.wordlist.forms]
    numbers = defaultdict(list)
    for number, key in enumerate(stems):
        numbers[key].append(number)
    listed = np.zeros((len(sentence.forms), len(stems)), np.float32)
    for j, (form, tag) in enumerate(zip(sentence.forms, sentence.tags, strict=True)):
        for key, probability in finder.meanings(form, tag) if is_french_content(form) else ():
            for number in numbers.get(key, ()):
                listed[j, number] = probability
    # A term, or the user's own wording, is as good as the best translation of each of its words.
    confirmed = options.dictated | (options.features[:, Feature.DICTIONARY_TERM] > 0)
    _add_best(options, np.log1p(listed / UNLISTED), confirmed, Feature.MEANING.value)
    if vectors:
        _add_best(options, _cohesion(vectors.of(stems), listed, options), confirmed, Feature.COHESION.value)


def _cohesion(vectors: np.ndarray, listed: np.ndarray, options: Options) -> np.ndarray:
    """[French position, word]: the word's cosine with the English that the other positions are likely to have."""
    likely = listed / np.maximum(listed.sum(axis=1, keepdims=True), 1)
    alone = np.flatnonzero((options.cover == 1) & (options.words[:, 0] != NO_WORD) & (options.links[:, 0] != 0))
    np.add.at(likely, (options.first[alone], options.words[alone, 0]), np.exp(options.features[alone, Feature.DIRECT]))
    expected = likely @ vectors / np.maximum(likely.sum(axis=1, keepdims=True), 1)
    others = expected.sum(axis=0) - expected
    others /= np.linalg.norm(others, axis=1, keepdims=True) + 0.5
    return np.where(likely > 0, np.maximum(others @ vectors.T, 0), 0).astype(np.float32)


@loop
def _add_best(options: Options, values: np.ndarray, confirmed: np.ndarray, feature: int) -> None:
    """For each French position, the highest value among the English words linked to it."""
    for option in range(len(options.first)):
        cover, total = options.cover[option], 0.0
        while cover:
            offset = lowest_bit(cover)
            row, best = values[options.first[option] + offset], 0.0
            for k, word in enumerate(options.words[option]):
                if (options.links[option, k] >> offset) & 1:
                    best = max(best, row[word])
            for value in row[: len(row) * confirmed[option]]:
                best = max(best, value)
            total += best
            cover &= cover - 1
        options.features[option, feature] = total
