import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.text.french.intermediate import intermediate_english, intermediate_french, standard_english
from engine.text.tokens.tokeniser import english_forms, english_tokens, french_tokens

WORDS = """the my old aunt 's 's pens men John took taken travelled has , 3"""


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("Elle parle aux enfants du village.", "elle <third-person> parler à les <plural> enfant de le village ."),
        ("Ils ne parleront pas d'une grande ville.", "ils <future> parler ne_pas de un grand ville ."),
        ("Il y a 3 chevaux.", "il_y_a <number> <plural> cheval ."),
    ],
)
def test_intermediate_french(text, forms):
    assert " ".join(token.form for token in intermediate_french(french_tokens(text))) == forms


def test_a_unit_is_no_plural():
    assert [token.form for token in intermediate_french(french_tokens("15 m de tout puits"))][:2] == ["<number>", "m"]


def test_a_marker_keeps_the_range_of_its_word():
    assert [token[:2] for token in intermediate_french(french_tokens("les villes"))] == [(0, 3), (4, 10), (4, 10)]


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("she took the children.", "she <past> take the <plural> child ."),
        ("I like my aunt's pen.", "I like <article> pen <owner:2> my aunt ."),
        ("it's running.", "it 's <gerund> run ."),
    ],
)
def test_intermediate_english(text, forms):
    assert " ".join(token.form for token in intermediate_english(english_tokens(text))) == forms


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(WORDS.split())))
def test_intermediate_english_is_invertible(words):
    text = " ".join(words).replace(" 's", "'s")
    forms = [token.form for token in intermediate_english(english_tokens(text))]
    assert [word for word, _ in standard_english(forms)] == english_forms(text)


def test_a_draft_with_stray_markers_still_gives_english():
    forms = ["<past>", ",", "pen", "<owner:3>", "<plural>", "man", "<article>", "<gerund>"]
    assert standard_english(forms) == [(",", (0, 1)), ("men", (4, 5)), ("'s", (3,)), ("pen", (2,))]
