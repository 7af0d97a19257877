"""What every model reads: t(f_j | e_i) for each cell of a batch of sentence pairs, in one direction.

A model answers with Pr(a_j = i | f, e) in the same layout. What a row lacks of 1 belongs to the null word.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import step
from engine.channel.alignment.lanes import LANES, aligned_zeros, padded
from engine.corpus.arrays import Sentences

# Expected counts are whole multiples of 1 / UNIT. Integer sums do not depend on their order, so the model is
# the same however the work was shared out.
UNIT = float(1 << 28)
UNCOUNTED = np.zeros(0, np.int64)  # stands for a model's counts when only its posteriors are wanted


class Grid(NamedTuple):
    """Pair n has a row for each generated word and a column for each given word, then columns of zeros."""

    generated: Sentences
    given: Sentences
    starts: np.ndarray  # int64: where each pair's cells begin
    translation: np.ndarray  # float32, by cell
    null: np.ndarray  # float32, by generated word: t(f_j | null)


class Posteriors(NamedTuple):
    cells: np.ndarray  # float32
    likelihoods: np.ndarray  # float64, by pair: ln Pr(f | e)


class GridPair(NamedTuple):
    """One pair's part of a grid."""

    generated: np.ndarray
    given: np.ndarray
    null: np.ndarray
    cells: np.ndarray  # [j, i]


@step
def pair_at(grid: Grid, cells: np.ndarray, n: int) -> GridPair:
    """`cells` is anything laid out as the grid is. Only a `loop` may call this: a `kernel` would free the views."""
    rows, given = span(grid.generated, n), grid.given.words[span(grid.given, n)]
    matrix = cells[grid.starts[n] : grid.starts[n + 1]].reshape((rows.stop - rows.start, padded(len(given))))
    return GridPair(grid.generated.words[rows], given, grid.null[rows], matrix)


@step
def span(sentences: Sentences, n: int) -> slice:
    return slice(sentences.starts[n], sentences.starts[n + 1])


def empty_grid(generated: Sentences, given: Sentences) -> Grid:
    sizes = np.diff(generated.starts) * (np.diff(given.starts) // LANES + 1) * LANES
    starts = np.zeros(len(given.starts), np.int64)
    np.cumsum(sizes, out=starts[1:])
    return Grid(generated, given, starts, aligned_zeros(starts[-1]), np.zeros(len(generated.words), np.float32))


def empty_posteriors(grid: Grid) -> Posteriors:
    return Posteriors(aligned_zeros(len(grid.translation)), np.zeros(len(grid.starts) - 1))


def single_grid(generated: np.ndarray, given: np.ndarray, translation: np.ndarray, null: np.ndarray) -> Grid:
    """The grid of one pair, from its m × l matrix."""
    grid = empty_grid(*(Sentences(words.astype(np.int32), np.array([0, len(words)])) for words in (generated, given)))
    grid.translation.reshape(len(generated), -1)[:, : len(given)] = translation
    grid.null[:] = null
    return grid


def matrix(grid: Grid, cells: np.ndarray, n: int = 0) -> np.ndarray:
    """Pair n's m × l cells, for use outside kernels."""
    m, length = (side.starts[n + 1] - side.starts[n] for side in (grid.generated, grid.given))
    return cells[grid.starts[n] : grid.starts[n + 1]].reshape(m, -1)[:, :length]
