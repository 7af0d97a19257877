from collections import Counter
from itertools import pairwise
from math import log

import numpy as np
import pytest

from engine.base.vocabulary import END, START
from engine.corpus.arrays import Sentences
from engine.language import classes as exchange
from engine.language.classes import learn_classes


def flat(sentences):
    return Sentences(np.concatenate(sentences).astype(np.int32), np.cumsum([0, *map(len, sentences)]))


def likelihood(sentences, classes):
    """Of the text under a class bigram model, but for the terms that no choice of classes changes."""
    bigrams = Counter(pair for sentence in sentences for pair in pairwise(classes[[START, *sentence, END]].tolist()))
    sizes = Counter(classes[np.concatenate(sentences)].tolist())
    return sum(n * log(n) for n in bigrams.values()) - 2 * sum(n * log(n) for n in sizes.values())


def test_words_that_stand_in_the_same_places_share_a_class():
    rng = np.random.default_rng(0)
    sentences = [3 + np.arange(3) + 3 * rng.integers(0, 6, 3) for _ in range(300)]
    classes = learn_classes(flat(sentences), 21, 6)
    assert classes[:3].tolist() == [0, 1, 2]
    assert classes[3:].tolist() == classes[3:6].tolist() * 6
    assert sorted(classes[3:6]) == [3, 4, 5]


def test_no_single_move_improves_the_result(monkeypatch):
    monkeypatch.setattr(exchange, "SWEEPS", 100)
    monkeypatch.setattr(exchange, "SETTLED", 0)
    rng = np.random.default_rng(1)
    sentences = [rng.integers(3, 15, rng.integers(1, 8)) for _ in range(60)]
    classes = learn_classes(flat(sentences), 15, 7)
    best = likelihood(sentences, classes)
    for word in range(3, 15):
        for other in range(3, 7):
            assert likelihood(sentences, np.where(np.arange(15) == word, other, classes)) <= best + 1e-5


def test_there_may_be_more_classes_than_words_and_words_that_never_occur():
    classes = learn_classes(flat([[3, 4], []]), 8, 200)
    assert classes[3] != classes[4]
    assert ((classes[3:] >= 3) & (classes[3:] < 200)).all()


def test_classes_must_fit_in_a_byte():
    with pytest.raises(ValueError, match="from 4 to 256"):
        learn_classes(flat([[3]]), 4, 257)
