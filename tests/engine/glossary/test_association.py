from collections import Counter
from math import log2

import numpy as np
import pytest

from engine.corpus.arrays import Sentences
from engine.corpus.blocks import starts_of
from engine.glossary.association import PARTNERS, associate


def test_the_partners_are_those_of_the_papers_counting():
    chance = np.random.default_rng(0)
    pairs = [[chance.integers(size, size=chance.integers(1, 9)).tolist() for size in (6, 60)] for _ in range(80)]
    counts = Counter()
    for source, target in pairs:
        for f in source:
            for e in target:
                counts[e, f] += 1 / len(target)
    sides = [
        Sentences(np.concatenate(side, dtype=np.int32), starts_of([*map(len, side)]))
        for side in zip(*pairs, strict=True)
    ]
    found = associate(*sides, 6, 60)
    for f in range(6):
        given = {e: counts[e, f] / sum(counts[other, f] for other in range(60)) for e in range(60) if counts[e, f]}
        alone = {e: sum(counts[e, other] for other in range(6)) / counts.total() for e in given}
        information = {e: log2(given[e] / alone[e]) for e in given}
        best = sorted(given, key=lambda e: -given[e] * information[e])[:PARTNERS]
        best = [e for e in best if information[e] > 0]
        assert found.words[f].tolist() == best + [-1] * (PARTNERS - len(best))
        assert found.information[f, : len(best)] == pytest.approx([information[e] for e in best])
