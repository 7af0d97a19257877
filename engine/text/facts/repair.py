"""Putting a French fact back into English that has changed it."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from engine.base.values import Span
from engine.text.common.folding import capitalised
from engine.text.common.function_words import ENGLISH
from engine.text.facts.acronyms import ungarbled
from engine.text.facts.agreement import is_flattened
from engine.text.facts.comparison import Difference, compare_facts
from engine.text.facts.fact import Fact
from engine.text.facts.reader import read_facts
from engine.text.facts.units import are_interchangeable
from engine.text.facts.writing import english_amount, english_time, with_figure

_SYMBOLS = re.compile(r"[≤≥<>±≠]=?|\+/-")
_BOUNDS = {"<": "less than", ">": "more than", "≤": "at most", "≥": "at least"}


class TextEdit(NamedTuple):
    """`text` replaces the English at `english`, and translates the French at `french`."""

    english: Span
    text: str
    french: Span | None


def repaired(french: str, english: str) -> str:
    """The English with every fact put back that safely can be."""
    return apply_edits(english, plan_repair(french, english, compare_facts(french, english))[0])


def apply_edits(english: str, edits: Sequence[TextEdit]) -> str:
    for (start, end), text, _ in sorted(edits, key=lambda edit: edit.english, reverse=True):
        english = english[:start] + text + english[end:]
    return english


def plan_repair(
    french: str, english: str, differences: Sequence[Difference]
) -> tuple[list[TextEdit], list[Difference]]:
    """The safe edits, which do not overlap, and the differences that they leave."""
    edits: list[TextEdit] = []
    left: list[Difference] = []
    for difference in differences:
        planned = edits_for(difference, french, english) if _is_certain(difference, differences) else []
        overlaps = any(a.english[0] < b.english[1] and b.english[0] < a.english[1] for a in planned for b in edits)
        if planned and not overlaps:
            edits += planned
        else:
            left.append(difference)
    settled = len(differences) - len(left)
    if (
        edits
        and len(compare_facts(french, apply_edits(english, edits))) > len(compare_facts(french, english)) - settled
    ):
        return [], list(differences)
    return sorted(edits), left


def edits_for(difference: Difference, french: str, english: str) -> list[TextEdit]:
    """Empty if there is no rule for it, as for a negation, or no telling where the fact belongs."""
    if difference.french is None:
        return []
    if difference.english is None:
        return _lost_symbol(difference.french, french, english)
    pairs = [(difference.french, difference.english), *([difference.second] if difference.second else [])]
    edits = [TextEdit(theirs.span, _rewritten(ours, theirs), ours.span) for ours, theirs in pairs]
    return edits if all(edit.text for edit in edits) and all(_stands_apart(*pair, english) for pair in pairs) else []


def _stands_apart(ours: Fact, theirs: Fact, english: str) -> bool:
    """What touches a number, or the word after a bare one, may be a unit that the reader does not know."""
    following = re.match(r" ?([^\W\d]+)", english[theirs.span[1] :])
    if following is None or theirs.kind == "acronym":
        return True
    is_bare = ours.unit and not theirs.unit and ours.values[:1] == theirs.values[:1]
    return following[0] != following[1] and (not is_bare or following[1].lower() in ENGLISH | {"per", "each"})


def _is_certain(difference: Difference, differences: Sequence[Difference]) -> bool:
    """A change may be a wrong pairing if more facts of its kind are astray, and a swap may be English word order."""
    ours, theirs = difference.french, difference.english
    if ours is None or theirs is None:
        return True
    if difference.second:
        return ours.unit != difference.second[0].unit and ours.unit == theirs.unit
    is_astray = any(each.change in ("lost", "added") and each.fact.kind == ours.kind for each in differences)
    return not is_astray and (ours.is_required or ours.kind == "acronym" or ours.text.isdigit())


def _rewritten(ours: Fact, theirs: Fact) -> str:
    """The English fact, changed as little as will make it say what the French does. Empty if it cannot be."""
    name = str(ours.values[0]) if ours.values else ""
    match ours.kind:
        case "month" | "weekday" if theirs.kind == ours.kind and theirs.text.isalpha():
            name = name if theirs.text.lower().startswith(str(theirs.values[0]).lower()) else name[:3]
            name += "s" * theirs.text.endswith("days")
            return name.upper() if theirs.text.isupper() else name
        case "month" if ours.text.isdigit() and theirs.text.isdigit():
            return ours.text
        case "period":
            return _period(name, theirs)
        case "comparison":
            return _comparison(ours, theirs)
        case "code" | "reference":
            return name
        case "acronym":
            return ungarbled(ours, theirs)
        case "postcode":
            return ours.text.replace(ours.text[2].strip("0123456789"), "")
        case "number" | "date" | "time" if theirs.kind != "month":
            return _number(ours, theirs)
    return ""


def _comparison(ours: Fact, theirs: Fact) -> str:
    """One with two readings follows a negation, or its number."""
    if len(ours.values) > 1 or len(theirs.values) > 1:
        return ""
    if _SYMBOLS.fullmatch(theirs.text):
        return ours.text if _SYMBOLS.fullmatch(ours.text) else str(ours.values[0])
    words = _BOUNDS.get(str(ours.values[0]), "") if theirs.text.lower() in _BOUNDS.values() else ""
    return capitalised(words) if theirs.text[0].isupper() else words


def _period(name: str, theirs: Fact) -> str:
    old = str(theirs.values[0])
    if theirs.text.endswith(old):
        return re.sub(r"^an? ", "an " if name == "hour" else "a ", theirs.text.removesuffix(old)) + name
    return ""


def _number(ours: Fact, theirs: Fact) -> str:
    if ours.kind == "time" or (ours.clock and theirs.kind == "time"):
        return english_time(ours, theirs) if theirs.kind == "time" and theirs.figure else ""
    if not (ours.figure and theirs.figure) or theirs.kind == "time":
        return ""
    if not isinstance(ours.values[0], Decimal):
        return ours.text

    if ours.unit and theirs.unit:
        is_same_unit = are_interchangeable(ours.unit, theirs.unit)
    else:
        is_same_unit = not ours.unit or ours.unit.symbol == "years" or theirs.shared == ours.unit
    has_same_sign = (ours.values[0] < 0) == (isinstance(theirs.values[0], Decimal) and theirs.values[0] < 0)
    if theirs.unit and not (ours.unit or ours.shared):
        return ""
    if is_flattened(ours, theirs):
        return english_amount(ours)
    if is_same_unit and has_same_sign and ours.power == theirs.power:
        return with_figure(ours, theirs)
    return english_amount(ours, theirs)


def _lost_symbol(symbol: Fact, french: str, english: str) -> list[TextEdit]:
    """≤ goes back before the number that it qualifies."""
    if symbol.kind != "comparison" or not _SYMBOLS.fullmatch(symbol.text):
        return []
    following = [fact for fact in read_facts(french, "fr") if fact.figure and 0 <= fact.span[0] - symbol.span[1] <= 1]
    numbers = [fact for fact in read_facts(english, "en") if following and fact.figure and fact.is_required]
    places = [fact.span[0] for fact in numbers if fact.values[:1] == following[0].values[:1]]
    if len(places) != 1 or english[: places[0]].rstrip().endswith("="):
        return []
    return [TextEdit((places[0], places[0]), french[symbol.span[0] : following[0].span[0]], symbol.span)]
