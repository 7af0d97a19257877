"""French amounts and times as English writes them, in the style of the English that they replace."""

import re
from decimal import Decimal

from engine.text.common.folding import capitalised
from engine.text.facts.fact import Fact, Unit
from engine.text.facts.numerals import ENGLISH_CARDINALS, ENGLISH_ORDINALS
from engine.text.facts.units import are_interchangeable, is_money
from engine.text.tokens.french_numbers import english_ordinal

_SCALES = {3: "k", 6: " million", 9: " billion", 12: " trillion"}
_CARDINALS = {value: word for word, value in ENGLISH_CARDINALS.items() if value < 100}
_ORDINALS = {value: word for word, value in ENGLISH_ORDINALS.items() if value < 100}
_DURATIONS = {"s": "seconds", "min": "minutes", "h": "hours"}
_COUNTED = re.compile(r"\b(second|minute|hour|day|week|month|year|euro|dollar)s?$")


def with_figure(french: Fact, english: Fact) -> str:
    """The English amount with the French numeral in place of its own."""
    before, old, after = _cut(english)
    value = _unscaled(french)
    if re.fullmatch(r"st|nd|rd|th", after) and value == int(value):
        return before + english_ordinal(int(value))
    figure = _figure(french, in_words=old[0].isalpha(), is_ordinal=old.lower().endswith(tuple(_ORDINALS.values())))
    if after.startswith(" ") and (old.lower() in ("1", "one") or after.endswith("s")):
        after = _COUNTED.sub(r"\1" + "s" * (value != 1), after)
    return before + (capitalised(figure) if old[0].isupper() else figure) + after


def english_amount(french: Fact, like: Fact | None = None) -> str:
    """−1 250,5 k€ is −€1,250.5k. The unit is worded as in `like`, if that has the same one."""
    assert isinstance(french.values[0], Decimal)
    before, written, after = _cut(french)
    sign = next(iter(re.findall("[-−–]", before)), "-") if french.values[0] < 0 else ""
    scale = " thousand" if french.power == 3 and "mill" in after.lower() else _SCALES.get(french.power, "")
    in_words = (_cut(like)[1] if like else written)[0].isalpha()
    number, unit = _figure(french, in_words) + scale, french.unit
    if unit is None:
        return sign + number
    if is_money(unit) and not unit.symbol.startswith("franc"):
        return f"{sign}{unit.symbol}{' ' * unit.symbol[-1].isalpha()}{_figure(french)}{scale}"
    if like and like.unit and are_interchangeable(unit, like.unit) and not like.power and not is_money(like.unit):
        return sign + number + _cut(like)[2]
    bracket = ")" if like and _cut(like)[2].startswith(")") else ""
    after = _cut(like)[2] if like and like.unit and like.unit.dimension == unit.dimension == "duration" else after
    return sign + number + bracket + _unit(unit, after, _unscaled(french) == 1 and not french.power)


def english_time(french: Fact, like: Fact) -> str:
    hour, minutes = divmod(french.clock[0], 60)
    separator = "." if re.search(r"\d\.\d", like.text) else ":"
    half = re.search(r"(?i)(\s?)([ap])(\.?\s?m\.?)$", like.text)
    if half is None:
        return f"{hour}{separator}{minutes:02}"
    letter = "ap"[hour >= 12]
    clock = f"{hour % 12 or 12}" + (f"{separator}{minutes:02}" if minutes or separator in like.text else "")
    return clock + half[1] + (letter.upper() if half[2].isupper() else letter) + half[3]


def _cut(fact: Fact) -> tuple[str, str, str]:
    """What stands before its numeral, the numeral, and what follows."""
    start, end = (offset - fact.span[0] for offset in fact.figure or fact.span)
    return fact.text[:start], fact.text[start:end], fact.text[end:]


def _unscaled(fact: Fact) -> Decimal:
    assert isinstance(fact.values[0], Decimal)
    return abs(fact.values[0]).scaleb(-fact.power)


def _figure(french: Fact, in_words: bool = False, is_ordinal: bool = False) -> str:
    value, written = _unscaled(french), _cut(french)[1]
    if in_words and value == int(value) and value < 100:
        return _in_words(int(value), is_ordinal)
    if re.search(r"[¼-¾⅐-⅞/^⁰¹²³⁴-⁹]|\d[eE][-+−]?\d|^0\d", written):
        return written.replace(",", ".")
    return f"{value:f}" if written == f"{value:f}" and (len(written) < 5 or not french.unit) else f"{value:,f}"


def _in_words(value: int, is_ordinal: bool) -> str:
    last = _ORDINALS if is_ordinal and value else _CARDINALS
    return last.get(value) or f"{_CARDINALS[value // 10 * 10]}-{last[value % 10]}"


def _unit(unit: Unit, french: str, is_one: bool) -> str:
    """A symbol, or for a duration that the French spells out, a word."""
    name = _DURATIONS.get(unit.symbol, unit.symbol) if len(french.strip()) > 3 else unit.symbol
    if name in ("%", "‰", "°") or (name[0] == "°" and not french[:1].isspace()):
        return name
    return " " + (name.removesuffix("s").replace("centurie", "century") if is_one and len(name) > 3 else name)
