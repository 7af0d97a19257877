"""To the models, pas is one more small word that English often does without. Here it costs dear to drop."""

import numpy as np

from engine.search.features import Feature
from engine.search.options import MAX_SPAN, Options
from engine.search.sentence import Sentence
from engine.text.facts.negation import is_english_negation, negators


def score_negations(sentence: Sentence, options: Options) -> None:
    if not (places := negators(sentence.forms)):
        return
    negative = np.array([*map(is_english_negation, sentence.wordlist.forms), False])  # the last is for NO_WORD
    affirmative = ~negative[options.words].any(axis=1) & ~options.dictated
    for j in places:
        shifts = j - options.first.astype(np.int64)
        covers = (shifts >= 0) & (((options.cover >> np.clip(shifts, 0, MAX_SPAN + 1)) & 1) == 1)
        options.features[covers & affirmative, Feature.NEGATIONS_DROPPED] += 1
