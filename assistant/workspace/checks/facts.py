"""Facts that the English has lost, added, changed or swapped."""

from collections.abc import Iterator

from assistant.workspace.checks.problem import Kind, Problem
from engine import Message
from engine.meaning import Difference, FactKind, compare_facts, edits_for

_KINDS: dict[FactKind, Kind] = {
    "number": "number", "comparison": "number", "period": "number", "date": "date", "month": "date", "weekday": "date",
    "time": "date", "negation": "negation", "reference": "reference", "code": "code", "acronym": "code",
    "postcode": "code", "qualifier": "opposite",
}  # fmt: skip


def differing_facts(french: str, english: str, finished: bool = True) -> Iterator[Problem]:
    """Until the English is `finished`, only its numbers and dates are judged."""
    for difference in compare_facts(french, english):
        ours, theirs, kind = difference.french, difference.english, _KINDS[difference.fact.kind]
        if finished or kind in ("number", "date"):
            edits = edits_for(difference, french, english) if difference.change == "changed" else []
            remedy = edits[0].text if edits else None
            yield Problem(
                kind, difference.fact.text, ours and ours.span, theirs and theirs.span, remedy, _remark(difference)
            )


def _remark(difference: Difference) -> Message:
    if difference.english is None:
        return Message("is not in the English")
    if difference.french is None:
        return Message("is not in the French")
    if difference.second is None:
        return Message("is “{english}” in the English", english=difference.english.text)
    french, english = difference.second
    return Message(
        "and “{other}” have changed places: the English has “{first}” and “{second}”",
        other=french.text,
        first=difference.english.text,
        second=english.text,
    )
