"""What the search adds up. A draft's score is the sum of these features, each times its weight.

The papers' Pr(e) · Pr(f|e) is the case where LANGUAGE and the channel's features have weight 1 and the rest 0.
"""

from collections.abc import Mapping
from enum import IntEnum, auto

import numpy as np

from engine.base.errors import InputError


class Feature(IntEnum):
    # These depend on what came before.
    LANGUAGE = 0  # ln Pr(e) by the n-gram model
    CLASSES = auto()  # the same over word classes
    NEURAL = auto()
    CACHE = auto()  # what the confirmed sentences add to LANGUAGE
    HINT_1 = auto()  # words that the hint has too, for about the same French
    HINT_2 = auto()  # the same for pairs of words, and so on
    HINT_3 = auto()
    HINT_4 = auto()
    DISTANCE = auto()  # French words jumped over
    BONDS_BROKEN = auto()  # jumps into or out of a hyphenated compound or a name
    COMMAS_CROSSED = auto()  # by jumps
    CONJUNCTIONS_CROSSED = auto()
    VERBS_CROSSED = auto()
    LATE_ADJECTIVES = auto()  # emitted straight after their noun, as in French
    NOUNS_UNTURNED = auto()  # de is dropped between two nouns that stay in the French order
    DISTORTION = auto()  # ln Pr(French positions), by Model 3, Model 4 or the network
    ENTER_MONOTONE = auto()  # ln Pr(orientation | the locution entered)
    ENTER_SWAP = auto()
    ENTER_AHEAD = auto()
    ENTER_BEHIND = auto()
    LEAVE_MONOTONE = auto()  # ln Pr(orientation | the locution left)
    LEAVE_SWAP = auto()
    LEAVE_AHEAD = auto()
    LEAVE_BEHIND = auto()
    FERTILITY = auto()  # ln n(φ|e), with the null word's share

    # These belong to an option.
    DIRECT = auto()  # ln p(e|f)
    INVERSE = auto()  # ln p(f|e): in the word channel, t(f|e)
    LEXICAL_DIRECT = auto()
    LEXICAL_INVERSE = auto()
    COHERENCE = auto()
    SEEN_ONCE = auto()
    RARITY = auto()  # 1 / count
    CONTEXT = auto()  # what the neighbours add to ln p(e|f)
    FIELD_DIRECT = auto()  # what mixing the fields' counts for this text adds to ln p(e|f)
    FIELD_FRENCH = auto()  # and to the logarithm of the French group's count
    DICTIONARY = auto()  # a dictionary gives this English for this French
    DICTIONARY_TERM = auto()  # then, French content words after the first
    DICTIONARY_SUPPORT = auto()  # ln of the summed reliabilities of the dictionaries that give it
    DICTIONARY_RANK = auto()  # 1 / the rank of the sense
    MEANING = auto()  # for each French word, how likely the dictionary makes its English, given its part of speech
    COHESION = auto()  # and how close that English is to the rest of the sentence's, by the word vectors
    COMMAS_DROPPED = auto()
    COMMAS_ADDED = auto()
    CONJUNCTIONS_DROPPED = auto()
    PREPOSITIONS_DROPPED = auto()
    PRONOUNS_DROPPED = auto()
    ARTICLES = auto()  # the
    OF_DROPPED_FIRST = auto()  # the French starts with the de between two nouns, and the English has no preposition
    OF_DROPPED_LAST = auto()  # or it ends with it
    OMITTED_CONTENT = auto()  # French content words beyond the number of English ones, where Pr(f|e) is low
    OPTIONS = auto()
    WORDS = auto()
    RARE_WORDS = auto()  # that the network knows only by their shape
    UNKNOWN_WORDS = auto()  # to the n-gram model
    UNLINKED_FRENCH = auto()
    UNLINKED_ENGLISH = auto()
    DROPPED_CONTENT = auto()  # unlinked French words, other than grammatical ones
    CONTENT_UNTRANSLATED = auto()  # the French has a content word and the English has none
    ADDED_CONTENT = auto()
    GAPPED = auto()
    MARKS_CHANGED = auto()  # quotes, brackets, question marks, ampersands or titles
    CAPITAL_ADDED = auto()
    CAPITAL_LOST = auto()
    NAME_KEPT = auto()  # a capitalised word stays as it is
    COPIED = auto()  # with no locution that does so
    BORROWED = auto()  # from a relative, or respelled
    DATE_RANGE = auto()  # a rule for a date or a figure
    FORMULA = auto()  # the opening or closing of a letter
    PHRASEBOOK = auto()  # English words from it
    TERM = auto()  # from the user's glossary
    LEARNED_NEW = auto()  # a confirmed sentence has this locution, and the model has not
    LEARNED_SHARE = auto()  # then, ln of its share of the confirmed occurrences
    DICTIONARY_NEW = auto()  # a dictionary has this locution, and the corpus has not
    DICTIONARY_KNOWN = auto()  # then, ln of how often the corpus has the French
    HINTED_NEW = auto()  # the hint has this locution, and the model has not
    HINTED = auto()  # French words covered as the hint covers them
    HINTED_WORDS = auto()  # WORDS again, since a hint changes what a word costs
    LEARNED = auto()  # French words covered as a confirmed sentence covers them
    LEARNED_TERM = auto()  # content words rendered as they last were
    LEARNED_MATCH = auto()  # French words covered after the first, times the likeness of the confirmed sentence
    LEARNED_UNLINKED = auto()  # English words with no French that a close match has inside the locution
    CORRECTION = auto()  # the lift that puts a corrected term above its competitors
    PASSED_OVER = auto()  # an approved translation of a term, where the context or the glossary prefers another
    NEGATIONS_DROPPED = auto()
    EDITS = auto()  # deletions and insertions of the second pass that no locution supports
    TYPED = auto()  # the score for explaining a typed word that no option emits
    TOPIC = auto()  # what the last few sentences add to ln Pr(e), word by word
    LEARNING_WORDS = auto()  # WORDS again, since learning changes what a word costs

    # This needs the whole sentence.
    LINK_GRAMMAR = auto()


def _group(names: str) -> tuple[int, ...]:
    """Plain integers, which both numpy and the kernels take as indices."""
    return tuple(Feature[name].value for name in names.split())


FEATURES = len(Feature)
CROSSED = _group("COMMAS_CROSSED CONJUNCTIONS_CROSSED VERBS_CROSSED")  # in the order of the landmarks
CROSSINGS = len(CROSSED)
ENTERING = _group("ENTER_MONOTONE ENTER_SWAP ENTER_AHEAD ENTER_BEHIND")  # by orientation
LEAVING = _group("LEAVE_MONOTONE LEAVE_SWAP LEAVE_AHEAD LEAVE_BEHIND")
HINT_NGRAMS = _group("HINT_1 HINT_2 HINT_3 HINT_4")
TRAITS = _group(
    "OPTIONS WORDS RARE_WORDS UNKNOWN_WORDS UNLINKED_FRENCH UNLINKED_ENGLISH DROPPED_CONTENT CONTENT_UNTRANSLATED "
    "ADDED_CONTENT GAPPED MARKS_CHANGED CAPITAL_ADDED CAPITAL_LOST NAME_KEPT"
)

ORIENTATION_WEIGHTS = [*ENTERING, *LEAVING]
TRANSLATION = [*_group("DIRECT INVERSE LEXICAL_DIRECT LEXICAL_INVERSE")]  # in the order of the locution table's scores
GUESSED = [*_group("COPIED BORROWED")]  # marks of an option for a word that the tables lack
DICTATED = [*_group("DATE_RANGE FORMULA PHRASEBOOK TERM LEARNED_NEW")]  # marks of a rule's or the user's wording
# These hold only while no other source gives the same option.
NOVELTY = [*_group("LEARNED_NEW LEARNED_SHARE DICTIONARY_NEW DICTIONARY_KNOWN HINTED_NEW")]
FIELD_FEATURES = [*_group("FIELD_DIRECT FIELD_FRENCH")]
HINT_FEATURES = [*HINT_NGRAMS, *_group("HINTED HINTED_NEW HINTED_WORDS")]
LANGUAGE_MODELS = [*_group("LANGUAGE CLASSES NEURAL")]  # their weights sum to 1, so scores are like nats

_NAMES = [feature.name.lower() for feature in Feature]
_RETIRED = {"improvised", "muted", "torn"}  # models that earlier releases trained may still name them


def weight_vector(weights: Mapping[str, float]) -> np.ndarray:
    if unknown := sorted(weights.keys() - {*_NAMES, *_RETIRED}):
        raise InputError("there is no weight called {name!r}", name=unknown[0])
    return np.array([weights.get(name, 0) for name in _NAMES], np.float32)


def named_weights(vector: np.ndarray, wanted: np.ndarray) -> dict[str, float]:
    return {feature.name.lower(): round(float(vector[feature]), 4) for feature in Feature if wanted[feature]}
