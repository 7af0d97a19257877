"""Whether the two sides of a pair are about the same things, judged before any translation model exists.

Each common French word f gets a few English partners, by Dice's coefficient. If a partner stands opposite f with
probability p in a translation and q in a sentence taken at random, then

    evidence = Σ ln(p / q) over the words whose partner is there + Σ ln((1 − p) / (1 − q)) over the others

is the log odds, by naive Bayes, that the pair is a translation.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel
from engine.corpus.arrays import Corpus, Sentences
from engine.corpus.blocks import select, word_counts

_COMMON = 3000  # words of each language
_PARTNERS = 3
_SAMPLE = 60_000  # pairs
_MIN_SENTENCES = 10  # sentences that a word must be seen in
_SUREST = 0.8  # cap on p: a free translation may drop any word
_DOUBT = -6.0  # evidence under which a pair is left out


class Partners(NamedTuple):
    english: np.ndarray  # int32[French word, _PARTNERS]
    present: np.ndarray  # float64[French word]: the evidence when one of them is in the pair
    absent: np.ndarray
    english_words: int


def find_partners(corpus: Corpus) -> Partners:
    sample = select(corpus, range(0, len(corpus), 1 + len(corpus) // _SAMPLE))
    sizes = len(corpus.french_vocabulary), len(corpus.english_vocabulary)
    (french, french_ranks), (english, english_ranks) = (
        _commonest(sample.french, sizes[0]),
        _commonest(sample.english, sizes[1]),
    )
    together = np.zeros((len(french) + 1, len(english) + 1), np.float32)
    _count_together(sample.french, sample.english, french_ranks, english_ranks, together)
    french_seen, english_seen = together[:-1, -1], together[-1, :-1]
    dice = together[:-1, :-1] / (french_seen[:, None] + english_seen + 1)
    best = np.argpartition(-dice, min(_PARTNERS, len(english)) - 1)[:, :_PARTNERS]
    scores = np.take_along_axis(dice, best, 1)
    worthy = scores >= 0.3 * scores.max(1, keepdims=True)
    p = _any_of(np.take_along_axis(together[:-1], best, 1) * worthy / (french_seen[:, None] + 2)).clip(0.01, _SUREST)
    q = _any_of(english_seen[best] * worthy / len(sample)).clip(0.01, _SUREST)
    telling = (french_seen >= _MIN_SENTENCES) & (p > 2 * q)

    partners = Partners(np.zeros((sizes[0], best.shape[1]), np.int32), np.zeros(sizes[0]), np.zeros(sizes[0]), sizes[1])
    partners.english[french] = english[best] * worthy
    partners.present[french] = telling * np.log(p / q)
    partners.absent[french] = telling * np.log((1 - p) / (1 - q))
    return partners


def unrelated(corpus: Corpus, partners: Partners) -> np.ndarray:
    """For each pair, whether its words make it very unlikely to be a translation."""
    evidence = np.zeros(len(corpus))
    _weigh(corpus.french, corpus.english, partners, np.full(partners.english_words, -1), evidence)
    return evidence < _DOUBT


def _commonest(sentences: Sentences, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The commonest words, and each word's place among them or -1."""
    words = np.argsort(-word_counts(sentences, size), kind="stable")[:_COMMON]
    ranks = np.full(size, -1)
    ranks[words] = np.arange(len(words))
    return words, ranks


def _any_of(probabilities: np.ndarray) -> np.ndarray:
    return 1 - (1 - probabilities).prod(1)


@kernel
def _count_together(
    french: Sentences, english: Sentences, french_ranks: np.ndarray, english_ranks: np.ndarray, together: np.ndarray
) -> None:
    """Count the pairs that hold both words. The last row and column stand for a word that every sentence holds."""
    french_met, english_met = np.full(together.shape[0], -1), np.full(together.shape[1], -1)
    columns = np.empty(together.shape[1], np.int64)
    for pair in range(len(french.starts) - 1):
        columns[0], count = together.shape[1] - 1, 1
        for position in range(english.starts[pair], english.starts[pair + 1]):
            column = english_ranks[english.words[position]]
            if column >= 0 and english_met[column] != pair:
                english_met[column], columns[count] = pair, column
                together[-1, column] += 1
                count += 1
        for position in range(french.starts[pair], french.starts[pair + 1]):
            row = french_ranks[french.words[position]]
            if row >= 0 and french_met[row] != pair:
                french_met[row] = pair
                for index in range(count):
                    together[row, columns[index]] += 1


@kernel
def _weigh(french: Sentences, english: Sentences, partners: Partners, met: np.ndarray, evidence: np.ndarray) -> None:
    for pair in range(len(evidence)):
        for position in range(english.starts[pair], english.starts[pair + 1]):
            met[english.words[position]] = pair
        for position in range(french.starts[pair], french.starts[pair + 1]):
            word, found = french.words[position], False
            for index in range(partners.english.shape[1]):
                found |= met[partners.english[word, index]] == pair
            evidence[pair] += partners.present[word] if found else partners.absent[word]
