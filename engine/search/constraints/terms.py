"""The user's glossary binds the search: where a term occurs, only options that use it remain, and none is forbidden."""

import numpy as np

from engine.search.features import Feature
from engine.search.options import NO_WORD, Options
from engine.search.sentence import Sentence
from engine.search.sources.terms import PlacedTerm, placed_terms
from engine.text.common.folding import fold, without_accents
from engine.text.english.variety import respell


def follows_terms(sentence: Sentence, options: Options) -> np.ndarray:
    """Those that leave each term alone, and those that hold all of it and use it, which bring its context along."""
    allowed = np.ones(options.size, bool)
    for term in placed_terms(sentence):
        overlap = overlap_with(term, options)
        follows = overlap == 0
        # Those words would follow the document's variety of English, and a term's spelling is the user's own.
        wordings = [each for each in term.wordings if respell(each, "british") == respell(each, "american")]
        for row in np.flatnonzero(overlap == term.cover).tolist():
            follows[row] = any(f" {wording} " in english_of(sentence, options, row) for wording in wordings)
        allowed &= follows
    return allowed | (options.features[:, Feature.TERM] > 0)


def avoids_banned_words(sentence: Sentence, options: Options) -> np.ndarray:
    """A French word that has no other translation keeps its options, and the draft is marked."""
    if not sentence.banned:
        return np.ones(options.size, bool)
    words = (without_accents(fold(word)) for word in sentence.wordlist.spellings)
    is_banned = np.array([*(word in sentence.banned for word in words), False])  # the last is for NO_WORD
    allowed = ~is_banned[options.words].any(axis=1) | (options.features[:, Feature.TERM] > 0)
    alone = (options.cover == 1) & (options.words[:, 0] != NO_WORD)
    return allowed | (alone & ~np.isin(options.first, options.first[alone & allowed]))


def overlap_with(term: PlacedTerm, options: Options) -> np.ndarray:
    """For each option, the mask of the term's French that it covers."""
    shifts = options.first.astype(np.int64) - term.first
    later, earlier = options.cover << np.clip(shifts, 0, 63), options.cover >> np.clip(-shifts, 0, 63)
    return np.where(shifts >= 0, later, earlier) & term.cover


def english_of(sentence: Sentence, options: Options, row: int) -> str:
    """With a space on each side."""
    return f" {' '.join(sentence.wordlist.spellings[word] for word in options.words[row] if word != NO_WORD)} "
