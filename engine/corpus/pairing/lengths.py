"""The evidence of sentence lengths, by which the 1990 paper paired the Hansards (section 5).

A translation's length, in characters and corrected for the ratio between the languages, lies around its source's
with a Laplace distribution whose spread grows as the square root of the length. Unrelated sentences have
exponential lengths, so a run of them has a gamma distribution. The evidence is the log of the ratio of the two
densities, averaged over both directions.
"""

import math
from typing import NamedTuple

import numpy as np

from engine.corpus.pairing.lattice import MAX_RUN_LENGTH, Lengths

SLACK = 10  # characters added to every sentence, since the shortest vary more than that rule allows
PRIOR_PAIRS = 10  # what the usual fit is worth against the pairs found


class Fit(NamedTuple):
    """How closely this translator follows the length of the French."""

    ratio: float = 1.1  # French characters to an English one
    spread: float = 1.0  # over the square root of the length


def estimate_fit(french: np.ndarray, english: np.ndarray) -> Fit:
    """From the lengths of sentences that translate each other."""
    usual = Fit()
    ratio = _drawn_to(usual.ratio, np.full(len(french), french.sum() / max(english.sum(), 1.0)))
    return Fit(ratio, _drawn_to(usual.spread, np.abs(french / ratio - english) / np.sqrt(english + SLACK)))


def run_lengths(lengths: np.ndarray, spread: float) -> Lengths:
    runs = np.arange(1, MAX_RUN_LENGTH + 1)
    totals = np.cumsum([0, *lengths])
    sizes = np.maximum(totals[:, None] - totals[np.maximum(np.arange(len(totals))[:, None] - runs, 0)], 1.0)
    spreads = spread * np.sqrt(sizes + SLACK * runs)
    mean = max(lengths.mean(), 1.0)
    unrelated = (runs - 1) * np.log(sizes) - sizes / mean - runs * np.log(mean) - [math.lgamma(run) for run in runs]
    return Lengths(sizes, spreads / 2, (-np.log(2 * spreads) - unrelated) / 2)


def _drawn_to(usual: float, values: np.ndarray) -> float:
    return float(values.sum() + PRIOR_PAIRS * usual) / (len(values) + PRIOR_PAIRS)
