from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.measures.strokes import Tally, strokes, tally


@pytest.mark.parametrize(
    ("draft", "final", "expected"),
    [
        pytest.param("", "", 0, id="nothing"),
        pytest.param("the same", "the same", 0, id="accepted as it is"),
        pytest.param("", "typed", 5, id="no draft"),
        pytest.param("cat", "cut", 2, id="a replacement is a deletion and an insertion"),
        pytest.param("the", "The", 2, id="case counts"),
        pytest.param("10 km", "10\u00a0km", 2, id="so does the kind of space"),
        pytest.param("ok", "ok 👍", 2, id="one code point is one character"),
    ],
)
def test_strokes(draft, final, expected):
    assert strokes(draft, final) == expected


@settings(derandomize=True, max_examples=60)
@given(st.text("abé ", max_size=8), st.text("abé ", max_size=8))
def test_no_shorter_way_exists(draft, final):
    @cache
    def fewest(a, b):
        if not a or not b:
            return len(a) + len(b)
        return fewest(a[1:], b[1:]) if a[0] == b[0] else 1 + min(fewest(a[1:], b), fewest(a, b[1:]))

    assert strokes(draft, final) == fewest(draft, final)


def test_the_saving_is_a_ratio_of_sums():
    total = tally([("a perfect draft...", "a perfect draft..."), ("", "no")])
    assert total == Tally(strokes=2, characters=20)
    assert total.saving == pytest.approx(0.9)


def test_a_bad_draft_saves_less_than_nothing():
    assert tally([("wxyz", "ab")]).saving == -2


def test_without_text_there_is_no_saving():
    assert tally([]).saving is None
