import pytest

from engine.measures.quality import quality


def test_perfect_drafts():
    texts = ["The door is open today.", "Nobody came to close it."]
    scores = quality(texts, texts)
    assert (scores.bleu, scores.chrf, scores.saving) == pytest.approx((100, 100, 100))


def test_one_wrong_word():
    scores = quality(["a b c d e"], ["a b c d f"])
    assert scores.bleu == pytest.approx(100 * (4 / 5 * 3 / 4 * 2 / 3 * 1 / 2) ** 0.25)
    assert (scores.sentences, scores.strokes, scores.characters) == (1, 2, 9)
    assert scores.saving == pytest.approx(100 * 7 / 9)


def test_empty_references_are_refused():
    with pytest.raises(ValueError, match="no reference"):
        quality(["a draft"], [""])
