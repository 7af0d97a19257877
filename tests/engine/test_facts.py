"""What the bundled model's drafts must not change. Each case holds by rule, whatever the model learned."""

import pytest

from engine import Translator
from engine.text.facts.literals import missing_from, read_codes, read_names


@pytest.fixture(scope="module")
def translator():
    return Translator.load(fast=True)


@pytest.mark.parametrize(
    ("french", "parts"),
    [
        ("L'article R. 123-4 du code fixe les règles.", ["R. 123-4"]),
        ("Vu les articles L. 541-15-6 et D. 555-6 du code.", ["L. 541-15-6", "D. 555-6"]),
        ("Annexe II - a", ["II - a"]),
        ("[ ] Je demande un remboursement.", ["[ ] I "]),
        ("Remplacez <NOM DU CLIENT> par le nom.", [" <NOM DU CLIENT> "]),
        (r"Ouvrez le dossier C:\Mes documents\rapport.", [r"C:\Mes documents\rapport"]),
        ("Le prix est de 1'250.50 CHF.", ["1,250.50"]),
        ("Les étudiant.e.s sont là.", ["tudents "]),
        ("Il travaille chez L’Oréal avec M. d’Arcy.", ["L'Oréal", "d'Arcy"]),
        ("Elle habite 12, rue des Petits Champs.", ["rue des Petits Champs"]),
        ("Il a rencontré Pierre Leblanc à Tours.", ["Pierre Leblanc", "Tours"]),
        ("Fait à            , le            2025.", ["            ,", "            2025"]),
        ("Il habite en Guyane.", ["French Guiana"]),
        ("Le train va de Nice à Gap.", ["from Nice to Gap"]),
        ("Le bus roule de Nice à Gap", ["from Nice to Gap"]),
        ("Nous avons marché de Nantes à Dijon.", ["from Nantes to Dijon"]),
        ("Ils habitent 12, rue Haute", ["at 12"]),
        ("La société est située 4 avenue Foch.", ["at 4 avenue Foch"]),
        ("Chapitre 1 sur 9", ["1 of 9"]),
        ("Il a eu une note de 8 sur 10.", ["8 out of 10"]),
        ("Vu il y a 5 minutes", ["5 minutes ago"]),
        ("Cerfa n° 11580*05", ["11580*05"]),
        ("Notre siège est au 4 rue des Lilas, 75 011 Paris.", ["75011 Paris"]),
        ("Page {1} sur {2}", ["Page {1} of {2}"]),
        ("Il est parti il y a 3 ans.", ["3 years ago"]),
        ("Voir l'article L. 123-4.", ["Article L. 123-4"]),
        ("Le :            à", [":            "]),
    ],
)
def test_facts_come_through(translator, french, parts):
    english = translator.translate(french).text
    assert [part for part in parts if part not in english] == []
    assert missing_from(english, [*read_codes(french, "fr"), *read_names(french)]) == []


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("Je vous prie d'agréer, Monsieur, mes salutations distinguées.", "Yours faithfully,"),
        ("Je vous prie d'agréer, cher Monsieur Martin, mes salutations distinguées.", "Yours sincerely,"),
        ("Veuillez croire, Madame la Présidente, à mes sentiments dévoués.", "Yours faithfully,"),
        ("Recevez, chère Madame de La Tour, nos salutations.", "Yours sincerely,"),
    ],
)
def test_a_closing_formula_follows_its_addressee(translator, french, english):
    assert translator.translate(french).text == english


def test_a_doublet_is_said_once(translator):
    assert translator.translate("Nous aidons les consommateurs et consommatrices.").text.count("consumer") == 1


def test_a_capital_that_its_place_explains_is_not_learned(translator):
    pair = "Envoi par la poste / Courrier remis en main propre", "Sent by post / Letter delivered by hand"
    translator.learn(*pair)
    drafts = [
        translator.translate(french).text for french in ("Répondez à ce courrier.", "La date du courrier compte.")
    ]
    translator.forget(*pair)
    assert "letter" in " ".join(drafts)
    assert "Letter" not in " ".join(drafts)
