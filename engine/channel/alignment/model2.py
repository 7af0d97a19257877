"""Model 2, local alignment (1994 paper, 4.2): a word's source depends on its position.

    Pr(f | e) = Π_j  Σ_i a(i | j, m, l) t(f_j | e_i)

A table over all four numbers would be mostly unseen, so a(i | j, m, l) is proportional to a weight learned for
each distance from the diagonal, i − ⌊(j + ½) l / m⌋. The null word has a weight of its own.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.channel.alignment.grid import UNIT, Grid, Posteriors, empty_posteriors, pair_at
from engine.corpus.arrays import MAX_SENTENCE_LENGTH

NULL = 2 * MAX_SENTENCE_LENGTH  # its place among the weights


class Model2(NamedTuple):
    weights: np.ndarray = np.ones(NULL + 1)  # by MAX_SENTENCE_LENGTH + distance. Equal weights give Model 1.

    def empty_counts(self) -> np.ndarray:
        """How often each weight was chosen, then how often it would have been by position alone."""
        return np.zeros(2 * len(self.weights), np.int64)

    def posteriors(self, grid: Grid, counts: np.ndarray) -> Posteriors:
        posteriors = empty_posteriors(grid)
        tally = np.zeros((2, len(self.weights)))
        _weigh_rows(self.weights, grid, posteriors, tally)
        if len(counts):
            counts += (tally.ravel() * UNIT).astype(np.int64)
        return posteriors

    def reestimated(self, counts: np.ndarray) -> "Model2":
        """A step of iterative scaling, which cannot lower the likelihood."""
        chosen, expected = counts.reshape(2, -1) / UNIT + 1e-3
        return Model2(self.weights * chosen / expected)


@loop
def _weigh_rows(weights: np.ndarray, grid: Grid, posteriors: Posteriors, tally: np.ndarray) -> None:
    for n in range(len(posteriors.likelihoods)):
        _, given, nulls, translation = pair_at(grid, grid.translation, n)
        posterior = pair_at(grid, posteriors.cells, n).cells
        length = len(given)
        for j, null in enumerate(nulls):
            first = MAX_SENTENCE_LENGTH - (2 * j + 1) * length // (2 * len(translation))
            posteriors.likelihoods[n] += _weigh_row(weights, first, translation[j, :length], null, posterior[j], tally)


@step
def _weigh_row(
    weights: np.ndarray, first: int, translation: np.ndarray, null: float, posterior: np.ndarray, tally: np.ndarray
) -> float:
    prior, mass = weights[NULL], weights[NULL] * null
    for i in range(len(translation)):
        prior += weights[first + i]
        mass += weights[first + i] * translation[i]
    for i in range(len(translation)):
        posterior[i] = weights[first + i] * translation[i] / mass
        tally[0, first + i] += posterior[i]
        tally[1, first + i] += weights[first + i] / prior
    tally[0, NULL] += weights[NULL] * null / mass
    tally[1, NULL] += weights[NULL] / prior
    return np.log(mass / prior)
