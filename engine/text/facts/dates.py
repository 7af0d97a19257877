"""Dates, weekdays and periods. A date is read as day, month and year, which languages order and elide freely."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from decimal import Decimal

from engine.text.common.folding import without_accents
from engine.text.common.word_sets import word_set
from engine.text.facts.fact import Fact, FactText, Strength
from engine.text.facts.units import unit_table

MONTHS = {
    "janvier": "January", "février": "February", "mars": "March", "avril": "April", "mai": "May", "juin": "June",
    "juillet": "July", "août": "August", "septembre": "September", "octobre": "October", "novembre": "November",
    "décembre": "December",
}  # fmt: skip
_WEEKDAYS = {
    "lundi": "Monday", "mardi": "Tuesday", "mercredi": "Wednesday", "jeudi": "Thursday", "vendredi": "Friday",
    "samedi": "Saturday", "dimanche": "Sunday",
}  # fmt: skip
_SPANS_OF_DAYS = dict.fromkeys(("weekday", "semaine"), ("Monday", "Friday")) | dict.fromkeys(
    ("weekend", "end"), ("Saturday", "Sunday")
)
_ENGLISH_MONTHS = list(MONTHS.values())
_NAMES = {
    "fr": {without_accents(french): english for french, english in (MONTHS | _WEEKDAYS).items()},
    "en": {english.lower(): english for english in (MONTHS | _WEEKDAYS).values()},
}
_SHORTENED = {
    "fr": "janv jan fevr fev avr juil juill sept oct nov dec lun mar mer jeu ven sam dim",
    "en": "jan feb mar apr jun jul aug sep sept oct nov dec mon tue tues wed thu thur thurs fri sat sun",
}
_ABBREVIATIONS = {
    language: {
        short: next(english for name, english in reversed(_NAMES[language].items()) if name.startswith(short))
        for short in words.split()
    }
    for language, words in _SHORTENED.items()
}
_BEFORE_A_MONTH = word_set(
    "in of since until till by from to and or early late mid last next for on before after through"
)
_IN_FIGURES = re.compile(
    r"(?<![\w./-])(?:(?P<a>[0-3]?\d)(?P<mark>[/.-])(?P<b>[0-3]?\d)(?P=mark)(?P<year>[12]\d{3}|(?<=\d\d[/.])\d\d)"
    r"|(?P<iso>[12]\d{3})[-/](?P<month>[01]\d)[-/](?P<day>[0-3]\d))(?![\w/]|[.-]\d)"
)
_DAY_AND_MONTH = re.compile(r"(?<![\w./-])([0-3]\d)/([01]\d)(?![\w/]|[.,-]\d)")
_TO_MONTH = re.compile(r"\.?,? (?:of |the |\d\d?(?:st|nd|rd|th)?,? )?|-")
_PERIOD_WORDS = {
    "hour": r"horaires?|hourly",
    "day": r"quotidien\w*|journali[eè]re?s?|daily|nightly|diem",
    "week": r"hebdo\w*|weekly",
    "month": r"mensuel\w*|mensualités?|monthly|pcm",
    "quarter": r"trimestriel\w*|quarterly",
    "half-year": r"semestriel\w*|half-yearly|semi-?annual\w*|biannual\w*|six-monthly",
    "year": r"annuel\w*|annual\w*|yearly|p\.a\.",
}
_PERIOD = re.compile("|".join(rf"\b({words})(?!\w)" for words in _PERIOD_WORDS.values()))
_IMPLIED_PERIOD = re.compile(r"(?<![a-z])(?:[mk]ph|([kmg]bps))\b")
_ALWAYS = re.compile(r"\b(?:(?:24|7|sept) ?(?:h|heures|j|jours)? ?(?:/| sur ) ?(?:24|7|sept)|a?round.the.clock)\b")
_PER = {
    "fr": re.compile(r"/ ?|\b(?:par|chaque|tou(?:te)?s les|de l'|à l'|l'(?=an\b))\b ?"),
    "en": re.compile(r"/ ?|\b(?:per|each|every|an?) "),
}


def read_calendar(passage: FactText) -> Iterator[Fact]:
    """Months and weekdays, by their English names."""
    names, abbreviations = _NAMES[passage.language], _ABBREVIATIONS[passage.language]
    for index, written in enumerate(passage.words):
        word = without_accents(written)
        if word.removesuffix("s") in _SPANS_OF_DAYS:
            yield Fact("weekday", passage.spans[index], _SPANS_OF_DAYS[word.removesuffix("s")], Strength.POSSIBLE)
        name = (
            names.get(word) or (word[-3:] in ("dis", "hes", "ays") and names.get(word[:-1])) or abbreviations.get(word)
        )
        if name and (strength := _strength(passage, index, word in abbreviations)) is not None:
            yield Fact("month" if name in _ENGLISH_MONTHS else "weekday", passage.spans[index], (name,), strength)


def _strength(passage: FactText, index: int, is_abbreviated: bool) -> Strength | None:
    """May, March, Mars and the abbreviations are other words too."""
    (start, end), word = passage.spans[index], passage.words[index]
    is_capitalised = passage.text[start].isupper()
    has_figure = re.search(r"\d(?:er|st|nd|rd|th)?[ -](?:of )?$", passage.before(start, 10)) or re.match(
        r"\.?,?[ -]\d", passage.text[end : end + 4]
    )
    if not passage.is_french and not is_capitalised and (is_abbreviated or word in ("may", "march", "august")):
        return None
    if is_abbreviated:
        if word == "sept" and passage.is_french and not re.search(r"\d(?:er)? $", passage.before(start)):
            return Strength.POSSIBLE
        return (
            Strength.CONTRASTIVE if has_figure or passage.text[end : end + 1] in (".", "-", "–") else Strength.POSSIBLE
        )
    if word == "may" and not (has_figure or passage.word(index - 1) in _BEFORE_A_MONTH):
        return Strength.POSSIBLE
    if passage.is_french and is_capitalised and index and not has_figure:  # a name: Mars, Mme Avril
        return Strength.POSSIBLE
    return Strength.REQUIRED


def dates_in_figures(passage: FactText) -> Iterator[Fact]:
    """English may put the month first, so either of its first two fields can be the month."""
    for found in _IN_FIGURES.finditer(passage.text):
        day, month, year = ("day", "month", "iso") if found["iso"] else ("a", "b", "year")
        if int(found[month]) > 12 or (not passage.is_french and not found["iso"] and int(found[day]) <= 12):
            fields = [_day_or_month(found, day), _day_or_month(found, month)]
        else:
            fields = [_date(found, day), Fact("month", found.span(month), _day_or_month(found, month).values[::-1])]
        years = [Decimal(found[year]) + century for century in ((2000, 1900, 0) if len(found[year]) == 2 else (0,))]
        yield from (*fields, _date(found, year)._replace(values=tuple(years)))
    for found in _DAY_AND_MONTH.finditer(passage.text):
        yield from (_day_or_month(found, 1), _day_or_month(found, 2))


def _date(found: re.Match[str], field: str | int) -> Fact:
    return Fact("date", found.span(field), (Decimal(found[field]),), figure=found.span(field))


def _day_or_month(found: re.Match[str], field: str | int) -> Fact:
    number = int(found[field])
    return _date(found, field)._replace(values=(Decimal(number), *_ENGLISH_MONTHS[number - 1 : number]))


def as_date(passage: FactText, amount: Fact, months: Sequence[Fact]) -> Fact:
    """A day or a year beside a month, a decade, or the short year that ends a range."""
    start, end = amount.span
    if amount.unit or amount.clock or not isinstance(value := amount.values[0], Decimal):
        return amount
    before, digits = passage.before(start), passage.text[start:end]
    if len(digits) == 2 and (year := re.search(r"\b([12]\d)\d\d ?[-–/] ?$", before)):
        return amount._replace(values=(value, value + 100 * int(year[1])))
    if re.fullmatch(r"[12]\d\d0", digits) and (passage.lower.startswith(("s", "'s"), end) or "années " in before):
        return amount._replace(values=(value, value % 100))
    if re.fullmatch(r"\d0", digits) and "années " in before:
        return amount._replace(values=(value, 1900 + value))
    near = months[max(0, (place := bisect_left(months, start, key=lambda month: month.span[0])) - 1) : place + 1]
    gaps = (passage.lower[min(end, month.span[1]) : max(start, month.span[0])] for month in near)
    return amount._replace(kind="date") if any(map(_TO_MONTH.fullmatch, gaps)) else amount


def read_periods(passage: FactText, amounts: Sequence[Fact]) -> Iterator[Fact]:
    """Par mois, monthly, /h. One that follows an amount is part of what the amount means."""
    ends = {amount.span[1] for amount in amounts if amount.unit and amount.is_required}
    for found in _PERIOD.finditer(passage.lower):
        period = list(_PERIOD_WORDS)[(found.lastindex or 1) - 1]
        yield Fact("period", found.span(), (period,), Strength.CONTRASTIVE)
    for found in _PER[passage.language].finditer(passage.lower):
        if not re.match(r"[adhjmqstwy]", passage.lower[found.end() : found.end() + 1]):
            continue
        unit, end = unit_table(passage.language).at(passage.text, found.end()) or (None, 0)
        if unit and unit.dimension == "duration":
            if (
                not ends.isdisjoint((found.start(), found.start() - 1))
                and (" l'" not in found[0] or unit.symbol == "h")
            ) or re.search(r"\b(?:once|twice|times|fois) $", passage.before(found.start())):
                strength = Strength.REQUIRED
            else:
                strength = (
                    Strength.POSSIBLE if found[0] in ("a ", "an ", "de l'", "à l'", "l'") else Strength.CONTRASTIVE
                )
            yield Fact("period", (found.start(), end), (period_name(unit.symbol),), strength)
    for found in _IMPLIED_PERIOD.finditer(passage.lower):
        yield Fact("period", found.span(), ("second" if found[1] else "hour",), Strength.POSSIBLE)


def round_the_clock(passage: FactText) -> Iterator[Fact]:
    """24 h/24 and 7 j/7, which English words in many ways."""
    for found in _ALWAYS.finditer(passage.lower):
        for number, period in ((24, "day"), (7, "week")):
            if re.search("24|clock" if number == 24 else "7|sept", found[0]):
                yield Fact("number", found.span(), (Decimal(number),), Strength.POSSIBLE)
                yield Fact("period", found.span(), (period,), Strength.POSSIBLE)


def period_name(symbol: str) -> str:
    return {"s": "second", "min": "minute", "h": "hour", "centuries": "century"}.get(symbol, symbol.removesuffix("s"))
