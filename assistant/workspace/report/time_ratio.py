"""Time per word with the aids ÷ without them (1994 paper, section 7), from sentences drawn at random.

Each group's rate is r = Σ seconds ÷ Σ words. By the delta method, over its n sentences,

    Var(ln r) = n ÷ (n − 1) · Σ (seconds − r · words)² ÷ (Σ seconds)²

and the interval is exp(ln ratio ± t · √(Var aided + Var unaided)). Documents differ in difficulty and in the share
drawn, so each has a ratio of its own, and their logarithms are averaged, weighted by the sizes of their groups.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from statistics import NormalDist
from typing import NamedTuple

MIN_SENTENCES = 10  # sentences of each kind in a document
CONFIDENCE = 0.95


class Timing(NamedTuple):
    document: int
    unaided: bool
    words: int
    seconds: float


class TimeRatio(NamedTuple):
    """With too few sentences, only the counts are given."""

    aided: int
    unaided: int
    ratio: float | None = None
    low: float | None = None
    high: float | None = None


def time_ratio(timings: Iterable[Timing]) -> TimeRatio:
    groups: dict[int, tuple[list[Timing], list[Timing]]] = defaultdict(lambda: ([], []))
    for timing in timings:
        if timing.words:
            groups[timing.document][timing.unaided].append(timing)
    usable = [pair for pair in groups.values() if all(map(_is_enough, pair))]
    aided, unaided = (sum(len(pair[kind]) for pair in usable or groups.values()) for kind in (0, 1))
    if not usable:
        return TimeRatio(aided, unaided)
    weights = [1 / (1 / len(with_aids) + 1 / len(without)) for with_aids, without in usable]
    logarithm = variance = 0.0
    for weight, (with_aids, without) in zip(weights, usable, strict=True):
        share = weight / sum(weights)
        logarithm += share * math.log(_rate(with_aids) / _rate(without))
        variance += share**2 * (_log_variance(with_aids) + _log_variance(without))
    margin = student(min(aided, unaided) - len(usable), CONFIDENCE) * math.sqrt(variance)
    return TimeRatio(aided, unaided, *(math.exp(logarithm + step) for step in (0, -margin, margin)))


def _is_enough(group: list[Timing]) -> bool:
    return len(group) >= MIN_SENTENCES and _rate(group) > 0


def _rate(group: list[Timing]) -> float:
    return sum(timing.seconds for timing in group) / sum(timing.words for timing in group)


def _log_variance(group: list[Timing]) -> float:
    rate, n = _rate(group), len(group)
    residuals = sum((timing.seconds - rate * timing.words) ** 2 for timing in group)
    return n / (n - 1) * residuals / sum(timing.seconds for timing in group) ** 2


def student(freedom: int, confidence: float) -> float:
    """Student's t for a two-sided interval, by its expansion about the normal's.

    At 95% it is within 0.001 from 9 degrees of freedom, and at 90% within 0.04 from 2.
    """
    z = NormalDist().inv_cdf((1 + confidence) / 2)
    terms = (z, (z**3 + z) / 4, (5 * z**5 + 16 * z**3 + 3 * z) / 96, (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384)
    return sum(term / freedom**power for power, term in enumerate(terms))
