"""Effort per word in one random group of sentences ÷ that in another, with an interval.

Each group's rate is r = Σ effort ÷ Σ words. By the delta method, over its n sentences,

    Var(ln r) = n ÷ (n − 1) · Σ (effort − r · words)² ÷ (Σ effort)²

and the interval is exp(ln ratio ± t · √(Var first + Var second)). Where the sentences are in strata, each has a ratio
of its own, and their logarithms are averaged, weighted by the sizes of their groups.
"""

import math
from collections.abc import Sequence
from statistics import NormalDist
from typing import NamedTuple

MIN_SENTENCES = 10  # in each group of a stratum
CONFIDENCE = 0.95


class Observation(NamedTuple):
    words: int
    effort: float


Group = Sequence[Observation]


class Ratio(NamedTuple):
    value: float
    low: float
    high: float


def is_enough(group: Group) -> bool:
    return len(group) >= MIN_SENTENCES and _rate(group) > 0


def rate_ratio(strata: Sequence[tuple[Group, Group]], confidence: float = CONFIDENCE) -> Ratio:
    """Every group must be large enough."""
    weights = [1 / (1 / len(first) + 1 / len(second)) for first, second in strata]
    logarithm = variance = 0.0
    for weight, (first, second) in zip(weights, strata, strict=True):
        share = weight / sum(weights)
        logarithm += share * math.log(_rate(first) / _rate(second))
        variance += share**2 * (_log_variance(first) + _log_variance(second))
    fewest = min(sum(len(stratum[side]) for stratum in strata) for side in (0, 1))
    margin = student(fewest - len(strata), confidence) * math.sqrt(variance)
    return Ratio(*(math.exp(logarithm + step) for step in (0, -margin, margin)))


def student(freedom: int, confidence: float) -> float:
    """Student's t for a two-sided interval, by its expansion about the normal's.

    At 95% it is within 0.001 from 9 degrees of freedom, and at 90% within 0.04 from 2.
    """
    z = NormalDist().inv_cdf((1 + confidence) / 2)
    terms = (z, (z**3 + z) / 4, (5 * z**5 + 16 * z**3 + 3 * z) / 96, (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384)
    return sum(term / freedom**power for power, term in enumerate(terms))


def _rate(group: Group) -> float:
    return sum(each.effort for each in group) / sum(each.words for each in group)


def _log_variance(group: Group) -> float:
    rate, n = _rate(group), len(group)
    residuals = sum((each.effort - rate * each.words) ** 2 for each in group)
    return n / (n - 1) * residuals / sum(each.effort for each in group) ** 2
