"""Random grids, to check the kernels against sums over every alignment."""

import numpy as np

from engine.channel.alignment.grid import empty_grid, matrix
from engine.corpus.arrays import Sentences

WORDS = 8


def random_grid(rng, shapes):
    """A pair for each (m, l)."""
    generated, given = (
        Sentences(rng.integers(3, WORDS, sum(lengths), np.int32), np.cumsum([0, *lengths]))
        for lengths in zip(*shapes, strict=True)
    )
    grid = empty_grid(generated, given)
    for n, shape in enumerate(shapes):
        matrix(grid, grid.translation, n)[:] = rng.uniform(0.1, 1, shape) ** 3
    grid.null[:] = rng.uniform(0.05, 0.3, len(grid.null))
    return grid


def unpack(grid, n):
    """Pair n's words, and its t(f_j | e_i) with the null word last."""
    rows, columns = (slice(*side.starts[n : n + 2]) for side in (grid.generated, grid.given))
    t = np.column_stack([matrix(grid, grid.translation, n), grid.null[rows]]).astype(float)
    return grid.generated.words[rows], grid.given.words[columns], t


def link_posteriors(weights, m, length):
    """From the weight of each alignment."""
    posteriors = np.zeros((m, length + 1))
    for alignment, weight in weights.items():
        posteriors[np.arange(m), alignment] += weight
    return posteriors[:, :length] / sum(weights.values())
