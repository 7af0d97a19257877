import pytest

from engine.base.values import ForbiddenTerm, Term
from engine.text.terms import TermFinder, uses_term
from engine.text.terms.forbidden import ForbiddenFinder

FINDER = TermFinder(
    [
        Term("bon", "voucher"),
        Term("bon de commande", "purchase order"),
        Term("tribunal administratif", "administrative court"),
        Term("mise en demeure", "letter of notice"),
        Term("maître d'œuvre", "project manager"),
        Term("contractuel", "contractual"),
        Term("résilier", "to terminate"),
        Term("porter", "wear"),
        Term("port", "harbour"),
        Term("conseiller", "adviser"),
        Term("échéance", "due date"),
        Term("Facture", "Invoice"),
        Term("CE", "works council"),
        Term("Orange"),
        Term("Livret A 2000"),
    ]
)


@pytest.mark.parametrize(
    ("french", "found"),
    [
        ("Un bon de commande et un bon.", {"bon de commande": "purchase order", "bon": "voucher"}),
        ("Les bons\u00a0de commande", {"bons\u00a0de commande": "purchase orders"}),
        ("Les tribunaux administratifs", {"tribunaux administratifs": "administrative courts"}),
        ("Deux mises en demeure", {"mises en demeure": "letters of notice"}),
        ("Le maître d’oeuvre", {"maître d’oeuvre": "project manager"}),
        ("Les clauses contractuelles", {"contractuelles": "contractual"}),
        ("Il résilie, je résilie", {"résilie": "terminate"}),
        ("Elle résiliera ou a résilié.", {"résiliera": "will terminate", "résilié": "terminated"}),
        ("Il porte", {"porte": "wears"}),
        ("Il conseille la porte.", {}),
        ("ECHEANCE", {"ECHEANCE": "due date"}),
        ("Les factures", {"factures": "invoices"}),
        ("Ce CE", {"CE": "works council"}),
        ("Une orange chez Orange", {"Orange": "Orange"}),
        ("Le Livret A 2000.", {"Livret A 2000": "Livret A 2000"}),
    ],
)
def test_terms_are_found_and_inflected(french, found):
    assert {french[slice(*match.span)]: match.english for match in FINDER.find(french)} == found


@pytest.mark.parametrize(
    ("french", "english", "used"),
    [
        ("bons de commande", "One Purchase-Order's date", True),
        ("bon de commande", "An order to purchase", False),
        ("il résilie", "By terminating it", True),
        ("port", "The harbors", True),
        ("bon", "The vouchersmith", False),
        ("Orange", "Ask Orange.", True),
        ("Orange", "Ask the operator.", False),
    ],
)
def test_use_of_a_term(french, english, used):
    (match,) = FINDER.find(french)
    assert uses_term(english, match) is used


NOUNS = TermFinder(
    [
        Term("avoir", "credit note"),
        Term("son", "bran"),
        Term("données", "dataset"),
        Term("PAS", "withholding tax"),
        Term("actif", "asset"),
        Term("fiscal", "tax"),
        Term("mise en demeure", "formal notice"),
        Term("pouvoir", "proxy", part_of_speech="noun"),
        Term("pouvoir", "to be entitled", part_of_speech="verb"),
        Term("courant", "current", part_of_speech="adjective"),
    ]
)


@pytest.mark.parametrize(
    ("french", "found"),
    [
        ("Vous devez avoir un compte pour lire son message.", []),
        ("Les réponses données hier sont fausses.", []),
        ("IL NE FAUT PAS FUMER.", []),
        ("Il ne faut PAS fumer.", []),
        ("Elle est mise en demeure de payer.", []),
        ("Un avoir pour le son et les données.", ["credit note", "bran", "dataset"]),
        ("Avoir n° 12", ["credit note"]),
        ("Le taux du PAS", ["withholding tax"]),
        ("LE PAS EST OBLIGATOIRE", ["withholding tax"]),
        ("Un compte actif et un actif fiscal.", ["asset", "tax"]),
        ("Pour pouvoir voter, donnez un pouvoir.", ["be entitled", "proxy"]),
        ("Le courant passe par les comptes courants.", ["current"]),
    ],
)
def test_a_term_applies_only_where_the_french_has_its_part_of_speech(french, found):
    assert [match.english for match in NOUNS.find(french)] == found


def test_every_approved_translation_is_inflected_and_passes():
    (match,) = TermFinder([Term("bail", "lease", ("tenancy agreement",))]).find("Les baux sont signés.")
    assert match.wordings == ("leases", "tenancy agreements")
    assert [uses_term(english, match) for english in ("A lease", "Tenancy agreements", "A contract")] == [
        True,
        True,
        False,
    ]


def test_a_forbidden_term_is_found_with_its_replacement_inflected():
    finder = ForbiddenFinder([ForbiddenTerm("utilise", instead="use"), ForbiddenTerm("notice", "préavis")])
    uses = finder.find("Un préavis.", "Utilising a notice.")
    assert [(use.span, use.instead) for use in uses] == [((0, 9), "Using"), ((12, 18), "")]
    assert "notices" in finder.lone_words("Un préavis.")
    assert not finder.lone_words("Un avis.")
