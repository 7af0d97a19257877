"""The corrections that the translator makes again and again."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from assistant.workspace.editing.spans import french_of, hull
from assistant.workspace.memory.similarity import differences
from engine import Link, Span

MAX_WORDS = 4  # words: anything longer is a rewriting
_EDGES = " \xa0\u202f\n.,;:!?\"“”‘’'()[]"


class RepeatedCorrection(NamedTuple):
    """`old` in a draft became `new`. In the latest case, that was at `span` in the `english` of `french`."""

    old: str
    new: str
    times: int
    french: str
    english: str
    span: Span

    def french_term(self, links: Iterable[Link]) -> str:
        """The French that was mistranslated, given the links of the latest case."""
        linked = french_of(links, self.span)
        return self.french[slice(*hull(linked))] if linked else ""


def commonest_corrections(sentences: Iterable[tuple[str, str, str]], count: int = 50) -> list[RepeatedCorrection]:
    """From (French, first draft, final text)."""
    times: Counter[tuple[str, str]] = Counter()
    latest: dict[tuple[str, str], RepeatedCorrection] = {}
    for french, draft, english in sentences:
        for old, new, span in _replacements(draft, english):
            key = (old.casefold(), new.casefold())
            times[key] += 1
            latest[key] = RepeatedCorrection(old, new, times[key], french, english, span)
    # Among equals, the long words: they are likelier to be terms.
    return sorted(latest.values(), key=lambda each: (-each.times, -min(len(each.old), len(each.new))))[:count]


def _replacements(draft: str, english: str) -> Iterator[tuple[str, str, Span]]:
    if not draft or draft == english:
        return
    offset = 0
    for change in differences(draft, english):
        old, new = change.old.strip(_EDGES), change.new.strip(_EDGES)
        if old and new and old != new and max(len(old.split()), len(new.split())) <= MAX_WORDS:
            start = offset + change.new.index(new)
            yield old, new, (start, start + len(new))
        offset += len(change.new)
