"""English numbers, sums, times and legal references, under the markers of the French that they translate."""

from engine.text.common.markers import DECADE, MONEY, NUMBER, ORDINAL, PROVISION, TIME, YEAR
from engine.text.tokens.french_numbers import END, FIGURES, SECTION, SIGN, SPACE, SUBDIVISION, UNIT, YEARS
from engine.text.tokens.lexer import Rule, verbatim

_AMOUNT = rf"(?:[1-9]\d{{0,2}}(?:(?:[,'’]|{SPACE})\d{{3}}){{1,7}}(?!\d)(?:\.\d+)?|\d+(?:[.,]\d+)?)"
_SCALE = rf"(?:{SPACE}?(?:(?:m|b|tr)illion|bn|[mMBkK])(?!\w))?"
_MONTH = "(?:January|February|March|April|May|June|July|August|September|October|November|December)"
_HOUR = r"(?:[01]?\d|2[0-4])"
_HALF_OF_DAY = rf"{SPACE}?(?:(?i:[ap]\.m\b\.?|[ap]m\b)|o['’]\s?clock)"

ENGLISH_NUMBER_RULES = [
    Rule(
        rf"""{SIGN}(?: (?:(?:US|CA?|A)?\$|[€£¥]|EUR|USD|GBP){SPACE}?{_AMOUNT}{_SCALE}{END}
                      | {_AMOUNT}{_SCALE}{SPACE}?
                        (?:[$€](?!\d)|(?:US\s|Canadian\s)?(?i:dollars?|euros?|EUR|USD)(?![\w-]))
                      )""",
        MONEY,
        verbatim,
    ),
    Rule(rf"{_HOUR}(?:[.:][0-5]\d)?{_HALF_OF_DAY} | {_HOUR}:[0-5]\d{END}(?!:\d)", TIME, verbatim),
    Rule(r"(?:1\d|20|['’])?\d0['’]?s(?!\w)", DECADE, verbatim),
    Rule(rf"(?<={_MONTH}\s)\d\d?(?:st|nd|rd|th)\b | \d\d?(?:st|nd|rd|th)(?=\s{_MONTH})", NUMBER, verbatim),
    Rule(r"\d+(?:st|nd|rd|th)(?!\w)", ORDINAL, verbatim),
    Rule(rf"(?<!\w)(?:{SECTION})?(?:{SUBDIVISION})+ | (?<!\([^()]{{0,200}})(?<![\w'’-])[a-z]\)", PROVISION, verbatim),
    Rule(rf"(?:\+\d{{1,3}}{SPACE}\d{{1,3}}|0\d{{1,3}})(?:{SPACE}\d{{2,4}}){{2,5}}{END}", NUMBER, verbatim),
    Rule(YEARS, YEAR, verbatim),
    Rule(rf"{SIGN}{_AMOUNT}(?:[-–]{_AMOUNT})?(?:{END}|(?={UNIT}))(?![-/:]\d) | {FIGURES}(?!/\w)", NUMBER, verbatim),
]

ENGLISH_NUMBER_TRIGGER = r"[\d$€£¥] | \b(?:EUR|USD|GBP)\b | \b[a-zA-Z]\) | \([ivx]+\)"
