import pytest

from engine.text.english.variety import respell, respell_translation

PAIRS = """colour/color favourite/favorite neighbourhood/neighborhood centre/center kilometres/kilometers
    defence/defense organise/organize realising/realizing globalisation/globalization analysed/analyzed
    emphasise/emphasize criticised/criticized travelled/traveled fulfil/fulfill skilful/skillful catalogue/catalog
    programme/program anaemia/anemia paediatric/pediatric sceptical/skeptical grey/gray ageing/aging
    well-organised/well-organized Mr/Mr. amortisation/amortization emphasises/emphasizes incentivise/incentivize
    recognisably/recognizably lacklustre/lackluster spectre/specter millilitres/milliliters"""
SHARED = """four hour our tour honorary humorous laboratory vigorous will skill install controlled surprise
    advertising exercise promised compromise otherwise rise raise noise precise revised supervise enterprise
    expertise cruise size prize seize downsizing capsized citizen analyses parameter diameter programmed dialogue
    Labour Organization comprises disguise franchise cluster clusters bluster politer respecter exorcise advisably
    metropolises mortise"""


@pytest.mark.parametrize("pair", PAIRS.split())
def test_each_variety_gets_its_own_spelling(pair):
    british, american = pair.split("/")
    assert [respell(word, "british") for word in (british, american)] == [british, british]
    assert [respell(word, "american") for word in (british, american)] == [american, american]
    assert respell(british, None) == british


@pytest.mark.parametrize("word", SHARED.split())
def test_words_that_both_spell_alike_and_names_stay(word):
    assert respell(word, "british") == respell(word, "american") == word


def test_an_american_spelling_that_is_also_a_british_word_stays():
    assert [respell(word, "american") for word in ("cheque", "tyre")] == ["check", "tire"]
    assert [respell(word, "british") for word in ("check", "tire")] == ["check", "tire"]


@pytest.mark.parametrize(
    ("word", "french", "british"),
    [
        ("check", "chèque", "cheque"),
        ("check", "vérifier", "check"),
        ("meters", "Mètres", "metres"),
        ("meter", "compteur", "meter"),
    ],
)
def test_the_french_tells_whether_a_word_of_both_varieties_is_respelled(word, french, british):
    assert respell_translation(word, [french], "british") == british
    assert respell_translation(word, [french], "american") == word
