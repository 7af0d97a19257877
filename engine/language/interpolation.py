"""Deleted interpolation (1994 paper, section 3; Jelinek and Mercer 1980).

    p(w | h) = λ(h) c(h w) / c(h ·) + (1 - λ(h)) p(w | h′)

down to the uniform distribution. Histories that are about as well attested share one λ, found by EM on sentences
deleted from the counts. The counts are then taken again from the whole text.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from engine.base.vocabulary import END, START
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import select_sentences
from engine.language.counts import Counts, count_ngrams, locate, padded
from engine.language.ngrams import NEVER, Level, Ngrams
from engine.language.pruning import prune

_HELD_OUT_SHARE = 10  # one sentence in this many, up to
_MAX_HELD_OUT = 10_000
_ITERATIONS = 20
_BUCKETS = 24
_MIN_MASS = 1e-7


def deleted_interpolation(sentences: Sentences, vocabulary_size: int, order: int, *, most: int | None = None) -> Ngrams:
    kept, deleted = _split(sentences)
    weights = fit_weights(count_ngrams(kept, vocabulary_size, order), deleted)
    counts = count_ngrams(sentences, vocabulary_size, order)
    shares = []
    for n, level in enumerate(counts):
        frequencies, buckets = _relative_frequencies(counts, n)
        shares.append(frequencies * weights[n, buckets[level.prefix]].astype(np.float32))
    model = interpolate(counts, shares)
    return model if most is None else prune(model, [level.occurrences for level in counts], most)


def interpolate(counts: Sequence[Counts], shares: Iterable[np.ndarray]) -> Ngrams:
    """The model p(w | h) = share(h w) + γ(h) p(w | h′), where γ(h) is what the shares leave, in back-off form."""
    levels: list[Level] = []
    shorter = np.array([1 / (len(counts[0].occurrences) - 1)], np.float32)  # START is never predicted
    for level, share in zip(counts, shares, strict=True):
        left = (1.0 - np.bincount(level.prefix, share, len(shorter))).clip(min=_MIN_MASS).astype(np.float32)
        if levels:
            np.log(left, out=levels[-1].log_backoff)
        shorter = share + left[level.prefix] * shorter[level.suffix]
        levels.append(Level(level.prefix, level.suffix, np.log(shorter), np.zeros(len(share), np.float32)))
    levels[0].log_probability[START] = NEVER
    return Ngrams(levels)


def fit_weights(counts: list[Counts], held_out: Sentences) -> np.ndarray:
    """λ[level, bucket], by EM. The hidden statistic is the order that each held-out word came from."""
    frequencies, buckets = _evidence(counts, padded(held_out))
    weights = np.full((len(counts), _BUCKETS), 0.5)
    weights[:, 0] = 0
    for _ in range(_ITERATIONS):
        lambdas = np.take_along_axis(weights, buckets, axis=1)
        mixed = [np.full(buckets.shape[1], 1 / (len(counts[0].occurrences) - 1))]
        for weight, frequency in zip(lambdas, frequencies, strict=True):
            mixed.append(weight * frequency + (1 - weight) * mixed[-1])
        reached = np.ones(buckets.shape[1])
        for n in reversed(range(len(counts))):
            stopped = reached * lambdas[n] * frequencies[n] / mixed[n + 1]
            # One imagined word, split evenly, keeps λ away from 0 and 1 where little was held out.
            stops, visits = np.bincount(buckets[n], stopped, _BUCKETS), np.bincount(buckets[n], reached, _BUCKETS)
            weights[n, 1:] = (stops[1:] + 0.5) / (visits[1:] + 1)
            reached -= stopped
    return weights


def _evidence(counts: list[Counts], text: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each order and each predicted word of the text: its relative frequency and its history's bucket."""
    frequencies, buckets = np.zeros((len(counts), len(text))), np.zeros((len(counts), len(text)), int)
    histories = np.zeros(len(text), int)
    for n, ngrams in enumerate(locate(counts, text)):
        frequency, bucket = _relative_frequencies(counts, n)
        frequencies[n, ngrams >= 0] = frequency[ngrams[ngrams >= 0]]
        buckets[n, histories >= 0] = bucket[histories[histories >= 0]]
        histories = np.roll(np.where(text == END, -1, ngrams), 1)
    return frequencies[:, text != START], buckets[:, text != START]


def _relative_frequencies(counts: list[Counts], n: int) -> tuple[np.ndarray, np.ndarray]:
    """c(h w) / c(h ·) for level n, and each history's bucket: 0 if unseen, else by its mean count per follower."""
    prefix, count = counts[n].prefix, counts[n].occurrences.astype(np.float32)
    if n == 0:
        count[START] = 0
    histories = len(counts[n - 1].occurrences) if n else 1
    totals = np.bincount(prefix, count, histories).astype(np.float32)
    followers = np.bincount(prefix, minlength=histories)
    attestation = np.log2((totals / followers.clip(min=1)).clip(min=1))
    buckets = np.where(totals > 0, np.minimum(1 + np.ceil(3 * attestation), _BUCKETS - 1), 0).astype(np.uint8)
    return count / totals.clip(min=1)[prefix], buckets


def _split(sentences: Sentences) -> tuple[Sentences, Sentences]:
    """The sentences to count, and those deleted from the counts."""
    numbers = np.arange(len(sentences.starts) - 1)
    period = max(_HELD_OUT_SHARE, len(numbers) // _MAX_HELD_OUT)
    deleted = numbers % period == period - 1
    return select_sentences(sentences, numbers[~deleted]), select_sentences(sentences, numbers[deleted])
