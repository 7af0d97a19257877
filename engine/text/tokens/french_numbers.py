"""French numbers, sums, times and legal references, and their English by rule (1994 paper, section 5)."""

import regex

from engine.text.common.folding import fold
from engine.text.common.markers import DECADE, MONEY, NUMBER, ORDINAL, PROVISION, TIME, YEAR
from engine.text.tokens.lexer import Match, Rule, verbatim

# Pieces of patterns that English shares.
SPACE = r"[ \u00a0\u202f\u2009\u2007]"
END = r"(?![\w¼½¾]|[.,]\d)"
YEARS = rf"(?:1[1-9](?!00)\d\d|1[89]00|20\d\d)(?:[-–/](?:(?:1\d|20)\d\d|\d\d))?{END}(?![-/]\d)"
UNIT = r"(?:[kcdmµn]?[mgl]|[kMGT]?(?:Wh?|Hz|[oB]|bit)|[kM]?V|ms|min|ha|mph|p[xt]|ppm|dB)[²³23]?(?!\w|(?<=\d)\.\d)"
SUBDIVISION = r"\((?:\d{1,3}(?:\.\d+)?|[a-z](?:\.\d+)?|[ivx]{2,5}|[A-Z])\)"
NO_OPEN_BRACKET = r"(?<!\([^()]{0,200})"
SIGN = r"""(?:(?<![^\s(\["«“=])[-−+])?"""
SECTION = r"\d{1,4}(?:\.\d+){0,9}"
FIGURES = rf"\d+(?:[-–/.,:]\d+){{0,20}}(?:{END}|(?={UNIT}))"

_GROUPED = rf"[1-9]\d{{0,2}}(?:(?:{SPACE}\d{{3}}){{1,7}}|(?:\.\d{{3}}){{1,7}}|(?:['’]\d{{3}}){{1,7}})(?!\d)"
_FRACTION = r"(?:,\d+|(?<!\.\d{3})\.\d+(?!\.\d))"  # the Swiss write 1'250.50
_AMOUNT = rf"(?:{_GROUPED}{_FRACTION}?|\d+(?:[.,]\d+)?)"
_SPACED_CENTS = r"^\d+,\s\d\d(?=\s?€$)"  # a slip that can be told only when the sum stands alone, as in a cell
_MONTH = r"(?i:janv|f[ée]vr?|mars|avr|mai\b|juin|juil|ao[uû]t|sept|oct|nov|d[ée]c)(?i:ier|il|let|embre|obre)?\b"
_ORDINAL_ENDING = r"(?:i?[èeé]me|[èe]re|er|re|nde?|[eè]|ᵉʳ?|ʳᵉ|È?ME|ER)s?(?!\w)"
_HOUR, _MINUTES = r"(?P<hour>[01]?\d|2[0-4])", r"(?P<minutes>[0-5]\d)"
_AT = r"(?<=(?i:\b(?:[àa]|vers|dès|avant|partir\sde))\s)"
_LASTING = r"(?<!(?i:\b(?:en|pendant|durant|les|depuis|environ|(?:durée|délai|moins|plus|bout)\sde|dure\w*))\s)"

_CURRENCIES = {"$": "$", "dollar": "$", "usd": "$", "€": "€", "euro": "€", "eur": "€", "£": "£", "gbp": "£", "¥": "¥"}
_DOLLARS = {"us": "US", "am": "US", "ca": "C", "au": "A"}
_SCALES = {"million": " million", "m": " million", "mio": " million", "billion": " trillion", "k": "k"}
_SCALES |= dict.fromkeys(("milliard", "md", "mrd", "g"), " billion")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}
_BEFORE_A_TIME = regex.compile(
    r"(?i)(?:\b(?:[àa]|de|vers|dès|avant|après|entre|et|ou|pour|\w+di|dimanche|demain)|[,–-])\s?$"
)
_LABEL = regex.compile(
    r"(?i)(?:\b(?:articles?|art\.|version|section|règle|paragraphe|n[°ºo])|\b[LRD]\.|\b(?-i:RS|RO))\s?$"
)


def english_amount(amount: str) -> str:
    """1 234,56 becomes 1,234.56."""
    if regex.fullmatch(r"[1-9]\d{1,2},000", amount):  # written as in English: no one gives three zeros as decimals
        return amount
    if parts := regex.fullmatch(rf"({_GROUPED})({_FRACTION}?)", amount):
        return regex.sub(r"\D", ",", parts[1]) + parts[2].replace(",", ".")
    return regex.sub(r",\s?", ".", amount)


def english_ordinal(number: int) -> str:
    ending = "th" if number % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def _number(match: Match) -> str:
    """Dots are left alone where they number a provision or a machine."""
    labelled = _LABEL.search(match.string[max(0, match.start() - 12) : match.start()])
    if "." in match[0] and (labelled or (match[0].count(".") == 3 and not match[0].endswith("000"))):
        return match[0]
    return regex.sub(_AMOUNT, lambda amount: english_amount(amount[0]), match[0])


def _money(match: Match) -> str:
    symbol = _CURRENCIES[fold(match["currency"]).removesuffix("s")]
    country = _DOLLARS.get(fold(match["country"] or "")[:2], "") if symbol == "$" else ""
    scale = _SCALES.get(fold(match["scale"] or "").removesuffix("s"), "")
    return f"{match['sign']}{country}{symbol}{english_amount(match['amount'])}{scale}"


def _time(match: Match) -> str:
    hour, minutes = int(match["hour"]), match["minutes"]
    if minutes:
        return f"{hour}:{minutes}"
    if not _BEFORE_A_TIME.search(match.string[max(0, match.start() - 12) : match.start()]):
        return f"{hour} h"  # alone in a table, it is as likely a duration
    return f"{hour % 12} {'a.m.' if hour < 12 else 'p.m.'}" if hour % 12 else f"{hour}:00"


def _decade(match: Match) -> str:
    digits = match[0].lstrip("'’")
    return f"19{digits}s" if len(digits) == 2 and digits >= "20" else f"{digits}s"


def _roman_ordinal(match: Match) -> str:
    values = [_ROMAN[letter] for letter in match["numeral"].upper()]
    signed = (-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))
    return english_ordinal(sum(signed))


def english_provision(match: Match) -> str:
    """French leaves a paragraph's letter without its opening bracket."""
    return regex.sub(r"(?<![(a-z])[a-z]+(?:\.\d+)?\)", r"(\g<0>", match[0])


NUMBER_RULES = [
    Rule(
        rf"""(?P<sign>{SIGN})(?:
               (?P<amount>{_SPACED_CENTS}|{_AMOUNT}){SPACE}?
               (?:(?P<scale>(?i:[mb]illions?|milliards?|mio|mr?ds?)|[MGkK]){SPACE}?(?i:de\s|d['’"]\s?)?)?
               (?P<currency>[$€£¥]|(?i:dollars?|euros?|eur|usd|gbp)(?![\w-]))
               (?:{SPACE}?(?P<country>US|CAN?|CAD|AUD?|américains?|canadiens?|australiens?)(?!\w))?
             | (?P<currency>[$€£¥]|EUR|USD){SPACE}?(?P<amount>{_AMOUNT}){END}
               (?:{SPACE}(?P<scale>millions?|milliards?)(?!\w))?)""",
        MONEY,
        _money,
    ),
    Rule(
        rf"""{_LASTING}{_HOUR}{SPACE}?(?:[hH]|heures?){SPACE}?{_MINUTES}{END}(?!\s(?:min|mn))
           | {_HOUR}(?::{_MINUTES}(?:{SPACE}?(?:h|heures))?|\.{_MINUTES}{SPACE}?(?:h|heures)){END}(?!:\d)
           | (?:{_LASTING}(?!24){_HOUR}{SPACE}?h|{_AT}(?!24){_HOUR}{SPACE}heures?(?!\s(?:d[eu'’])))
             (?![\w/'’])(?!\s(?:par\s|\d))""",
        TIME,
        _time,
    ),
    Rule(
        r"(?<=(?i:années)\s(?:\d{1,3}0(?:,|\set|\sou|\sà)\s){0,3})['’]?(?:1\d|20)?\d0(?![\w-]|\s(?:à|et)\s\d{3}[1-9])",
        DECADE,
        _decade,
    ),
    Rule(rf"1{SPACE}?(?:er|ER|ᵉʳ)(?=\s{_MONTH})", NUMBER, lambda _: "1"),
    Rule(r"(?<=\p{Lu}\p{Ll}{2,20}\s)(?:Ier|Ire|Iᵉʳ)(?!\w)", lambda _: "i"),
    Rule(
        rf"(?P<digits>\d{{1,6}})(?:-?{_ORDINAL_ENDING}|{SPACE}i?ème(?!\w))(?!\)(?<!\([^()]{{0,200}}\)))",
        ORDINAL,
        lambda match: english_ordinal(int(match["digits"])),
    ),
    Rule(
        r"""(?P<numeral>(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3}))(?<![IVX]{8})
               (?:(?:i?[èe]me|e|è|ᵉ|(?<=\bI)(?:er|re|ère))(?!\w)|°?(?=\s(?i:siècle)))
           | (?P<numeral>x{1,2}(?:ix|iv|v?i{0,3}))(?:ème|e)(?!\w)""",
        ORDINAL,
        _roman_ordinal,
    ),
    Rule(
        rf"""(?<!\w)(?:{SECTION})?(?:{SUBDIVISION})*
               (?:{SUBDIVISION}|{NO_OPEN_BRACKET}(?<!['’-])[a-z](?:\.\d+)?\)|(?<=\))[a-z](?:\.\d+)?\))
               (?:{SUBDIVISION}|[a-z](?:\.\d+)?\)(?={SUBDIVISION}))*(?:[a-z](?:\.\d+)?\))?(?:{SUBDIVISION})*""",
        PROVISION,
        english_provision,
    ),
    Rule(
        rf"""(?:\+\d{{1,3}}{SPACE}(?:\(0\){SPACE}?)?\d{{1,3}}|0\d{{1,3}})(?:{SPACE}\d{{2,4}}){{2,5}}{END}
           | 1{SPACE}8\d\d{SPACE}\d{{3}}[-\s]\d{{4}}{END}""",  # telephone numbers
        NUMBER,
        verbatim,
    ),
    Rule(  # no cents, in Switzerland
        rf"(?P<amount>{_GROUPED}|\d+)\.[-–—]{{1,2}}(?!\w)(?<=(?:CHF|[Ff]rs?\.)\s\S+|(?=\s(?:CHF|[Ff]r)).)",
        NUMBER,
        lambda match: english_amount(match["amount"]),
    ),
    Rule(YEARS, YEAR, verbatim),
    Rule(rf"[1-9]\d{{1,8}}000{END}(?![-/]|\s\p{{Lu}})", NUMBER, lambda match: f"{int(match[0]):,}"),
    Rule(rf"{SIGN}{_AMOUNT}(?:[-–]{_AMOUNT})?(?:{END}|(?={UNIT}|h\b))(?![-/:]\d)", NUMBER, _number),
    Rule(rf"\d+,\d+/\d+{END}(?![-/:]\w)", NUMBER, lambda match: match[0].replace(",", ".")),  # a mark: 8,5/10
    Rule(rf"{FIGURES}(?!/\w)", NUMBER, verbatim),
]

# A chunk with none of these starts no number.
NUMBER_TRIGGER = (
    r"[\d$€£¥] | \b(?:EUR|USD)\b | \b[IVXx][IVXivx]*(?:[eèᵉ°]|i?[èe]me|er|[è]?re|ᵉʳ)?\b | \b[a-zA-Z]\) | \([ivx]+\)"
)
