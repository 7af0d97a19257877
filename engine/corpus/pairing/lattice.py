"""The likeliest chain of beads through two texts, and the posterior probability of each.

A bead is a run of French sentences with the run of English ones that translates it; either may be empty.

    score(bead) = ln Pr(its shape) + the evidence of its lengths + the evidence of its words

Evidence is a log-likelihood ratio against unrelated sentences, so an omitted passage has none.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, step
from engine.corpus.pairing.band import Band

MAX_RUN_LENGTH = 4  # sentences on one side of a bead, omissions apart

# (French sentences, English sentences) and its prior; the mirror image has the same. Omissions also come in long
# runs, so that a missing chapter costs less than pairing it with something else.
_PRIORS = {
    (1, 1): 0.8,
    (1, 2): 0.07,
    (2, 2): 0.015,
    (1, 3): 0.01,
    (2, 3): 0.002,
    (1, 4): 0.002,
    (3, 3): 0.0005,
    (0, 1): 0.01,
    (0, 3): 0.0005,
    (0, 16): 0.0001,
}
_MIRRORED = _PRIORS | {(english, french): prior for (french, english), prior in _PRIORS.items()}
SHAPES = np.array(list(_MIRRORED))
LOG_PRIORS = np.log(list(_MIRRORED.values()))


class Lengths(NamedTuple):
    """For the run of k + 1 sentences that ends at position i, at [i, k]; see lengths.py."""

    sizes: np.ndarray
    spreads: np.ndarray
    bonuses: np.ndarray


class Gains(NamedTuple):
    """The evidence of one text's words given the other's; see words.py.

    sums[offsets[i] + j, k] is a running total up to position j, given the k + 1 sentences that end at position i.
    """

    offsets: np.ndarray
    sums: np.ndarray


class BeadLattice(NamedTuple):
    band: Band
    log_priors: np.ndarray
    french_lengths: Lengths
    english_lengths: Lengths
    french_gains: Gains
    english_gains: Gains


def best_chain(lattice: BeadLattice) -> np.ndarray:
    """The index in SHAPES of each bead."""
    choices, band = _viterbi(lattice), lattice.band
    i, j = len(band.lows) - 1, band.highs[-1] - 1
    chain = []
    while i or j:
        chain.append(choices[band.offsets[i] + j])
        i, j = (i, j) - SHAPES[chain[-1]]
    return np.array(chain[::-1], np.int64)


def positions(chain: np.ndarray) -> np.ndarray:
    """The (French, English) positions between the beads, both corners included."""
    return np.cumsum([(0, 0), *SHAPES[chain]], axis=0)


@kernel
def _viterbi(lattice: BeadLattice) -> np.ndarray:
    band = lattice.band
    best = np.full(band.offsets[-1] + band.highs[-1], -np.inf)
    choices = np.zeros(len(best), np.uint8)
    best[0] = 0.0
    for i in range(len(band.lows)):
        for j in range(band.lows[i], band.highs[i]):
            end = band.offsets[i] + j
            for shape in range(len(SHAPES)):
                start = _start(band, i, j, shape)
                if start >= 0:
                    total = best[start] + _score(lattice, i, j, shape)
                    if total > best[end]:
                        best[end], choices[end] = total, shape
    return choices


@kernel
def posteriors(lattice: BeadLattice) -> np.ndarray:
    """The probability, at [cell, shape], that a bead of that shape ends there: the forward-backward algorithm."""
    band = lattice.band
    forward = np.full(band.offsets[-1] + band.highs[-1], -np.inf)
    shares = np.full((len(forward), len(SHAPES)), -np.inf)
    forward[0] = 0.0
    for i in range(len(band.lows)):
        for j in range(band.lows[i], band.highs[i]):
            end = band.offsets[i] + j
            for shape in range(len(SHAPES)):
                start = _start(band, i, j, shape)
                if start >= 0:
                    shares[end, shape] = forward[start] + _score(lattice, i, j, shape)
                    forward[end] = np.logaddexp(forward[end], shares[end, shape])
    # The probability of passing through a cell flows back along the beads that end there.
    visits = np.zeros(len(forward))
    visits[-1] = 1.0
    for i in range(len(band.lows) - 1, -1, -1):
        for j in range(band.highs[i] - 1, band.lows[i] - 1, -1):
            end = band.offsets[i] + j
            for shape in range(len(SHAPES)):
                shares[end, shape] = visits[end] * np.exp(shares[end, shape] - forward[end]) if visits[end] else 0.0
                if shares[end, shape]:
                    visits[_start(band, i, j, shape)] += shares[end, shape]
    return shares


@step
def _start(band: Band, i: int, j: int, shape: int) -> int:
    """The cell where the bead that ends at (i, j) starts, or -1 if that is outside the band."""
    row, column = i - SHAPES[shape, 0], j - SHAPES[shape, 1]
    return band.offsets[row] + column if row >= 0 and band.lows[row] <= column < band.highs[row] else -1


@step
def _score(lattice: BeadLattice, i: int, j: int, shape: int) -> float:
    m, n = SHAPES[shape, 0], SHAPES[shape, 1]
    if m == 0 or n == 0:
        return lattice.log_priors[shape]
    french, english = lattice.french_lengths, lattice.english_lengths
    misfit = abs(french.sizes[i, m - 1] - english.sizes[j, n - 1])
    misfit /= french.spreads[i, m - 1] + english.spreads[j, n - 1]
    lengths = french.bonuses[i, m - 1] + english.bonuses[j, n - 1] - misfit
    words = _gain(lattice.english_gains, i, m, j, n) + _gain(lattice.french_gains, j, n, i, m)
    return lattice.log_priors[shape] + lengths + words


@step
def _gain(gains: Gains, given_end: int, given_run: int, end: int, run: int) -> float:
    cell = gains.offsets[given_end] + end
    return gains.sums[cell, given_run - 1] - gains.sums[cell - run, given_run - 1]
