"""Numbers that stand on one side only. They are compared by value, each read by its own language's conventions."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from assistant.workspace.checks.problem import Problem
from assistant.workspace.memory.similarity import folded_words
from engine.base.messages import Message
from engine.base.values import Span

_SPACE = "[ \xa0\u202f\u2009]"
_GROUPED = rf"\d{{1,3}}(?:{_SPACE}\d{{3}})+(?!\d)"
_FRENCH = re.compile(
    rf"(?P<hour>\d\d?)(?:\s?(?:heures?|h)(?![^\W\d])(?:\s?(?P<minute>\d\d)(?!\d))?|:(?P<after_colon>\d\d)(?!\d))"
    rf"|(?:{_GROUPED}|\d+)(?:[.,]\d+)*",
    re.IGNORECASE,
)
_ENGLISH = re.compile(rf"\d\d?:\d\d(?!\d)|(?:{_GROUPED}|\d+)(?:[.,]\d+)*")
_CENTURY = re.compile(r"\b([IVXL]+)(?:e|è|ᵉ|er|re|ème)?\b")
_FRENCH_POWERS = {"mille": 3, "million": 6, "milliard": 9, "billion": 12}
_ENGLISH_POWERS = {"thousand": 3, "million": 6, "billion": 9, "thousand million": 9, "bn": 9, "trillion": 12}
_NEXT_WORD = re.compile(r"\s?(thousand million|[a-z]+?)s?\b")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}


def _table(*rows: str) -> dict[str, int]:
    values = [*range(21), 30, 40, 50, 60, 70, 80, 90, 100, 1000]
    return {word: value for row in rows for word, value in zip(row.split(), values, strict=False) if word != "-"}


_ENGLISH_WORDS = _table(
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen "
    "seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand",
    "midnight first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth thirtieth fortieth fiftieth "
    "sixtieth seventies eighties nineties hundredth",
    "- january february march april may june july august september october november december",
    "- once twice - - - - - - - - - noon - - fortnight - - - - twenties thirties forties fifties sixties",
)
_FRENCH_WORDS = _table(
    "zero un deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize "
    "- - - vingt trente quarante cinquante soixante septante huitante nonante cent mille",
    "- premier deuxieme troisieme quatrieme cinquieme sixieme septieme huitieme neuvieme dixieme onzieme douzieme "
    "treizieme quatorzieme quinzieme seizieme - - - vingtieme trentieme quarantieme cinquantieme soixantieme",
    "- janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "- une second - - - - - - - dizaine - midi - - quinzaine - - - - vingts trentaine - - - - - - cents",
    "- premiere seconde tierce - - - - - - - - minuit",
    "- - - tiers",
)


class _Number(NamedTuple):
    span: Span
    readings: set[str]
    parts: list[str]  # of a time or a telephone number, which the other side may write apart
    unscaled: set[str]  # the 2 of 2 million, which the other side may write alone: from 2 to 3 million


def differing_numbers(french: str, english: str) -> Iterator[Problem]:
    source = [_number(found, _french_readings(found), _FRENCH_POWERS) for found in _FRENCH.finditer(french)]
    target = [_number(found, _english_readings(found), _ENGLISH_POWERS) for found in _ENGLISH.finditer(english)]
    if source:
        for start, end in _unmatched(source, target, _spelled(english, _ENGLISH_WORDS)):
            yield Problem("number", french[start:end], (start, end), remark=Message("is not in the English"))
    if target:
        for start, end in _unmatched(target, source, _spelled(french, _FRENCH_WORDS) | _roman(french)):
            yield Problem("number", english[start:end], english=(start, end), remark=Message("is not in the French"))


def _unmatched(numbers: list[_Number], others: list[_Number], spelled: set[str]) -> list[Span]:
    whole = spelled.union(*(other.readings for other in others))
    pieces = whole.union(*(other.parts for other in others), *(other.unscaled for other in others))
    return [
        number.span
        for number in numbers
        if not (number.readings & pieces or number.unscaled & whole or (number.parts and pieces >= set(number.parts)))
    ]


def _number(found: re.Match[str], readings: set[str], powers: dict[str, int]) -> _Number:
    following = _NEXT_WORD.match(found.string, found.end())
    if following and following[1] in powers:
        amounts = (Decimal(each) for each in readings if each.replace(".", "", 1).isdecimal())
        scaled = {_value(f"{amount.scaleb(powers[following[1]]):f}") for amount in amounts}
        return _Number((found.start(), following.end()), scaled, [], readings)
    return _Number(found.span(), readings, _parts(found), set())


def _parts(found: re.Match[str]) -> list[str]:
    """An amount has none: 1 500 must not pass for 500."""
    text, runs = found[0], re.findall(r"\d+", found[0])
    is_telephone = re.match(r"-\d{4}", found.string[found.end() :])
    is_list = text.count(",") > 1 and any(len(run) != 3 for run in runs[1:])
    is_date = re.fullmatch(r"\d\d?\.\d\d?\.\d{4}", text)
    return [_value(run) for run in runs] if is_telephone or is_list or is_date or re.search("[hH:]", text) else []


def _french_readings(found: re.Match[str]) -> set[str]:
    if found["hour"]:
        minute = found["minute"] or found["after_colon"] or "00"
        hours = {_value(found["hour"]), str(int(found["hour"]) % 12 or 12)}
        return {f"{hour}:{minute}" for hour in hours} | (hours if minute == "00" else set())
    text = re.sub(_SPACE, "", found[0])
    readings = {_value(text.replace(",", "."))}
    if re.fullmatch(r"\d\d?\.\d\d", text):
        readings.add(text.lstrip("0").replace(".", ":"))
    if re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d+)?", text):
        readings.add(_value(text.replace(".", "").replace(",", ".")))
    return readings


def _english_readings(found: re.Match[str]) -> set[str]:
    text = re.sub(_SPACE, "", found[0])
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d+)?", text):
        return {_value(text.replace(",", ""))}
    if re.fullmatch(r"\d{3}0", text) and found.string.startswith("s", found.end()):
        return {text, _value(text[2:])}  # the 1980s are les années 80
    if len(text) == 2 and (
        years := re.search(r"\b(\d\d)\d\d[-–/]\Z", found.string[max(0, found.start() - 6) : found.start()])
    ):
        return {_value(text), years[1] + text}  # 2011-12
    if time := re.fullmatch(r"(\d\d?)[.:](\d\d)", text):
        return {_value(text), f"{int(time[1])}:{time[2]}"}
    return {_value(text)}


def _value(digits: str) -> str:
    """One spelling for each value: no zeros before it, or after its decimals."""
    if digits.count(".") == 1:
        digits = digits.rstrip("0").rstrip(".")
    return re.sub(r"^0+(?=\d)", "", digits)


def _spelled(text: str, table: dict[str, int]) -> set[str]:
    """The values of the number words, alone and in runs: quatre-vingt-dix gives 4, 20, 10, 80 and 90."""
    values, running = set(), 0
    for word in folded_words(text):
        if (value := table.get(word)) is None:
            running = running if word in ("et", "and") else 0
            continue
        units = running % (1000 if value == 1000 else 100)
        multiplies = units and (value >= 100 or (value, units) == (20, 4))
        running += units * (value - 1) if multiplies else value
        values |= {str(value), str(running)}
    return values


def _roman(text: str) -> set[str]:
    values = set()
    for numeral in _CENTURY.findall(text):
        digits = [_ROMAN[letter] for letter in numeral]
        values.add(str(sum(-d if d < following else d for d, following in zip(digits, [*digits[1:], 0], strict=True))))
    return values
