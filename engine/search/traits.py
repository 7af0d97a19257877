"""The features of an option that follow from its words and links, whatever its source."""

from functools import lru_cache

import numpy as np

from engine.base.kernels import loop
from engine.search.bits import count_ones, lowest_bit
from engine.search.features import TRAITS, Feature
from engine.search.options import NO_WORD, Options
from engine.text.common.function_words import is_english_content

# Facts about a French or an English word, as bits.
CAPITAL, OPENING, CONTENT, RARE, UNKNOWN = (1 << bit for bit in range(5))
PAIRED_MARKS = "“”()[]?€£$&"  # a draft should keep these
TITLES = frozenset(
    {"m.", "mme", "mlle", "monsieur", "madame", "Mr", "Mrs", "Ms", "Mr.", "Mrs.", "Ms.", "Miss", "Madam"}
)
_MARK_SHIFT = 8  # above it, three bits count each paired mark, and then the titles


@lru_cache(1 << 15)
def spelling_facts(word: str) -> int:
    """The facts of an English word that its spelling tells."""
    if len(word) == 1 and word in PAIRED_MARKS:
        return 1 << _MARK_SHIFT + 3 * PAIRED_MARKS.index(word)
    if word in TITLES:
        return 1 << _MARK_SHIFT + 3 * len(PAIRED_MARKS)
    return CONTENT * is_english_content(word) | CAPITAL * (word[0].isupper() and word != "I")


@loop
def describe(options: Options, french: np.ndarray, english: np.ndarray, twins: np.ndarray) -> None:
    """Fill in the features. `twins` gives, for each French position, the word that is spelled the same, if any."""
    for option in range(len(options.first)):
        features, first, cover = options.features[option], options.first[option], options.cover[option]
        for trait in TRAITS:
            features[trait] = 0
        features[Feature.OPTIONS.value] = 1
        features[Feature.GAPPED.value] = (cover & (cover + 1)) != 0
        linked, english_facts, marks = 0, 0, 0
        for k, word in enumerate(options.words[option]):
            if word == NO_WORD:
                break
            links, facts = options.links[option, k], english[word]
            linked, english_facts, marks = linked | links, english_facts | facts, marks + (facts >> _MARK_SHIFT)
            features[Feature.WORDS.value] += 1
            features[Feature.RARE_WORDS.value] += facts & RARE != 0
            features[Feature.UNKNOWN_WORDS.value] += facts & UNKNOWN != 0
            if links:
                j = first + lowest_bit(links)
                features[Feature.NAME_KEPT.value] += twins[j] == word and french[j] & (CAPITAL | OPENING) == CAPITAL
            else:
                features[Feature.UNLINKED_ENGLISH.value] += 1
                features[Feature.ADDED_CONTENT.value] += facts & CONTENT != 0
        features[Feature.UNLINKED_FRENCH.value] = count_ones(cover & ~linked)
        french_facts, contents = 0, 0
        while cover:
            facts = french[first + lowest_bit(cover)]
            french_facts, marks = french_facts | (OPENING if facts & OPENING else facts), marks - (facts >> _MARK_SHIFT)
            features[Feature.DROPPED_CONTENT.value] += facts & CONTENT != 0 and not cover & -cover & linked
            contents |= facts
            cover &= cover - 1
        features[Feature.CONTENT_UNTRANSLATED.value] = contents & CONTENT != 0 and not english_facts & CONTENT
        features[Feature.MARKS_CHANGED.value] = marks != 0
        features[Feature.CAPITAL_ADDED.value] = english_facts & CAPITAL != 0 and not french_facts & (CAPITAL | OPENING)
        features[Feature.CAPITAL_LOST.value] = french_facts & CAPITAL != 0 and not english_facts & CAPITAL
