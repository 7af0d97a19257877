"""Counts, Kneser-Ney, deleted interpolation and pruning, each against its definition."""

from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

from engine.base.vocabulary import END, START
from engine.corpus.arrays import Sentences
from engine.language.counts import count_ngrams
from engine.language.interpolation import deleted_interpolation, fit_weights
from engine.language.kneser_ney import CHEN_GOODMAN, kneser_ney
from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams
from engine.language.pruning import relative_entropies
from engine.measures.perplexity import perplexity
from tests.engine.language.texts import backed_off, listing, pack, random_text

SIZE = 40
TEXT = random_text(400, SIZE)
WORDS = [word for word in range(SIZE) if word != START]


def slow_counts(text, order):
    padded = [(START, *sentence, END) for sentence in text]
    return Counter(s[i : i + n] for s in padded for n in range(1, order + 1) for i in range(len(s) - n + 1))


def held_out_perplexity(model):
    return perplexity(build_tables([model]), pack(random_text(300, SIZE, seed=1))).all_words


def test_counts_are_exact_and_sorted():
    counts = count_ngrams(pack(TEXT), SIZE, 5)
    ngrams = list(listing(kneser_ney(pack(TEXT), SIZE, 5)))
    found = dict(zip(ngrams, np.concatenate([level.occurrences for level in counts]), strict=True))
    assert +Counter(found) == slow_counts(TEXT, 5)
    assert ngrams == sorted(ngrams, key=lambda ngram: (len(ngram), ngram))


def test_a_stretch_of_a_longer_text_is_counted_alone():
    words, starts = pack(TEXT)
    stretch, alone = Sentences(words, starts[10:21]), pack(TEXT[10:20])
    assert listing(kneser_ney(stretch, SIZE, 3)) == listing(kneser_ney(alone, SIZE, 3))


def test_kneser_ney_follows_chen_and_goodman():
    counts = slow_counts(TEXT, 3)
    predecessors = Counter(ngram[1:] for ngram in counts)
    adjusted = {ngram: predecessors[ngram] or count for ngram, count in counts.items() if ngram != (START,)}

    def discounts(order):
        t = Counter(count for ngram, count in adjusted.items() if len(ngram) == order)
        if not all(t[k] for k in range(1, 5)):
            return [0, 0.5, 1, 1.5]
        return [0] + [k - (k + 1) * t[1] / (t[1] + 2 * t[2]) * t[k + 1] / t[k] for k in (1, 2, 3)]

    def distribution(history):
        shorter = distribution(history[1:]) if history else np.full(len(WORDS), 1 / len(WORDS))
        seen = np.array([adjusted.get((*history, word), 0) for word in WORDS])
        taken = np.array(discounts(len(history) + 1))[np.minimum(seen, 3)]
        return (seen - taken + taken.sum() * shorter) / seen.sum() if seen.any() else shorter

    listed = listing(kneser_ney(pack(TEXT), SIZE, 3, caution=CHEN_GOODMAN))
    for history in [(), (START,), (0, 5), *list(pairwise(pack(TEXT).words.tolist()))[:30]]:
        found = np.exp([backed_off(listed, history, word) for word in WORDS])
        assert found == pytest.approx(distribution(history), rel=1e-3)


@pytest.mark.parametrize("estimator", [kneser_ney, deleted_interpolation])
def test_a_history_helps_on_new_text(estimator):
    unigrams, bigrams = (held_out_perplexity(estimator(pack(TEXT), SIZE, order)) for order in (1, 2))
    assert bigrams < 0.6 * unigrams < 0.6 * SIZE


def test_em_trusts_histories_only_as_far_as_held_out_text_does():
    counts = count_ngrams(pack(TEXT), SIZE, 2)
    noise = np.random.default_rng(0).integers(3, SIZE, (300, 10))
    alike, unlike = (fit_weights(counts, pack(text))[1] for text in (random_text(300, SIZE, seed=1), noise))
    used = unlike != 0.5
    used[0] = False
    assert alike[used].mean() > 0.8
    assert unlike[used].mean() < 0.2


def test_the_cost_of_pruning_is_the_relative_entropy():
    model = kneser_ney(pack(TEXT), SIZE, 2)
    costs, listed = relative_entropies(*model.levels, np.ones(SIZE)), listing(model)
    for n in range(0, len(costs), 17):
        history, dropped = model.spell(2, np.array([n]))[0].tolist()
        before = np.exp([backed_off(listed, [history], word) for word in WORDS])
        shorter = np.exp([listed[word,][0] for word in WORDS])
        kept = np.array([(history, word) in listed and word != dropped for word in WORDS])
        after = np.where(kept, before, shorter * before[~kept].sum() / shorter[~kept].sum())
        assert costs[n] == pytest.approx((before * np.log(before / after)).sum(), abs=1e-5)


def test_pruning_keeps_the_budget_and_most_of_the_quality():
    whole, pruned = kneser_ney(pack(TEXT), SIZE, 5), kneser_ney(pack(TEXT), SIZE, 5, most=400)
    assert 380 < len(pruned) <= 400 < len(whole) / 5
    assert held_out_perplexity(pruned) < 1.05 * held_out_perplexity(whole)
    ngrams = listing(pruned)
    assert all(ngram[1:] in ngrams and ngram[:-1] in ngrams for ngram in ngrams if len(ngram) > 1)


def test_a_large_model_takes_under_two_bytes_an_ngram(tmp_path):
    model = kneser_ney(pack(random_text(6000, 200)), 200, 5)
    model.save(tmp_path / "ngrams.part")
    assert (tmp_path / "ngrams.part").stat().st_size < 2 * len(model)
    assert held_out_perplexity(Ngrams.load(tmp_path / "ngrams.part")) == pytest.approx(held_out_perplexity(model), 0.01)
