"""Two facts that have changed places.

Like facts seldom change order in a translation, so their crossing is a swap unless the words beside them have moved
too. Unlike ones often do, and need evidence: that each stands among the other's words, or that all between them stayed.
"""

import re
from collections.abc import Sequence
from itertools import combinations

from engine.text.common.folding import fold, without_accents
from engine.text.facts.agreement import Pair, agree, role_of
from engine.text.facts.fact import Fact

_TRANSLATED = {"alinea": "para", "annexe": "sche", "ligne": "line", "titre": "titl"}  # the first letters of the English
_LABEL = re.compile(r"arti|sect|subs|para|chap|part|sche|anne|appe|tabl|figu|colo|colu|item|poin|regl|rule|clau|page")


def find_swap(pairs: Sequence[Pair], french: str, english: str) -> tuple[Pair, Pair] | None:
    """Of facts that agree, in French order: two French ones, each with the English that stands in its place."""
    firm = [pair for pair in pairs if pair[0].is_required and pair[1].is_required]

    def evidence(first: Pair, second: Pair) -> int:
        (one, others), (other, its) = first, second
        if one.kind == other.kind == "date" and _adjoin(one, other, french) and _adjoin(others, its, english):
            return 1
        stayed = _likeness(one, others, french, english) + _likeness(other, its, french, english)
        moved = _likeness(one, its, french, english) + _likeness(other, others, french, english)
        return stayed - moved + (role_of(one) == role_of(other))

    for family in ([pair for pair in firm if (pair[0].kind == "month") == is_month] for is_month in (False, True)):
        in_english_order = sorted((theirs for _, theirs in family), key=lambda fact: fact.span)
        places = [(ours, theirs) for (ours, _), theirs in zip(family, in_english_order, strict=True)]
        wrong = [index for index, place in enumerate(places) if not agree(*place)]
        if len(wrong) == 2 and evidence(places[wrong[0]], places[wrong[1]]) + (wrong[1] - wrong[0] > 1) > 0:
            return places[wrong[0]], places[wrong[1]]
        unique = [pair for pair in family if wrong and sum(agree(ours, pair[1]) for ours, _ in family) == 1]
        for (one, its), (other, others) in combinations(unique, 2):
            if its.span > others.span and evidence((one, others), (other, its)) > 0:
                return (one, others), (other, its)
    return None


def _likeness(ours: Fact, theirs: Fact, french: str, english: str) -> int:
    """Of the places where the two stand."""
    shared = _neighbours(ours, french) & _neighbours(theirs, english)
    return len(shared) + (ours.kind == theirs.kind) + (ours.unit is not None and ours.unit == theirs.unit)


def _neighbours(fact: Fact, text: str) -> set[str]:
    """The first letters of the words on either side, by which a cognate is recognised."""
    start, end = fact.span
    before = re.findall(r"([^\W\d]{4,})\W+(?:[^\W\d]{1,3}\W+)?$", text[max(0, start - 30) : start])
    after = re.findall(r"^\s(?:[^\W\d]{1,3}\W)?([^\W\d]{4,})", text[end : end + 30])
    keys = [_TRANSLATED.get(word, word[:4]) for word in (without_accents(fold(each)) for each in (*before, *after))]
    return {*keys, "label"} if before and _LABEL.match(keys[0]) else set(keys)


def _adjoin(first: Fact, second: Fact, text: str) -> bool:
    """As a day and its year do, with at most a month between them."""
    return bool(re.fullmatch(r",? (?:[^\W\d]+ )?", text[first.span[1] : second.span[0]]))
