"""Any engine's draft with the facts of the French put back, or marked where that is not safe."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.base.values import Draft, Unresolved
from engine.drafting.edits import edited, overlap
from engine.text.facts import Difference, compare_facts
from engine.text.facts.repair import plan_repair
from engine.text.terms import TermMatch


def repair_facts(
    french: str, draft: Draft, terms: Sequence[TermMatch] = (), match: tuple[str, str] | None = None
) -> Draft:
    """The user's wording stands: that of the `terms`, and what the near `match` behind the draft already did."""
    approved = {_wording(difference) for difference in compare_facts(*match)} if match else set()
    differences = [
        difference
        for difference in compare_facts(french, draft.text)
        if _wording(difference) not in approved and not any(_is_in_term(difference, term) for term in terms)
    ]
    edits, left = plan_repair(french, draft.text, differences)
    marks = dict.fromkeys(mark for difference in left for mark in _marks(difference, draft))
    return edited(replace(draft, unresolved=(*draft.unresolved, *marks)), edits) if differences else draft


def _wording(difference: Difference) -> tuple[str, ...]:
    return tuple(fact.text if fact else "" for fact in (difference.french, difference.english))


def _is_in_term(difference: Difference, term: TermMatch) -> bool:
    if difference.french:
        return overlap(difference.french.span, term.span)
    return difference.fact.text in term.english


def _marks(difference: Difference, draft: Draft) -> Iterator[Unresolved]:
    """A fact that one side lacks is marked after the words that are linked to what precedes it on the other."""
    ours, theirs = difference.french, difference.english
    if ours and theirs:
        mark = Unresolved(theirs.span, ours.span)
    elif ours:
        earlier = [link for link in draft.links if link.french[1] <= ours.span[0]]
        place = max(earlier, key=lambda link: (link.french, link.english)).english[1] if earlier else 0
        mark = Unresolved((place, place), ours.span)
    else:
        span = difference.fact.span
        earlier = [link for link in draft.links if link.english[1] <= span[0]]
        place = max(earlier, key=lambda link: (link.english, link.french)).french[1] if earlier else 0
        mark = Unresolved(span, (place, place))
    if not any(overlap(mark.french, old.french) or overlap(mark.english, old.english) for old in draft.unresolved):
        yield mark
    if difference.second:
        yield Unresolved(difference.second[1].span, difference.second[0].span)
