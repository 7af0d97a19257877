"""Choose weights that raise the expected BLEU of lists of drafts (Smith and Eisner 2006).

A draft's probability is proportional to exp(weights · features) within its list. BLEU is taken of the expected
n-gram counts, which makes it smooth in the weights, and it is climbed with Adam.

Each field may add weights of its own to the general ones, by its share of the sentence (Clark, Lavie and Dyer 2012).
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop

ORDERS = 4
LENGTH = ORDERS  # the column after the matches of each order
STEPS, RATE = 120, 0.03
SHARPNESS = 2.0  # of the distribution at the start; it grows as the weights do
CAUTION = 1.5  # the pull towards the prior weights, in sentences' worth of log BLEU for each squared deviation
FIELD_CAUTION = 1.0  # the same for the fields' own weights
BREVITY_SOFTNESS = 0.005


class Drafts(NamedTuple):
    """The drafts of one sentence."""

    features: np.ndarray  # [draft, feature]
    counts: np.ndarray  # [draft, ORDERS + 1]
    reference_length: int
    fields: Sequence[float] = ()  # their shares of the sentence


def bleu_counts(drafts: Sequence[np.ndarray], reference: np.ndarray) -> np.ndarray:
    """For each draft, its clipped n-gram matches and its length."""
    counts = np.zeros((len(drafts), ORDERS + 1), np.float32)
    starts = np.cumsum([0, *map(len, drafts)])
    _match(np.concatenate(drafts), starts, reference, np.zeros(len(reference), np.int64), counts)
    return counts


@loop
def _match(words: np.ndarray, starts: np.ndarray, reference: np.ndarray, used: np.ndarray, counts: np.ndarray) -> None:
    """`used` has a bit for each order whose n-gram at that place in the reference has found its match."""
    for draft in range(len(counts)):
        used[:] = 0
        counts[draft, LENGTH] = starts[draft + 1] - starts[draft]
        for i in range(starts[draft], starts[draft + 1]):
            matched = 0
            for j in range(len(reference)):
                for order in range(min(ORDERS, starts[draft + 1] - i, len(reference) - j)):
                    if words[i + order] != reference[j + order]:
                        break
                    if not (matched | used[j]) >> order & 1:
                        matched, used[j] = matched | 1 << order, used[j] | 1 << order
                        counts[draft, order] += 1


def log_bleu(totals: np.ndarray, sentences: int, reference_length: int) -> tuple[float, np.ndarray]:
    """Log BLEU from summed counts, and its gradient. The brevity penalty's corner is rounded."""
    matches, length = totals[:ORDERS] + 0.1, totals[LENGTH] + 0.1
    ngrams = np.maximum(length - sentences * np.arange(ORDERS), 1)
    shortfall = (reference_length / length - 1) / BREVITY_SOFTNESS
    value = np.log(matches / ngrams).mean() - BREVITY_SOFTNESS * np.logaddexp(0, shortfall)
    by_length = reference_length / length**2 * (1 + np.tanh(shortfall / 2)) / 2 - (1 / ngrams).mean()
    return float(value), np.append(1 / (ORDERS * matches), by_length)


def minimise_risk(lists: Sequence[Drafts], weights: np.ndarray, prior: np.ndarray, free: np.ndarray) -> np.ndarray:
    """Better weights, starting from `weights`. Only those marked `free` move, other than in scale.

    With fields, the weights have a row for all sentences and then one for each field.
    """
    mixtures = np.array([[1, *drafts.fields] for drafts in lists], np.float32)
    cautions = np.array([CAUTION, *[FIELD_CAUTION] * len(lists[0].fields)])[:, None] / len(lists)
    sizes = np.array([len(drafts.counts) for drafts in lists])
    starts = sizes.cumsum() - sizes
    features = np.concatenate([drafts.features - drafts.features.mean(axis=0) for drafts in lists])
    counts = np.concatenate([drafts.counts for drafts in lists])
    reference_length = sum(drafts.reference_length for drafts in lists)
    # In these units, one step moves every feature's part of the score about as much.
    spread = np.sqrt(np.einsum("ij,ij->j", features, features) / len(features)) + 0.3
    point, anchor = (SHARPNESS * np.atleast_2d(rows) * spread for rows in (weights, prior))
    blocks = np.split(features, starts[1:])
    mean, square = np.zeros_like(point), np.zeros_like(point)
    for step in range(1, STEPS + 1):
        scores = np.concatenate(list(map(np.matmul, blocks, mixtures @ (point / spread).astype(np.float32))))
        shares = np.exp(np.maximum(scores - np.maximum.reduceat(scores, starts).repeat(sizes), -40))
        shares /= np.add.reduceat(shares, starts).repeat(sizes)
        _, slope = log_bleu((shares @ counts).astype(float), len(lists), reference_length)
        gains = counts @ slope.astype(np.float32)
        gains -= np.add.reduceat(shares * gains, starts).repeat(sizes)
        slopes = np.array(list(map(np.matmul, np.split(shares * gains, starts[1:]), blocks)))
        gradient = free * (mixtures.T @ slopes / spread - cautions * (point - anchor))
        mean, square = 0.8 * mean + 0.2 * gradient, 0.98 * square + 0.02 * gradient**2
        pace = RATE * min(1, 2 * (1 - step / (STEPS + 1)))
        point += pace * mean / (1 - 0.8**step) / (np.sqrt(square / (1 - 0.98**step)) + 1e-9)
    return (point / spread / SHARPNESS).astype(np.float32).reshape(weights.shape)
