import numpy as np
import pytest
from sacrebleu.metrics import BLEU

from engine.training.risk import Drafts, bleu_counts, log_bleu, minimise_risk


def test_counts_are_sacrebleus():
    random = np.random.default_rng(0)
    reference, drafts = random.integers(3, size=12), [random.integers(3, size=size) for size in (1, 5, 12, 20)]
    bleu = BLEU(tokenize="none", effective_order=True)
    expected = [bleu.sentence_score(" ".join(map(str, draft)), [" ".join(map(str, reference))]) for draft in drafts]
    assert bleu_counts(drafts, reference).tolist() == [[*score.counts, score.sys_len] for score in expected]


@pytest.mark.parametrize("length", [900, 1000, 1100])
def test_the_gradient_is_that_of_the_value(length):
    totals = np.array([600.0, 300, 200, 100, length])
    value, gradient = log_bleu(totals, 40, 1000)
    slopes = [(log_bleu(totals + step, 40, 1000)[0] - value) / 1e-4 for step in 1e-4 * np.eye(5)]
    assert gradient == pytest.approx(slopes, rel=1e-2)


def test_weight_moves_to_the_feature_that_tells_good_drafts():
    random, lists = np.random.default_rng(0), []
    for _ in range(200):
        features = random.normal(size=(20, 3)).astype(np.float32)
        matches = np.clip(8 + 2 * features[:, :1] - np.arange(4), 0, None)
        lists.append(Drafts(features, np.column_stack([matches, np.full(20, 20)]).astype(np.float32), 20))
    start = np.array([0, 1, 0.5], np.float32)
    telling, noise, fixed = minimise_risk(lists, start, start, np.array([True, True, False]))
    assert telling > 2 * abs(noise)
    assert fixed == pytest.approx(0.5)


def test_each_field_learns_what_is_true_of_it_alone():
    random, lists = np.random.default_rng(0), []
    for n in range(400):
        features, sign = random.normal(size=(20, 2)).astype(np.float32), 1 if n % 2 else -1
        matches = np.clip(8 + features[:, :1] + sign * features[:, 1:] - np.arange(4), 0, None)
        counts = np.column_stack([matches, np.full(20, 20)]).astype(np.float32)
        lists.append(Drafts(features, counts, 20, [n % 2, 1 - n % 2]))
    start = np.zeros((3, 2), np.float32)
    general, first, second = minimise_risk(lists, start, start, np.ones((3, 2), bool))
    assert general[0] > 3 * abs(general[1])
    assert (general + first)[1] > 0 > (general + second)[1]
