import pytest

from engine.training.holdout import hold_out


@pytest.mark.parametrize(("count", "expected"), [(100, 0), (4000, 200), (9000, 300)])
def test_every_pair_is_either_trained_on_or_held_out(count, expected):
    pairs, held = [(f"la phrase {n}", f"the sentence {n}") for n in range(count)], []
    training = list(hold_out(pairs, 300, held))
    assert len(held) == expected
    assert sorted(training + held) == sorted(pairs)
