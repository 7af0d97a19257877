"""The n best different sentences in a lattice, and the features of any path.

Paths grow backwards from the end, best first. A winner's score is exactly that of the best way to reach it, so
whole paths come out in order. Of the endings with the same words from the same hypothesis, only the first goes on.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.base.hashing import SEED, claim, empty_slots, mix
from engine.base.kernels import loop
from engine.search.features import FEATURES
from engine.search.heap import push, sink
from engine.search.options import NO_WORD
from engine.search.scoring import ScoredOptions, Scorer, extend
from engine.search.stack import Lattice, start

ENDINGS_PER_STEP = 12  # entries for each option of each path asked for
NO_ENDING = -1


class Endings(NamedTuple):
    """Each is an arc, followed by a shorter ending."""

    arcs: np.ndarray
    tails: np.ndarray
    hashes: np.ndarray  # of the words
    keys: np.ndarray  # a heap, by the best whole score, negated
    items: np.ndarray
    seen: np.ndarray


def best_paths(lattice: Lattice, scored: ScoredOptions, length: int, count: int) -> list[list[int]]:
    """Up to `count` paths of options for a sentence of `length` French words, best first, each with other words."""
    hypotheses = lattice.hypotheses
    # The arcs into each winner, best first, with all the complete ones together.
    winners = np.minimum(hypotheses["winner"], lattice.complete)
    order = np.lexsort((-hypotheses["score"], winners))
    next_best = np.full(len(order), NO_ENDING, np.int32)
    same = winners[order[1:]] == winners[order[:-1]]
    next_best[order[:-1][same]] = order[1:][same]
    capacity = count * (length + 1) * ENDINGS_PER_STEP
    (arcs, tails), (hashes, items) = np.empty((2, capacity), np.int32), np.empty((2, capacity), np.int64)
    endings = Endings(arcs, tails, hashes, np.empty(capacity, np.float32), items, empty_slots(capacity))
    paths = np.full((count, length + 1), NO_ENDING, np.int32)
    found = _enumerate(hypotheses, next_best, order[lattice.complete], scored.options.words, endings, paths)
    return [row[: row.index(NO_ENDING)] for row in paths[:found].tolist()]


@loop
def _enumerate(
    hypotheses: np.ndarray, next_best: np.ndarray, last: int, words: np.ndarray, endings: Endings, paths: np.ndarray
) -> int:
    keys, items = endings.keys, endings.items
    endings.arcs[0], endings.tails[0] = last, NO_ENDING
    keys[0], items[0] = -hypotheses[last]["score"], 0
    made, waiting, found = 1, 1, 0
    while waiting and found < len(paths) and made + 2 <= len(keys):
        key, ending = keys[0], items[0]
        waiting -= 1
        sink(keys, items, waiting, 0, keys[waiting], items[waiting])
        arc, tail = hypotheses[endings.arcs[ending]], endings.tails[ending]
        alternative = next_best[endings.arcs[ending]]
        if alternative != NO_ENDING:
            endings.arcs[made], endings.tails[made] = alternative, tail
            push(keys, items, waiting, key + arc["score"] - hypotheses[alternative]["score"], made)
            made, waiting = made + 1, waiting + 1
        wording = SEED if tail == NO_ENDING else endings.hashes[tail]
        for word in words[arc["option"], ::-1]:
            wording = wording if word == NO_WORD else mix(wording, word)
        endings.hashes[ending] = wording
        if claim(endings.seen, mix(wording, -2 - arc["parent"]), ending) != ending:
            continue
        if arc["parent"]:
            endings.arcs[made], endings.tails[made] = arc["parent"], ending
            push(keys, items, waiting, key, made)
            made, waiting = made + 1, waiting + 1
            continue
        for place in range(paths.shape[1]):
            if ending != NO_ENDING:
                paths[found, place], ending = hypotheses[endings.arcs[ending]]["option"], endings.tails[ending]
        found += 1
    return found


def path_features(scorer: Scorer, scored: ScoredOptions, paths: Sequence[Sequence[int]]) -> np.ndarray:
    """One row of features for each path, whether or not the search found it."""
    steps = np.array([option for path in paths for option in path], np.int32)
    starts = np.cumsum([0, *map(len, paths)])
    features = np.zeros((len(paths), FEATURES), np.float32)
    _follow(scorer, scored, steps, starts, *start(scorer, max(map(len, paths)) + 1), features)
    return features


@loop
def _follow(
    scorer: Scorer,
    scored: ScoredOptions,
    steps: np.ndarray,
    starts: np.ndarray,
    hypotheses: np.ndarray,
    states: np.ndarray,
    features: np.ndarray,
) -> None:
    for path in range(len(features)):
        for k in range(starts[path + 1] - starts[path]):
            option = steps[starts[path] + k]
            hypotheses[k + 1]["parent"], hypotheses[k + 1]["option"] = k, option
            extend(scorer, scored, hypotheses, states, k + 1, features[path])
            for feature in range(FEATURES):
                features[path, feature] += scored.options.features[option, feature]
