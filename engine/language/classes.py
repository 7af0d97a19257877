"""Word classes learned from text (1994 paper, 4.2, Model 4), by the exchange algorithm.

The classes are those under which a class bigram model finds the text likeliest. With h(n) = n ln n, that is

    Σ h(N(c, c′)) − 2 Σ h(N(c))

Each word in turn, commonest first, is taken out of its class and put where it raises this sum most.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, loop, step
from engine.base.vocabulary import END, RESERVED, START
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import word_counts

MAX_CLASSES = 256
SWEEPS = 8
SETTLED = 0.005  # stop when a sweep moves less than this share of the text

_FIRST = len(RESERVED)
_TABULATED = 1 << 16


class _Neighbours(NamedTuple):
    """For word w, the distinct words[starts[w] : starts[w + 1]] seen on one side of it, and how often."""

    starts: np.ndarray
    words: np.ndarray
    counts: np.ndarray


class _Partition(NamedTuple):
    classes: np.ndarray  # by word
    sizes: np.ndarray  # N(c)
    forward: np.ndarray  # N(c, c′)
    backward: np.ndarray  # its transpose, so that both are read by rows
    entropies: np.ndarray  # h(n) for small n


def learn_classes(sentences: Sentences, vocabulary_size: int, count: int) -> np.ndarray:
    """Each word's class, below `count`. The reserved words have the first classes to themselves."""
    if not _FIRST < count <= MAX_CLASSES:
        raise ValueError(f"the number of classes must be from {_FIRST + 1} to {MAX_CLASSES}")
    words, starts = np.asarray(sentences.words), np.asarray(sentences.starts)
    frequencies = word_counts(sentences, vocabulary_size)
    before, after = (_neighbours(words, starts, frequencies, side) for side in (-1, 1))
    order = _FIRST + np.argsort(-frequencies[_FIRST:], kind="stable")
    classes = np.full(vocabulary_size, count - 1, np.uint8)
    classes[:_FIRST] = range(_FIRST)
    classes[order[: count - _FIRST]] = np.arange(_FIRST, count)[: len(order)]
    partition = _partition(classes, count, frequencies, before, after)
    seen = order[frequencies[order] > 0]
    for _ in range(SWEEPS):
        if _sweep(partition, seen, frequencies, before, after) <= SETTLED * len(words):
            break
    return classes


def _partition(
    classes: np.ndarray, count: int, frequencies: np.ndarray, before: _Neighbours, after: _Neighbours
) -> _Partition:
    first = np.repeat(classes, np.diff(after.starts)).astype(np.int32)
    bigrams = np.bincount(first * count + classes[after.words], after.counts, count * count)
    forward = bigrams.astype(np.int64).reshape(count, count)
    opening = np.repeat(classes, np.diff(before.starts))[before.words == START]
    forward[START] += np.bincount(opening, before.counts[before.words == START], count).astype(np.int64)
    sizes = np.bincount(classes, frequencies, count).astype(np.int64)
    small = np.arange(_TABULATED)
    return _Partition(classes, sizes, forward, forward.T.copy(), small * np.log(np.maximum(small, 1)))


@kernel
def _neighbours(words: np.ndarray, starts: np.ndarray, frequencies: np.ndarray, side: int) -> _Neighbours:
    ends = np.cumsum(frequencies) - frequencies
    listed = np.empty(len(words), np.int32)
    for n in range(len(starts) - 1):
        for k in range(starts[n], starts[n + 1]):
            inside = starts[n] <= k + side < starts[n + 1]
            listed[ends[words[k]]] = words[k + side] if inside else START if side < 0 else END
            ends[words[k]] += 1
    # Merge each word's repeated neighbours, in place.
    rows, counts = np.zeros(len(frequencies) + 1, np.int64), np.empty(len(words), np.int32)
    places, size = np.full(len(frequencies), -1), 0
    for word in range(len(frequencies)):
        for k in range(ends[word] - frequencies[word], ends[word]):
            neighbour = listed[k]
            if places[neighbour] < rows[word]:
                places[neighbour], listed[size], counts[size] = size, neighbour, 0
                size += 1
            counts[places[neighbour]] += 1
        rows[word + 1] = size
    return _Neighbours(rows, listed[:size].copy(), counts[:size].copy())


@kernel
def _sweep(
    partition: _Partition, order: np.ndarray, frequencies: np.ndarray, before: _Neighbours, after: _Neighbours
) -> int:
    """Put each word in its best class. Return how many words of text changed class."""
    count = len(partition.sizes)
    left, right, gains = np.zeros(count, np.int64), np.zeros(count, np.int64), np.zeros(count)
    moved = 0
    for word in order:
        old = partition.classes[word]
        _tally(before, word, partition.classes, left)
        doubled = _tally(after, word, partition.classes, right)
        _shift(partition, old, -1, frequencies[word], doubled, left, right)
        _weigh_classes(partition, frequencies[word], doubled, left, right, gains)
        new = old
        for candidate in range(_FIRST, count):
            if gains[candidate] > gains[new] + 1e-6:
                new = candidate
        _shift(partition, new, 1, frequencies[word], doubled, left, right)
        partition.classes[word] = new
        moved += frequencies[word] * (new != old)
    return moved


@loop
def _tally(neighbours: _Neighbours, word: int, classes: np.ndarray, tally: np.ndarray) -> int:
    """Count the word's neighbours by class, and return how often it is its own neighbour."""
    tally[:] = 0
    doubled = 0
    for k in range(neighbours.starts[word], neighbours.starts[word + 1]):
        if neighbours.words[k] == word:
            doubled = neighbours.counts[k]
        else:
            tally[classes[neighbours.words[k]]] += neighbours.counts[k]
    return doubled


@loop
def _shift(
    partition: _Partition, home: int, sign: int, frequency: int, doubled: int, left: np.ndarray, right: np.ndarray
) -> None:
    """Add a word's counts to a class, or take them away."""
    partition.sizes[home] += sign * frequency
    for other in range(len(left)):
        if left[other] or right[other] or other == home:
            onward = right[other] + doubled * (other == home)
            partition.forward[other, home] += sign * left[other]
            partition.backward[home, other] += sign * left[other]
            partition.forward[home, other] += sign * onward
            partition.backward[other, home] += sign * onward


@loop
def _weigh_classes(
    partition: _Partition, frequency: int, doubled: int, left: np.ndarray, right: np.ndarray, gains: np.ndarray
) -> None:
    for home in range(len(gains)):
        # The cell N(home, home) grows from both sides at once; the loops below count the two apart.
        inner = partition.forward[home, home]
        apart = _growth(partition, inner, left[home]) + _growth(partition, inner, right[home])
        together = _growth(partition, inner, left[home] + right[home] + doubled)
        gains[home] = together - apart - 2 * _growth(partition, partition.sizes[home], frequency)
    for bigrams, tally in ((partition.forward, left), (partition.backward, right)):
        for other in range(len(gains)):
            if tally[other]:
                for home in range(len(gains)):
                    gains[home] += _growth(partition, bigrams[other, home], tally[other])


@step
def _growth(partition: _Partition, count: int, added: int) -> float:
    """h(count + added) − h(count)"""
    grown = count + added
    if grown < _TABULATED:
        return partition.entropies[grown] - partition.entropies[count]
    return grown * np.log(grown) - count * np.log(max(count, 1))
