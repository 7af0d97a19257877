"""Model 1, word translation (1994 paper, 4.2): every alignment is as likely as any other.

Pr(f | e) = Π_j  Σ_i t(f_j | e_i) / (l + 1),  the null word among the e_i
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.channel.alignment.grid import Grid, Posteriors, empty_posteriors, pair_at
from engine.channel.alignment.lanes import LANES, load, spread, store, total


class Model1(NamedTuple):
    """It has no parameters but t."""

    def empty_counts(self) -> np.ndarray:
        return np.zeros(0, np.int64)

    def posteriors(self, grid: Grid, counts: np.ndarray) -> Posteriors:
        posteriors = empty_posteriors(grid)
        _normalise_rows(grid, posteriors)
        return posteriors

    def reestimated(self, counts: np.ndarray) -> "Model1":
        return self


@loop
def _normalise_rows(grid: Grid, posteriors: Posteriors) -> None:
    for n in range(len(posteriors.likelihoods)):
        _, given, nulls, translation = pair_at(grid, grid.translation, n)
        posterior = pair_at(grid, posteriors.cells, n).cells
        for j, null in enumerate(nulls):
            sums = spread(0)
            for i in range(0, translation.shape[1], LANES):
                sums = sums + load(translation, j, i)
            mass = total(sums) + null
            for i in range(0, translation.shape[1], LANES):
                store(posterior, j, i, load(translation, j, i) * spread(1 / mass))
            posteriors.likelihoods[n] += np.log(mass / (len(given) + 1))
