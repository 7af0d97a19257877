import numpy as np
import pytest

from engine.search.features import Feature
from engine.search.landmarks import find_landmarks
from engine.search.options import Proposal, tabulate
from engine.search.scorers.omissions import score_omissions
from engine.search.scorers.small_words import score_small_words
from engine.search.sentence import Sentence
from engine.text.tokens.tokeniser import french_forms, french_tokens

FRENCH = "Il change le filtre de la pompe, et attend pour un arrêt maladie."


def features_of(scorer, french, english, features=None):
    sentence, group = Sentence(FRENCH, french_tokens(FRENCH), np.ones(1)), french.split()
    first = next(j for j in range(len(sentence.forms)) if sentence.forms[j : j + len(group)] == group)
    words, cover = [sentence.wordlist.number(word) for word in english.split()], (1 << len(group)) - 1
    options = tabulate([Proposal(first, cover, words, [cover] * len(words), features or {})])
    scorer(sentence, options)
    return {Feature(k).name: value for k, value in enumerate(options.features[0].tolist()) if value}


@pytest.mark.parametrize(
    ("french", "english", "wanted"),
    [
        ("il change", "changes", {"PRONOUNS_DROPPED"}),
        (", et", "and", {"COMMAS_DROPPED"}),
        ("et attend", ", waits", {"COMMAS_ADDED", "CONJUNCTIONS_DROPPED"}),
        ("pour un", "a", {"PREPOSITIONS_DROPPED"}),
        ("de la pompe", "pump", {"OF_DROPPED_FIRST"}),
        ("filtre de la", "filter", {"OF_DROPPED_LAST"}),
        ("de la pompe", "of the pump", {"ARTICLES"}),
        ("la", "its", set()),
    ],
)
def test_small_words_are_counted_by_kind(french, english, wanted):
    assert features_of(score_small_words, french, english).keys() == wanted


@pytest.mark.parametrize(
    ("english", "features", "pays"),
    [
        ("sick", {Feature.INVERSE: -6}, 0.95),
        ("sick leave", {Feature.INVERSE: -6}, 0),
        ("sicknote", {Feature.INVERSE: -0.1}, 0.05),
        ("sicknote", {Feature.INVERSE: -6, Feature.DICTIONARY: 1}, 0),
    ],
)
def test_a_lost_content_word_is_paid_for_though_it_is_linked(english, features, pays):
    found = features_of(score_omissions, "arrêt maladie", english, features)
    assert found.get("OMITTED_CONTENT", 0) == pytest.approx(pays, abs=0.01)


def test_landmarks_count_what_stands_before_each_position():
    landmarks = find_landmarks(french_forms("Il vend des robes rouges, des gants et des sacs"))
    assert landmarks[[0, 2, 6, -1], :3].tolist() == [[0, 0, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1]]
    assert np.flatnonzero(landmarks[:, 3]).tolist() == [4]
