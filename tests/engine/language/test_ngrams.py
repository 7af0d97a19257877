"""What every n-gram model must do, however it was estimated."""

from functools import partial

import numpy as np
import pytest

from engine.base.errors import InputError
from engine.base.storage import save_arrays
from engine.base.vocabulary import START
from engine.language.interpolation import deleted_interpolation
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams
from engine.measures.perplexity import sentence_scores
from tests.engine.language.texts import backed_off, listing, pack, random_text, slow_score

SIZE = 14
TEXTS = {
    "ordinary": random_text(80, SIZE),
    "no sentences": [],
    "empty sentences": [[], []],
    "one word": [[3]],
    "one sentence repeated": [[3, 4, 5, 6, 7, 8]] * 300,
    "one word repeated": [[3] * 40],
    "reserved words in the text": [[0, 3, 1, 0], [2, 2, 4]],
}
ESTIMATORS = {
    "Kneser-Ney": kneser_ney,
    "pruned": partial(kneser_ney, most=60),
    "pruned to nothing": partial(kneser_ney, most=0),
    "deleted interpolation": deleted_interpolation,
}


@pytest.fixture(scope="module", params=[(t, e, n) for t in TEXTS for e in ESTIMATORS for n in (1, 2, 5)], ids=str)
def model(request):
    text, estimator, order = request.param
    return ESTIMATORS[estimator](pack(TEXTS[text]), SIZE, order)


def test_every_history_has_a_distribution(model):
    listed = listing(model)
    for history in [(), *(ngram for ngram in listed if len(ngram) < model.order)]:
        scores = [backed_off(listed, history, word) for word in range(SIZE) if word != START]
        assert np.exp(scores).sum() == pytest.approx(1, abs=1e-3)
        assert min(scores) > -30


def test_tables_agree_with_the_formula(model):
    sentences = [*random_text(20, SIZE, seed=1), [3, 4, 5, 6, 7, 8], [3] * 9, [0, SIZE - 1, 3]]
    listed = listing(model)
    expected = [slow_score(listed, sentence) for sentence in sentences]
    assert sentence_scores(build_tables([model]), pack(sentences)) == pytest.approx(expected, abs=0.03)


def test_saving_only_rounds(model, tmp_path):
    model.save(tmp_path / "ngrams.part", compression=1)
    before, after = listing(model), listing(Ngrams.load(tmp_path / "ngrams.part"))
    assert list(before) == list(after)
    del before[START,], after[START,]
    assert np.array(list(after.values())) == pytest.approx(np.array(list(before.values())), abs=1 / 16 + 1e-5)


def test_another_part_is_not_taken_for_ngrams(tmp_path):
    save_arrays(tmp_path / "other.part", {"weights": np.zeros(3)})
    with pytest.raises(InputError, match=r"other\.part: not an n-gram model"):
        Ngrams.load(tmp_path / "other.part")


@pytest.mark.parametrize("order", [0, 6])
def test_an_impossible_order_is_refused(order):
    with pytest.raises(InputError, match="from 1 to 5"):
        kneser_ney(pack([[3]]), SIZE, order)
