import pytest

from assistant.workspace.checks.numbers import differing_numbers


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
        ("en 2011-2012", "in 2011–12", []),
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
    assert [problem.subject for problem in differing_numbers(french, english)] == expected
