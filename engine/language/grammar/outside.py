"""The E step: how often each choice was made, over all of a sentence's linkages.

A chart entry's outside probability is the derivative of ln Pr(e) with respect to it, so this is the inside pass of
`chart` run backwards. A choice's expected count is its outside probability times its inside probability.
"""

import numpy as np

from engine.base.kernels import loop, step
from engine.corpus.arrays import Sentences
from engine.language.grammar.chart import (
    CONNECTORS,
    SHORT,
    Chart,
    Parameters,
    add_scaled,
    clear,
    inside,
    link_key,
    new_chart,
    read_sentence,
)
from engine.language.grammar.estimation import Tally, empty_tally
from engine.language.lookup import Tables

_MIN_POSTERIOR = 0.02  # a fainter link counts for its two words, but not for the pair


def expected_counts(grammar: Parameters, trigrams: Tables, sentences: Sentences) -> Tally:
    """No sentence may be longer than MAX_SENTENCE_LENGTH."""
    capacity = int(len(sentences.words) / _MIN_POSTERIOR)  # the posteriors of a word's left links sum to at most 1
    tally = empty_tally(len(grammar.closing))._replace(links=np.empty(capacity, np.int64), weights=np.empty(capacity))
    found = _tally_sentences(grammar, trigrams, sentences, new_chart(), new_chart(), tally)
    return tally._replace(links=tally.links[:found].copy(), weights=tally.weights[:found].copy())


@loop
def _tally_sentences(
    grammar: Parameters, trigrams: Tables, sentences: Sentences, chart: Chart, outer: Chart, tally: Tally
) -> int:
    found = 0
    for n in range(len(sentences.starts) - 1):
        words = sentences.words[sentences.starts[n] : sentences.starts[n + 1]]
        read_sentence(grammar, trigrams, words, chart)
        size = len(words) + 2
        _outside(grammar, chart, outer, size, inside(grammar, chart, size), tally)
        found = _tally_links(grammar, chart, outer.closure, size, tally, found)
    return found


@loop
def _outside(grammar: Parameters, chart: Chart, outer: Chart, size: int, total: float, tally: Tally) -> None:
    """Counts disjuncts and closings, and leaves each long link's posterior in outer.closure."""
    for left in range(size):
        for connector in range(CONNECTORS):
            clear(outer.rest[left, connector], left, size)
            clear(outer.inner[left, connector], left, size)
            clear(outer.closed[left, connector], left, size)
    outer.inner[0, SHORT, size - 1] = 1 / total
    _unfill_row(grammar, chart, outer, 0, SHORT, size, tally)
    for left in range(1, size - 1):
        disjuncts, counts = grammar.disjuncts[chart.words[left]], tally.disjuncts[chart.words[left]]
        for arrival in range(CONNECTORS):
            counts[arrival, SHORT] += disjuncts[arrival, SHORT] * outer.rest[left, arrival, left]
        for connector in range(1, CONNECTORS):
            if disjuncts[SHORT, connector]:
                for arrival in range(CONNECTORS):
                    weight, around = disjuncts[arrival, connector], outer.rest[left, arrival]
                    counts[arrival, connector] += weight * _dot(around, chart.closed[left, connector], left + 2, size)
                    add_scaled(outer.closed[left, connector], weight, around, left + 2, size)
                _unfill_row(grammar, chart, outer, left, connector, size, tally)


@loop
def _unfill_row(
    grammar: Parameters, chart: Chart, outer: Chart, left: int, connector: int, size: int, tally: Tally
) -> None:
    around_inner, around_closed = outer.inner[left, connector], outer.closed[left, connector]
    for right in range(size - 1, left + 1, -1):
        previous, before = chart.words[right - 1], chart.inner[left, connector, right - 1]
        staying, closure = 1 - grammar.closing[previous, connector], chart.closure[left, connector, right]
        stayed = staying * _dot(around_inner, chart.rest[right, SHORT], right, size)
        closed = closure * _dot(around_closed, chart.rest[right, connector], right, size)
        add_scaled(outer.rest[right, SHORT], before * staying, around_inner, right, size)
        add_scaled(outer.rest[right, connector], before * closure, around_closed, right, size)
        around_inner[right - 1] += stayed + closed
        outer.closure[left, connector, right] = before * closed
        if connector != SHORT:
            tally.chances[previous, connector] += before * (stayed + closed)
            tally.closings[previous, connector] += before * closed
    add_scaled(outer.rest[left + 1, SHORT], 1.0, around_inner, left + 1, size)


@loop
def _tally_links(grammar: Parameters, chart: Chart, posteriors: np.ndarray, size: int, tally: Tally, found: int) -> int:
    for left in range(1, size - 1):
        for connector in range(1, CONNECTORS):
            if grammar.disjuncts[chart.words[left], SHORT, connector]:
                for right in range(left + 2, size - 1):
                    posterior = posteriors[left, connector, right]
                    if posterior > _MIN_POSTERIOR:
                        tally.links[found] = link_key(chart.words[left], connector, chart.words[right])
                        tally.weights[found] = posterior
                        found += 1
    return found


@step
def _dot(row: np.ndarray, other: np.ndarray, first: int, end: int) -> float:
    total = 0.0
    for k in range(np.uint64(first), np.uint64(end)):
        total += row[k] * other[k]
    return total
