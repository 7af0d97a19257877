import pytest

from engine.base.errors import InputError
from engine.measures.links import parse_reference, score_links


@pytest.mark.parametrize(
    ("found", "reference", "error"),
    [
        ([(0, 0), (1, 1)], "0-0 1-1 1?2", 0),  # a possible link may be left out
        ([(0, 0), (1, 2)], "0-0 1?2", 0),  # or found
        ([(0, 0), (1, 2), (2, 2)], "0-0 1-1 1?2", 1 - 3 / 5),
        ([], "0-0", 1),
        ([], "", 0),
    ],
)
def test_error_rate(found, reference, error):
    assert score_links([found], [parse_reference(reference)]).error == pytest.approx(error)


def test_counts_are_summed_before_they_are_divided():
    score = score_links([[(0, 1)], [(0, 0), (1, 1), (2, 2)]], map(parse_reference, ["0-0 1-1", "0-0 1-1 2-2"]))
    assert (score.precision, score.recall) == (3 / 4, 3 / 5)


def test_a_malformed_link_is_named():
    with pytest.raises(InputError, match="'1:2'"):
        parse_reference("0-0 1:2")
