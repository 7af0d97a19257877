"""A draft ends as its French does. The corpora teach otherwise, and above all the laws.

English statutes drop the colon before a list, and add `and` or `or` to its last item but one. And in running text
exemplaires is so often followed by de that en trois exemplaires would come out as "three copies of".
"""

from collections.abc import Sequence

import numpy as np

from engine.search.options import MAX_SPAN, NO_WORD, Options, Wordlist
from engine.text.common.function_words import is_french_content
from engine.text.common.word_sets import word_set
from engine.text.tokens.tokeniser import Token

_CONJUNCTIONS = word_set("and or")
_DANGLING = word_set("of the a an")


def without_wrong_endings(options: Options, tokens: Sequence[Token], wordlist: Wordlist) -> Options:
    ending = tokens[-1].form
    if ending in (":", "!"):
        wrong = [form != ending for form in wordlist.forms] + [True]  # the last is for NO_WORD
    elif ending in (";", ","):
        wrong = [form in _CONJUNCTIONS for form in wordlist.forms] + [False]
    elif is_french_content(ending):
        wrong = [form in _DANGLING for form in wordlist.forms] + [False]
    else:
        return options
    last_words = options.words[np.arange(options.size), (options.words != NO_WORD).sum(axis=1) - 1]
    at_end = options.cover >> np.minimum(len(tokens) - 1 - options.first, MAX_SPAN) != 0
    return options.take(~(at_end & np.array(wrong)[last_words]))
