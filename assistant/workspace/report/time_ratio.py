"""Time per word with the aids ÷ without them (1994 paper, section 7), from sentences drawn at random.

Documents differ in difficulty and in the share drawn, so each is a stratum.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from assistant.workspace.report.ratios import Observation, is_enough, rate_ratio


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
    groups: dict[int, tuple[list[Observation], list[Observation]]] = defaultdict(lambda: ([], []))
    for timing in timings:
        if timing.words:
            groups[timing.document][timing.unaided].append(Observation(timing.words, timing.seconds))
    usable = [pair for pair in groups.values() if all(map(is_enough, pair))]
    aided, unaided = (sum(len(pair[kind]) for pair in usable or groups.values()) for kind in (0, 1))
    return TimeRatio(aided, unaided, *rate_ratio(usable)) if usable else TimeRatio(aided, unaided)
