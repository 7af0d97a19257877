"""What the corpora would let a draft change, and it may not: a rare name, an acronym and a colon."""

import numpy as np

from engine.search.options import MAX_SPAN, NO_WORD, Options
from engine.search.sentence import Sentence
from engine.search.sources.acronyms import kept_acronyms
from engine.text.common.markers import OPEN_QUOTE
from engine.text.french.analysis import Analyser


def follows_gazetteer(analyser: Analyser, sentence: Sentence, options: Options) -> np.ndarray:
    """A name that the corpora seldom hold gets its listed English. They would give Guyana for Guyane."""
    allowed = np.ones(options.size, bool)
    for j, token in enumerate(sentence.tokens):
        if spellings := analyser.listed_english(token, sentence.text):
            for row in _covering(options, j):
                words = (sentence.wordlist.spellings[word] for word in options.words[row] if word != NO_WORD)
                english = f" {' '.join(words)} "
                allowed[row] &= any(f" {spelling} " in english for spelling in spellings)
    return allowed


def keeps_acronyms(sentence: Sentence, options: Options) -> np.ndarray:
    """One that the corpora seldom hold may stand there for something else, so it does not take their English."""
    allowed, spellings = np.ones(options.size, bool), [*sentence.wordlist.spellings, ""]  # the last is for NO_WORD
    for j, acronym in kept_acronyms(sentence):
        known = {f"{spelling}{plural}" for spelling in (acronym.text, *acronym.values) for plural in ("", "s")}
        rows = _covering(options, j)
        allowed[rows] &= np.array([word in known for word in spellings])[options.words[rows]].any(axis=1)
    return allowed


def keeps_colons(sentence: Sentence, options: Options) -> np.ndarray:
    """In a form, the colon is what parts a label from its value. Before a quotation, English may have a comma."""
    forms, allowed = sentence.forms, np.ones(options.size, bool)
    for j, form in enumerate(forms):
        if form == ":" and forms[j + 1 : j + 2] != [OPEN_QUOTE]:
            is_colon = np.array([word == ":" for word in sentence.wordlist.forms] + [False])  # the last is for NO_WORD
            rows = _covering(options, j)
            allowed[rows] &= is_colon[options.words[rows]].any(axis=1)
    return allowed


def _covering(options: Options, j: int) -> np.ndarray:
    """The rows that cover French position j, but for those whose wording a rule or the user gave."""
    shifts = j - options.first.astype(np.int64)
    covers = (shifts >= 0) & (((options.cover >> np.clip(shifts, 0, MAX_SPAN + 1)) & 1) == 1)
    return np.flatnonzero(covers & ~options.dictated)
