import pytest

from engine.base.values import Draft, Link
from engine.text.tokens.access_keys import with_access_key, without_english_key, without_french_key
from engine.text.tokens.tokeniser import english_forms, french_forms, french_tokens


@pytest.mark.parametrize(
    ("label", "words"),
    [
        ("&Fichier", {"Fichier": "fichier"}),
        ("Enregistrer &sous…", {"Enregistrer": "enregistrer", "sous": "sous", "…": "..."}),
        ("_Ouvrir", {"Ouvrir": "ouvrir"}),
        ("~Édition", {"Édition": "édition"}),
        ("Co_ller", {"Co_ller": "coller"}),
        ("Sup&primer", {"Sup&primer": "supprimer"}),
        ("l'&image", {"l'": "l'", "image": "image"}),
        ("&Texte & image", {"Texte": "texte", "&": "&", "image": "image"}),
    ],
)
def test_a_marked_word_is_read_as_the_word(label, words):
    assert {label[token.start : token.end]: token.form for token in french_tokens(label)} == words
    assert french_forms(label) == list(words.values())


def test_english_labels_are_read_in_the_same_way():
    assert english_forms("E&xit") == ["Exit"]
    assert english_forms("Save _As") == ["Save", "As"]


@pytest.mark.parametrize(
    "text",
    [
        *("R&D", "A & B", "AT&T", "Dolce&Gabbana", "rock&roll", "a &amp; b", "page?a=1&nom=2", "a &&b"),
        *("_très important_", "nom_fichier", "file_name", "_config.yml", "__init__", "x_i", "~5 km", "~/notes"),
        "Voir la variable _type.",
    ],
)
def test_other_uses_of_these_signs_stay(text):
    assert without_french_key(text) == without_english_key(text) == text


SAVE_AS = Draft("Save as", (Link((0, 11), (0, 4)), Link((13, 17), (5, 7))), doubts=((5, 7),))


def test_the_mark_goes_before_the_english_of_its_word():
    marked = with_access_key(SAVE_AS, "Enregistrer &sous")
    assert marked.text == "Save &as"
    assert [link.english for link in marked.links] == [(0, 4), (6, 8)]
    assert marked.doubts == ((6, 8),)


def test_a_word_that_gave_no_english_leaves_its_mark_to_another():
    assert with_access_key(Draft("Save", SAVE_AS.links[:1]), "Enregistrer _sous").text == "_Save"


def test_what_was_typed_is_not_changed_and_a_label_keeps_one_mark():
    assert with_access_key(SAVE_AS, "Enregistrer &sous", fixed=5).text == "Save &as"
    assert with_access_key(SAVE_AS, "Enregistrer &sous", fixed=6) == SAVE_AS
    typed = Draft("S&ave as", (Link((13, 17), (6, 8)),))
    assert with_access_key(typed, "Enregistrer &sous", fixed=6) == typed
