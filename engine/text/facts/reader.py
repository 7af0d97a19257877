"""All the facts of a text."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from engine.base.values import Span
from engine.text.common.folding import composed
from engine.text.facts.acronyms import read_acronyms
from engine.text.facts.amounts import implied_amounts, read_amounts
from engine.text.facts.bounds import read_comparisons
from engine.text.facts.dates import as_date, dates_in_figures, read_calendar, read_periods, round_the_clock
from engine.text.facts.fact import Fact, FactText, Language
from engine.text.facts.literals import read_codes
from engine.text.facts.negation import read_negations
from engine.text.facts.numerals import implied_numbers, read_numerals
from engine.text.facts.postcodes import read_postcodes
from engine.text.facts.qualifiers import read_qualifiers
from engine.text.facts.times import read_times


@lru_cache(256)
def read_facts(text: str, language: Language) -> tuple[Fact, ...]:
    """In order. Those that are only `Strength.POSSIBLE` may overlap others, and so may codes and references."""
    whole, offsets = composed(text)

    def placed(span: Span) -> Span:
        return offsets[span[0]], offsets[span[1]]

    facts = [
        fact._replace(
            span=(span := placed(fact.span)), figure=fact.figure and placed(fact.figure), text=text[slice(*span)]
        )
        for fact in _read(FactText(whole, language))
    ]
    return tuple(sorted([*facts, *read_codes(text, language)], key=lambda fact: fact.span))


def _read(passage: FactText) -> Iterator[Fact]:
    calendar = list(read_calendar(passage))
    months = [fact for fact in calendar if fact.kind == "month" and fact.strength]
    fixed = [*dates_in_figures(passage), *read_postcodes(passage), *round_the_clock(passage)]
    numerals = _outside(read_numerals(passage), fixed)
    times = read_times(passage, numerals)
    amounts = [as_date(passage, amount, months) for amount in read_amounts(passage, numerals, times)]
    yield from (*calendar, *fixed, *amounts)
    yield from implied_numbers(passage)
    yield from implied_amounts(passage)
    yield from read_periods(passage, amounts)
    yield from read_comparisons(passage, [amount for amount in amounts if amount.strength])
    yield from read_qualifiers(passage, [amount for amount in amounts if amount.is_required])
    yield from read_negations(passage)
    yield from _outside(list(read_acronyms(passage)), amounts)


def _outside(facts: Sequence[Fact], others: Sequence[Fact]) -> list[Fact]:
    taken = {offset for other in others for offset in range(*other.span)}
    return [fact for fact in facts if taken.isdisjoint(range(*fact.span))]
