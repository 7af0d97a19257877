"""A draft ends as its French does. The corpora teach otherwise, and above all the laws.

English statutes drop the colon before a list, and add `and` or `or` to its last item but one. And in running text
exemplaires is so often followed by de that en trois exemplaires would come out as "three copies of".
"""

import numpy as np

from engine.search.features import GUESSED
from engine.search.options import MAX_SPAN, NO_WORD, Options
from engine.search.sentence import Sentence
from engine.text.common.function_words import is_french_content
from engine.text.common.word_sets import word_set

_CONJUNCTIONS = word_set("and or")
_DANGLING = word_set("of the a an")


def ends_as_french(sentence: Sentence, options: Options) -> np.ndarray:
    tokens, wordlist = sentence.tokens, sentence.wordlist
    ending = tokens[-1].form
    if ending in (":", "!"):
        wrong = [form != ending for form in wordlist.forms] + [True]  # the last is for NO_WORD
    elif ending in (";", ","):
        wrong = [form in _CONJUNCTIONS for form in wordlist.forms] + [False]
    elif is_french_content(ending):
        wrong = [form in _DANGLING for form in wordlist.forms] + [False]
    else:
        return np.ones(options.size, bool)
    last_words = options.words[np.arange(options.size), (options.words != NO_WORD).sum(axis=1) - 1]
    at_end = options.cover >> np.minimum(len(tokens) - 1 - options.first, MAX_SPAN) != 0
    spared = options.dictated | options.features[:, GUESSED].any(axis=1)  # the corpora did not teach these
    return spared | ~(at_end & np.array(wrong)[last_words])
