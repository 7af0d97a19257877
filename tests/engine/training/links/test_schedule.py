import pytest

from engine.base.errors import InputError
from engine.training.links import parse_schedule
from engine.training.links.schedule import Stage


@pytest.mark.parametrize(
    ("text", "stages"),
    [
        ("1:5", [Stage("1", 5)]),
        (" 1+:2, HMM  4:1 ", [Stage("1", 2, agreeing=True), Stage("hmm", 3, agreeing=True), Stage("4", 1)]),
    ],
)
def test_a_schedule_names_models_and_iterations(text, stages):
    assert parse_schedule(text) == stages


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "is not one of"),
        ("1,6", "'6' is not one of"),
        ("1:five", "'1:five' is not one of"),
        ("1:0", "from 1 to 1000"),
        ("1:99999", "from 1 to 1000"),
        ("hmm,1", "in the order"),
        ("1,1", "each model once"),
        ("3,4", "Model 3 must start from"),
    ],
)
def test_a_bad_schedule_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_schedule(text)
