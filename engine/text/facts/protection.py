"""What must go round a neural model, since its subword pieces would drop or flatten it: 50 µg, −18 °C, ½, ≤."""

import re
from collections.abc import Callable, Iterator
from decimal import Decimal

from engine.base.values import Span
from engine.text.facts.fact import Fact
from engine.text.facts.reader import read_facts
from engine.text.facts.units import is_money
from engine.text.facts.writing import english_amount


def unreadable_parts(french: str, can_hold: Callable[[str], bool]) -> dict[Span, str]:
    """The English of each stretch that has a character for which `can_hold` is false, in order.

    A sign stays with its number, so that the model cannot part them.
    """
    unheld = {offset for offset, character in enumerate(french) if not can_hold(character)}
    parts = dict(_amounts(french, unheld)) if unheld else {}
    unheld -= {offset for span in parts for offset in range(*span)}
    mask = "".join("x" if offset in unheld else " " for offset in range(len(french)))
    parts |= {run.span(): french[run.start() : run.end()] for run in re.finditer("x+", mask)}
    return dict(sorted(parts.items()))


def _amounts(french: str, unheld: set[int]) -> Iterator[tuple[Span, str]]:
    facts = [fact for fact in read_facts(french, "fr") if fact.is_required]
    signs = [fact.span for fact in facts if fact.kind == "comparison" and fact.span[0] in unheld]
    for fact in facts:
        if fact.kind != "number" or fact.figure is None or not isinstance(fact.values[0], Decimal):
            continue
        start = next((first for first, last in signs if 0 <= fact.span[0] - last <= 1), fact.span[0])
        if unheld.isdisjoint(range(fact.figure[1], fact.span[1])) and not is_money(fact.unit):
            fact = _numeral_alone(fact)
        if not unheld.isdisjoint(range(start, fact.span[1])):
            yield (start, fact.span[1]), french[start : fact.span[0]] + english_amount(fact)


def _numeral_alone(fact: Fact) -> Fact:
    """The model is left to translate the scale and the unit."""
    assert fact.figure and isinstance(fact.values[0], Decimal)
    span, value = (fact.span[0], fact.figure[1]), fact.values[0].scaleb(-fact.power)
    return Fact("number", span, (value,), figure=fact.figure, text=fact.text[: span[1] - span[0]])
