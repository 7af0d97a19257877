"""Stretches of French that nothing translates, and English words typed twice."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from assistant.workspace.checks.problem import Problem
from assistant.workspace.editing.spans import hull
from assistant.workspace.memory.similarity import folded_words, located_words
from engine.base.values import Link, Span
from engine.text.common.function_words import is_english_content
from engine.text.common.negation import NEGATORS, is_english_negation, negators
from engine.text.tokens.tokeniser import english_forms, french_forms

# Where the English has unlinked words too, a word or two has most likely been paraphrased. Only a run is then worth a
# look: this many words, of which this many have a meaning of their own.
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
    également encore outre envers ensuite années sans doute place peut peuvent pouvoir doit doivent rapport sujet
    compte face autant cependant toutefois
    """)
)
_SHORTEST = 4
_DOUBLED = re.compile(r"(?<![\w'’-])([^\W\d_]+)(\s+\1)(?![\w'’-])", re.IGNORECASE)
_RIGHTLY_DOUBLED = frozenset({"had", "that"})


def unlinked_words(french: str, english: str, links: Sequence[Link], terms: Iterable[Span] = ()) -> Iterator[Problem]:
    """One problem for each run that is worth a look. A word that stands in the English as it is needs no link."""
    covered = _offsets([*(link.french for link in links), *terms])
    english_words = located_words(english)
    carried = {word for word, _ in english_words if len(word) >= _SHORTEST}
    accounted = _offsets(link.english for link in links)
    spare = any(is_english_content(word) and accounted.isdisjoint(range(*span)) for word, span in english_words)
    negation_lost = bool(negators(french_forms(french))) and not any(map(is_english_negation, english_forms(english)))

    def is_translated(located: tuple[str, Span]) -> bool:
        word, span = located
        return word in carried or not covered.isdisjoint(range(*span))

    for translated, group in groupby(located_words(french), is_translated):
        words, spans = zip(*group, strict=True)
        meaning = 0 if translated else sum(map(_has_meaning, words))
        is_clause = len(words) >= SHORTEST_RUN and meaning >= LEAST_MEANING
        is_negation = negation_lost and not (translated or spare or NEGATORS.isdisjoint(words))
        if is_clause or is_negation or (meaning and not spare):
            run = hull(spans)
            yield Problem("omitted" if is_clause or is_negation else "unlinked", french[slice(*run)], french=run)


def doubled_words(french: str, english: str) -> Iterator[Problem]:
    for found in _DOUBLED.finditer(english):
        # Names such as Bora Bora are doubled in the French too.
        if found[1].lower() not in _RIGHTLY_DOUBLED and found[0] not in french:
            yield Problem("doubled", found[0], english=found.span(), remedy=found[1])


def _offsets(spans: Iterable[Span]) -> set[int]:
    return {offset for start, end in spans for offset in range(start, end)}


def _has_meaning(word: str) -> bool:
    return len(word) >= _SHORTEST and word.isalpha() and word not in _GRAMMATICAL
