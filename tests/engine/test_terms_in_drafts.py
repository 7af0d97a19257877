"""The user's terms in the bundled model's drafts, and the acronyms that only a term may change."""

import pytest

from engine import Translator
from engine.base.values import ForbiddenTerm, Term


@pytest.fixture(scope="module")
def translator():
    return Translator.load(fast=True)


def drafted(translator, french, terms=(), **fields):
    translator.set_terms(terms)
    return translator.draft(translator.request(french, **fields)).draft


@pytest.mark.parametrize(
    ("french", "term", "chosen"),
    [
        ("Le bail est signé.", Term("bail", "lease", ("tenancy agreement",)), "lease"),
        ("Le bail est signé.", Term("bail", "tenancy agreement", ("lease",)), "tenancy agreement"),
        ("Imprimez la feuille.", Term("feuille", "leaf", ("sheet",)), "sheet"),
        ("La feuille tombe de l'arbre.", Term("feuille", "sheet", ("leaf",)), "leaf"),
    ],
)
def test_the_preferred_translation_is_used_unless_the_context_is_for_another(translator, french, term, chosen):
    assert chosen in drafted(translator, french, [term]).text


def test_another_engine_may_use_any_approved_translation(translator):
    hint = "I am eating an avocado."
    assert drafted(translator, "Je mange un avocat.", [Term("avocat", "lawyer", ("avocado",))], hint=hint).text == hint


@pytest.mark.parametrize("hint", ["", "The employees take sick leave."])
def test_a_draft_avoids_forbidden_terms(translator, hint):
    french = "Les employés prennent un congé de maladie."
    forbidden = ForbiddenTerm("employee"), ForbiddenTerm("sick leave")
    assert "mployees" in drafted(translator, french, hint=hint).text
    draft = drafted(translator, french, hint=hint, forbidden=forbidden)
    assert "mployee" not in draft.text
    assert "sick leave" not in draft.text
    assert len(draft.text.split()) >= 4


def test_a_forbidden_term_gives_way_to_its_replacement(translator):
    forbidden = (ForbiddenTerm("invoice", instead="bill"),)
    draft = drafted(translator, "Voici une facture.", hint="Here is an invoice.", forbidden=forbidden)
    assert draft.text == "Here is a bill."
    assert any(link.french == (10, 17) and link.english == (10, 14) for link in draft.links)


def test_an_acronym_stays_unless_english_or_the_glossary_has_its_own(translator):
    french = "L'audit RGAA de l'ONU porte sur la prestation après-retraite (PAR)."
    english = drafted(translator, french).text
    assert [part for part in ("RGAA", "(PAR)", "ONU") if part in english] == ["RGAA", "(PAR)"]
    assert "WCAG" in drafted(translator, french, [Term("RGAA", "WCAG")]).text


def test_the_repairs_of_grammar_can_be_switched_off(translator):
    plain = Translator.load(fast=True, without=["repairs"])
    assert translator.settings.parts - plain.settings.parts == {"repairs"}
    assert "1 month" in drafted(translator, "Il reste 1 mois.").text
    assert "1 months" in plain.translate("Il reste 1 mois.").text
