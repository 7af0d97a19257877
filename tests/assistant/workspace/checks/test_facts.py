import pytest

from assistant.workspace.checks.facts import differing_facts


@pytest.mark.parametrize(
    ("french", "english", "expected"),
    [
        ("1\u202f234,56 euros", "€1,234.56", []),
        ("2 500 000 habitants", "2 500 000 inhabitants", []),
        ("1.500,50 €", "€1,500.5", []),
        ("3,5 %", "3.5%", []),
        ("3,5 %", "3,5%", ["3,5 %", "3,5%"]),  # the decimal comma was left in
        ("1,234 kg", "1,234 kg", ["1,234 kg", "1,234 kg"]),  # a thousand times as much
        ("1 500 euros", "500 euros", ["1 500 euros", "500 euros"]),
        ("2,5 milliards", "2.5 billion", []),
        ("2,5 milliards", "2.5 million", ["2,5 milliards", "2.5 million"]),
        ("1 500 millions", "1.5 billion", []),
        ("7 milliards", "7 thousand million", []),
        ("55 mille", "55,000", []),
        ("de 2 à 3 millions", "from 2 million to 3 million", []),
        ("à 15.30 heures", "at 15:30", []),
        ("en 1987", "in 1978", ["1987", "1978"]),
        ("100 euros", "1 euro", ["100 euros", "1 euro"]),
        ("sous 30 jours", "promptly", ["30 jours"]),
        ("sous 3 jours", "within three days", []),
        ("sous 21 jours", "within twenty-one days", []),
        ("quatre-vingt-dix-sept jours", "97 days", []),
        ("deux cent cinquante jours", "250 days", []),
        ("le 21e rapport", "the 21st report", []),
        ("au XIXe siècle", "in the 19th century", []),
        ("les années 80", "the 1980s", []),
        ("en 2011-2012", "in 2011–12", []),
        ("à 9 h 30", "at 9:30", []),
        ("à 14h30", "at 2.30 p.m.", []),
        ("à 14 h", "at 2 pm", []),
        ("à 14 h 30", "at 3:30 pm", ["14 h 30", "3:30 pm"]),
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
    found = [
        (french[slice(*each.french)], *([english[slice(*each.english)]] if each.english else ()))
        for each in differing_facts(french, english)
    ]
    assert [text for sides in found for text in sides] == expected


@pytest.mark.parametrize(
    ("french", "english", "message", "remedy"),
    [
        ("Le budget est de 3 M€.", "It is €3 billion.", "Number: “3 M€” is “€3 billion” in the English", "€3 million"),
        ("le 3 mars", "on 3 May", "Date or time: “mars” is “May” in the English", "March"),
        ("Il ne viendra pas.", "He will come.", "Negation: “ne viendra pas” is not in the English", None),
        ("Il viendra.", "He will not come.", "Negation: “not” is not in the French", None),
        ("de 5 à 10", "from 10 to 5", "Number: “5” and “10” have changed places: the English has “10” and “5”", None),
    ],
)
def test_one_message_names_both_sides(french, english, message, remedy):
    assert [(str(problem), problem.remedy) for problem in differing_facts(french, english)] == [(message, remedy)]


def test_a_negation_is_not_missed_while_the_english_is_being_typed():
    assert not list(differing_facts("Il ne viendra pas.", "He will", finished=False))


def test_ignoring_one_wrong_figure_does_not_hide_the_next():
    (first,), (second,) = (differing_facts("5 mg", english) for english in ("6 mg", "50 mg"))
    assert first.key != second.key
