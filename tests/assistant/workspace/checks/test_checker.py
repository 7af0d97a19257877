import re
from contextlib import closing

import pytest

from assistant.workspace.checks.checker import check
from assistant.workspace.checks.numbers import differing_numbers
from assistant.workspace.checks.spelling import misspellings, suggestions
from assistant.workspace.checks.words import doubled_words, unlinked_words
from assistant.workspace.memory.glossary import Entry, Glossary
from engine import Link


def subjects(problems):
    return [problem.subject for problem in problems]


@pytest.mark.parametrize(
    ("french", "english", "expected"),
    [
        ("1\u202f234,56 euros", "€1,234.56", []),
        ("2 500 000 habitants", "2 500 000 inhabitants", []),
        ("1.500,50 €", "€1,500.5", []),
        ("3,5 %", "3.5%", []),
        ("3,5 %", "3,5%", ["3,5", "3,5"]),  # the decimal comma was left in
        ("1,234 kg", "1,234 kg", ["1,234", "1,234"]),  # a thousand times as much
        ("1 500 euros", "500 euros", ["1 500", "500"]),
        ("2,5 milliards", "2.5 billion", []),
        ("2,5 milliards", "2.5 million", ["2,5 milliards", "2.5 million"]),
        ("1 500 millions", "1.5 billion", []),
        ("7 milliards", "7 thousand million", []),
        ("55 mille", "55,000", []),
        ("de 2 à 3 millions", "from 2 million to 3 million", []),
        ("à 15.30 heures", "at 15:30", []),
        ("en 1987", "in 1978", ["1987", "1978"]),
        ("100 euros", "1 euro", ["100", "1"]),
        ("sous 30 jours", "promptly", ["30"]),
        ("sous 3 jours", "within three days", []),
        ("sous 21 jours", "within twenty-one days", []),
        ("quatre-vingt-dix-sept jours", "97 days", []),
        ("deux cent cinquante jours", "250 days", []),
        ("le 21e rapport", "the 21st report", []),
        ("au XIXe siècle", "in the 19th century", []),
        ("les années 80", "the 1980s", []),
        ("à 9 h 30", "at 9:30", []),
        ("à 14h30", "at 2.30 p.m.", []),
        ("à 14 h", "at 2 pm", []),
        ("à 14 h 30", "at 3:30 pm", ["14 h 30", "3:30"]),
        ("sous 48 heures", "within 48 hours", []),
        ("le 03/05/2021", "on 3 May 2021", []),
        ("le 03.05.2021", "on 3 May 2021", []),
        ("la version 3.11.2", "version 3.11.2", []),
        ("la version 3.11.2", "version 3.11", ["3.11.2", "3.11"]),
        ("le 04 72 10 30 30", "04 72 10 30 30", []),
        ("le 1 800 555-1234", "1-800-555-1234", []),
        ("les articles 1,2,3", "articles 1, 2 and 3", []),
    ],
)
def test_numbers(french, english, expected):
    assert subjects(differing_numbers(french, english)) == expected


@pytest.mark.parametrize(
    ("english", "variety", "expected"),
    [
        ("The colour of the centre", "british", []),
        ("The colour of the centre", "american", ["colour", "centre"]),
        ("The color", "british", ["color"]),
        ("The color and the colour", None, []),
        ("We recieve it, don’t we?", "british", ["recieve"]),
        ("Mr Kowalczyk’s café in Lyon", "british", []),  # the name is in the French
        ("Mr Kowalczik", "british", ["Kowalczik"]),
        ("See www.exampel.org, la_liste.csv and the URSSAF", "british", []),
        ("A non-binding, well-knwon rule", "british", ["knwon"]),
        ("An interregional eurozone microcredit", "british", []),
        ("The rapporteur’s sectoral view, inter alia", "british", []),
        ("The préavis", "british", ["préavis"]),  # French that was left in
        ("GENERAL CONDITONS", "british", ["CONDITONS"]),
    ],
)
def test_spelling(english, variety, expected):
    assert subjects(misspellings("Le préavis de M. Kowalczyk à Lyon", english, variety, ())) == expected


def test_suggestions_are_in_the_variety():
    assert "colour" in suggestions("color", "british")
    assert suggestions("recieve", "american")[0] == "receive"


@pytest.mark.parametrize(
    ("english", "expected"),
    [("The the end", ["The the"]), ("He had had enough", []), ("In Bora Bora", []), ("the theme is 30 30", [])],
)
def test_doubled_words(english, expected):
    assert subjects(doubled_words("À Bora Bora", english)) == expected


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("[Nous signons], sauf avis contraire du conseil, [demain]", ["sauf avis contraire du conseil"]),
        ("[Nous signons] avec Acme le contrat de travail", ["le contrat de travail"]),  # Acme is in the English
        ("[Nous signons] le présent [contrat] dûment [rempli]", []),  # a word here and there is a free translation
        ("[Nous signons] en ce qui concerne le [contrat]", []),  # these only join the others
    ],
)
def test_only_a_run_of_unlinked_words_is_reported(marked, expected):
    """Brackets mark the French that has links."""
    assert subjects(unlinked_words(marked, "We sign with Acme", links_of(marked, (0, 7)))) == expected


@pytest.mark.parametrize(
    ("marked", "english", "expected"),
    [
        ("[Nous signons] le [contrat] confidentiel", "[We sign the contract]", [("unlinked", "confidentiel")]),
        ("[Nous signons] le [contrat] confidentiel", "[We sign the contract] quietly", []),
        ("[Nous] ne [signons] pas [le contrat]", "[We sign the contract]", [("omitted", "pas")]),
        ("[Nous] ne [signons] pas [le contrat]", "[We won’t sign the contract]", []),
        ("[Nous] ne [signons] pas [le contrat]", "[We] refuse [to sign the contract]", []),
    ],
)
def test_a_single_word_is_reported_if_no_english_is_left_to_stand_for_it(marked, english, expected):
    links = [link for found in re.finditer(r"\[.*?\]", english) for link in links_of(marked, found.span())]
    assert [(problem.kind, problem.subject) for problem in unlinked_words(marked, english, links)] == expected


def links_of(marked, english):
    return [Link(found.span(), english) for found in re.finditer(r"\[.*?\]", marked)]


def test_all_checks_together(home):
    glossary = Glossary(home)
    with closing(glossary):
        glossary.put([Entry("contrat de travail", "employment contract"), Entry("Acme Plus", None)])
        french = "Les 2 contrats de travail Acme Plus sont rompus sans préavis."
        problems = check(french, "The the 3 work contracs", glossary, "british", [], ["<1>"])
        assert [(problem.kind, problem.subject) for problem in problems] == [
            *[("number", "2"), ("number", "3"), ("term", "contrats de travail"), ("term", "Acme Plus"), ("tag", "<1>")],
            *[("omitted", "sont rompus sans préavis"), ("doubled", "The the"), ("spelling", "contracs")],
        ]
        assert problems[2].remedy == "employment contracts"
        assert check(french, "The 2 Acme Plus employment contracts are void.", glossary, "british") == []
        glossary.accept_word("contracs")
        assert check("Voilà.", "Contracs.", glossary, "british") == []
