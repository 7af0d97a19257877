import pytest

from assistant.workspace.checks.spelling import misspellings, suggestions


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
        ("An iatrogenic rollout in Salzburg", "british", []),
        ("It is absloute, definately and untill then", "british", ["absloute", "definately", "untill"]),
        ("They occured, seperately, with accomodation", "british", ["occured", "seperately", "accomodation"]),
        ("Ask the Goverment in english", "british", ["Goverment", "english"]),
        ("GENERAL CONDITONS", "british", ["CONDITONS"]),
    ],
)
def test_spelling(english, variety, expected):
    problems = misspellings("Le préavis de M. Kowalczyk à Lyon", english, variety, ())
    assert [problem.subject for problem in problems] == expected


def test_suggestions_are_in_the_variety():
    assert "colour" in suggestions("color", "british")
    assert suggestions("recieve", "american")[0] == "receive"
