import pytest

from tests.assistant.documents.samples import exported, load


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Le chat. Il dort.\tThe cat. It sleeps.\nBonjour\t\n",
            [("Le chat. Il dort.", "The cat. It sleeps."), ("Bonjour", None)],
        ),
        ("id\tEnglish\tFrançais\n1\tCat\tChat\n\n", [("Chat", "Cat")]),
        ("Mon titre\n\nLe chat\tThe cat\n", [("Le chat", "The cat")]),
        ("The cat is here\tLe chat est là\n", [("Le chat est là", "The cat is here")]),
        ('"Oui", dit-il.\t"Yes," he said.\n"Non"\t"No"\n', [('"Oui", dit-il.', '"Yes," he said.'), ('"Non"', '"No"')]),
        ('"Le ""chat"""\t"The ""cat"""\n', [('Le "chat"', 'The "cat"')]),
        ("Oui, il dort.\nNon, il rêve.\n", [("Oui, il dort.", None), ("Non, il rêve.", None)]),
    ],
)
def test_drafts_are_read_from_the_english_column(text, expected):
    assert [(s.source.text, s.target and s.target.text) for s in load(text, "a.tsv").segments] == expected


def test_only_the_english_cells_change(tmp_path):
    text = 'sep=;\r\nFR;EN;Note\r\nUn;One;"a;b"\r\n"Deux"\r\nTrois;;c\r\n'
    written = exported(text, "a.csv", tmp_path, ['A; "b"', "Two", "=1+2"]).decode()
    assert written == 'sep=;\r\nFR;EN;Note\r\nUn;"A; ""b""";"a;b"\r\n"Deux";"Two"\r\nTrois;\'=1+2;c\r\n'


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Réf,Français,Prix\nA1,Le lit.,45\nA2,,9\n", "Réf,Français,Prix,English\nA1,Le lit.,45,Bed.\nA2,,9,\n"),
        ("Clé,Français\nwelcome,Le lit.\n", "Clé,Français,English\nwelcome,Le lit.,Bed.\n"),
        ("Français;Commentaire\nLe lit.;Titre\n", "Français;Commentaire;English\nLe lit.;Titre;Bed.\n"),
        ("Français,Source\nLe lit.,Le Monde\n", "Français,Source,English\nLe lit.,Le Monde,Bed.\n"),
        ("id,FR,Deutsch\n1,Le lit.,Das Bett.\n", "id,FR,Deutsch,English\n1,Le lit.,Das Bett.,Bed.\n"),
        ("sku,nom_fr,prix,,\n1,Le lit.,4,,\n", "sku,nom_fr,prix,English,\n1,Le lit.,4,Bed.,\n"),
        ("Texte,Prix\nLe lit.,45\n", "Texte,Prix,English\nLe lit.,45,Bed.\n"),
        ("Français\nLe lit.\n", "Français,English\nLe lit.,Bed.\n"),
        ("Tarif\n\nFrançais,Prix\nLe lit.,45\n", "Tarif\n\nFrançais,Prix,English\nLe lit.,45,Bed.\n"),
        ("A1;Le lit.;45,00 €\n", "A1;Le lit.;45,00 €;Bed.\n"),
        ("Le lit est grand.,Titre de la page\n", "Le lit est grand.,Titre de la page,Bed.\n"),
        ("text_fr,name_en\nLe lit.,Crib\n", "text_fr,name_en,English\nLe lit.,Crib,Bed.\n"),
        ("Key,FR\nThis is the bed,Le lit.\n", "Key,FR,English\nThis is the bed,Le lit.,Bed.\n"),
        ("name_fr,prix,name_en\nLe lit.,45,\n", "name_fr,prix,name_en\nLe lit.,45,Bed.\n"),
    ],
)
def test_english_never_takes_the_place_of_anything_else(text, expected, tmp_path):
    assert [segment.target for segment in load(text, "a.csv").segments] == [None]
    assert exported(text, "a.csv", tmp_path, ["Bed."]).decode() == expected
    assert [segment.target.text for segment in load(expected, "a.csv").segments] == ["Bed."]


def test_keys_are_not_drafts():
    text = "welcome,Bienvenue sur notre site\nsend,Envoyer le message\nthanks,Merci de votre visite.\n"
    assert [(s.source.text[:5], s.target) for s in load(text, "a.csv").segments][:2] == [
        ("Bienv", None),
        ("Envoy", None),
    ]


def test_a_second_column_of_french_is_named():
    (warning,) = load("name_fr,name_en,text_fr\nLe lit.,,Il est grand.\n", "a.csv").warnings
    assert warning == "Only the column “name_fr” is translated. These are French too: text_fr."


def test_the_apostrophe_that_disarms_a_formula_is_not_text(tmp_path):
    text = "French\tEnglish\n'- Tu viens ?\t'- Coming?\n"
    assert [(s.source.text, s.target.text) for s in load(text, "a.tsv").segments] == [("- Tu viens ?", "- Coming?")]
    assert exported(text, "a.tsv", tmp_path, ["- Well?"]).decode().endswith("\t'- Well?\n")
