import pytest

from engine import InputError, Term, Translator
from engine.corpus.building import CorpusSource
from engine.training.dictionary import read_entries
from engine.training.pipeline import Recipe, train
from engine.training.vulgarity import is_gratuitous
from tests.toy import toy_pairs

RANKED = """\
blaireau	badger	noun	1
blaireau	shaving brush	noun	2
blaireau	asshole	noun	3
cheval de bataille	hobby horse	noun	1
porte	door	noun	1
port	harbour	noun	1
laineux	woolly	adj	1
mordre	to bite	verb	1
prendre froid	catch a cold	verb	1
s'évanouir	faint	verb	1
auto-école	driving school	noun	1
juge	umpire	noun	1
Mars	Mars planet	name	1
"""
UNLABELLED = "blaireau\tbadger\n\nhisser\thoist\n"


@pytest.fixture(scope="module")
def translator(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dictionary")
    (folder / "ranked.tsv").write_text(RANKED, "utf-8")
    (folder / "unlabelled.tsv").write_text(UNLABELLED, "utf-16")
    recipe = Recipe(dictionaries=[folder / "ranked.tsv", folder / "unlabelled.tsv"], threads=1)
    train([CorpusSource("toy", toy_pairs(600))], folder / "model", recipe)
    return Translator.load(folder / "model")


@pytest.mark.parametrize(
    ("french", "english"),
    [
        ("Le chat voit un blaireau.", "The cat sees a badger."),
        ("Le chien mord le facteur.", "The dog bites the postman."),
        ("Le juge cherche un cheval de bataille.", "The judge seeks a hobby horse."),
        ("Le chat voit un chien laineux.", "The cat sees a woolly dog."),
    ],
)
def test_words_and_terms_that_the_corpus_lacks_are_drafted(translator, french, english):
    assert translator.translate(french).text == english


@pytest.mark.parametrize(
    ("french", "wanted"),
    [
        ("blaireaux", ["badgers", "shaving brushes"]),
        ("chevaux de bataille", ["hobby horses"]),
        ("laineuses", ["woolly"]),
        ("mordrait", ["would bite"]),
        ("mordu", ["bitten", "bit"]),
        ("hissaient", ["hoisted"]),
        ("pris froid", ["caught a cold"]),
        ("s'évanouira", ["will faint"]),
        ("évanouie", ["fainted"]),
        ("auto-écoles", ["driving schools"]),
        ("portes", ["doors"]),
        ("mars", []),
    ],
)
def test_the_english_agrees_with_the_french(translator, french, wanted):
    assert [candidate.text for candidate in translator.lookup(french)] == wanted


def test_candidates_mark_the_dictionarys_senses(translator):
    found = {one.text: (one.in_dictionary, one.part_of_speech) for one in translator.candidates("Le juge suit.", 4)}
    assert found["judge"] == (False, None)
    assert found["umpire"] == (True, "noun")


def test_no_draft_keeps_the_french_of_a_word_that_it_holds(translator):
    assert not any("blaireau" in draft.text for draft in translator.alternatives("Le chat voit un blaireau.", 30))


def test_a_glossary_term_shuts_the_dictionary_out(translator):
    translator.set_terms([Term("blaireau", "brock")])
    assert [one.text for one in translator.candidates("Un blaireau.", 4)] == ["brock"]
    translator.set_terms([])


@pytest.mark.parametrize(
    ("french", "english", "refused"),
    [
        ("âne", "ass", True),
        ("chatte", "pussy", True),
        ("baiser", "fuck", True),
        ("cul de sac", "arse end", True),
        ("merde", "shit", False),
        ("classe", "class", False),
        ("mésange bleue", "blue tit", False),
        ("cocktail", "cocktail", False),
        ("ignifuge", "fire retardant", False),
    ],
)
def test_a_vulgar_word_needs_vulgar_french(french, english, refused):
    assert is_gratuitous(french, english) == refused


def test_a_line_with_one_language_is_refused_by_its_number(tmp_path):
    (tmp_path / "words.tsv").write_text("chat\tcat\nchien\n")
    with pytest.raises(InputError, match="line 2: expected French"):
        list(read_entries(tmp_path / "words.tsv"))
