import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.text.facts.literals import missing_from, read_codes, read_names


def literals(french):
    return sorted([*read_codes(french, "fr"), *read_names(french)], key=lambda fact: fact.span)


def missing_literals(french, english):
    return missing_from(english, literals(french))


def test_literals_are_found_in_order_with_their_kinds():
    text = "Selon l'article R. 123-4, Mme Roux paie 3 € à Tours, sous la référence FR-2024-AB12."
    found = [(text[slice(*literal.span)], literal.kind) for literal in literals(text)]
    assert found == [("R. 123-4", "reference"), ("Roux", "name"), ("Tours", "name"), ("FR-2024-AB12", "code")]


@pytest.mark.parametrize(
    ("french", "right", "wrong"),
    [
        ("l'article R. 123-4", "Article R.123-4", "Article A. 123-4"),
        ("l'article L. 123-4", "Article L123-4.", "Article L. 123-4-1"),
        ("Annexe II - a", "Annex II-a", "Annex II"),
        ("l'article 3 bis", "Article 3a", "Article 3"),
        ("l'alinéa 8(1)a)", "paragraph 8(1)(a)", "paragraph 8(1)(b)"),
        ("la directive 95/46/CE", "Directive 95/46/EC", "Directive 95/64/EC"),
        (r"dans C:\Mes documents\a", r"in C:\Mes documents\a", r"in C:\My documents\a"),
        ("chez L’Oréal", "at L'Oreal's", "at Oréal"),
        ("elle vit à Tours", "she lives in TOURS", "she lives in Tower"),
        ("12, rue des Petits Champs", "12 Rue des Petits-Champs", "12 Rue des Small Fields"),
        ("M. Boulanger", "Mr Boulanger", "Mr Baker"),
    ],
)
def test_a_changed_literal_is_missing(french, right, wrong):
    assert missing_literals(french, right) == []
    assert len(missing_literals(french, wrong)) == 1


def test_the_english_may_have_a_literal_too_many():
    (added,) = missing_from("Voir l'article R. 123-4.", read_codes("See Article A. 123-4.", "en"))
    assert added.span == (12, 20)


def test_what_a_translator_may_change_is_no_literal():
    assert literals("Nom : ______ [ ] <NOM DU CLIENT>, la R&D en 3D") == []
    assert literals("Veuillez agréer, Monsieur Martin, mes salutations.") == []


PIECES = "M. L' rue de du 8 à chez Tours A article II - bis SA & of Pierre , . [ ] C:\\ / É \u0301 \u00ad"


@settings(derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*PIECES.split(), "    "]), max_size=10).map(" ".join))
def test_any_text_holds_its_own_literals(text):
    assert all(text[slice(*literal.span)].strip() for literal in literals(text))
    assert missing_literals(text, text) == []
