"""The facts that a translation has lost, added, changed or swapped."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from engine.text.facts.agreement import agree
from engine.text.facts.fact import Fact, Language
from engine.text.facts.literals import missing_from
from engine.text.facts.reader import read_facts
from engine.text.facts.units import are_interchangeable, unit_table

MAX_FACTS = 300  # on one side, beyond which the rest are not compared
_FAMILIES = dict.fromkeys(("date", "time", "postcode", "month"), "number") | {"reference": "code"}

Pair = tuple[Fact, Fact]


class Difference(NamedTuple):
    """`english` stands where `french` should. In a swap, `second` is the other pair of that kind."""

    change: Literal["lost", "added", "changed", "swapped"]
    french: Fact | None
    english: Fact | None
    second: Pair | None = None

    @property
    def fact(self) -> Fact:
        fact = self.french or self.english
        assert fact is not None
        return fact


def compare_facts(french: str, english: str) -> list[Difference]:
    """Empty for a sound translation, with its units converted or its negations reworded."""
    return list(_Comparison(french, english).differences())


class _Comparison:
    def __init__(self, french: str, english: str) -> None:
        self._french, self._english = french, english
        self._source, self._target = read_facts(french, "fr")[:MAX_FACTS], read_facts(english, "en")[:MAX_FACTS]

    def differences(self) -> Iterator[Difference]:
        source, target = self._family("code")
        codes = list(self._unmatched(missing_from(self._english, source), missing_from(self._french, target), [], []))
        codes = [difference for difference in codes if difference.french]
        yield from codes
        for family in ("number", "weekday", "period", "comparison"):
            yield from (each for each in self._compare(family) if not any(_is_inside(each, code) for code in codes))
        yield from self._negations()

    def _family(self, family: str) -> tuple[list[Fact], list[Fact]]:
        source, target = (
            [fact for fact in side if _FAMILIES.get(fact.kind, fact.kind) == family]
            for side in (self._source, self._target)
        )
        return source, target

    def _compare(self, family: str) -> Iterator[Difference]:
        source, target = self._family(family)
        pairs = self._pair([(ours, theirs) for ours in source for theirs in target if agree(ours, theirs)])
        lost = [fact for fact in source if fact.strength and all(fact is not ours for ours, _ in pairs)]
        added = [fact for fact in target if fact.strength and all(fact is not theirs for _, theirs in pairs)]
        lost = [fact for fact in lost if not _is_written_apart(fact, target)]
        added = [fact for fact in added if not _is_written_apart(fact, source)]
        yield from _with_swaps(list(self._unmatched(lost, added, source, target)))
        yield from (Difference("changed", *pair) for pair in pairs if self._lacks_unit(*pair))
        yield from self._swaps(pairs)

    def _pair(self, candidates: list[Pair]) -> list[Pair]:
        """One to one: the firmest first, and of those the closest."""
        pairs: list[Pair] = []
        taken: set[int] = set()
        for ours, theirs in sorted(candidates, key=self._cost):
            if taken.isdisjoint((id(ours), id(theirs))):
                pairs.append((ours, theirs))
                taken |= {id(ours), id(theirs)}
        return sorted(pairs, key=lambda pair: pair[0].span)

    def _cost(self, pair: Pair) -> tuple[int, int, float]:
        ours, theirs = pair
        distance = abs(ours.span[0] / len(self._french) - theirs.span[0] / len(self._english))
        unlikeness = (_role(ours) != _role(theirs)) + (ours.values[:1] != theirs.values[:1])
        return -ours.strength - theirs.strength, unlikeness, distance

    def _unmatched(
        self, lost: list[Fact], added: list[Fact], source: Sequence[Fact], target: Sequence[Fact]
    ) -> Iterator[Difference]:
        """A fact that is said twice on one side may be said once on the other."""
        candidates = [(ours, theirs) for ours in lost for theirs in added if _may_replace(ours, theirs)]
        for ours, theirs in self._pair(candidates):
            lost.remove(ours)
            added.remove(theirs)
            yield Difference("changed", ours, theirs)
        for fact in lost:
            if (
                fact.is_required
                and not any(agree(fact, other) for other in target)
                and not self._is_implied(fact, "en")
            ):
                yield Difference("lost", fact, None)
        for fact in added:
            if (
                fact.is_required
                and not any(agree(other, fact) for other in source)
                and not self._is_implied(fact, "fr")
            ):
                yield Difference("added", None, fact)

    def _is_implied(self, fact: Fact, language: Language) -> bool:
        """Whether the other side, which is in `language`, says it in a way that the reader does not see."""
        other = self._french if language == "fr" else self._english
        if fact.kind == "comparison":
            is_negated = any(each.kind == "negation" and each.is_required for each in (*self._source, *self._target))
            return (
                is_negated
                and fact.text[0].isalpha()
                and any(each.kind == "comparison" for each in read_facts(other, language))
            )
        return False

    def _lacks_unit(self, ours: Fact, theirs: Fact) -> bool:
        """One has a unit that the other's sentence does not name at all. An age needs none."""
        for fact, bare, text, language in ((ours, theirs, self._english, "en"), (theirs, ours, self._french, "fr")):
            if fact.unit and not (bare.unit or bare.shared or bare.clock) and fact.is_required and bare.is_required:
                if fact.unit.symbol == "years" or fact.clock or set(fact.values).isdisjoint(bare.values):
                    return False
                table = unit_table(language)  # type: ignore[arg-type]
                claimed = {
                    k
                    for each in read_facts(text, language)
                    if each.unit and each.is_required
                    for k in range(*each.span)
                }
                starts = (
                    word.start() for word in re.finditer(r"[^\W\d]{2,}|[^\w\s]", text) if word.start() not in claimed
                )
                return not any(
                    (found := table.at(text, start)) and are_interchangeable(found[0], fact.unit) for start in starts
                )
        return False

    def _swaps(self, pairs: list[Pair]) -> Iterator[Difference]:
        firm = [pair for pair in pairs if pair[0].is_required and pair[1].is_required]
        for (one, its), (other, others) in combinations(firm, 2):
            is_crossed = its.span > others.span and _role(one) == _role(other) == _role(its) and not agree(one, others)
            if is_crossed and sum(agree(each, its) or agree(each, others) for each, _ in pairs) == 2:
                yield Difference("swapped", one, others, (other, its))
                return

    def _negations(self) -> Iterator[Difference]:
        source, target = self._family("negation")
        theirs = [fact for fact in target if fact.is_required]
        pairs = self._pair([(one, other) for one in source for other in target])
        for fact in source:
            if (fact.is_required or (fact.strength and not target)) and all(fact is not one for one, _ in pairs):
                yield Difference("lost", fact, None)
        for fact in theirs:
            if all(fact is not other for _, other in pairs):
                yield Difference("added", None, fact)


def _role(fact: Fact) -> tuple[str, str]:
    """Facts of one role can stand in each other's place."""
    unit = fact.unit or fact.shared
    if unit and fact.kind != "time":
        return "number", unit.dimension.split()[0]
    is_year = bool(re.fullmatch(r"(?:1[5-9]|20)\d\d", fact.text))
    return ("year" if is_year else fact.kind), ""


def _may_replace(ours: Fact, theirs: Fact) -> bool:
    if (ours.kind == "month") != (theirs.kind == "month") and "date" not in (ours.kind, theirs.kind):
        return False
    return _role(ours) == _role(theirs) or (ours.is_required and theirs.is_required)


def _is_written_apart(fact: Fact, others: Sequence[Fact]) -> bool:
    """04 72 10 and 04-72-10: the pieces of one are the numbers of the other."""
    pieces = {piece for other in others for piece in other.parts}
    if fact.parts and set(fact.parts) <= pieces | {value for other in others for value in other.values}:
        return not any(other.parts == fact.parts and other.unit != fact.unit for other in others)
    return not fact.parts and not pieces.isdisjoint(fact.values) and not fact.unit


def _is_inside(difference: Difference, code: Difference) -> bool:
    sides = (difference.french, code.french), (difference.english, code.english)
    return any(fact and whole and whole.span[0] <= fact.span[0] < whole.span[1] for fact, whole in sides)


def _with_swaps(differences: list[Difference]) -> list[Difference]:
    """5 mg for 10 days as 10 mg for 5 days is one fault."""
    for one, other in combinations([each for each in differences if each.change == "changed"], 2):
        assert one.french and one.english and other.french and other.english
        if one.french.values[:1] == other.english.values[:1] != one.english.values[:1] == other.french.values[:1]:
            swap = Difference("swapped", one.french, one.english, (other.french, other.english))
            return [swap if each is one else each for each in differences if each is not other]
    return differences
