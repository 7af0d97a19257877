"""Which engine saves the most, from sentences that were given one at random."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from assistant.workspace.report.ratios import CONFIDENCE, Observation, Ratio, is_enough, rate_ratio

MEASURES = ("strokes", "keys", "seconds")


class BlindSentence(NamedTuple):
    document: int
    engine: str
    words: int
    strokes: int
    keys: int
    seconds: float


class EnginePair(NamedTuple):
    """For each measure, the effort per French word with `engine` ÷ with `baseline`; None with too few sentences."""

    engine: str
    baseline: str
    sentences: tuple[int, int]
    ratios: dict[str, Ratio | None]

    def winner(self, measure: str) -> str | None:
        """None while the interval holds 1."""
        ratio = self.ratios[measure]
        return (
            None if ratio is None or ratio.low <= 1 <= ratio.high else self.engine if ratio.high < 1 else self.baseline
        )


def compare_engines(sentences: Iterable[BlindSentence]) -> list[EnginePair]:
    """Two engines are compared over the documents that both drafted, in which they had the same chance.

    The intervals are widened (Bonferroni), so that they all hold together 95 times in 100.
    """
    by_engine: dict[str, list[BlindSentence]] = defaultdict(list)
    for sentence in sentences:
        if sentence.words:
            by_engine[sentence.engine].append(sentence)
    documents = {engine: {each.document for each in group} for engine, group in by_engine.items()}
    pairs = [(a, b) for a, b in combinations(sorted(by_engine), 2) if documents[a] & documents[b]]
    confidence, found = 1 - (1 - CONFIDENCE) / max(1, len(pairs) * len(MEASURES)), []
    for baseline, engine in pairs:
        shared = documents[engine] & documents[baseline]
        first, second = ([each for each in by_engine[name] if each.document in shared] for name in (engine, baseline))
        ratios = {measure: _ratio(first, second, measure, confidence) for measure in MEASURES}
        found.append(EnginePair(engine, baseline, (len(first), len(second)), ratios))
    return found


def _ratio(first: list[BlindSentence], second: list[BlindSentence], measure: str, confidence: float) -> Ratio | None:
    one, other = ([Observation(each.words, getattr(each, measure)) for each in group] for group in (first, second))
    return rate_ratio([(one, other)], confidence) if is_enough(one) and is_enough(other) else None
