"""Counting and selecting in a corpus. It is read a block at a time, so that memory does not grow with its size."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine.base.vocabulary import UNKNOWN, Vocabulary
from engine.corpus.arrays import Corpus, Sentences

BLOCK = 20_000  # sentences


def starts_of(lengths: np.ndarray | list[int]) -> np.ndarray:
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


def sentence_numbers(sentences: Sentences) -> np.ndarray:
    """For each word, the sentence that it is in."""
    return np.repeat(np.arange(len(sentences.starts) - 1), np.diff(sentences.starts))


def word_counts(sentences: Sentences, vocabulary_size: int) -> np.ndarray:
    counts = np.zeros(vocabulary_size, np.int64)
    for block in sentence_blocks(sentences):
        counts += np.bincount(block.words, minlength=vocabulary_size)
    return counts


def select_sentences(sentences: Sentences, indices: np.ndarray) -> Sentences:
    firsts = sentences.starts[indices]
    lengths = sentences.starts[indices + 1] - firsts
    starts = starts_of(lengths)
    words = np.empty(starts[-1], np.int32)
    for first in range(0, len(indices), BLOCK):
        part = slice(first, first + BLOCK)
        begin, end = starts[first], starts[min(first + BLOCK, len(indices))]
        words[begin:end] = sentences.words[
            np.arange(begin, end) + np.repeat(firsts[part] - starts[:-1][part], lengths[part])
        ]
    return Sentences(words, starts)


def select(corpus: Corpus, indices: np.ndarray | list[int] | range) -> Corpus:
    """Those pairs, in that order and in memory, with the same vocabularies."""
    chosen = np.asarray(indices, np.int64)
    french, english = select_sentences(corpus.french, chosen), select_sentences(corpus.english, chosen)
    return replace(corpus, french=french, english=english, origins=corpus.origins[chosen])


def even_sample(corpus: Corpus, most: int) -> Corpus:
    return select(corpus, np.linspace(0, len(corpus), min(len(corpus), most), endpoint=False, dtype=int))


def restricted(sentences: Sentences, vocabulary_size: int) -> Sentences:
    """All but the commonest words become the unknown word."""
    return sentences._replace(words=np.where(sentences.words < vocabulary_size, sentences.words, UNKNOWN))


def case_folding(vocabulary: Vocabulary) -> np.ndarray:
    """For each word, the id of its commonest casing."""
    commonest: dict[str, int] = {}
    return np.array([commonest.setdefault(word.lower(), n) for n, word in enumerate(vocabulary.words)], np.int32)


def sentence_blocks(sentences: Sentences) -> Iterator[Sentences]:
    for first in range(0, len(sentences.starts) - 1, BLOCK):
        starts = sentences.starts[first : first + BLOCK + 1]
        yield Sentences(sentences.words[starts[0] : starts[-1]], starts - starts[0])


def blocks(corpus: Corpus) -> Iterator[Corpus]:
    sides = zip(sentence_blocks(corpus.french), sentence_blocks(corpus.english), strict=True)
    for number, (french, english) in enumerate(sides):
        origins = corpus.origins[number * BLOCK : (number + 1) * BLOCK]
        yield replace(corpus, french=french, english=english, origins=origins)
