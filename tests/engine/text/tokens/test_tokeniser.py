import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.text.tokens.tokeniser import english_forms, english_tokens, french_forms, french_tokens, is_marker

FRENCH = {
    "L’État n'a rien dit.": "l' état n' a rien dit .",
    "Le Cœur, e\u0301te\u0301, ré\u00adforme": "le coeur , été , réforme",
    "Aujourd’hui, quelqu'un va jusqu’à la presqu'île": "aujourd'hui , quelqu'un va jusqu' à la presqu'île",
    "A-t-il dit : donne-le-moi ?": "a -il dit : donne -le -moi ?",
    "Est-ce ce jour-là, ou celui-ci ?": "est -ce ce jour -là , ou celui-ci ?",
    "Un rendez-vous à Aix-en-Provence, peut\u2011être": "un rendez-vous à aix-en-provence , peut-être",
    "A l'eau !": "à l' eau !",
    "«\u202fOui\u00a0» — dit-il…": "“ oui ” - dit -il ...",
    '" Oui ", dit-il, "non"a-t-elle dit': "“ oui ” , dit -il , “ non ” a -elle dit",
    'La source d"énergie': "la source d' énergie",
    "M. Roux, p. ex., a 15 m.": "m. roux , p. ex. , a <number> m .",
    "Le salarié(e), les abonné·e·s, l'enfant(s)": "le salarié , les abonnés , l' enfant (s)",
    "10km, 20°C, n°\u00a05, 3 m²": "<number> km , <number> °c , n° <number> , <number> m²",
    "(il y en a)": "( il y en a )",
    "Le Vie Ce": "le vie ce",
    "Bravo👏🏽 ! 👩\u200d👧": "bravo 👏🏽 ! 👩\u200d👧",
    " \t\u200b\0 ": "",
}
ENGLISH = {
    "I don’t think it's John's.": "I don't think it 's John 's .",
    "The members' 'long-term' view": "The members ' “ long-term ” view",
    "the Commission' s view": "the Commission 's view",
    'He said: "Mr. Li left the U.S."': "He said : “ Mr. Li left the U.S. ”",
    "a 5-year plan—or not": "a <number> ‐ year plan - or not",
    'the sign ("=")': "the sign ( “ = ” )",
}
# The French, its English by rule, and English that a translator might write for it.
SET_ASIDE = [
    ("1 234,56", "1,234.56", "1 234.56"),
    ("2\u202f500\u202f000", "2,500,000", "2,500,000"),
    ("1.500.000", "1,500,000", "1,500,000"),
    ("12'500", "12,500", "12,500"),
    ("1'250.50", "1,250.50", "1'250.50"),
    ("1 250.50", "1,250.50", "1,250.50"),
    ("JJ/MM/AAAA", "DD/MM/YYYY", "MM/DD/YYYY"),
    ("8,5/10", "8.5/10", "8.5/10"),
    ("500000", "500,000", "500,000"),
    ("-3,5", "-3.5", "-3.5"),
    ("1,5-2", "1.5-2", "1.5-2"),
    ("0,125", "0.125", "0.125"),
    ("3.11.2", "3.11.2", "3.11.2"),
    ("192.168.100.200", "192.168.100.200", "192.168.100.200"),
    ("12/03/2020", "12/03/2020", "03/12/2020"),
    ("04 72 10 30 30", "04 72 10 30 30", "04 72 10 30 30"),
    ("+33 1 23 45 67 89", "+33 1 23 45 67 89", "+33 1 23 45 67 89"),
    ("1987", "1987", "1987"),
    ("2007-2013", "2007-2013", "2007-13"),
    ("500 $", "$500", "500 dollars"),
    ("12,50€", "€12.50", "EUR 12.50"),
    ("2,5 milliards d’euros", "€2.5 billion", "2.5 billion euros"),
    ("3 M$ US", "US$3 million", "$3m"),
    ("21e", "21st", "21st"),
    ("112ème", "112th", "112th"),
    ("1re", "1st", "1st"),
    ("XIXe", "19th", "19th"),
    ("9 h 30", "9:30", "9.30 a.m."),
    ("20h45", "20:45", "20:45"),
    ("8.7(1)a)", "8.7(1)(a)", "8.7(1)(a)"),
    ("5b)(ii)", "5(b)(ii)", "5(b)(ii)"),
    ("a)", "(a)", "(a)"),
]
CODES = [
    "info@example.org",
    "https://example.org/fr/la-page_(x)?id=3",
    "www.example.org",
    "la_liste_2019.csv",
    "rapport-annuel.pdf",
    "/usr/local/bin",
    r"C:\Mes_fichiers\a.txt",
    "os.path.join()",
    "ScriptForge.Exception",
    "--verbose",
    "%s",
    "%(nom)d",
    "%1$s",
    "{0}",
    "{{ nom }}",
    '<a href="x">',
    "G20",
    "Covid-19",
    "95/46/CE",
    "A5-0123/2000",
    "R&D",
    "C++",
    r"C:\Mes documents\rapport",
    r"C:\Program Files (x86)\App\Rapport annuel 2024.pdf",
    r"%APPDATA%\Truchement",
    r"\\serveur\Mon partage\a",
    "/home/jean/Mes documents/rapport",
    "docs/guide.md",
    "<NOM DU CLIENT>",
    "<<Prénom>>",
    "{nom du client}",
    "[ ]",
    "[x]",
    "[…]",
    "______",
    "__/__/20__",
    "FR76 3000 6000 0112 3456 7890 189",
    "FR32 123 456 789",
    "FR 40 303 265 045",
    "BE0477 472 701",
    "NF C 15-100",
    "ISO 14000",
    "H2X 1Y4",
    "2024-FAC-001",
    "FR-2024-AB12",
]


@pytest.mark.parametrize(("text", "forms"), FRENCH.items())
def test_french_forms(text, forms):
    assert " ".join(french_forms(text)) == forms


@pytest.mark.parametrize(("text", "forms"), ENGLISH.items())
def test_english_forms(text, forms):
    assert " ".join(english_forms(text)) == forms


@pytest.mark.parametrize(("french", "rendering", "english"), [*SET_ASIDE, *((code, code, code) for code in CODES)])
def test_what_is_set_aside_is_rendered_and_has_one_marker_in_both_languages(french, rendering, english):
    _, token, _ = french_tokens(f"Voici {french}.")
    assert is_marker(token.form)
    assert token.rendering == rendering
    for text in (rendering, english):
        assert english_forms(f"See {text}, then") == ["See", token.form, ",", "then"]


@pytest.mark.parametrize(
    ("text", "renderings"),
    [
        ("le 1er janvier", ["1"]),
        ("les années 80 et 90", ["1980s", "1990s"]),
        ("les années 2000 à 2006", ["2000", "2006"]),
        ("700,000 barils et 1,000 g", ["700,000", "1.000"]),
        ("tapez Ctrl+Maj+S. Puis", ["Ctrl+Shift+S"]),
        ('de "-5" à x=-2', ["-5", "-2"]),
        ("en 2010 300 personnes", ["2010", "300"]),
        ("à 15 heures", ["3 p.m."]),
        ("pendant 15 heures", ["15"]),
        ("limité à 8 heures par jour", ["8"]),
        ("ouvert 24 h", ["24"]),
        ("l'article 12.100", ["12.100"]),
        ("44000 Nantes", ["44000"]),
        ("l'article L. 1234-5", ["L. 1234-5"]),
        ("(le 2e)", ["2nd"]),
        ("au XIX siècle", ["19th"]),
        ("François Ier", []),
    ],
)
def test_neighbours_decide_what_a_number_is(text, renderings):
    assert [token.rendering for token in french_tokens(text) if token.rendering] == renderings


def test_decomposed_accents_give_the_same_tokens():
    text = "Le 3 févr. 2022, l’éd. 2 a ouvert à 15 heures aux salarié·e·s."
    decomposed = unicodedata.normalize("NFD", text)
    tokens = french_tokens(decomposed)
    assert [token[2:] for token in tokens] == [token[2:] for token in french_tokens(text)]
    assert decomposed[tokens[2].start : tokens[2].end] == "fe\u0301vr."


PIECES = [*"aAeéIXh1052 .,:-'’\"«»()%$€/@_<>{}\n\xa0\u200b\u0301\x1c", "qu", "er", "M.", "😀", "\ud800"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.one_of(st.lists(st.sampled_from(PIECES), max_size=20).map("".join), st.text()))
@pytest.mark.parametrize(("tokenise", "forms"), [(french_tokens, french_forms), (english_tokens, english_forms)])
def test_tokens_cover_any_text_in_order(tokenise, forms, text):
    tokens = tokenise(text)
    assert [token.form for token in tokens] == forms(text)
    position = 0
    for token in tokens:
        assert position <= token.start < token.end
        assert not any(map(str.isalnum, text[position : token.start]))
        assert token.form.split() == [token.form]
        assert is_marker(token.form) == (token.rendering is not None)
        position = token.end
    assert not any(map(str.isalnum, text[position:]))
