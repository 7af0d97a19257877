import pytest

from engine.text.french.evident_names import evident_names
from engine.text.french.gazetteer import Gazetteer
from engine.text.tokens.tokeniser import french_tokens


def names(text):
    tokens = french_tokens(text)
    found = sorted((tokens[name.start].start, -tokens[name.stop - 1].end) for name in evident_names(tokens, text))
    return [text[start:-end] for n, (start, end) in enumerate(found) if all(end < before for _, before in found[:n])]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Il va de Nice à Gap, puis à Sens et à Orange.", ["Nice", "Gap", "Sens", "Orange"]),
        ("Tours est une ville.", ["Tours"]),
        ("Il est né à Bonnet, dans la commune de Plaisir.", ["Bonnet", "Plaisir"]),
        ("Carrefour a ouvert un magasin.", ["Carrefour"]),
        ("Elle travaille chez Free et pour la société Boulanger.", ["Free", "Boulanger"]),
        ("Il a signé avec Total SA.", ["Total SA"]),
        ("L'Oréal vend à L’Occitane.", ["L'Oréal", "L’Occitane"]),
        ("Elle habite 12, rue des Petits Champs à midi.", ["rue des Petits Champs"]),
        ("au 5 avenue du Général de Gaulle, 78370 Plaisir", ["avenue du Général de Gaulle", "Plaisir"]),
        ("3 rue du 8 Mai 1945", ["rue du 8 Mai 1945"]),
        ("12 RUE DES PETITS CHAMPS 75002", ["RUE DES PETITS CHAMPS"]),
        ("8, place de la Bourse", ["place de la Bourse"]),
        ("Il a quitté le Crédit Agricole.", ["Crédit Agricole"]),
        ("Le préfet de la Somme vit dans le Cher.", ["Somme", "Cher"]),
        ("Il compare Darty et Boulanger.", ["Boulanger"]),
        ("née à TOURS, ZI des Prés, 89100 Sens Cedex", ["TOURS", "ZI des Prés", "Sens Cedex"]),
        ("Il dirige le National Media Center.", ["National Media Center"]),
    ],
)
def test_the_sentence_shows_a_name(text, expected):
    assert names(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Les Tours de la ville ont un sens.",
        "Accédez à Paramètres.",
        "Dans le groupe Affichage, cliquez.",
        "La mise en place de la Commission.",
        "La rue est vide.",
        "Le sommet a lieu à Vienne.",
        "Rendez-vous compte : il pleut.",
        "La Somme due figure dans le Lot n° 2.",
        "L'Etat paie, et L'Europe aussi.",
        "Fichier a été supprimé.",
        "Personne a répondu.",
        "le compte 10001 Électricité",
        "en 44 av. J.-C.",
    ],
)
def test_a_capital_alone_makes_no_name(text):
    assert names(text) == []


def test_the_gazetteer_changes_a_name_only_on_good_evidence(tmp_path):
    first = [("Douvres", "Dover"), ("Varèse", "Varese"), ("Bénilde", "Frère Romançon"), ("Écosse", "Ecosse")]
    second = [("Douvres", "Dover"), ("Tours", "Tours"), ("Tours", "Towers"), ("José", "Jose")]
    Gazetteer.estimate([first, second]).save(tmp_path / "names")
    gazetteer = Gazetteer.load(tmp_path / "names")
    found = [gazetteer.english(name) for name in ("Douvres", "Varèse", "Bénilde", "Tours", "José", "Ecosse")]
    assert found == [["Dover"], ["Varese"], [], ["Tours"], [], ["Ecosse"]]
