import pytest

from engine.base.vocabulary import END, START
from engine.learning.cache import NgramCache, adapt

WORDS = ["the", "tenant", "pays", "rent"]


def probability(cache, word, *latest):
    return adapt(cache.counts, 0.2, word, (*latest, START, START, START)[:3])


def test_adapted_probabilities_sum_to_one_and_favour_what_followed():
    cache = NgramCache()
    for sentence in (WORDS, WORDS[:2], ["rent"]):
        cache.add(sentence)
    the, tenant, pays, rent = map(int, cache.encode(WORDS))
    after_the = {word: probability(cache, word, the) for word in (the, tenant, pays, rent, END)}
    assert sum(after_the.values()) == pytest.approx(1)
    assert max(after_the, key=after_the.get) == tenant


def test_taking_a_sentence_back_leaves_no_trace():
    cache = NgramCache()
    cache.add(WORDS)
    the, tenant, *_ = map(int, cache.encode(WORDS))
    before = probability(cache, tenant, the)
    cache.add(["the", "landlord"] * 50)
    assert probability(cache, tenant, the) < before
    cache.add(["the", "landlord"] * 50, -1)
    assert probability(cache, tenant, the) == before
