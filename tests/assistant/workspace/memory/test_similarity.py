import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assistant.workspace.memory.similarity import Comparer, TextChange, canonical, differences, located_words

SENTENCE = "J'ai reçu votre lettre du 3 mai."


@pytest.mark.parametrize(
    ("other", "expected"),
    [
        ("J’ai  rec\u0327u votre lettre du 3\xa0mai.", 1),  # the same to a reader
        ("J'ai reçu votre lettre du 14 mai.", 0.8 + 0.2 * 9 / 10),  # a number costs little
        ("J'ai reçu votre demande du 3 mai.", 0.8 * 7 / 8 + 0.2 * 9 / 10),
        ("Bonjour", 0),
    ],
)
def test_similarity(other, expected):
    assert Comparer(SENTENCE).similarity(other) == pytest.approx(expected)


def test_only_the_same_text_is_a_full_match():
    assert Comparer("mot " * 300 + "fin").similarity("mot " * 300 + "Fin") == 0.99


def test_neighbouring_changes_make_one():
    assert differences("the big red car stops", "the small blue car stops now") == [
        TextChange("the", "the"),
        TextChange(" big red", " small blue"),
        TextChange(" car stops", " car stops"),
        TextChange("", " now"),
    ]


@settings(derandomize=True, max_examples=150)
@given(st.text("ab é'’.\xa0", max_size=20), st.text("ab é'’.\xa0😀", max_size=20))
def test_differences_hold_both_texts(old, new):
    changes = differences(old, new)
    assert "".join(change.new for change in changes) == new.rstrip()
    assert canonical("".join(change.old for change in changes)).replace(" ", "") == canonical(old).replace(" ", "")


def test_words_are_located_in_the_text_as_written():
    assert located_words("😀 L’Œuvre e\u0301crite") == [("l", (2, 3)), ("oeuvre", (4, 9)), ("ecrite", (10, 17))]
