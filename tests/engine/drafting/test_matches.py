"""Repairing near matches, on the bundled model."""

import random

import pytest

from engine import Term
from engine.base.values import DraftRequest, DraftSource

BOILER = "Le technicien vérifie la chaudière chaque année.", "The engineer services the boiler every year."
CANCEL = "Vous pouvez résilier votre abonnement en ligne.", "You can cancel your plan online."
COVER = "Ce contrat couvre les dégâts des eaux.", "This policy covers water damage."
GLOVES = "Le port des gants est obligatoire au laboratoire.", "Gloves must be worn in the lab."
RECEIPT = "Veuillez joindre un justificatif à votre demande.", "Please enclose a receipt with your claim."
SMOKE = "Il est interdit de fumer dans les locaux.", "You must not smoke on the premises."
STAFF = "Le salarié conserve sa mutuelle.", "The employee keeps their health cover."


def repaired(translator, match, old, new, **fields):
    return translator.draft(DraftRequest(match[0].replace(old, new), matches=(match,), **fields))


@pytest.mark.parametrize(
    ("match", "old", "new", "english"),
    [
        (RECEIPT, "un justificatif", "une facture", "Please enclose an invoice with your claim."),
        (RECEIPT, "un justificatif", "des justificatifs", "Please enclose receipts with your claim."),
        (SMOKE, "fumer", "manger", "You must not eat on the premises."),
        (SMOKE, "Il est", "Toutefois, il est", "However, you must not smoke on the premises."),
        (STAFF, ".", " pendant douze mois.", "The employee keeps their health cover for twelve months."),
        (BOILER, "Le technicien vérifie", "Les techniciens vérifient", "The engineers service the boiler every year."),
        (BOILER, "vérifie", "vérifiera", "The engineer will service the boiler every year."),
        (("Il viendra lundi.", "He is coming on Monday."), "lundi", "jeudi", "He is coming on Thursday."),
        (("Payez le 5 du mois.", "Pay on the 5th of the month."), "5", "2", "Pay on the 2nd of the month."),
        (("Supprime la ligne active.", "Deletes the current row."), "Supprime", "Copie", "Copies the current row."),
        (("Choisissez Style - Gras.", "Choose Style - Bold."), "Gras", "Couleur", "Choose Style - Color."),
        (("Saisissez votre mot de passe.", "Key in your password."), "mot de passe", "adresse", "Key in your address."),
        (("En outre, il paie le loyer.", "In addition, he pays the rent."), "En outre, il", "Il", "He pays the rent."),
    ],
)
def test_only_what_the_french_changes_is_changed(bundled, match, old, new, english):
    result = repaired(bundled, match, old, new, variety="american")
    assert (result.draft.text, result.source, result.original) == (english, DraftSource.MATCH, match[1])
    assert not result.draft.unresolved


@pytest.mark.parametrize(
    ("match", "verb", "negative", "english"),
    [
        (COVER, "couvre", "ne couvre pas", "This policy does not cover water damage."),
        (CANCEL, "pouvez", "ne pouvez pas", "You cannot cancel your plan online."),
        (("Fermez la vanne.", "Shut off the valve."), "Fermez", "Ne fermez pas", "Do not shut off the valve."),
        (("Il a été payé hier.", "He was paid yesterday."), "a été", "n'a pas été", "He was not paid yesterday."),
    ],
)
def test_a_negation_is_added_and_removed(bundled, match, verb, negative, english):
    assert repaired(bundled, match, verb, negative).draft.text == english
    assert repaired(bundled, (match[0].replace(verb, negative), english), negative, verb).draft.text == match[1]


@pytest.mark.parametrize(
    ("match", "old", "new"),
    [
        (GLOVES, "obligatoire", "facultatif"),
        (GLOVES, "est", "n'est pas"),
        (SMOKE, "interdit", "permis"),
        (("Le prix est plus élevé en été.", "Prices are higher in summer."), "plus", "moins"),
    ],
)
def test_where_no_edit_is_safe_the_match_stays_and_the_place_is_marked(bundled, match, old, new):
    draft, french = repaired(bundled, match, old, new).draft, match[0].replace(old, new)
    assert draft.text == match[1] and not draft.changes
    assert (french[slice(*draft.unresolved[0].french)], draft.unresolved[0].old_french) == (new, old)


def test_the_changes_and_the_links_are_spans_of_the_new_texts(bundled):
    draft = repaired(bundled, RECEIPT, "un justificatif", "une facture").draft
    french = RECEIPT[0].replace("un justificatif", "une facture")
    assert [(each.old, draft.text[slice(*each.english)]) for each in draft.changes] == [("a receipt", "an invoice")]
    linked = {(french[slice(*link.french)], draft.text[slice(*link.english)]) for link in draft.links}
    assert {("facture", "invoice"), ("demande", "claim")} <= linked


def test_terms_hold_in_the_new_words_and_in_the_old(bundled):
    terms = Term("facture", "tax invoice"), Term("demande", "application")
    draft = repaired(bundled, RECEIPT, "un justificatif", "une facture", terms=terms).draft
    assert draft.text == "Please enclose a tax invoice with your application."


def test_the_nearest_match_is_repaired_and_a_distant_one_is_not(bundled):
    french = COVER[0].replace("Ce contrat", "Ce nouveau contrat")
    assert bundled.draft(DraftRequest(french, matches=(CANCEL, COVER))).original == COVER[1]
    assert bundled.draft(DraftRequest(french, matches=(CANCEL,))).source is DraftSource.ENGINE


def test_matches_hold_for_later_calls_however_many_sentences_come_between(bundled):
    french = SMOKE[0].replace("fumer", "manger")
    english = bundled.translate(french, [SMOKE]).text
    for n in range(20):
        bundled.translate(f"Page {n}", [("Page 100", "Page 100")])
    assert [draft.text for draft in bundled.draft_all(["Oui.", french, "Non."], threads=2)][1] == english
    assert bundled.translate(french).text == english != bundled.translate(french, []).text


def test_a_word_that_is_learned_in_a_compound_stays_there(bundled):
    bundled.learn("Le déménagement aura lieu en mai.", "The move will take place in May.")
    bundled.learn("Il ne prévoit pas de prime de déménagement.", "It does not provide for a relocation allowance.")
    alone = bundled.translate("Les raisons du déménagement sont connues.").text
    compound = bundled.translate("Elle a reçu une prime de déménagement en juin.").text
    bundled.forget_all()
    assert "move" in alone and "relocation allowance" in compound


def test_any_edit_of_the_french_gives_a_draft_with_sound_spans(bundled):
    rng, pairs = random.Random(1), [BOILER, CANCEL, COVER, GLOVES, RECEIPT, SMOKE, STAFF]
    odd = ["ne", "pas", "(", "»", "12", "{1}", "du", "l'", "😀", ",", "A", "jamais", "mars"]
    for _ in range(60):
        match = rng.choice(pairs)
        words = match[0].split()
        for _ in range(rng.randint(1, 2)):
            place = rng.randrange(len(words) + 1)
            words[place : place + rng.randint(0, 2)] = rng.sample(odd + rng.choice(pairs)[0].split(), rng.randint(0, 2))
        draft = bundled.draft(DraftRequest(french := " ".join(words), matches=(match,))).draft
        for text, spans in [
            (draft.text, [each.english for each in (*draft.links, *draft.changes, *draft.unresolved)]),
            (french, [each.french for each in (*draft.links, *draft.unresolved)]),
        ]:
            assert all(0 <= start <= end <= len(text) for start, end in spans), french
