"""The hidden Markov model: a word's source depends on the source of the word before it.

    Pr(f, a | e) = Π_j  jump(a_j − a_{j−1} | e_{a_{j−1}}) t(f_j | e_{a_j})  ·  jump(l − a_m | e_{a_m})

The walk starts before the first given word and ends after the last. A word comes from the null word with a fixed
probability, and then the walk stays where it was. Each of the commonest words has jumps of its own.
Posteriors are exact, by the forward-backward algorithm.
"""

from typing import Any, NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.base.vocabulary import START, UNKNOWN
from engine.channel.alignment.grid import UNIT, Grid, Posteriors, empty_posteriors, pair_at
from engine.channel.alignment.lanes import LANES, aligned_zeros, item, load, padded, product, spread, store, total
from engine.corpus.arrays import MAX_SENTENCE_LENGTH

NULL_PROBABILITY = 0.2
OWN_JUMPS = 256  # words with a lower id have their own row; the rest share UNKNOWN's
STAY = MAX_SENTENCE_LENGTH  # the column for a jump of 0
COLUMNS = STAY + 1 + MAX_SENTENCE_LENGTH + LANES

_LEADING = np.tri(LANES, dtype=np.float32)  # row k has ones up to lane k
_PRIOR_JUMPS = 200.0  # how many jumps a word must show for its own to weigh as much as everyone's
_DISTANCE = np.abs(np.arange(COLUMNS) - STAY - 1)
_FIRST_GUESS = (1 + _DISTANCE) ** -1.5 / np.sum((1 + _DISTANCE) ** -1.5)


class Hmm(NamedTuple):
    jumps: np.ndarray = np.tile(_FIRST_GUESS, (OWN_JUMPS, 1)).astype(np.float32)

    def empty_counts(self) -> np.ndarray:
        return np.zeros(self.jumps.size, np.int64)

    def posteriors(self, grid: Grid, counts: np.ndarray) -> Posteriors:
        posteriors = empty_posteriors(grid)
        side = padded(MAX_SENTENCE_LENGTH)
        trellis = _Trellis._make([*aligned_zeros(5 * side * side).reshape(5, side, side), np.zeros(side, np.float32)])
        tally = np.zeros((OWN_JUMPS if len(counts) else 0, COLUMNS), np.float32)
        _forward_backward(self.jumps, grid, trellis, posteriors, tally)
        counts += (tally.ravel() * UNIT).astype(np.int64)
        return posteriors

    def reestimated(self, counts: np.ndarray) -> "Hmm":
        own = counts.reshape(self.jumps.shape) / UNIT
        pooled = own.sum(axis=0) + _PRIOR_JUMPS * _FIRST_GUESS
        own += _PRIOR_JUMPS * pooled / pooled.sum()
        return Hmm((own / own.sum(axis=1, keepdims=True)).astype(np.float32))


class _Trellis(NamedTuple):
    """Arrays for one pair. Position l stands for the start when a jump leaves it, and for the end when one lands."""

    jump: np.ndarray  # [from, to]
    jump_back: np.ndarray  # [to, from]
    alpha: np.ndarray  # [j, i]: the walk is at i, given the words before j
    beta: np.ndarray  # [j, i]: the words from j on, given that the walk is at i
    landing: np.ndarray  # [j, i]: the words from j on, given that word j jumps to i
    scale: np.ndarray  # [j]: 1 / Pr(word j, given those before)


@loop
def _forward_backward(
    jumps: np.ndarray, grid: Grid, trellis: _Trellis, posteriors: Posteriors, tally: np.ndarray
) -> None:
    for n in range(len(posteriors.likelihoods)):
        _, given, null, translation = pair_at(grid, grid.translation, n)
        posterior = pair_at(grid, posteriors.cells, n).cells
        _lay_jumps(jumps, given, trellis)
        posteriors.likelihoods[n] = _forward(translation, null, len(given), trellis, posterior)
        _backward(translation, null, len(given), trellis, posterior)
        if len(tally):
            _count_jumps(given, len(null), trellis, tally)


@step
def _jumps_from(given: np.ndarray, i: int) -> tuple[int, int]:
    """The row of the table for jumps from i, and its column for landing on the first word."""
    if i == len(given):
        return START, STAY + 1
    return given[i] if given[i] < OWN_JUMPS else UNKNOWN, STAY - i


@step
def _lay_jumps(jumps: np.ndarray, given: np.ndarray, trellis: _Trellis) -> None:
    states, last = len(given) + 1, padded(len(given)) - LANES
    inside = load(_LEADING, len(given) - last, 0)
    for i in range(states):
        row, first = _jumps_from(given, i)
        sums = ending = load(jumps, row, first + last) * inside
        for to in range(0, last, LANES):
            sums = sums + load(jumps, row, first + to)
        scale = spread(np.float32(1) / total(sums))
        for to in range(0, last, LANES):
            store(trellis.jump, i, to, load(jumps, row, first + to) * scale)
        store(trellis.jump, i, last, ending * scale)
        store(trellis.jump_back, i, last, spread(0))
    for to in range(states):
        for i in range(states):
            trellis.jump_back[to, i] = trellis.jump[i, to]


@step
def _forward(translation: np.ndarray, null: np.ndarray, end: int, trellis: _Trellis, posterior: np.ndarray) -> float:
    """Return ln Pr(f | e), and leave in `posterior` the chance of jumping to each cell."""
    alpha, (m, width) = trellis.alpha, translation.shape
    for i in range(0, width, LANES):
        store(alpha, 0, i, spread(0))
    alpha[0, end] = 1
    likelihood = 0.0
    for j in range(m):
        sums, stay = spread(0), spread(NULL_PROBABILITY * null[j])
        for i in range(0, width, LANES):
            reached = product(alpha, j, trellis.jump, i, end + 1) * spread(1 - NULL_PROBABILITY)
            here = reached * load(translation, j, i) + stay * load(alpha, j, i)
            store(posterior, j, i, reached)
            store(alpha, j + 1, i, here)
            sums = sums + here
        trellis.scale[j] = np.float32(1) / total(sums)
        for i in range(0, width, LANES):
            store(alpha, j + 1, i, load(alpha, j + 1, i) * spread(trellis.scale[j]))
        likelihood -= np.log(trellis.scale[j])
    sums = spread(0)
    for i in range(0, width, LANES):
        sums = sums + load(alpha, m, i) * load(trellis.jump_back, end, i)
    trellis.scale[m] = np.float32(1) / total(sums)
    return likelihood - np.log(trellis.scale[m])


@step
def _backward(translation: np.ndarray, null: np.ndarray, end: int, trellis: _Trellis, posterior: np.ndarray) -> None:
    beta, landing, (m, width) = trellis.beta, trellis.landing, translation.shape
    for i in range(0, width, LANES):
        store(beta, m, i, load(trellis.jump_back, end, i) * spread(trellis.scale[m]))
        store(landing, m, i, spread(0))
    landing[m, end] = trellis.scale[m]
    for j in range(m - 1, -1, -1):
        for i in range(0, width, LANES):
            onward = load(translation, j, i) * spread(trellis.scale[j]) * load(beta, j + 1, i)
            store(posterior, j, i, load(posterior, j, i) * onward)
            store(landing, j, i, onward * spread(1 - NULL_PROBABILITY))
        stay = spread(NULL_PROBABILITY * null[j] * trellis.scale[j])
        for i in range(0, width, LANES):
            store(beta, j, i, product(landing, j, trellis.jump_back, i, end + 1) + stay * load(beta, j + 1, i))


@step
def _count_jumps(given: np.ndarray, m: int, trellis: _Trellis, tally: np.ndarray) -> None:
    alpha = trellis.alpha
    for i in range(0, len(given) + 1, 4):
        for to in range(0, len(given) + 1, LANES):
            a = b = c = d = spread(0)
            for j in range(m + 1):
                landing = load(trellis.landing, j, to)
                a = a + spread(item(alpha, j, i)) * landing
                b = b + spread(item(alpha, j, i + 1)) * landing
                c = c + spread(item(alpha, j, i + 2)) * landing
                d = d + spread(item(alpha, j, i + 3)) * landing
            _add_jumps(given, i, to, a, trellis, tally)
            _add_jumps(given, i + 1, to, b, trellis, tally)
            _add_jumps(given, i + 2, to, c, trellis, tally)
            _add_jumps(given, i + 3, to, d, trellis, tally)


@step
def _add_jumps(given: np.ndarray, i: int, to: int, paths: Any, trellis: _Trellis, tally: np.ndarray) -> None:
    if i <= len(given):
        row, first = _jumps_from(given, i)
        store(tally, row, first + to, load(tally, row, first + to) + paths * load(trellis.jump, i, to))
