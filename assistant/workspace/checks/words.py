"""French words that nothing translates, and English words typed twice."""

import re
from collections.abc import Iterable, Iterator

from assistant.workspace.checks.problem import Problem
from assistant.workspace.memory.similarity import folded_words, located_words
from engine.draft import Span

# A sound translation often has no word for these, nor for any of under four letters.
_GRAMMATICAL = frozenset(
    folded_words("""
    afin ainsi alors après auprès aussi autre autres auquel avaient avais avait avec avez avoir avons ayant aura
    aurait auront bien ceci cela celle celles celui cette ceux chez comme dans depuis donc dont elle elles entre
    étaient étais était étant êtes être faire fait faite faites faits faut font jusqu laquelle lequel lesquelles
    lesquels leur leurs lors lorsqu lorsque même mêmes nous parce part plus pour près puis quand quant quel quelle
    quelles quels quoi sein sera seraient serait seront soient soit sommes sont sous suis tant telle telles tels
    tous tout toute toutes vais vers voici voilà vont votre vous agit effet lieu cadre cours égard façon manière
    matière niveau titre concerne mettre mise mises mais partir abord chose fois constitue
    également encore outre envers ensuite
    """)
)
_SHORTEST = 4
_DOUBLED = re.compile(r"(?<![\w'’-])([^\W\d_]+)(\s+\1)(?![\w'’-])", re.IGNORECASE)
_RIGHTLY_DOUBLED = frozenset({"had", "that"})


def unlinked_words(french: str, english: str, linked: Iterable[Span]) -> Iterator[Problem]:
    """One problem for each run of such words. A word that stands in the English as it is needs no link."""
    covered = {offset for start, end in linked for offset in range(start, end)}
    carried = set(folded_words(english))
    run: Span | None = None
    for word, (start, end) in located_words(french):
        if word in carried or not covered.isdisjoint(range(start, end)):
            if run:
                yield Problem("unlinked", french[slice(*run)], french=run)
            run = None
        elif len(word) >= _SHORTEST and word.isalpha() and word not in _GRAMMATICAL:
            run = (run[0] if run else start, end)
    if run:
        yield Problem("unlinked", french[slice(*run)], french=run)


def doubled_words(french: str, english: str) -> Iterator[Problem]:
    for found in _DOUBLED.finditer(english):
        # Names such as Bora Bora are doubled in the French too.
        if found[1].lower() not in _RIGHTLY_DOUBLED and found[0] not in french:
            yield Problem("doubled", found[0], english=found.span(), remedy=found[1])
