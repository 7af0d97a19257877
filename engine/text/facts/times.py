"""Times of day. French writes them as it writes durations, so 1 h 30 is read both ways."""

import re
from collections.abc import Sequence
from decimal import Decimal

from engine.text.facts.fact import Fact, FactText, Strength
from engine.text.facts.numerals import ENGLISH_CARDINALS
from engine.text.facts.units import unit_table

_NOON = 12 * 60
_MINUTES = r"[0-5]\d(?![\d%]|[.,]\d)"
_AFTER_HOUR = {
    "fr": re.compile(
        rf"""(?: [:.](?P<first>{_MINUTES})(?:\ ?(?:heures?|h)\b)?
               | \ ?(?P<word>heures?|h)(?![^\W\d]|')
                 (?: (?:\ et)?\ ?(?P<minutes>{_MINUTES})(?:\ ?(?:minutes|min|mn)\b)?
                   | \ (?P<spelled>et\ demie|et\ quart|trente|quinze) )? )
             (?:\ (?:du|de\ l'|ce|cet)\ ?(?P<half>matin|soir|après-midi))?""",
        re.VERBOSE,
    ),
    "en": re.compile(
        rf"""(?: [:.h](?P<first>{_MINUTES})(?:\ ?(?:hours|hrs|h)\b)?
               | \ ?(?:hours?|hrs?|h)(?:\ and)?\ (?P<minutes>{_MINUTES})\ ?min\w* )?
             (?P<word>\ o'\ ?clock)?
             (?:\ ?(?P<half> [ap]\.\ ?m\b\.? | [ap]m\b | noon | midnight | at\ night
                           | in\ the\ (?:morning|afternoon|evening) ))?""",
        re.VERBOSE,
    ),
}
_SPELLED_MINUTES = {"et demie": 30, "et quart": 15, "trente": 30, "quinze": 15}
_OFFSETS = {"half past": 30, "quarter past": 15, "quarter to": -15}
_PAST_OR_TO = re.compile(rf"\b({'|'.join(_OFFSETS)}) (1[0-2]|[1-9]|{'|'.join(list(ENGLISH_CARDINALS)[1:13])})\b")
_NAMED = re.compile(r"(?<![\w-])(?<!12 )(?:(midi|noon|midday)|minuit|midnight)\b")
_AT = re.compile(r"\b(?:à|vers|dès|avant|at) $")


def read_times(passage: FactText, numerals: Sequence[Fact]) -> list[Fact]:
    times: list[Fact] = []
    for numeral in numerals:
        if (not times or numeral.span[0] >= times[-1].span[1]) and (time := _time(passage, numeral)):
            times.append(time)
    for found in _PAST_OR_TO.finditer(passage.lower):
        minutes = (ENGLISH_CARDINALS.get(found[2]) or int(found[2])) * 60 + _OFFSETS[found[1]]
        times.append(Fact("time", found.span(), (), clock=(minutes % _NOON, minutes % _NOON + _NOON)))
    for found in _NAMED.finditer(passage.lower):
        times.append(Fact("time", found.span(), (), Strength.CONTRASTIVE, clock=(_NOON if found[1] else 0,)))
    return times


def _time(passage: FactText, numeral: Fact) -> Fact | None:
    start, end = numeral.span
    if dotted := re.fullmatch(r"(\d\d?)\.[0-5]\d", passage.text[start:end]):
        hour, end = int(dotted[1]), start + len(dotted[1])
    elif (
        isinstance(value := numeral.values[0], Decimal)
        and value == int(value)
        and re.search(r"^\d?\d$|\D$", passage.text[start:end])
    ):
        hour = int(value)
    else:
        return None
    found = _AFTER_HOUR[passage.language].match(passage.lower, end)
    if not found or not found[0] or hour > 24 or (dotted and len(found[0]) <= 3):
        return None
    groups = found.groupdict()
    written = found["first"] or found["minutes"]
    minutes = int(written) if written else _SPELLED_MINUTES.get(groups.get("spelled") or "", 0)
    clock = _clock(hour, minutes, found["half"], passage.is_french, passage.text[start:end], found["word"])
    is_duration = passage.is_french or not (found["half"] or found["word"])
    is_plain = passage.is_french and not (written or found["half"] or _AT.search(passage.before(start)))
    return Fact(
        "number" if is_plain else "time",
        (start, found.end()),
        (hour + Decimal(minutes) / 60,) if is_duration else (),
        max(numeral.strength, Strength.CONTRASTIVE),
        unit_table(passage.language).symbols["h"] if is_duration else None,
        figure=(start, end),
        parts=(Decimal(hour), Decimal(minutes)) if found["first"] and not found["half"] else (),
        clock=clock,
    )


def _clock(
    hour: int, minutes: int, half: str | None, is_french: bool, written: str, word: str | None
) -> tuple[int, ...]:
    """English without a.m. or p.m. leaves the half of the day open, and so does spoken French."""
    time = (hour * 60 + minutes) % (2 * _NOON)
    if half and hour <= 12:
        is_morning = half.startswith(("a.", "am", "matin", "midnight")) or half.endswith("morning")
        return (time % _NOON + _NOON * (not is_morning),)
    is_spoken = not written.isdigit() or (hour <= 6 and word not in (None, "h"))
    is_open = 0 < hour <= 12 and written[0] != "0" and (is_spoken or not is_french)
    return (time, (time + _NOON) % (2 * _NOON)) if is_open else (time,)
