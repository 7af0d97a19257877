import pytest

from engine.base.values import Term
from engine.text.terms import TermFinder, uses_term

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
