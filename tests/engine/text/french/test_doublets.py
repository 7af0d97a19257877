import pytest

from engine.text.french.doublets import without_doublets
from engine.text.tokens.tokeniser import french_forms, french_tokens


def read(text):
    return [token.form for token in without_doublets(french_tokens(text))]


@pytest.mark.parametrize(
    ("text", "masculine"),
    [
        ("les utilisateurs et utilisatrices paient", "les utilisateurs paient"),
        ("les étudiantes et les étudiants", "les étudiants"),
        ("des Françaises et des Français", "des Français"),
        ("les coiffeurs/coiffeuses et les caissiers/caissières", "les coiffeurs et les caissiers"),
        ("des vendeurs spécialisés/vendeuses spécialisées", "des vendeurs spécialisés"),
        ("le directeur ou la directrice signe", "le directeur signe"),
        ("à celles et ceux qui", "à ceux qui"),
        ("bonjour à toutes et à tous", "bonjour à tous"),
    ],
)
def test_a_doublet_is_read_once(text, masculine):
    assert read(text) == french_forms(masculine)


@pytest.mark.parametrize(
    "text",
    [
        "le président et la présidente",
        "les hommes et les femmes",
        "les ports et portes",
        "les points et pointes",
        "les princes et princesses",
        "et / ou",
    ],
)
def test_two_things_stay_two(text):
    assert read(text) == french_forms(text)
