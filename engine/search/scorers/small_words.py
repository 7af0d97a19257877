"""Count the grammatical words that an option drops or adds, by kind: losing an article is not like losing et."""

from collections.abc import Collection, Sequence
from itertools import pairwise

import numpy as np

from engine.search.features import Feature
from engine.search.options import Options
from engine.search.sentence import Sentence
from engine.text.common.markers import MONEY, NUMBER
from engine.text.common.word_sets import word_set

_PREPOSITIONS = word_set(
    "of to in on at by for with from into about over under as than within without between through during 's ' per"
)
# For each feature, the French words of its kind and the English ones.
_DROPPED = {
    Feature.COMMAS_DROPPED: (word_set(","), word_set(", ; :")),
    Feature.CONJUNCTIONS_DROPPED: (word_set("et ou mais ni"), word_set("and or but nor")),
    Feature.PREPOSITIONS_DROPPED: (word_set("à au aux dans par pour sur avec sous entre chez vers"), _PREPOSITIONS),
    Feature.PRONOUNS_DROPPED: (
        word_set("je j' tu il elle nous vous ils elles mon ma mes son sa ses notre nos votre vos leurs"),
        word_set("I you he she it we they there me him us them my your his her its our their"),
    ),
}
_OF, _ARTICLES = word_set("de d' du des"), word_set("le la l' les un une")


def score_small_words(sentence: Sentence, options: Options) -> None:
    """An option with a gap is counted as if it ended there."""
    features, forms = options.features, _with_conjunctions(sentence.forms)
    numbers = dict(zip(sentence.wordlist.forms, range(len(sentence.wordlist)), strict=True))
    stop = options.first + np.bitwise_count(options.cover & ~(options.cover + 1))

    def french(kind: Collection[str]) -> np.ndarray:
        before = np.cumsum([0, *(form in kind for form in forms)])
        return before[stop] - before[options.first]

    def english(kind: Collection[str]) -> np.ndarray:
        flags = np.zeros(len(sentence.wordlist) + 1, np.float32)
        flags[[numbers[word] for word in kind if word in numbers]] = 1
        return flags[options.words] @ np.ones(options.words.shape[1], np.float32)

    for feature, (french_kind, english_kind) in _DROPPED.items():
        features[:, feature] = np.maximum(french(french_kind) - english(english_kind), 0)
    features[:, Feature.COMMAS_ADDED] = np.maximum(english({","}) - french({","}), 0)
    features[:, Feature.ARTICLES] = english({"the"})
    opens, closes = _between_nouns(forms, sentence.tags)
    is_bare = english(_PREPOSITIONS) == 0
    features[:, Feature.OF_DROPPED_FIRST] = is_bare & opens[options.first]
    features[:, Feature.OF_DROPPED_LAST] = is_bare & closes[stop - 1] & (french(_OF) > 0)


def _with_conjunctions(forms: Sequence[str]) -> list[str]:
    """Before a figure, soit means the same as ou."""
    return ["ou" if form == "soit" and after in (MONEY, NUMBER) else form for form, after in pairwise([*forms, ""])]


def _between_nouns(forms: Sequence[str], tags: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
    """Where the de of a noun's complement stands; and the same with the article that follows it."""
    opens, closes = np.zeros((2, len(forms)), bool)
    for j in range(1, len(forms) - 1):
        if forms[j] in _OF and tags[j - 1].startswith(("NOUN", "ADJ")) and not tags[j + 1].startswith(("VERB", "AUX")):
            opens[j] = closes[j] = True
            closes[j + 1] = forms[j + 1] in _ARTICLES
    return opens, closes
