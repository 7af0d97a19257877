"""Whether a French fact and an English one mean the same."""

import re
from collections.abc import Sequence
from decimal import Decimal

from engine.text.facts.fact import Fact, Language, Unit
from engine.text.facts.reader import read_facts
from engine.text.facts.units import are_interchangeable, unit_table

ROUNDING = Decimal("0.03")  # how far a conversion to or from customary units may be out, beyond its last digit
_DAY = 86400
# Durations that French counts inclusively, or that either language rounds, in days.
_IDIOMS = [{8, 7}, {15, 14}, {30, 30.4375}, {365, 365.25}, {364, 365.25}]

Pair = tuple[Fact, Fact]  # French and English


def agree(french: Fact, english: Fact) -> bool:
    if set(french.clock) & set(english.clock) or _is_hour_of(french, english) or _is_hour_of(english, french):
        return True
    if (french.kind == "postcode" and "," in english.text) or is_flattened(french, english):
        return False
    has_same_value = not set(french.values).isdisjoint(english.values)
    ours, theirs = french.unit or french.shared, english.unit or english.shared
    if ours is None or theirs is None:
        return has_same_value or _is_share(french, english) or _is_share(english, french)
    if are_interchangeable(ours, theirs) or not (french.unit or english.unit):
        return has_same_value
    if has_same_value and not (french.unit and english.unit) and ours.dimension != theirs.dimension:
        return True  # the list was no list: 5 ou 10 kg
    return ours.dimension == theirs.dimension and any(
        _is_conversion(one, ours, other, theirs) for one in _numbers(french) for other in _numbers(english)
    )


def is_flattened(french: Fact, english: Fact) -> bool:
    """The m2 of 120 m², which a network leaves when it cannot write the exponent."""
    return bool(french.unit and re.search("m[²³]", french.text) and re.search("m[23]", english.text))


def role_of(fact: Fact) -> tuple[str, str]:
    """Facts of one role can stand in each other's place."""
    if fact.kind == "qualifier":
        return fact.kind, str(fact.values[0]).split()[0]
    unit = fact.unit or fact.shared
    if unit and fact.kind != "time" and unit.symbol != "years":
        return "number", unit.dimension.split()[0]
    return "year" if re.fullmatch(r"(?:1[5-9]|20)\d\d", fact.text) else fact.kind, ""


def _numbers(fact: Fact) -> list[Decimal]:
    return [value for value in fact.values if isinstance(value, Decimal)]


def _is_hour_of(bare: Fact, time: Fact) -> bool:
    """The 9 of 9 to 5 p.m., or 14.30 with nothing to show that it is a time."""
    if bare.clock or bare.unit or not time.clock:
        return False
    minutes = {int(value) * 60 + value % 1 * 100 for value in _numbers(bare) if 0 <= value <= 24}
    return any(clock in minutes or clock - 720 in minutes for clock in time.clock)


def _is_share(percentage: Fact, fraction: Fact) -> bool:
    unit = percentage.unit
    if unit is None or unit.dimension != "ratio" or re.search(r"[.,]", fraction.text):
        return False
    return any(value * unit.factor in fraction.values for value in _numbers(percentage))


def _is_conversion(french: Decimal, ours: Unit, english: Decimal, theirs: Unit) -> bool:
    base, other = (french + ours.offset) * ours.factor, (english + theirs.offset) * theirs.factor
    if ours.is_metric == theirs.is_metric:
        is_idiom = ours.dimension == "duration" and {float(base / _DAY), float(other / _DAY)} in _IDIOMS
        return is_idiom or abs(base - other) <= abs(base) / 10**4
    last_digit = Decimal(1).scaleb(int(english.as_tuple().exponent)) * theirs.factor
    if ours.dimension == "temperature":
        return abs(base - other) <= (3 if base > 100 else 0) + last_digit  # ovens go by 25 °F
    return abs(base - other) <= max(ROUNDING * abs(base), min(last_digit / 2, abs(base) / 4))


def is_written_apart(fact: Fact, others: Sequence[Fact]) -> bool:
    """04 72 10 and 04-72-10: the pieces of one are the numbers of the other."""
    if fact.parts:
        pieces = {piece for other in others for piece in (*other.parts, *other.values)}
        return set(fact.parts) <= pieces and not any(other.parts == fact.parts and other.unit for other in others)
    return not fact.unit and any(not set(other.parts).isdisjoint(fact.values) for other in others)


def lacks_unit(ours: Fact, theirs: Fact, french: str, english: str) -> bool:
    """Of two that agree, whether one has a unit that the other's sentence does not name."""
    if not (ours.is_required and theirs.is_required) or set(ours.values).isdisjoint(theirs.values):
        return False
    if ours.unit:
        return _is_unnamed(ours, theirs, english, "en")
    is_counted = re.match(r"\s(?!(?:de|du|des|et|ou|par|pour|à|au|en|sur|dans)\b)\w", french[ours.span[1] :])
    return not is_counted and _is_unnamed(theirs, ours, french, "fr")


def _is_unnamed(amount: Fact, bare: Fact, text: str, language: Language) -> bool:
    """An age needs no unit, and the unit of another amount does not count."""
    unit = amount.unit
    if unit is None or unit.symbol == "years" or amount.clock or bare.unit or bare.shared or bare.clock:
        return False
    claimed = {k for fact in read_facts(text, language) if fact.unit and fact.is_required for k in range(*fact.span)}
    starts = (word.start() for word in re.finditer(r"[^\W\d]{2,}|[^\w\s]", text) if word.start() not in claimed)
    named = filter(None, (unit_table(language).at(text, start) for start in starts))
    return not any(are_interchangeable(other, unit) for other, _ in named)
