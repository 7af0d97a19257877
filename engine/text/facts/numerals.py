"""Numerals in figures and in words, each read by its own language's conventions."""

import re
import unicodedata
from collections.abc import Iterator
from decimal import Decimal

from engine.text.common.folding import without_accents
from engine.text.facts.fact import Fact, FactText, Strength

_VALUES = [*range(21), 30, 40, 50, 60, 70, 80, 90, 100, 1000]


def _table(*rows: str) -> dict[str, int]:
    return {word: value for row in rows for word, value in zip(row.split(), _VALUES, strict=False) if word != "-"}


ENGLISH_CARDINALS = _table(
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand"
)
ENGLISH_ORDINALS = _table(
    "- first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth "
    "fifteenth sixteenth seventeenth eighteenth nineteenth twentieth thirtieth fortieth fiftieth sixtieth "
    "seventieth eightieth ninetieth hundredth thousandth"
)
_FRENCH_CARDINALS = _table(
    "zero un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize "
    "- - - vingt trente quarante cinquante soixante septante huitante nonante cent mille"
) | {"une": 1, "vingts": 20, "octante": 80, "cents": 100}
_FRENCH_ORDINALS = {
    {"cinq": "cinqu", "neuf": "neuv"}.get(word, word.removesuffix("e")) + "ieme": value
    for word, value in _FRENCH_CARDINALS.items()
} | {"premier": 1, "premiere": 1, "second": 2, "seconde": 2}
_CARDINALS, _ORDINALS = (
    {"fr": _FRENCH_CARDINALS, "en": ENGLISH_CARDINALS},
    {"fr": _FRENCH_ORDINALS, "en": ENGLISH_ORDINALS},
)
_MILLIONS = {"million": 10**6, "millions": 10**6, "milliard": 10**9, "milliards": 10**9}

# Words that imply a number without being one, by the values that they can account for.
_IMPLYING = {
    "0": "aucun aucune nul nulle no none nil nought",
    "1": "unique seul seule single once sole",
    "2": "double doubles doublé doubler doublement paire couple binôme bis moitié demi mi deçà both twice doubled "
    "doubling dual pair either neither twin twins twofold half halved another again each two-fold bilateral binary "
    "biennial biennium biannual semi between mutual together latter other secondly secondary secondaire deuxièmement",
    "3": "triple triplé tripler tiers tierce tierces trio ter triennal trimestre trimestriel trimestrielle "
    "tripled thrice threefold treble trebled quarterly triennial thirds thirdly troisièmement tertiaire tripartite",
    "4": "quadruple quart quarts quadruplé quarter quarters quadrupled fourfold fourthly quatrièmement quadriennal",
    "5": "quinquennal quinquennale quinquennat quintuple fivefold fifths fifthly cinquièmement",
    "6": "semestre semestriel semestrielle semestriels sixfold",
    "10": "dizaine dizaines décennie décennal décennale décuplé decade tens tenfold tenths",
    "10 12": "douzaine douzaines dozen dozens",
    "8 7 1": "huitaine",
    "14 15 2": "quinzaine fortnight fortnightly",
    "20": "vingtaine twenties", "30": "trentaine thirties", "40": "quarantaine forties",
    "50": "cinquantaine fifties moitié half", "60": "soixantaine sixties", "70": "seventies", "80": "eighties",
    "90": "nineties", "100": "centaine centaines centenaire siècle hundreds century centenary",
    "1000": "millier milliers millénaire thousands millennium",
    "0.5": "moitié demi demie half", "0.25 25": "quart quarter",
}  # fmt: skip
_IMPLIED: dict[str, tuple[Decimal, ...]] = {}
for _values, _words in _IMPLYING.items():
    for _word in _words.split():
        _IMPLIED[_word] = (*_IMPLIED.get(_word, ()), *map(Decimal, _values.split()))

_FIGURE = r"""
    (?: (?P<grouped>[1-9]\d{{0,2}}(?P<separator>[ '{}])\d{{3}}(?:(?P=separator)\d{{3}}){{0,6}})(?!\d) | \d{{1,30}} {} )
    (?P<rest>(?:[.,]\d{{1,30}}){{0,12}})
    (?: \ ?(?P<vulgar>[¼-¾⅐-⅞]) | (?:\ ?[×x*·.]\ ?10)?(?<=10)(?P<power>⁻?[⁰¹²³⁴-⁹]{{1,2}}|\^[-−]?\d\d?)
      | [eE](?P<exponent>[-+−]?\d\d?)\b )?
  | (?P<alone>[¼-¾⅐-⅞])"""
_FIGURES = {
    "fr": re.compile(_FIGURE.format(".", ""), re.VERBOSE),
    "en": re.compile(_FIGURE.format(",", r"| (?<![^\s(=<>])(?=\.\d)"), re.VERBOSE),
}
_ROMAN = re.compile(r"\b(?=[IVXL])(L?X{0,3}(?:IX|IV|V?I{0,3}))(?<=[IVXL])(e|è|ᵉ|er|re|i?[èe]me|th)?\b")
_DOSES = re.compile(r"\b(?:[btq]\.i\.d\b|[tq]id\b|matin et soir)")  # two, three or four times a day
_ROMAN_DIGITS = {"I": 1, "V": 5, "X": 10, "L": 50}
_NEW = re.compile(r"\b(?:à|de|du|est|sont|comme|tout|flambant|état|un \w+|le \w+) $")  # neuf, the adjective
_BOTH = re.compile(r"\b(?:les|des|aux|ces|tous|toutes|entre|nos|vos|ses|leurs|the|these|those|or|ou) $")


def read_numerals(passage: FactText) -> list[Fact]:
    """In order. Each fact's span is its numeral."""
    return sorted([*_in_figures(passage), *_in_words(passage)], key=lambda fact: fact.span)


def implied_numbers(passage: FactText) -> Iterator[Fact]:
    for word, span in zip(passage.words, passage.spans, strict=True):
        if word in _IMPLIED:
            yield Fact("number", span, _IMPLIED[word], Strength.POSSIBLE)
    for found in _DOSES.finditer(passage.lower):
        yield Fact("number", found.span(), (Decimal({"t": 3, "q": 4}.get(found[0][0], 2)),), Strength.POSSIBLE)
        yield Fact("period", found.span(), ("day",), Strength.POSSIBLE)
    for found in _ROMAN.finditer(passage.text):
        digits = [_ROMAN_DIGITS[letter] for letter in found[1]]
        value = sum(-digit if digit < after else digit for digit, after in zip(digits, [*digits[1:], 0], strict=True))
        is_century = found[2] and passage.lower.startswith(" siècle", found.end())
        strength = Strength.REQUIRED if is_century else Strength.POSSIBLE
        yield Fact("number", found.span(), (Decimal(value),), strength, figure=found.span())


def _in_figures(passage: FactText) -> Iterator[Fact]:
    for found in _FIGURES[passage.language].finditer(passage.text):
        if not found[0]:
            continue
        if found["alone"]:
            yield Fact("number", found.span(), (_fraction(found[0]),), figure=found.span())
            continue
        digits = passage.text[found.start() : found.end("rest")]
        values = _readings(digits, found["grouped"] or "", passage.is_french)
        if power := found["power"] or found["exponent"]:
            exponent = int(unicodedata.normalize("NFKC", power).lstrip("^").replace("−", "-"))
            is_bare = found["power"] and found.start("power") == found.end("rest")
            values = [(Decimal(1) if is_bare else value).scaleb(exponent) for value in values]
        elif found["vulgar"]:
            values = [value + _fraction(found["vulgar"]) for value in values]
        is_list = not values or found["separator"] == " "
        parts = tuple(map(Decimal, re.findall(r"\d+", digits))) if is_list and digits.count(".") < 2 else ()
        # The digits of CO2 and G20 belong to a code.
        is_in_code = re.search(r"(?:[^\W\d_x]|[A-Z]{3}-)$", passage.text[max(0, found.start() - 4) : found.start()])
        strength = (
            Strength.CONTRASTIVE
            if is_in_code or passage.lower.startswith("3rd part", found.start())
            else Strength.REQUIRED
        )
        readings = (*values, digits) if not values or digits.count(".") > 1 else tuple(values)
        yield Fact("number", found.span(), readings, strength, figure=found.span(), parts=parts)


def _readings(digits: str, grouped: str, is_french: bool) -> list[Decimal]:
    """None for 3.11.2, or for a decimal comma in English. French often borrows the decimal point."""
    whole = re.sub(r"\D", "", grouped) + digits[len(grouped) :]
    plain = whole.replace(",", ".") if is_french else whole
    values = [Decimal(plain)] if re.fullmatch(r"\d*\.?\d+", plain) else []
    if is_french and re.fullmatch(r"\d+\.(?!000)\d{3}", digits):
        values.append(Decimal(digits))
    if is_french and re.fullmatch(r"[1-9]\d{0,2}(?:,000|(?:,\d{3}){2,})", digits):  # grouped as in English
        values.insert(0, Decimal(digits.replace(",", "")))
    return values


def _fraction(character: str) -> Decimal:
    return Decimal(str(round(unicodedata.numeric(character), 4)))


def _in_words(passage: FactText) -> Iterator[Fact]:
    cardinals, ordinals = _CARDINALS[passage.language], _ORDINALS[passage.language]
    words = [without_accents(word) for word in passage.words]
    reached = 0
    for first, word in enumerate(words):
        if first < reached or not (word in cardinals or word.removesuffix("s") in ordinals):
            continue
        value, reached = _run(passage, words, first)
        span = passage.spans[first][0], passage.spans[reached - 1][1]
        if (strength := _strength(passage, first, reached, value)) is not None:
            yield Fact("number", span, (Decimal(value),), strength, figure=span)


def _run(passage: FactText, words: list[str], first: int) -> tuple[int, int]:
    """The value of the longest number that starts at a word, and the index after its last word."""
    cardinals, ordinals = _CARDINALS[passage.language], _ORDINALS[passage.language]
    closed = group = 0  # the millions and thousands, and what follows them
    stop = first
    for index in range(first, len(words)):
        word = words[index]
        if index > first and passage.text[passage.spans[index - 1][1] : passage.spans[index][0]] not in (" ", "-"):
            break
        if index == stop > first and _is_joined(
            word, passage.word(index + 1), closed + group, passage.before(passage.spans[first][0], 8)
        ):
            continue
        if index > first and word in _MILLIONS and group and passage.word(index + 1) in cardinals:
            closed, group = closed + group * _MILLIONS[word], 0
            stop = index + 1
            continue
        is_ordinal = word not in cardinals
        value = ordinals.get(word.removesuffix("s")) if is_ordinal else cardinals[word]
        if value is None or (
            index > first and word.startswith(("second", "premi")) and group % 10 == 0 and passage.is_french
        ):
            break
        if value == 1000 and not (closed % 10**6):
            closed, group = closed + 1000 * (group or 1), 0
        elif value == 100 and group < 20:
            group = 100 * (group or 1)
        elif value == 20 and group % 100 == 4 and passage.is_french:
            group += 76
        elif index == first or _can_add(group, value, closed, passage.is_french):
            group += value
        else:
            break
        stop = index + 1
        if is_ordinal:
            break
    return closed + group, stop


def _is_joined(word: str, following: str, value: int, before: str) -> bool:
    """Vingt et un, a hundred and five. Not entre vingt et trente."""
    if word == "et":
        return following in ("un", "une", "onze", "unième") and value % 10 == 0
    return word == "and" and value >= 100 and value % 100 == 0 and "between" not in before


def _can_add(group: int, value: int, closed: int, is_french: bool) -> bool:
    tens = group % 100
    if not value or value >= 100 or not (group or closed):
        return False
    if tens == 0:
        return True
    if is_french and tens in (60, 80):
        return value < 20
    return value < 10 and tens % 10 == 0 and (tens >= 20 or (is_french and value >= 7))


def _strength(passage: FactText, first: int, stop: int, value: int) -> Strength | None:
    """None for what only looks like a number."""
    word, before = passage.words[first], passage.before(passage.spans[first][0])
    if stop > first + 1:
        return Strength.REQUIRED
    if value >= 100 and re.search(r"(?:\d|\bpour|\bper|\bp\.) ?$", before):
        return None
    if word in ("un", "une", "one", "cents") or (word == "neuf" and _NEW.search(before)):
        return Strength.POSSIBLE
    if word == "sept" and re.search(r"\d $", before):
        return None
    is_ordinal = without_accents(word) not in _CARDINALS[passage.language]
    if value == 0 or (is_ordinal and value <= 3) or (value == 2 and _BOTH.search(before)):
        return Strength.CONTRASTIVE
    return Strength.REQUIRED
