"""Word pairs by mutual information (1988 paper, section 3).

Each occurrence of a source word f adds 1/n to C(e, f) for each of the n words of the target sentence. Then

    P(e|f) = C(e, f) ÷ M(f)      P(e) = Σ_f C(e, f) ÷ M      I(e; f) = log₂( P(e|f) ÷ P(e) )      (3.1, 3.2)

I is highest for words seen once, so a word's partners are ranked by P(e|f) · I: their part in the average.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, step
from engine.corpus.arrays import Sentences

PARTNERS = 20  # for each source word, as in section 4


class Associations(NamedTuple):
    """The partners of source word f in row f, best first. Where they run out, the row holds -1 and zeros."""

    words: np.ndarray
    probabilities: np.ndarray  # P(e|f)
    information: np.ndarray  # I(e; f), in bits


def associate(source: Sentences, target: Sentences, source_size: int, target_size: int) -> Associations:
    source_lengths, target_lengths = np.diff(source.starts), np.diff(target.starts)
    weights = np.repeat(source_lengths / np.maximum(target_lengths, 1), target_lengths)
    marginals = np.bincount(target.words, weights, target_size) / max(len(source.words), 1)
    holders = np.repeat(np.arange(len(source_lengths)), source_lengths)[np.argsort(source.words, kind="stable")]
    starts = np.r_[0, np.cumsum(np.bincount(source.words, minlength=source_size))]
    shape = source_size, PARTNERS
    found = Associations(np.full(shape, -1, np.int32), np.zeros(shape), np.zeros(shape))
    _find_partners(holders, starts, target, marginals, found)
    return found


@kernel
def _find_partners(
    holders: np.ndarray, starts: np.ndarray, target: Sentences, marginals: np.ndarray, found: Associations
) -> None:
    """holders[starts[f] : starts[f + 1]] are the sentences in which f occurs, once for each occurrence."""
    counts = np.zeros(len(marginals))
    met = np.empty(len(marginals), np.int32)
    for f in range(len(starts) - 1):
        meetings = 0
        for sentence in holders[starts[f] : starts[f + 1]]:
            words = target.words[target.starts[sentence] : target.starts[sentence + 1]]
            for e in words:
                if counts[e] == 0:
                    met[meetings] = e
                    meetings += 1
                counts[e] += 1 / len(words)
        for e in met[:meetings]:
            probability = counts[e] / (starts[f + 1] - starts[f])
            _insert(found, f, e, probability, np.log2(probability / marginals[e]))
            counts[e] = 0.0


@step
def _insert(found: Associations, f: int, e: int, probability: float, information: float) -> None:
    words, probabilities, informations = found
    rank = PARTNERS
    while rank and probability * information > probabilities[f, rank - 1] * informations[f, rank - 1]:
        rank -= 1
    for k in range(PARTNERS - 1, rank, -1):
        words[f, k] = words[f, k - 1]
        probabilities[f, k], informations[f, k] = probabilities[f, k - 1], informations[f, k - 1]
    if rank < PARTNERS:
        words[f, rank], probabilities[f, rank], informations[f, rank] = e, probability, information
