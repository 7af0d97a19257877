"""The pairs of a French and an English word that may translate each other, and how to find one quickly.

Both directions share one list, so one look-up serves them both. It starts as the pairs that meet in a sentence
often enough for their frequencies, and shrinks as training rules pairs out.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from engine.base.kernels import kernel, loop, step
from engine.channel.alignment.grid import span
from engine.corpus.arrays import Sentences
from engine.training.links.shards import FoldedCorpus

MIN_ASSOCIATION = 3e-5  # meetings² / (frequency of f × frequency of e)

_BLOCKS = 32
_WAYS = 4  # slots in a bucket
_EMPTY = 1 << 62
_GOLDEN = 0x9E3779B1  # 2³² / φ, for multiplicative hashing

Map = Callable[[Callable[..., Any], Iterable[Any]], Iterable[Any]]


class Pairs(NamedTuple):
    """Sorted by French word. A pair is known by its place here."""

    french: np.ndarray  # int32
    english: np.ndarray  # int32


class PairIndex(NamedTuple):
    """A hash table for each French word, so that the look-ups for one word of a sentence stay close together."""

    starts: np.ndarray  # int64, by French word; each table is under a third full
    slots: np.ndarray  # int64: an English word in the high half, its pair's place in the low
    unlisted: int  # the place after the last


def associated_pairs(text: FoldedCorpus, map_: Map) -> tuple[Pairs, np.ndarray]:
    """The pairs, and their meetings, each weighed by one over the length of its English sentence."""
    places = _places(text.sentences[0], len(text.foldings[0]))
    english = text.sentences[1], text.foldings[1], text.frequencies[1]
    blocks = map_(lambda block: _associates(places, *english, *block), _blocks(places.starts))
    french, english_words, weights = map(np.concatenate, zip(*blocks, strict=True))
    return Pairs(french, english_words), weights


@kernel
def _places(french: Sentences, words: int) -> Sentences:
    """The corpus turned inside out: for each word, the number of the sentence at each of its occurrences."""
    starts = np.zeros(words + 2, np.int64)
    for word in french.words:
        starts[word + 2] += 1
    for word in range(words):
        starts[word + 2] += starts[word + 1]
    numbers = np.empty(len(french.words), np.int32)
    for n in range(len(french.starts) - 1):
        for word in french.words[span(french, n)]:
            numbers[starts[word + 1]] = n
            starts[word + 1] += 1
    return Sentences(numbers, starts[:-1])


@kernel
def _associates(
    places: Sentences, english: Sentences, folding: np.ndarray, frequencies: np.ndarray, first: int, last: int
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    meetings, met = np.zeros((len(folding), 2), np.float32), np.empty(len(folding) + 1, np.int32)
    french, partners, weights, size = met.copy(), met.copy(), np.empty(len(met), np.float32), 0
    for f in range(first, last):
        numbers = places.words[span(places, f)]
        distinct = _meet(numbers, english, folding, meetings, met)
        if size + distinct > len(french):
            french, partners, weights = _doubled(french), _doubled(partners), _doubled(weights)
        for k in range(distinct):
            e = met[k]
            french[size], partners[size], weights[size] = f, e, meetings[e, 1]
            size += meetings[e, 0] ** 2 >= MIN_ASSOCIATION * len(numbers) * frequencies[e]
            meetings[e, 0] = meetings[e, 1] = 0
    return french[:size], partners[:size], weights[:size]


@kernel
def _doubled(array: np.ndarray) -> np.ndarray:
    longer = np.empty(2 * len(array), array.dtype)
    for k in range(len(array)):
        longer[k] = array[k]
    return longer


@loop
def _meet(numbers: np.ndarray, english: Sentences, folding: np.ndarray, meetings: np.ndarray, met: np.ndarray) -> int:
    distinct = 0
    for n in numbers:
        words = english.words[span(english, n)]
        weight = np.float32(1 / (len(words) + 1))
        for word in words:
            met[distinct] = e = folding[word]
            distinct += meetings[e, 0] == 0
            meetings[e, 0] += 1
            meetings[e, 1] += weight
    return distinct


def row_starts(pairs: Pairs, words: int) -> np.ndarray:
    """Where each French word's pairs begin."""
    return np.searchsorted(pairs.french, np.arange(words + 1, dtype=np.int32))


def index_pairs(pairs: Pairs, words: int, map_: Map) -> PairIndex:
    rows = row_starts(pairs, words)
    starts = np.append(0, np.cumsum(np.diff(rows) * 3 // _WAYS + 1)) * _WAYS
    index = PairIndex(starts, np.empty(starts[-1], np.int64), len(pairs.french))
    list(map_(lambda block: _fill(index, pairs.english, rows, *block), _blocks(starts)))
    return index


def _blocks(starts: np.ndarray) -> Iterable[tuple[int, int]]:
    """Ranges of rows with about the same number of entries."""
    edges = np.searchsorted(starts, np.linspace(0, starts[-1], _BLOCKS, endpoint=False))
    return pairwise([*edges.tolist(), len(starts) - 1])


@loop
def _fill(index: PairIndex, english: np.ndarray, rows: np.ndarray, first: int, last: int) -> None:
    for f in range(first, last):
        slots = index.slots[index.starts[f] : index.starts[f + 1]]
        slots[:] = _EMPTY
        for place in range(rows[f], rows[f + 1]):
            slot = _home(len(slots), english[place])
            while slots[slot] != _EMPTY:
                slot = slot + 1 if slot + 1 < len(slots) else 0
            slots[slot] = english[place] << 32 | place


@step
def _home(size: int, e: int) -> int:
    """The first slot of the word's bucket."""
    return ((e * _GOLDEN & 0xFFFFFFFF) * size >> 32) & -_WAYS


@step
def find_pair(index: PairIndex, f: int, e: int) -> int:
    """The pair's place, or `index.unlisted`."""
    first, end = index.starts[f], index.starts[f + 1]
    slot = first + _home(end - first, e)
    while True:
        # Arithmetic in place of tests, which the processor would guess wrong: only a match falls below 2³².
        place = index.unlisted
        for way in range(_WAYS):
            place = min(place, index.slots[np.uint64(slot + way)] ^ e << 32)
        if index.unlisted - place + index.slots[np.uint64(slot + _WAYS - 1)] // _EMPTY > 0:
            return place
        slot = slot + _WAYS if slot + _WAYS < end else first
