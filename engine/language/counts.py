"""Counting every n-gram of a text in linear time.

If the places of the text are sorted by the n-gram that starts there, then stepping each one back by a word and
sorting stably by that word sorts them by (n+1)-gram. So each order costs one counting sort.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.base.errors import InputError
from engine.base.kernels import loop
from engine.base.vocabulary import END, START, UNKNOWN
from engine.corpus.arrays import Sentences
from engine.language.ngrams import HIGHEST_ORDER


class Counts(NamedTuple):
    """The n-grams of one order, listed as in a `Level`."""

    prefix: np.ndarray
    suffix: np.ndarray
    occurrences: np.ndarray  # int32


def padded(sentences: Sentences) -> np.ndarray:
    """The sentences end to end, each between START and END."""
    starts = np.asarray(sentences.starts)
    words = sentences.words[starts[0] : starts[-1]]
    firsts = starts - starts[0] + 2 * np.arange(len(starts))
    text = np.zeros(firsts[-1], np.int32)
    text[firsts[:-1]], text[firsts[1:] - 1] = START, END
    text[text == 0] = np.where((words == START) | (words == END), UNKNOWN, words)
    return text


def count_ngrams(sentences: Sentences, vocabulary_size: int, order: int) -> list[Counts]:
    """One entry for each order. No n-gram runs past the end of a sentence."""
    if not 1 <= order <= HIGHEST_ORDER:
        raise InputError(
            "the order of an n-gram model is from 1 to {highest_order}, not {order}",
            highest_order=HIGHEST_ORDER,
            order=order,
        )
    text = padded(sentences)
    frequency = np.bincount(text, minlength=vocabulary_size)
    if len(frequency) > vocabulary_size:
        raise ValueError(f"word {len(frequency) - 1} is outside a vocabulary of {vocabulary_size}")
    empty = np.zeros(vocabulary_size, np.int32)
    levels = [Counts(empty, empty, frequency.astype(np.int32))]
    first_words = np.arange(vocabulary_size, dtype=np.int32)
    places = _sorted_by(text, frequency, np.arange(len(text), dtype=np.int32))
    ngrams = np.repeat(first_words, frequency)
    for _ in range(order - 1):
        before = text[places - 1]  # END, from the last sentence, stands before the first too
        inside = before != END
        before = before[inside]
        frequency = np.bincount(before, minlength=vocabulary_size)
        places = _sorted_by(before, frequency, places[inside] - 1)
        suffixes = _sorted_by(before, frequency, ngrams[inside])
        words = np.repeat(np.arange(vocabulary_size, dtype=np.int32), frequency)

        new = np.ones(len(words), bool)
        new[1:] = (words[1:] != words[:-1]) | (suffixes[1:] != suffixes[:-1])
        firsts = np.flatnonzero(new)
        ngrams = np.cumsum(new, dtype=np.int32) - 1
        lower, words, suffix = levels[-1], words[firsts], suffixes[firsts]
        prefix = np.empty_like(suffix)
        _find_prefixes(words, lower.prefix[suffix], first_words, lower.suffix, prefix)
        levels.append(Counts(prefix, suffix, np.diff(firsts, append=len(new)).astype(np.int32)))
        first_words = words
    return levels


def locate(counts: list[Counts], text: np.ndarray) -> Iterator[np.ndarray]:
    """Order by order, the index of the n-gram that ends at each word of a padded text, or -1."""
    ngrams = text.astype(np.int64)
    yield ngrams
    for level in counts[1:]:
        listed = np.append(level.prefix.astype(np.int64) << 32 | level.suffix, np.iinfo(np.int64).max)
        wanted = np.roll(ngrams, 1) << 32 | ngrams
        found = np.searchsorted(listed, wanted)
        ngrams = np.where(listed[found] == wanted, found, -1)
        yield ngrams


def _sorted_by(words: np.ndarray, frequency: np.ndarray, items: np.ndarray) -> np.ndarray:
    result = np.empty_like(items)
    _scatter(words, np.cumsum(frequency, dtype=np.int64) - frequency, items, result)
    return result


@loop
def _scatter(words: np.ndarray, cursors: np.ndarray, items: np.ndarray, result: np.ndarray) -> None:
    for n in range(len(words)):
        result[cursors[words[n]]] = items[n]
        cursors[words[n]] += 1


@loop
def _find_prefixes(
    words: np.ndarray, middles: np.ndarray, lower_words: np.ndarray, lower_suffixes: np.ndarray, prefixes: np.ndarray
) -> None:
    """A prefix is a first word and a middle. Both orders are sorted that way, so one merge finds them all."""
    lower = 0
    for n in range(len(words)):
        while lower_words[lower] != words[n] or lower_suffixes[lower] != middles[n]:
            lower += 1
        prefixes[n] = lower
