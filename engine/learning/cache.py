"""N-grams of the confirmed English, interpolated with the model's own (Kuhn and De Mori 1990).

From the shortest history h to the longest: p ← (1 - λ) p + λ c(h, e) / c(h), where λ grows with c(h) and shrinks
with the number of different words seen after h (Witten and Bell 1991). So a repetitive text gets more weight.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from engine.base.hashing import SEED, claim, empty_slots, find, mix
from engine.base.kernels import loop, step
from engine.base.vocabulary import END, RESERVED, START

ORDER = 4
MAX_LAMBDA = (0.2, 0.4, 0.55, 0.7)  # the most that λ reaches, by length of history
FOLLOWER_COST = 3.0  # occurrences that each different follower cancels
SEEN, FOLLOWED, FOLLOWERS = range(3)
UNSEEN = -1


class CacheCounts(NamedTuple):
    slots: np.ndarray
    counts: np.ndarray  # [n-gram, 3]; row 0 is the empty n-gram


class NgramCache:
    def __init__(self) -> None:
        self._ids = {word: index for index, word in enumerate(RESERVED)}
        self._keys = np.full(1, SEED, np.int64)
        self._size = 1
        self.counts = CacheCounts(empty_slots(1), np.zeros((1, 3), np.int32))

    def encode(self, forms: Iterable[str]) -> np.ndarray:
        return np.array([self._ids.get(form, UNSEEN) for form in forms], np.int32)

    def add(self, forms: Sequence[str], times: int = 1) -> None:
        """Count a sentence; -1 times takes it back."""
        words = np.array([START, *(self._ids.setdefault(form, len(self._ids)) for form in forms), END], np.int32)
        if (needed := self._size + ORDER * len(words)) > len(self._keys):
            self._grow(2 * needed)
        self._size = _add(self.counts, self._keys, self._size, words, times)

    def _grow(self, capacity: int) -> None:
        counts = CacheCounts(empty_slots(capacity), np.zeros((capacity, 3), np.int32))
        counts.counts[: self._size] = self.counts.counts[: self._size]
        self.counts, self._keys = counts, np.resize(self._keys, capacity)
        _index(counts.slots, self._keys[: self._size])


@loop
def _index(slots: np.ndarray, keys: np.ndarray) -> None:
    for index in range(len(keys)):
        claim(slots, keys[index], index)


@loop
def _add(cache: CacheCounts, keys: np.ndarray, size: int, words: np.ndarray, times: int) -> int:
    for i in range(len(words)):
        key, history_key = SEED, SEED
        for age in range(min(ORDER, i + 1)):
            key = mix(key, words[i - age])
            history_key = mix(history_key, words[i - age]) if age else SEED
            index = claim(cache.slots, key, size)
            keys[index] = key
            size += index == size
            if i > 0:
                history = cache.counts[find(cache.slots, history_key)]
                before = cache.counts[index, SEEN]
                cache.counts[index, SEEN] += times
                history[FOLLOWED] += times
                history[FOLLOWERS] += times if before == 0 or before + times == 0 else 0
    return size


@step
def adapt(cache: CacheCounts, probability: float, word: int, latest: tuple[int, int, int]) -> float:
    """The model's `probability` of `word` after the three `latest` words, interpolated with the cache's."""
    key, history_key, history = mix(SEED, word), SEED, 0
    for age in range(ORDER):
        if age:
            key, history_key = mix(key, latest[age - 1]), mix(history_key, latest[age - 1])
            history = find(cache.slots, history_key)
        if history < 0 or cache.counts[history, FOLLOWED] == 0:
            break
        followed, index = cache.counts[history, FOLLOWED], find(cache.slots, key)
        weight = MAX_LAMBDA[age] * followed / (followed + FOLLOWER_COST * cache.counts[history, FOLLOWERS])
        seen = cache.counts[index, SEEN] if index >= 0 else 0
        probability += weight * (seen / followed - probability)
    return probability
