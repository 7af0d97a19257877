import pytest

from engine import InputError
from engine.channel.locutions.linked import AHEAD, BEHIND, MONOTONE, SWAP
from engine.search.features import ENTERING, LEAVING, Feature, weight_vector


def test_a_misspelt_weight_is_an_error_and_a_retired_one_is_ignored():
    with pytest.raises(InputError, match="'langauge'"):
        weight_vector({"langauge": 1.0})
    assert weight_vector({"torn": -3.5, "language": 0.5}).tolist() == [0.5 * (f is Feature.LANGUAGE) for f in Feature]


def test_the_features_of_orientation_are_in_the_tables_order():
    for kind, name in {MONOTONE: "MONOTONE", SWAP: "SWAP", AHEAD: "AHEAD", BEHIND: "BEHIND"}.items():
        assert (ENTERING[kind], LEAVING[kind]) == (Feature[f"ENTER_{name}"], Feature[f"LEAVE_{name}"])
