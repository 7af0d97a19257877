"""Interpolated, modified Kneser-Ney smoothing (Chen and Goodman 1998).

    p(w | h) = (a(h w) - D(a(h w))) / a(h ·) + γ(h) p(w | h′)

At the highest order a is the count; below it, the number of different words seen before the n-gram. γ(h) is what
the discounts D have freed, and the unigrams back off to the uniform distribution.
"""

from typing import NamedTuple

import numpy as np

from engine.base.vocabulary import START
from engine.corpus.arrays import Sentences
from engine.language.counts import Counts, count_ngrams
from engine.language.interpolation import interpolate
from engine.language.ngrams import Ngrams
from engine.language.pruning import prune

_FALLBACK_DISCOUNTS = np.array([0.5, 1.0, 1.5])  # for texts too small or too regular to estimate them from


class Caution(NamedTuple):
    """How far to discount beyond Chen and Goodman, whose estimates suit text just like the training text."""

    extra: float  # the share of a - D that is discounted as well, for counts 1, 2 and 3
    growth: float  # beyond 3, the discount grows as this power of the count


CHEN_GOODMAN = Caution(extra=0.0, growth=0.0)
OTHER_FIELDS = Caution(extra=0.2, growth=0.4)  # chosen by perplexity on the tuning text


def kneser_ney(
    sentences: Sentences,
    vocabulary_size: int,
    order: int,
    *,
    most: int | None = None,
    caution: Caution = OTHER_FIELDS,
) -> Ngrams:
    """Estimate a model, and prune it to at most `most` n-grams. Unigrams are never pruned."""
    counts = count_ngrams(sentences, vocabulary_size, order)
    shares = (_discounted_shares(counts, n, caution) for n in range(order))
    model = interpolate(counts, shares)
    return model if most is None else prune(model, [level.occurrences for level in counts], most)


def _discounted_shares(counts: list[Counts], n: int, caution: Caution) -> np.ndarray:
    """(a(h w) - D) / a(h ·) for the n-grams of level n."""
    adjusted = _adjusted_counts(counts, n)
    discounts = _discounts(adjusted)
    discounts += caution.extra * (np.arange(4, dtype=np.float32) - discounts)
    kept = adjusted - discounts[np.minimum(adjusted, 3).astype(np.uint8)]
    common = np.flatnonzero(adjusted > 3)
    kept[common] = adjusted[common] - discounts[3] * (adjusted[common] / 3) ** caution.growth
    prefix = counts[n].prefix
    return kept / np.bincount(prefix, adjusted).clip(min=1).astype(np.float32)[prefix]


def _adjusted_counts(counts: list[Counts], n: int) -> np.ndarray:
    adjusted = counts[n].occurrences.astype(np.float32)
    if n + 1 < len(counts):
        predecessors = np.bincount(counts[n + 1].suffix, minlength=len(adjusted))
        np.copyto(adjusted, predecessors, where=predecessors > 0)  # what begins a sentence keeps its count
    if n == 0:
        adjusted[START] = 0
    return adjusted


def _discounts(adjusted: np.ndarray) -> np.ndarray:
    """D(k) = k - (k + 1) Y t(k + 1) / t(k) for k up to 3, where t(k) n-grams have count k."""
    t = np.array([np.count_nonzero(adjusted == k) for k in range(1, 5)])
    discounts = _FALLBACK_DISCOUNTS
    if t.all():
        k = np.arange(1, 4)
        estimates = k - (k + 1) * t[0] / (t[0] + 2 * t[1]) * t[1:] / t[:-1]
        if (estimates > 0).all():
            discounts = estimates
    return np.array([0, *discounts], np.float32)
