"""Stretches of French that nothing translates, and English words typed twice."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from assistant.workspace.checks.problem import Problem
from assistant.workspace.memory.similarity import folded_words, located_words
from assistant.workspace.spans import hull
from engine.draft import Span

# Good translations so often leave a word or two unlinked that only a run of them is worth a look: this many words, of
# which this many have a meaning of their own.
SHORTEST_RUN, LEAST_MEANING = 4, 2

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
    """One problem for each long run of them. A word that stands in the English as it is needs no link."""
    covered = {offset for start, end in linked for offset in range(start, end)}
    carried = {word for word in folded_words(english) if len(word) >= _SHORTEST}

    def is_translated(located: tuple[str, Span]) -> bool:
        word, span = located
        return word in carried or not covered.isdisjoint(range(*span))

    for translated, group in groupby(located_words(french), is_translated):
        words, spans = zip(*group, strict=True)
        if not translated and len(words) >= SHORTEST_RUN and sum(map(_has_meaning, words)) >= LEAST_MEANING:
            run = hull(spans)
            yield Problem("unlinked", french[slice(*run)], french=run)


def doubled_words(french: str, english: str) -> Iterator[Problem]:
    for found in _DOUBLED.finditer(english):
        # Names such as Bora Bora are doubled in the French too.
        if found[1].lower() not in _RIGHTLY_DOUBLED and found[0] not in french:
            yield Problem("doubled", found[0], english=found.span(), remedy=found[1])


def _has_meaning(word: str) -> bool:
    return len(word) >= _SHORTEST and word.isalpha() and word not in _GRAMMATICAL
