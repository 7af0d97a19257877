"""The inside and outside passes against a list of every linkage."""

from collections import Counter
from itertools import product

import numpy as np
import pytest

from engine.base.vocabulary import END, START
from engine.language.grammar.chart import CONNECTORS, SHORT, join_keys, split_keys
from engine.language.grammar.estimation import Estimates, merge
from engine.language.grammar.model import LinkGrammar
from engine.language.grammar.outside import expected_counts
from engine.language.kneser_ney import kneser_ney
from tests.engine.language.texts import backed_off, listing, pack, random_text

SIZE = 6
PREDICTED = [0, 3, 4, 5]
SHARES = {(3, 2, 4): 0.5, (3, 2, 5): 0.2, (4, 7, 4): 0.6}
SENTENCES = [[], [3], [3, 4], [3, 5, 4], [3, 4, 5, 4, 4], [4, 3, 3, 0, 5, 4, 4], [3, 3, 4, 4, 5, 4, 5, 4]]


@pytest.fixture(scope="module")
def grammar():
    random = np.random.default_rng(0)
    disjuncts = random.random((SIZE, CONNECTORS, CONNECTORS)) * np.isin(range(CONNECTORS), [SHORT, 2, 7])
    disjuncts[5, :, 7] = disjuncts[END, :, 1:] = 0
    closing = random.random((SIZE, CONNECTORS)) * (np.arange(CONNECTORS) != SHORT)
    targets = random.random((SIZE, CONNECTORS))
    targets[[START, END]] = 0
    disjuncts, targets = disjuncts / disjuncts.sum(axis=2, keepdims=True), targets / targets.sum(axis=0)
    links, shares = join_keys(*np.array(list(SHARES)).T), np.array(list(SHARES.values()))
    trigrams = kneser_ney(pack(random_text(40, SIZE + 1)), SIZE, 3)
    return LinkGrammar(trigrams, Estimates(disjuncts, closing, targets, links, shares))


def linkages(grammar, sentence):
    """Every way to generate the sentence from left to right: its probability and its choices."""
    words, trigrams, model = [START, *sentence, END], listing(grammar.trigrams), grammar.estimates

    def arrivals(n, stack):
        short = np.exp(backed_off(trigrams, words[:n], words[n]))
        if not stack or stack[-1][0] == n - 1:
            return [(SHORT, short, stack, [])]
        left, connector = words[stack[-1][0]], stack[-1][1]
        unshared = 1 - sum(share for key, share in SHARES.items() if key[:2] == (left, connector))
        long = SHARES.get((left, connector, words[n]), 0) + unshared * model.targets[words[n], connector]
        closing, chance = model.closing[words[n - 1], connector], ("chances", words[n - 1], connector)
        closed = [chance, ("closings", *chance[1:]), ("links", left, connector, words[n])]
        return [(SHORT, (1 - closing) * short, stack, [chance]), (connector, closing * long, stack[:-1], closed)]

    def extend(n, stack, probability, choices):
        if n == len(words):
            if not stack:
                yield probability, choices
            return
        for left, emission, remaining, made in arrivals(n, stack):
            for right in np.flatnonzero(model.disjuncts[words[n], left] * emission):
                chosen = [("disjuncts", words[n], left, right)] if words[n] != END else []
                weight = probability * emission * model.disjuncts[words[n], left, right]
                yield from extend(
                    n + 1, [*remaining, (n, right)] if right else remaining, weight, choices + made + chosen
                )

    return list(extend(1, [], 1.0, []))


@pytest.mark.parametrize("sentence", SENTENCES, ids=str)
def test_the_chart_sums_every_linkage(grammar, sentence):
    expected = np.log(sum(probability for probability, _ in linkages(grammar, sentence)))
    assert grammar.log_probability(pack([sentence]))[0] == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("sentence", SENTENCES, ids=str)
def test_expected_counts_weigh_every_linkage(grammar, sentence):
    found = linkages(grammar, sentence)
    total, expected = sum(probability for probability, _ in found), Counter()
    for probability, choices in found:
        for choice in choices:
            expected[choice] += probability / total

    tally = merge([expected_counts(grammar.parameters, grammar.tables, pack([sentence]))])
    for name in ("disjuncts", "chances", "closings"):
        for index, count in np.ndenumerate(getattr(tally, name)):
            assert count == pytest.approx(expected[name, *index], abs=0.003)
    pairs = dict(zip(zip(*split_keys(tally.links), strict=True), tally.weights, strict=True))
    for key in product(range(SIZE), range(CONNECTORS), range(SIZE)):  # faint links are left out of the pairs
        assert pairs.get(key, 0) == pytest.approx(expected["links", *key], abs=0.1)


def test_sentences_share_no_more_than_all_the_probability(grammar):
    sentences = [list(words) for length in range(8) for words in product(PREDICTED, repeat=length)]
    assert 0.1 < np.exp(grammar.log_probability(pack(sentences))).sum() <= 1


def test_without_long_links_it_is_the_trigram_model(grammar):
    disjuncts = np.zeros_like(grammar.estimates.disjuncts)
    disjuncts[:, :, SHORT] = 1
    plain = LinkGrammar(grammar.trigrams, grammar.estimates._replace(disjuncts=disjuncts))
    assert plain.score(pack(SENTENCES)) == pytest.approx(0, abs=1e-9)


def test_any_length_and_any_word_gets_a_score(grammar):
    sentences = [[3, 4] * 50, [3] * 101, [4, 5, 3] * 500, [3, 99_999, 4], [3, 0, 4], [3, END, 4]]
    scores = grammar.score(pack(sentences))
    assert np.isfinite(scores).all()
    assert scores[3] == scores[4] == scores[5]
    assert len(grammar.score(pack([]))) == 0
