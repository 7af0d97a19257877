import numpy as np
import pytest

from engine.corpus.building import CorpusSource
from engine.glossary import Glossary, read_corpus, suggest_terms
from engine.glossary.patterns import NONE
from engine.glossary.phrases import GeneralText
from tests.engine.glossary.manual import manual


@pytest.fixture(scope="module")
def glossary():
    return Glossary.train(read_corpus([CorpusSource("manual", manual())]))


def entries(suggestions):
    return {suggestion.french: suggestion.english for suggestion in suggestions}


def test_a_words_entry(glossary):
    corpus = glossary.corpus
    (english, probability), *others = glossary.to_english.entry(corpus.french_vocabulary.ids["feuille"])
    assert corpus.english_vocabulary.words[english] == "sheet"
    assert 0.9 < probability <= 1 - sum(other for _, other in others)


def test_patterns_are_ones_that_the_model_can_generate(glossary):
    model = glossary.to_french
    for sources, parents in zip(*(np.split(roles, model.target.starts[1:-1]) for roles in model.patterns), strict=True):
        primary = sources != NONE
        assert len(set(sources[primary])) == primary.sum()
        assert (primary != (parents != NONE)).all()
        assert primary[parents[~primary]].all()


def test_locutions_in_both_directions(glossary):
    found = entries(glossary.locutions(20))
    assert found["boîte de dialogue"] == "dialog"
    assert found["tableur"] == "spreadsheet program"
    assert found["ne … jamais"] == "never"


def test_terms_are_whole_noun_phrases_that_need_translating(glossary):
    assert entries(glossary.terms(20)) == {
        "boîte de dialogue": "dialog",
        "barre d'état": "status bar",
        "barre latérale": "side bar",
        "pare-feu": "firewall",
        "feuille": "sheet",
        "tableur": "spreadsheet program",
        "curseur": "cursor",
    }


def test_only_the_french_of_a_term_gets_a_ligature():
    pairs = [(f.replace("barre lat", "manœuvre lat"), e.replace("side bar", "side manoeuvre")) for f, e in manual()]
    assert entries(suggest_terms(pairs))["manœuvre latérale"] == "side manoeuvre"


def test_what_is_common_in_general_text_is_left_out(glossary, tmp_path):
    general = read_corpus([CorpusSource("general", [pair for pair in manual() if "curseur" not in pair[0]])])
    GeneralText.count(general).save(tmp_path / "general.part")
    assert entries(glossary.terms(20, GeneralText.load(tmp_path / "general.part"))) == {"curseur": "cursor"}


def test_a_plural_joins_its_singular():
    plurals = [
        (f.replace("la feuille", "les feuilles"), e.replace("sheet", "sheets"))
        for f, e in manual()
        if "la feuille" in f
    ]
    counts = {term.french: term.count for term in suggest_terms(manual() + plurals)}
    assert counts["feuille"] == 60 + len(plurals)
    assert "feuilles" not in counts


@pytest.mark.parametrize(
    "pairs",
    [[], [("Le tableur.", "The spreadsheet.")] * 50, [("1", "1"), ("!", "!"), ("?", "?")]],
    ids=["none", "one repeated", "no words"],
)
def test_too_little_gives_no_terms(pairs):
    assert suggest_terms(pairs) == []
