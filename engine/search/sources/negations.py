"""To the models, pas is one more small word that English often does without. Here it costs dear to drop."""

from collections.abc import Sequence

import numpy as np

from engine.search.features import Feature
from engine.search.options import MAX_SPAN, Options, Wordlist
from engine.text.common.negation import is_english_negation, negators

COST = 5.0


def uphold_negations(options: Options, forms: Sequence[str], wordlist: Wordlist) -> None:
    """Changes the options in place."""
    if not (places := negators(forms)):
        return
    negative = np.array([*map(is_english_negation, wordlist.forms), False])  # the last is for NO_WORD
    affirmative = ~negative[options.words].any(axis=1)
    for j in places:
        shifts = j - options.first.astype(np.int64)
        covers = (shifts >= 0) & (options.cover >> np.clip(shifts, 0, MAX_SPAN + 1) & 1 == 1)
        options.features[covers & affirmative, Feature.IMPROVISED] -= COST
