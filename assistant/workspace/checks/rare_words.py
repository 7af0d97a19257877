"""Telling a rare word from a misspelling. The spelling dictionaries lack the words of most trades, and most names."""

import re
from collections.abc import Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

from assistant.workspace.checks.dictionaries import one_slip_away
from engine.analysis import english_lemma, french_lemma, word_set

COGNATE = 0.65  # a word this like one of the French is taken for its translation
LONG = 7  # letters. A shorter word is nearly always one letter from some other, by chance.

_UNCOUNTABLE = word_set("advices equipments feedbacks furnitures informations knowledges luggages softwares")
_ENDINGS = ("s", "es", "er", "ness")
_RESPELLING_ENDINGS = ("ed", "ing", "ly", "ment")  # they double a letter or drop an e, where slips are common


def is_only_rare(word: str, french: set[str], *, accented: bool, first: bool) -> bool:
    """`word` has no accents left, like the `french` words of its sentence. It is `first` if it opens the English."""
    small = word.lower()
    if re.search("[a-z][A-Z]", word):
        return True
    if small in french:  # French left in, unless it is foreign to the French too or English as well
        return not accented and (french_lemma(small) is None or _is_attested(word))
    if word.istitle() and not first:
        is_miscopied = process.extractOne(small, french, scorer=OSA.distance, score_cutoff=1) is not None
        if is_miscopied and not _is_attested(word):
            return False
        return len(word) < LONG or not any(_slips(small))
    if english_lemma(word) or english_lemma(small):
        return _is_attested(word)
    is_cognate = process.extractOne(small, french, scorer=OSA.normalized_similarity, score_cutoff=COGNATE) is not None
    return is_cognate and not any(_slips(small))


def _is_attested(word: str) -> bool:
    """The larger lexicon lists common misspellings too. They differ from the right word in a vowel or a double
    letter, or lack one letter of many."""
    small = word.lower()
    if not (english_lemma(word) or english_lemma(small)) or small in _UNCOUNTABLE:
        return False
    return not any(
        _consonants(stem) == _consonants(listed) or (len(stem) >= LONG and len(listed) > len(stem))
        for stem, listed in _slips(small)
        if stem != listed or small.endswith(_RESPELLING_ENDINGS)
    )


def _slips(word: str) -> Iterator[tuple[str, str]]:
    """The word, with or without an ending, beside each listed word that is at most one letter from that."""
    for stem in {word, *(word.removesuffix(ending) for ending in (*_ENDINGS, *_RESPELLING_ENDINGS))}:
        yield from ((stem, listed) for listed in one_slip_away(stem))


def _consonants(word: str) -> str:
    return re.sub(r"(.)\1", r"\1", re.sub("[aeiouy']", "", word))
