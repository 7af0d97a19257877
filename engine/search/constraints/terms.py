"""The user's glossary binds the search: where a term occurs, only options that use it remain."""

import numpy as np

from engine.search.features import Feature
from engine.search.options import NO_WORD, Options
from engine.search.sentence import Sentence
from engine.text.english.variety import respell


def follows_terms(sentence: Sentence, options: Options) -> np.ndarray:
    """Those that leave each term alone, and those that hold all of it and say it, which bring its context along."""
    allowed, spellings = np.ones(options.size, bool), sentence.wordlist.spellings
    for first, cover, words in sentence.placed_terms:
        shifts = options.first.astype(np.int64) - first
        later, earlier = options.cover << np.clip(shifts, 0, 63), options.cover >> np.clip(-shifts, 0, 63)
        overlap = np.where(shifts >= 0, later, earlier) & cover
        follows = overlap == 0
        # Those words would follow the document's variety of English, and a term's spelling is the user's own.
        if all(respell(word, "british") == respell(word, "american") for word in words):
            for row in np.flatnonzero(overlap == cover):
                english = " ".join(spellings[word] for word in options.words[row] if word != NO_WORD)
                follows[row] = f" {' '.join(words)} " in f" {english} "
        allowed &= follows
    return allowed | (options.features[:, Feature.TERM] > 0)
