"""Amounts: a numeral with its sign, scale, currency and unit."""

import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from operator import neg

from engine.text.facts.fact import Fact, FactText, Strength, Unit
from engine.text.facts.units import is_money, unit_table

_POWERS = {
    "fr": {"mille": 3, "millier": 3, "million": 6, "mio": 6, "milliard": 9, "mrd": 9, "md": 9, "mia": 9, "billion": 12},
    "en": {"thousand": 3, "million": 6, "mn": 6, "billion": 9, "thousand million": 9, "bn": 9, "trillion": 12},
}
_LETTER_POWERS = {"k": 3, "K": 3, "m": 6, "M": 6, "G": 9, "B": 9, "b": 9}
_SCALE = {
    language: re.compile(rf"\)?[ -]?({'|'.join(sorted(powers, key=len, reverse=True))})(?:(?<!mille)s)?(?:\b|(?=eur))")
    for language, powers in _POWERS.items()
}
_LETTER_SCALE = re.compile(r" ?([kKmMGBb])(?= ?(?:[€$£¥]|EUR|USD|CHF|CAD|GBP|d'euros)|(?!\w))")
_CURRENCY_BEFORE = re.compile(r"(?:\b[A-Z]{0,3}\$|\bCan\$|[$€£¥₹]|\b[A-Z]{3}|\bFCFA|\b[Ff]r\.)(?= ?[-−]?$)")
_SIGN = re.compile(r"""(?:(?<![^\s(\["«“=:<>≤≥~/])[-–]|− ?|(?<!or )\bminus |\bnegative |(?<=[€$£¥])[-−])$""")
_BELOW_ZERO = re.compile(r" (?:below zero|(?:en dessous|au-dessous) de zéro|sous zéro)")
_ORDINAL_ENDING = re.compile(r"(?:i?[èe]me|[èe]?re|er|nde?|[eè]|ᵉʳ?|st|rd|th)s?\b")
_ORDINAL_WORD = re.compile(r"(?:i[èe]me|premi[eè]re?|seconde?|first|third|th)s?$")
_TO_UNIT = re.compile(r"(?:\)(?= ))?(?: (?:de |d'|of (?=[a-z]+s\b))|[ -])?")
_QUALIFIERS = re.compile(
    r"(?:(?:calendar|business|working|clear|consecutive|full|whole|more|further|additional|successive|preceding|"
    r"previous|following|long|short|fiscal|financial|tax|school|sitting|continuous|complete|completed|metric|"
    r"premi[eè]re?s|derni[eè]re?s|prochaine?s|autres|longue?s|petite?s|bonnes)[ -]){1,2}"
)
_REMAINDER = re.compile(r"(?<=[es]) (\d{2,3})(?= [^\W\d]| ?[€$])")  # 5 mille 352
_AND_A_HALF = re.compile(r" et demie?\b|[ -]and[ -](?:a|one)[ -]half\b")
_DECIMALS_AFTER_UNIT = re.compile(
    r"(?:(?<=\d°)\d|(?:(?<=\d[€m])|(?<=\d [€m])) ?\d\d)(?=$|[.,;)](?!\d)| [a-zà])"
)  # 3 € 50
_HALF = re.compile(r"\b(?:half[ -](?:an? )?|(?:une? )?demi-)|\b(?:(?:un|a) )?(?:quart d'|quarter of an? )|\ban? ")
_OVER = re.compile(r" ?/ ?| (?:par|per) ")
_FRACTION = re.compile(r"(?<![\d/.,])(?:(\d{1,3}) )?([1-9])/([2-9]|10|16)(?![\d/]|[.,]\d)")
_DENOMINATORS = {"tier": 3, "third": 3, "quart": 4, "quarter": 4, "cinquième": 5, "fifth": 5}
_DENOMINATOR = re.compile(rf"[ -]({'|'.join(_DENOMINATORS)})s?\b(?![ -](?:part[yi]|d'heure|of an hour))")
_LIST = re.compile(r" ?(?:[-–/,×x]|,? ?(?:à|au|et|ou|to|and|or|by|sur)) ?(?:de |d')?")
# Units that are also words or labels: "5 A", "3 d", "2 s".
_DOUBTFUL = re.compile(r"[AdGHFJNBjost]|in\.|pi|po|mi|ch|gr|pb|bars?|quarters?|second|livres?")


def read_amounts(passage: FactText, numerals: Sequence[Fact], times: Sequence[Fact]) -> list[Fact]:
    """The numerals, each extended over what qualifies it, or else the time that it begins."""
    amounts: list[Fact] = []
    for fact in sorted([*times, *_with_fractions(passage, numerals)], key=lambda fact: fact.span[0]):
        reached = amounts[-1].span[1] if amounts else 0
        if fact.span[0] >= reached:
            amounts.append(fact if fact.clock else _amount(passage, fact, reached))
    for index in reversed(range(len(amounts) - 1)):
        amounts[index] = _sharing(passage, amounts[index], amounts[index + 1])
    for index, (amount, following) in enumerate(pairwise(amounts), 1):  # €2 to 3 million
        if (
            is_money(amount.unit)
            and not following.unit
            and _LIST.fullmatch(passage.lower, amount.span[1], following.span[0])
        ):
            amounts[index] = following._replace(shared=amount.unit)
    return amounts


def implied_amounts(passage: FactText) -> Iterator[Fact]:
    """A year, half an hour, un quart d'heure."""
    for found in _HALF.finditer(passage.lower):
        if passage.is_french and found[0] in ("a ", "an "):
            continue
        value = Decimal("0.5" if re.search("half|demi", found[0]) else "0.25" if "quart" in found[0] else 1)
        numeral = Fact("number", (found.start(), found.end() - 1), (value,), Strength.POSSIBLE)
        amount = _amount(passage, numeral, found.start())
        if amount.span != numeral.span:
            yield amount._replace(strength=Strength.POSSIBLE)


def _with_fractions(passage: FactText, numerals: Sequence[Fact]) -> list[Fact]:
    """1/2 is one half, or two numbers."""
    merged = _spelled_fractions(passage, numerals)
    for found in _FRACTION.finditer(passage.text) if "/" in passage.text else ():
        if int(found[2]) < int(found[3]):
            value = round(Decimal(found[2]) / int(found[3]), 4) + int(found[1] or 0)
            parts = tuple(Decimal(part) for part in found.groups() if part)
            merged = [fact for fact in merged if not found.start() <= fact.span[0] < found.end()]
            merged.append(Fact("number", found.span(), (value,), figure=found.span(), parts=parts))
    return sorted(merged, key=lambda fact: fact.span)


def _spelled_fractions(passage: FactText, numerals: Sequence[Fact]) -> list[Fact]:
    """Two thirds. Three quarters may also be three periods, and un tiers a third party."""
    merged: list[Fact] = []
    for numeral in numerals:
        if merged and numeral.span[0] < merged[-1].span[1]:
            continue
        found, above = _DENOMINATOR.match(passage.lower, numeral.span[1]), numeral.values[0]
        if found and isinstance(above, Decimal) and 0 < above < (below := _DENOMINATORS[found[1]]):
            span, values = (numeral.span[0], found.end()), (round(above / below, 4), *[above] * (below == 4))
            numeral = Fact("number", span, values, max(numeral.strength, Strength.CONTRASTIVE))
        merged.append(numeral)
    return merged


def _amount(passage: FactText, numeral: Fact, reached: int) -> Fact:
    """`reached` is where the amount before it ends."""
    start, end = numeral.span
    if passage.text[end - 1].isdigit() and (ending := _ORDINAL_ENDING.match(passage.lower, end)):
        return numeral._replace(span=(start, ending.end()))
    if _ORDINAL_WORD.search(passage.lower, start, end):
        return numeral
    amount = _with_unit(passage, _with_scale(passage, _with_currency(passage, numeral, reached)))
    amount = _with_sign(passage, amount, reached)
    if amount.strength is Strength.POSSIBLE and (amount.unit or amount.power):  # un an, one million
        return amount._replace(strength=Strength.CONTRASTIVE)
    return amount._replace(strength=Strength.REQUIRED) if is_money(amount.unit) else amount


def _extended(amount: Fact, end: int, change: Callable[[Decimal], Decimal]) -> Fact:
    values = tuple(change(value) if isinstance(value, Decimal) else value for value in amount.values)
    return amount._replace(span=(amount.span[0], end), values=values, parts=())


def _with_currency(passage: FactText, amount: Fact, reached: int) -> Fact:
    start, end = amount.span
    symbol = _CURRENCY_BEFORE.search(passage.text, max(reached, start - 7), start)
    currency = unit_table(passage.language).get(symbol[0]) if symbol else None
    return amount._replace(span=(symbol.start(), end), unit=currency) if symbol and is_money(currency) else amount


def _with_half(passage: FactText, amount: Fact) -> Fact:
    half = _AND_A_HALF.match(passage.lower, amount.span[1])
    return _extended(amount, half.end(), Decimal("0.5").scaleb(amount.power).__add__) if half else amount


def _with_scale(passage: FactText, unscaled: Fact) -> Fact:
    unscaled = _with_half(passage, unscaled)
    power, end = _scale(passage, unscaled.span[1], unscaled.unit is not None)
    if not power:
        return unscaled
    amount = _extended(unscaled, end, lambda value: value.scaleb(power))._replace(power=power)
    if end == unscaled.span[1] + 1 and not (amount.unit or _unit_after(passage, end, has_scale=True)):  # 4K, 3M
        return amount._replace(values=(*amount.values, *unscaled.values))
    amount = _with_half(passage, amount)
    while rest := _REMAINDER.match(passage.lower, amount.span[1]):
        lower_power, end = _scale(passage, rest.end(), has_currency=False)
        amount = _extended(amount, end, Decimal(rest[1]).scaleb(lower_power).__add__)._replace(power=0)
    return amount


def _with_unit(passage: FactText, amount: Fact) -> Fact:
    """After a currency's symbol, only its code may follow: $5 USD."""
    unit, end = _unit_after(passage, amount.span[1], has_scale=bool(amount.power)) or (None, 0)
    if unit is None or (amount.unit and (not is_money(unit) or passage.text[end : end + 2].strip()[:1].isdigit())):
        return amount
    amount = _with_half(passage, amount._replace(span=(amount.span[0], end), unit=unit))
    decimals = _DECIMALS_AFTER_UNIT.match(passage.text, amount.span[1])
    if decimals and passage.is_french and not amount.power:
        return _extended(amount, decimals.end(), Decimal(f"0.{decimals[0].strip()}").__add__)
    return amount


def _with_sign(passage: FactText, amount: Fact, reached: int) -> Fact:
    text, (start, end) = passage.text, amount.span
    if below := _BELOW_ZERO.match(passage.lower, end):
        return _extended(amount, below.end(), neg)
    if any(_is_negative(passage, offset, reached) for offset in (start, (amount.figure or amount.span)[0])):
        sign = _SIGN.search(passage.lower, max(0, start - 10), start)
        return _extended(amount._replace(span=(sign.start() if sign else start, end)), end, neg)
    if text[start - 1 : start] == "+" and start - 1 > reached:
        return amount._replace(span=(start - 1, end))
    is_sum = is_money(amount.unit) or re.search(r"\d[ ,]\d", text[start:end])
    if is_sum and text[start - 1 : start] + text[end : end + 1] == "()":  # as accounts show a loss
        return amount._replace(values=(*amount.values, *_extended(amount, end, neg).values))
    return amount


def _is_negative(passage: FactText, start: int, reached: int) -> bool:
    """A dash after another number makes a range, and one that opens the text before a count is a bullet."""
    sign = _SIGN.search(passage.lower, max(0, start - 10), start)
    if sign is None or (reached and sign.start() - reached < 2 and sign[0] in "-–" and passage.text[reached] != "/"):
        return False
    return not (sign.start() == 0 and sign[0] in "-–" and re.match(r"\d+ [^\W\d]{4}", passage.text[start:]))


def _scale(passage: FactText, end: int, has_currency: bool) -> tuple[int, int]:
    """The power of ten that follows a numeral, and where it ends."""
    if word := _SCALE[passage.language].match(passage.lower, end):
        return _POWERS[passage.language][word[1]], word.end()
    if letter := _LETTER_SCALE.match(passage.text, end):
        following = _unit_after(passage, letter.end(), has_scale=True)
        if has_currency or letter[0] in ("k", "K", " k", "M", " M") or (following and is_money(following[0])):
            return _LETTER_POWERS[letter[1]], letter.end()
    return 0, end


def _unit_after(passage: FactText, end: int, has_scale: bool) -> tuple[Unit, int] | None:
    text, table = passage.text, unit_table(passage.language)
    gap = _TO_UNIT.match(passage.lower, end)
    assert gap is not None  # it matches the empty string
    if len(gap[0].strip(") ")) > 1 and not (has_scale or passage.text[end - 1] in "¼½¾"):
        return None
    qualifiers = _QUALIFIERS.match(passage.lower, gap.end())
    start = qualifiers.end() if qualifiers else gap.end()
    if text[start : start + 1].isspace() or (found := table.at(text, start)) is None:
        return None
    unit, stop = found
    if _only_looks_like_a_unit(passage, text[start:stop], end, stop):
        return None
    while not is_money(unit) and (over := _OVER.match(text, stop)) and (below := table.at(text, over.end())):
        if below[0].dimension == "duration":  # a period, which is a fact of its own
            break
        dimension, symbol = f"{unit.dimension}/{below[0].dimension}", f"{unit.symbol}/{below[0].symbol}"
        unit, stop = Unit(dimension, unit.factor / below[0].factor, symbol=symbol, is_metric=unit.is_metric), below[1]
    return unit, stop


def _only_looks_like_a_unit(passage: FactText, written: str, numeral_end: int, end: int) -> bool:
    before, after = passage.before(numeral_end, 200), passage.text[end : end + 6]
    is_attached = end - len(written) == numeral_end
    if written in ('"', "”"):  # the end of a quotation
        return not is_attached or bool(re.search('["“]', before))
    if written == "°":  # 2° numbers a paragraph
        return passage.is_french and bool(re.match(r" (?!de |et |à )\w|[,;.]? ?$", after))
    if written == "année" or (written == "s" and is_attached):  # en 2013 année…, the 1980s
        return bool(re.search(r"\d{4}$|\d0$", before))
    if is_attached and len(written) == 1 and written.isalpha() and after[:1] == ")" and "(" not in before:  # 36g)
        return True
    return bool(_DOUBTFUL.fullmatch(written)) and (after[:1] in (")", "-") or not before[-1].isdigit())


def _sharing(passage: FactText, amount: Fact, following: Fact) -> Fact:
    """In de 2 à 3 millions d'euros, the 2 may have the scale and the unit of the 3."""
    if amount.figure is None or following.figure is None or amount.span[1] != amount.figure[1]:
        return amount
    if not _LIST.fullmatch(passage.lower, amount.span[1], following.span[0]):
        return amount
    power, _ = _scale(passage, following.figure[1], is_money(following.unit))
    if following.span[1] == following.figure[1]:
        power = 3 if re.search(r"(?:mille|thousand)$", passage.before(following.span[1])) else 0
    scaled = [value.scaleb(power) for value in amount.values if power and isinstance(value, Decimal)]
    return amount._replace(values=(*amount.values, *scaled), shared=following.unit or following.shared)
