"""Hashes of word sequences, and an open-addressed table that numbers them, for use inside kernels."""

import numpy as np

from engine.base.kernels import step

SEED = 0x2545F4914F6CDD1D
_MULTIPLIER = 0x9E3779B97F4A7C15 - (1 << 64)  # the golden ratio, as a signed integer
_INDEX_MASK = (1 << 28) - 1  # a slot holds an index here, and the rest of its key above


@step
def mix(key: int, word: int) -> int:
    key = (key ^ (word + 1)) * _MULTIPLIER
    return key ^ (key >> 32 & 0xFFFFFFFF)


@step
def hash_words(key: int, words: np.ndarray, start: int, end: int) -> int:
    for k in range(start, end):
        key = mix(key, words[k])
    return key


@step
def find(slots: np.ndarray, key: int) -> int:
    """The index stored under `key`, or -1. `slots` is int64, a power of two long, and never full."""
    return (slots[_probe(slots, key)] & _INDEX_MASK) - 1


@step
def claim(slots: np.ndarray, key: int, fresh: int) -> int:
    """The index stored under `key`, which becomes `fresh` if there was none."""
    slot = _probe(slots, key)
    if slots[slot] == 0:
        slots[slot] = key & ~_INDEX_MASK | fresh + 1
    return (slots[slot] & _INDEX_MASK) - 1


@step
def _probe(slots: np.ndarray, key: int) -> int:
    slot = key & len(slots) - 1
    while slots[slot] != 0 and (slots[slot] ^ key) & ~_INDEX_MASK:
        slot = slot + 1 & len(slots) - 1
    return slot


def empty_slots(keys: int) -> np.ndarray:
    """A table that can hold so many keys."""
    return np.zeros(1 << (keys * 3 // 2 + 1).bit_length(), np.int64)
