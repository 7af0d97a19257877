"""The sum over a sentence's linkages, by dynamic programming in cubic time.

Position 0 is the wall, which holds the SHORT connector open throughout. Every probability is divided by the trigram
probability of the words that it covers, so short links cost nothing to compute and nothing underflows.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.base.vocabulary import END, START, UNKNOWN
from engine.corpus.arrays import MAX_SENTENCE_LENGTH
from engine.language.lookup import Tables, score
from engine.language.probing import find

CONNECTORS = 8
SHORT, SINGULAR_SUBJECT, PLURAL_SUBJECT, AUXILIARY, OBJECT, MODIFIER, PREPOSITION, PAIR = range(CONNECTORS)
SHARE_UNIT = 2.0**-31  # shares are kept in the hash table as multiples of this
_WIDTH = MAX_SENTENCE_LENGTH + 3
_WORD_BITS = 16


class Parameters(NamedTuple):
    """Pr(R | L, c) = share(L, c, R) + unshared[L, c] targets[R, c]"""

    disjuncts: np.ndarray  # float32[word, left, right]; exactly 0 for a right connector that the word never has
    closing: np.ndarray  # float32[word, connector]: κ
    targets: np.ndarray  # float32[word, connector]: Pr(R | c)
    unshared: np.ndarray  # float32[word, connector]
    shares: np.ndarray  # a probing table, keyed by `link_key`


class Chart(NamedTuple):
    """Arrays of [L, connector, k], for the words after L up to k. All the connectors opened after L are closed."""

    words: np.ndarray  # int32[position]
    inverse_trigram: np.ndarray  # [position]
    inner: np.ndarray  # L's right connector is still open
    closure: np.ndarray  # not a sum: what it costs for word k to close L's right connector
    closed: np.ndarray  # L's right connector is closed, and k ends the chain of long links that it began
    rest: np.ndarray  # the same, given L's left connector and summed over its right ones


def new_chart() -> Chart:
    return Chart(np.zeros(_WIDTH, np.int32), np.zeros(_WIDTH), *np.zeros((4, _WIDTH, CONNECTORS, _WIDTH)))


@step
def link_key(left: int, connector: int, right: int) -> int:
    return (left * CONNECTORS + connector) << _WORD_BITS | right


def split_keys(keys: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The left words, connectors and right words."""
    return *np.divmod(keys >> _WORD_BITS, CONNECTORS), keys & ((1 << _WORD_BITS) - 1)


def join_keys(lefts: np.ndarray, connectors: np.ndarray, rights: np.ndarray) -> np.ndarray:
    return (lefts.astype(np.int64) * CONNECTORS + connectors) << _WORD_BITS | rights


@loop
def read_sentence(grammar: Parameters, trigrams: Tables, words: np.ndarray, chart: Chart) -> float:
    """Put the words on the chart, between START and END. Returns their ln probability as trigrams."""
    total, state = 0.0, trigrams.start[0]
    chart.words[0] = h1 = h2 = np.int32(START)
    for n in range(len(words) + 1):
        word = np.int32(END if n == len(words) else words[n] if END < words[n] < len(grammar.closing) else UNKNOWN)
        log_probability, state = score(trigrams, 0, state, word, h1, h2, h2, h2)
        chart.words[n + 1], chart.inverse_trigram[n + 1] = word, np.exp(-log_probability)
        total += float(log_probability)
        h1, h2 = word, h1
    return total


@loop
def inside(grammar: Parameters, chart: Chart, size: int) -> float:
    """Pr(e) over its trigram probability. `size` counts START and END."""
    for left in range(size - 1, 0, -1):
        disjuncts = grammar.disjuncts[chart.words[left]]
        for arrival in range(CONNECTORS):
            chart.rest[left, arrival, left] = disjuncts[arrival, SHORT]
            clear(chart.rest[left, arrival], left + 1, size)
        for connector in range(1, CONNECTORS):
            if disjuncts[SHORT, connector]:
                _fill_row(grammar, chart, left, connector, size)
                for arrival in range(CONNECTORS):
                    weight = disjuncts[arrival, connector]
                    add_scaled(chart.rest[left, arrival], weight, chart.closed[left, connector], left + 2, size)
    _fill_row(grammar, chart, 0, SHORT, size)
    return chart.inner[0, SHORT, size - 1]


@loop
def _fill_row(grammar: Parameters, chart: Chart, left: int, connector: int, size: int) -> None:
    inner, closed, closure = chart.inner[left, connector], chart.closed[left, connector], chart.closure[left, connector]
    clear(inner, left, size)
    clear(closed, left, size)
    add_scaled(inner, 1.0, chart.rest[left + 1, SHORT], left + 1, size)
    for right in range(left + 2, size):
        closing = grammar.closing[chart.words[right - 1], connector]
        add_scaled(inner, inner[right - 1] * (1 - closing), chart.rest[right, SHORT], right, size)
        emission = _emission(grammar, chart.words[left], connector, chart.words[right])
        closure[right] = closing * emission * chart.inverse_trigram[right]
        add_scaled(closed, inner[right - 1] * closure[right], chart.rest[right, connector], right, size)


@step
def _emission(grammar: Parameters, left: int, connector: int, right: int) -> float:
    share = max(int(find(grammar.shares, np.uint64(link_key(left, connector, right)))), 0) * SHARE_UNIT
    return share + grammar.unshared[left, connector] * grammar.targets[right, connector]


@step
def clear(row: np.ndarray, first: int, end: int) -> None:
    for k in range(np.uint64(first), np.uint64(end)):
        row[k] = 0


@step
def add_scaled(row: np.ndarray, weight: float, other: np.ndarray, first: int, end: int) -> None:
    for k in range(np.uint64(first), np.uint64(end)):  # unsigned indices let the loop be vectorised
        row[k] += weight * other[k]


@loop
def score_sentences(
    grammar: Parameters, trigrams: Tables, words: np.ndarray, starts: np.ndarray, chart: Chart, scores: np.ndarray
) -> None:
    """scores[n] = ln Pr as trigrams, and what the grammar adds to it. A very long sentence is read in pieces."""
    for n in range(len(scores)):
        for first in range(starts[n], max(starts[n + 1], starts[n] + 1), MAX_SENTENCE_LENGTH):
            piece = words[first : min(first + MAX_SENTENCE_LENGTH, starts[n + 1])]
            scores[n, 0] += read_sentence(grammar, trigrams, piece, chart)
            scores[n, 1] += np.log(inside(grammar, chart, len(piece) + 2))
