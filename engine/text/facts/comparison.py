"""The facts that a translation has lost, added, changed or swapped.

Facts of one family are paired one to one where they agree. Those that are left are paired again, as changes, and what
is still left was lost or added. Pairs that cross may be swaps.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise, product
from typing import Literal, NamedTuple

from engine.text.facts.acronyms import is_translated_code, is_wrong_acronym, usage_of
from engine.text.facts.agreement import Pair, agree, is_written_apart, lacks_unit, role_of
from engine.text.facts.fact import Fact, Language, Strength
from engine.text.facts.literals import missing_from
from engine.text.facts.opposites import is_affirmed, is_reworded
from engine.text.facts.reader import read_facts
from engine.text.facts.swaps import find_swap

MAX_FACTS = 200  # of one family on one side; the facts of a longer text are not compared
NEAR = 0.2  # of a sentence's length: how far a word may be from the fact that it implies
_FAMILIES = dict.fromkeys(("date", "time", "postcode", "month"), "number") | {"reference": "code"}
_BUT = re.compile(r"\b(?:but|until|except|unless|than|before|without|beyond|save)\b")  # not… until, for ne… que


class Difference(NamedTuple):
    """`english` stands where `french` should. In a swap, `second` is the other such pair."""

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
    """Empty for a sound translation, even if it converts units or rewords a negation."""
    return list(_Comparison(french, english).differences())


class _Comparison:
    def __init__(self, french: str, english: str) -> None:
        self._french, self._english = french, english
        self._sides = read_facts(french, "fr"), read_facts(english, "en")

    def differences(self) -> Iterator[Difference]:
        codes = list(self._codes())
        yield from codes
        for family in ("number", "weekday", "period", "comparison", "qualifier"):
            yield from (each for each in self._values(family) if not any(_is_inside(each, code) for code in codes))
        yield from self._negations()
        yield from (each for each in self._acronyms() if not any(_is_inside(each, code) for code in codes))

    def _family(self, family: str) -> tuple[list[Fact], list[Fact]]:
        source, target = (
            [fact for fact in side if _FAMILIES.get(fact.kind, fact.kind) == family] for side in self._sides
        )
        return (source, target) if max(len(source), len(target)) <= MAX_FACTS else ([], [])

    def _codes(self) -> Iterator[Difference]:
        """A code that only the English has may be a translator's gloss."""
        source, target = self._family("code")
        lost = missing_from(self._english, source)
        pairs = self._pair(product(lost, missing_from(self._french, target) if lost else ()))
        yield from (
            Difference("changed", *pair) for pair in pairs if not is_translated_code(pair[0].text, pair[1].text)
        )
        yield from (Difference("lost", fact, None) for fact in _unpaired(lost, pairs))

    def _values(self, family: str) -> Iterator[Difference]:
        source, target = self._family(family)
        agreeing = [pair for pair in product(source, target) if agree(*pair) and self._is_plausible(*pair)]
        pairs = self._pair(agreeing)
        lost = [fact for fact in _unpaired(source, pairs) if fact.strength and not is_written_apart(fact, target)]
        added = [fact for fact in _unpaired(target, pairs) if fact.strength and not is_written_apart(fact, source)]
        changes = self._pair(pair for pair in product(lost, added) if _may_replace(*pair))
        yield from _changes_or_swap(changes)
        yield from (Difference("changed", *pair) for pair in pairs if lacks_unit(*pair, self._french, self._english))
        if swap := find_swap(pairs, self._french, self._english):
            yield Difference("swapped", *swap[0], swap[1])
        # What one side states twice, the other may state once.
        yield from (Difference("lost", fact, None) for fact in _unpaired(lost, changes + agreeing) if fact.is_required)
        yield from (
            Difference("added", None, fact) for fact in _unpaired(added, changes + agreeing) if fact.is_required
        )

    def _is_plausible(self, ours: Fact, theirs: Fact) -> bool:
        """A word that may imply a fact accounts only for one that stands near it."""
        return bool(ours.strength and theirs.strength) or self._distance(ours, theirs) < NEAR + 20 / len(self._french)

    def _negations(self) -> Iterator[Difference]:
        """Like is paired with like first, so that a negative word of both sides accounts for no other negation."""
        source, target = self._family("negation")
        pairs = self._pair(
            (ours, theirs)
            for ours, theirs in product(source, target)
            if ours.values == theirs.values != ("not",) or self._is_plausible(ours, theirs)
            if not (ours.values == ("only",) and theirs.is_required) or _BUT.search(self._english, theirs.span[1])
        )
        for fact in _without_double_negations(_unpaired(source, pairs)):
            if self._is_astray(fact, "fr", is_firm=fact.is_required or bool(fact.strength and not target)):
                yield Difference("lost", fact, None)
        for fact in _without_double_negations(_unpaired(target, pairs)):
            if self._is_astray(fact, "en", is_firm=fact.is_required):
                yield Difference("added", None, fact)

    def _is_astray(self, negation: Fact, language: Language, is_firm: bool) -> bool:
        texts = (self._french, self._english) if language == "fr" else (self._english, self._french)
        return is_affirmed(negation, *texts) or (is_firm and not is_reworded(negation, language, *texts))

    def _acronyms(self) -> Iterator[Difference]:
        source, target = self._family("acronym")
        kept = self._pair(pair for pair in product(source, target) if agree(*pair))
        known = {value for fact in source for value in fact.values}
        lost = [fact for fact in _unpaired(source, kept) if fact.strength]
        added = [fact for fact in target if fact.strength and fact.values[0] not in known]
        pairs = self._pair(pair for pair in product(lost, added) if is_wrong_acronym(*pair, self._english))
        yield from (Difference("changed", *pair) for pair in pairs)
        for fact in missing_from(self._english, lost) if not added else ():
            if len(fact.text) > 2 and usage_of(fact.text).established == fact.text:
                yield Difference("lost", fact, None)

    def _pair(self, candidates: Iterable[Pair]) -> list[Pair]:
        """One to one, in the order of the French."""
        pairs: list[Pair] = []
        taken: set[int] = set()
        for ours, theirs in sorted(candidates, key=self._cost):
            if taken.isdisjoint((id(ours), id(theirs))):
                pairs.append((ours, theirs))
                taken |= {id(ours), id(theirs)}
        return sorted(pairs, key=lambda pair: pair[0].span)

    def _cost(self, pair: Pair) -> tuple[int, int, float]:
        ours, theirs = pair
        if ours.kind == "negation":
            is_twin = (ours.is_required and theirs.is_required) or ours.values == theirs.values != ("not",)
            is_uneven = abs(ours.strength - theirs.strength) == Strength.REQUIRED
            return not is_twin, is_uneven, self._distance(ours, theirs)
        unlikeness = (role_of(ours) != role_of(theirs)) + (ours.values[:1] != theirs.values[:1])
        return -ours.strength - theirs.strength, unlikeness, self._distance(ours, theirs)

    def _distance(self, ours: Fact, theirs: Fact) -> float:
        return abs(sum(ours.span) / len(self._french) - sum(theirs.span) / len(self._english)) / 2


def _unpaired(facts: Iterable[Fact], pairs: Sequence[Pair]) -> list[Fact]:
    paired = {id(fact) for pair in pairs for fact in pair}
    return [fact for fact in facts if id(fact) not in paired]


def _without_double_negations(negations: list[Fact]) -> list[Fact]:
    """Pas impossible and ne manquez pas affirm."""
    doubles = [
        (first, second)
        for first, second in pairwise(negations)
        if first.is_required and not second.is_required and second.span[0] <= first.span[1] + 1
        if second.values[0] in ("not", "without")
        and second.text not in ("ni", "or", "aucun", "aucune", "jamais", "rien")
    ]
    return _unpaired(negations, doubles)


def _may_replace(ours: Fact, theirs: Fact) -> bool:
    if (ours.kind == "month") != (theirs.kind == "month") and "date" not in (ours.kind, theirs.kind):
        return False
    is_alike = role_of(ours) == role_of(theirs) or (
        ours.unit and theirs.unit and ours.unit.dimension == theirs.unit.dimension
    )
    return bool(is_alike) or (ours.is_required and theirs.is_required)


def _is_inside(difference: Difference, code: Difference) -> bool:
    sides = (difference.french, code.french), (difference.english, code.english)
    return any(fact and whole and whole.span[0] <= fact.span[0] < whole.span[1] for fact, whole in sides)


def _changes_or_swap(changes: list[Pair]) -> Iterator[Difference]:
    """5 mg for 10 days as 10 mg for 5 days is one fault."""
    for one, other in combinations(changes, 2):
        if one[0].values[:1] == other[1].values[:1] != one[1].values[:1] == other[0].values[:1]:
            yield Difference("swapped", *one, other)
            changes = [pair for pair in changes if pair not in (one, other)]
            break
    yield from (Difference("changed", *pair) for pair in changes)
