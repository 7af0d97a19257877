"""Whether a French fact and an English one say the same."""

from decimal import Decimal

from engine.text.facts.fact import Fact, Unit
from engine.text.facts.units import are_interchangeable

ROUNDING = Decimal("0.03")  # how far a conversion to or from customary units may be out, beyond its last digit
_DAY = 86400
# Durations that French counts inclusively, or that either language rounds, in days.
_IDIOMS = [{8, 7}, {15, 14}, {30, 30.4375}, {365, 365.25}, {364, 365.25}]


def agree(french: Fact, english: Fact) -> bool:
    if set(french.clock) & set(english.clock) or _is_hour_of(french, english) or _is_hour_of(english, french):
        return True
    if french.kind == "postcode" and "," in english.text:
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
    return bool(unit and unit.dimension == "ratio" and "/" in fraction.text) and any(
        value * unit.factor in fraction.values
        for value in _numbers(percentage)  # type: ignore[union-attr]
    )


def _is_conversion(french: Decimal, ours: Unit, english: Decimal, theirs: Unit) -> bool:
    base, other = (french + ours.offset) * ours.factor, (english + theirs.offset) * theirs.factor
    if ours.is_metric == theirs.is_metric:
        is_idiom = ours.dimension == "duration" and {float(base / _DAY), float(other / _DAY)} in _IDIOMS
        return is_idiom or abs(base - other) <= abs(base) / 10**4
    last_digit = Decimal(1).scaleb(int(english.as_tuple().exponent)) * theirs.factor
    if ours.dimension == "temperature":
        return abs(base - other) <= (3 if base > 100 else 0) + last_digit  # ovens go by 25 °F
    return abs(base - other) <= max(ROUNDING * abs(base), min(last_digit / 2, abs(base) / 4))
