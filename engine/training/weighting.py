"""Weigh the corpora by how much of the tuning text each explains.

Each corpus gives a model of French bigrams; EM finds the mixture of them under which the tuning text is likeliest.
A pair's weight is the square root of its corpus's share of that mixture over its share of the words.
"""

from collections.abc import Sequence

import numpy as np

from engine.corpus.arrays import Corpus

BUCKETS = 1 << 22  # bigrams are counted by their hash
SAMPLE = 400_000  # words from each corpus at most, so that size alone does not win
BIGRAM_SHARE = 0.4
LIGHTEST, HEAVIEST = 0.3, 3.0
ITERATIONS = 30


def corpus_weights(corpus: Corpus, tuning: Sequence[np.ndarray]) -> np.ndarray:
    """A weight for each origin, such that the corpus's words weigh as much as before. `tuning` holds French ids."""
    origins = np.repeat(corpus.origins, np.diff(corpus.french.starts))
    sizes = np.bincount(origins).astype(float)
    text = np.concatenate(tuning)
    vocabulary_size = len(corpus.french_vocabulary)
    likelihoods = np.array(
        [_probabilities(corpus.french.words[origins == origin], text, vocabulary_size) for origin in range(len(sizes))]
    )
    mixture = np.full(len(sizes), 1 / len(sizes))
    for _ in range(ITERATIONS):
        joint = mixture[:, None] * likelihoods
        mixture = (joint / joint.sum(axis=0)).mean(axis=1)
    shares = np.maximum(sizes, 1) / sizes.sum()
    weights = np.clip(np.sqrt(mixture / shares), LIGHTEST, HEAVIEST)
    return (weights / (weights @ shares)).astype(np.float32)


def _probabilities(words: np.ndarray, text: np.ndarray, vocabulary_size: int) -> np.ndarray:
    """Of each word of `text` but the first, after the one before it."""
    places = np.arange(1, len(words), 1 + len(words) // SAMPLE)
    unigrams = np.bincount(words[places], minlength=vocabulary_size) + 0.05
    bigrams = np.bincount(_buckets(words[places - 1], words[places]), minlength=BUCKETS)
    after = np.minimum(bigrams[_buckets(text[:-1], text[1:])] / (unigrams[text[:-1]] + 5), 1)
    return BIGRAM_SHARE * after + (1 - BIGRAM_SHARE) * unigrams[text[1:]] / unigrams.sum()


def _buckets(before: np.ndarray, words: np.ndarray) -> np.ndarray:
    return (before.astype(np.int64) * 1_000_003 + words) * 0x9E3779B1 >> 11 & BUCKETS - 1
