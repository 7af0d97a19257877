import pytest

from engine.text.tokens.tokeniser import english_tokens, french_tokens

ARTICLES = [
    *("R. 123-4", "L. 1234-5-1", "L.123-4", "L 123-4", "L1234-5", "D.\xa0555\u20116", "A. 123-4", "L. 64", "L. 80 B"),
    *("R*. 123-4", "R.* 12-3", "R*123-4", "L.O. 141", "LO 141", "L. 123-4 II", "L. 123-4(2)"),
    *("3 bis", "238 bis-0 A", "199 terdecies-0 A", "1649 quater B quater", "39 A", "150-0 A", "5.2.a", "3-II", "3a"),
    *("C.08.004.01", "A.1.2", "XIV"),
]
ANNEXES = ["II - a", "II-a", "IIa", "II.A", "III bis", "I", "A", "B", "2-b", "IV-1"]


def set_aside(tokens):
    return [(token.form, token.rendering) for token in tokens if token.rendering]


@pytest.mark.parametrize(
    ("french", "english", "reference"),
    [("l’article", "Article", number) for number in ARTICLES] + [("l'annexe", "Annex", number) for number in ANNEXES],
)
def test_a_reference_is_one_token_in_both_languages(french, english, reference):
    assert set_aside(french_tokens(f"Voir {french} {reference} du code.")) == [("<number>", reference)]
    assert set_aside(english_tokens(f"See {english} {reference} of the Code.")) == [("<number>", reference)]


@pytest.mark.parametrize(
    ("text", "renderings"),
    [
        ("les articles L. 1-2 à L. 1-9 et R. 2-3", ["L. 1-2", "L. 1-9", "R. 2-3"]),
        ("les annexes I, II et IV", ["I", "II", "IV"]),
        ("le titre Ier et l'article 1er bis", ["I", "1 bis"]),
        ("le 2° du § 3.2", ["2°", "§ 3.2"]),
        ("l'alinéa C.08.002(1)a)", ["C.08.002(1)(a)"]),
        ("RCS Paris 552 100 554, SIRET 552 100 554 00013", ["552 100 554", "552 100 554 00013"]),
        ("commande n° 123 456, pourvoi 19-12.345", ["123 456", "19-12.345"]),
        ("l'article 3 a été lu", ["3"]),
        ("l'article 5 et M. Roux, à ce titre M. Li", ["5"]),
        ("ARTICLE 3 DE LA LOI", ["3"]),
        ("Article 5 - A propos", ["5"]),
        ("LA PARTIE A ÉTÉ LUE", []),
    ],
)
def test_where_a_french_reference_starts_and_ends(text, renderings):
    assert [rendering for _, rendering in set_aside(french_tokens(text))] == renderings


@pytest.mark.parametrize(
    ("text", "renderings"),
    [("the point I made", []), ("In Annex II, I think", ["II"]), ("In Section 5 I think", ["5"])],
)
def test_the_english_pronoun_is_no_numeral(text, renderings):
    assert [rendering for _, rendering in set_aside(english_tokens(text))] == renderings
