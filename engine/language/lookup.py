"""N-gram look-ups for the decoder's inner loop: one hash table for all the models, and a state in one integer.

An n-gram's value is 32 bits: 16 for ln α, 15 for -ln p, and one that marks whether any longer n-gram ends with it.
A state holds the ln α of the last one, two, three and four words, 16 bits each from the low end. A field is 0 when
no n-gram continues that history, so the words beyond the last non-zero field no longer matter: look-ups stop there,
and hypotheses that agree up to there can be recombined.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.base.vocabulary import START, UNKNOWN
from engine.language.ngrams import Level, Ngrams, PackedNgrams
from engine.language.probing import empty_buckets, find, insert

_STEPS_PER_NAT = 1024
_NAT_PER_STEP = np.float32(1 / _STEPS_PER_NAT)
_FIELD_BITS = 16
_FIELD = 0xFFFF
_LARGEST = 0x7FFF
_LONGER = 1  # the bit for "a longer n-gram ends with this one"

# The key of w1 … wn is a polynomial in _BASE, so it can be extended on the right (to build) or the left (to score).
_BASE = 0x9E3779B97F4A7C15
_POWERS = tuple(np.uint64(pow(_BASE, n, 2**64)) for n in range(1, 6))
_MODEL_STRIDE = 1 << 31  # each model's words are numbered apart

Word = int | np.int32


class Tables(NamedTuple):
    buckets: np.ndarray  # uint32: every n-gram of two words or more
    unigrams: np.ndarray  # uint32[model, word]
    start: np.ndarray  # uint64[model]: the state after START


def build_tables(models: Sequence[Ngrams | PackedNgrams]) -> Tables:
    buckets = empty_buckets(sum(len(model) - model.vocabulary_size for model in models))
    unigrams = np.empty((len(models), max(model.vocabulary_size for model in models)), np.uint32)
    for number, model in enumerate(models):
        levels = _with_next(model.levels)
        values = _values(*next(levels))
        unigrams[number] = values[UNKNOWN]
        unigrams[number, : len(values)] = values
        words = np.arange(len(values), dtype=np.int32)
        keys = (words.astype(np.uint64) + np.uint64(1 + number * _MODEL_STRIDE)) * _POWERS[0]
        for level, higher in levels:
            keys, words = _extended(number, keys, words, level)
            insert(buckets, keys, _values(level, higher))
    return Tables(buckets, unigrams, (unigrams[:, START] >> _FIELD_BITS).astype(np.uint64))


def _extended(model: int, keys: np.ndarray, words: np.ndarray, level: Level) -> tuple[np.ndarray, np.ndarray]:
    """From the keys and last words of one level, those of the next."""
    longer_keys, last_words = np.empty(len(level.prefix), np.uint64), words[level.suffix]
    _extend_keys(model, keys, level.prefix, last_words, longer_keys)
    return longer_keys, last_words


def _values(level: Level, higher: Level | None) -> np.ndarray:
    values = np.empty(len(level.prefix), np.uint32)
    _pack(level.log_probability, level.log_backoff, values)
    if higher:
        _mark_extended(higher.prefix, higher.suffix, values)
    return values


def _with_next(levels: Iterable[Level]) -> Iterator[tuple[Level, Level | None]]:
    remaining = iter(levels)
    level = next(remaining)
    for higher in remaining:
        yield level, higher
        level = higher
    yield level, None


@loop
def _pack(log_probability: np.ndarray, log_backoff: np.ndarray, values: np.ndarray) -> None:
    for n in range(len(values)):
        cost = np.int32(min(max(np.rint(-log_probability[n] * _STEPS_PER_NAT), 0), _LARGEST))
        backoff = np.int32(min(max(np.rint(log_backoff[n] * _STEPS_PER_NAT), -_LARGEST), _LARGEST))
        values[n] = backoff << _FIELD_BITS | cost << 1


@loop
def _mark_extended(prefixes: np.ndarray, suffixes: np.ndarray, values: np.ndarray) -> None:
    for n in range(len(prefixes)):
        values[suffixes[n]] |= _LONGER
        if values[prefixes[n]] <= _FIELD:  # a back-off of 0 would mean that nothing continues this history
            values[prefixes[n]] |= 1 << _FIELD_BITS


@step
def _term(model: int, word: Word, distance: int) -> np.uint64:
    """What a word adds to the key of an n-gram that ends `distance` words after it."""
    return np.uint64(np.int64(word) + 1 + model * _MODEL_STRIDE) * _POWERS[distance]


@loop
def _extend_keys(model: int, shorter: np.ndarray, prefixes: np.ndarray, words: np.ndarray, keys: np.ndarray) -> None:
    for n in range(len(keys)):
        keys[n] = shorter[prefixes[n]] * _POWERS[0] + _term(model, words[n], 0)


@step
def score(
    tables: Tables, model: int, state: np.uint64, word: Word, h1: Word, h2: Word, h3: Word, h4: Word
) -> tuple[np.float32, np.uint64]:
    """ln p(word | h4 h3 h2 h1) and the next state. State 0 is no history; an id past the vocabulary is unknown."""
    value = np.int64(tables.unigrams[np.uint64(model), np.uint64(word if word < tables.unigrams.shape[1] else UNKNOWN)])
    unmatched = np.uint64(state)
    following = np.uint64(value >> _FIELD_BITS)
    key2 = _term(model, word, 0) + _term(model, h1, 1)
    key3 = key2 + _term(model, h2, 2)
    key4 = key3 + _term(model, h3, 3)
    key5 = key4 + _term(model, h4, 4)
    shift = np.uint64(0)
    while unmatched and value & _LONGER:
        longer = find(tables.buckets, key2)
        if longer < 0:
            break
        value, unmatched = longer, unmatched >> np.uint64(_FIELD_BITS)
        shift += np.uint64(_FIELD_BITS)
        following |= np.uint64(value >> _FIELD_BITS) << (shift & np.uint64(63))  # a 5-gram's back-off is 0
        key2, key3, key4 = key3, key4, key5
    return np.float32(_sum_of_fields(np.int64(unmatched)) - ((value & _FIELD) >> 1)) * _NAT_PER_STEP, following


@step
def _sum_of_fields(fields: np.int64) -> np.integer:
    return np.int16(fields) + np.int16(fields >> 16) + np.int16(fields >> 32) + np.int16(fields >> 48)
