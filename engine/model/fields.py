"""The fields that a model's corpora belong to, and how much of a French text each explains.

A text is taken to draw each word from one field or another, and EM finds their shares. Those shares then mix the
fields' counts of locutions (Sennrich, Schwenk and Aransa 2013) and their n-gram models (Foster and Kuhn 2007).
"""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Self

import numpy as np

from engine.base.kernels import loop
from engine.base.messages import Message
from engine.base.storage import load_part, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import END
from engine.corpus.arrays import Sentences

SMOOTHING = 100_000  # words of the average field that are added to each
EVEN_PRIOR = 0.05  # words for each field
ITERATIONS = 12
_FORMAT = 1


@dataclass(frozen=True)
class Fields:
    names: list[str]
    counts: np.ndarray  # [French word, field], for the commonest words
    sizes: np.ndarray  # each field's share of the corpus, with the corpora weighted as they were for the locutions

    def shares(self, french: np.ndarray, prior: np.ndarray | float = 0.0) -> np.ndarray:
        """Of one text, given its words' ids. `prior` counts words from elsewhere that each field explains."""
        return self.shares_of_each(Sentences(french.astype(np.int32), np.array([0, len(french)])), prior)[0]

    def shares_of_each(self, french: Sentences, prior: np.ndarray | float = 0.0) -> np.ndarray:
        fields = len(self.names)
        shares = np.empty((len(french.starts) - 1, fields), np.float32)
        priors = np.full(fields, EVEN_PRIOR + prior, np.float32)
        _estimate(self._rates, french, priors, np.empty_like(priors), shares)
        return shares

    @cached_property
    def _rates(self) -> np.ndarray:
        totals = self.counts.sum(axis=0)
        average = (self.counts / np.maximum(totals, 1)).mean(axis=1, keepdims=True) + 1e-12
        smoothing = min(SMOOTHING, totals.mean() / 10)
        return ((self.counts + smoothing * average) / (totals + smoothing)).astype(np.float32)

    def save(self, path: Path) -> None:
        save_arrays(
            path,
            {
                "format": np.array([_FORMAT]),
                "names": pack_words(self.names),
                "counts": self.counts.T,
                "sizes": self.sizes,
            },
        )

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_part(path, Message("a table of fields"), _FORMAT, holds="sizes")
        return cls(unpack_words(arrays["names"]), np.ascontiguousarray(arrays["counts"].T), arrays["sizes"])


@loop
def _estimate(
    rates: np.ndarray, french: Sentences, priors: np.ndarray, explained: np.ndarray, shares: np.ndarray
) -> None:
    for n in range(len(shares)):
        own = shares[n]
        own[:] = 1 / len(own)
        for _ in range(ITERATIONS):
            for field in range(len(own)):
                explained[field] = priors[field]
            for word in french.words[french.starts[n] : french.starts[n + 1]]:
                if END < word < len(rates):
                    likelihood = np.float32(0)
                    for field in range(len(own)):
                        likelihood += own[field] * rates[word, field]
                    for field in range(len(own)):
                        explained[field] += own[field] * rates[word, field] / likelihood
            total = explained.sum()
            for field in range(len(own)):
                own[field] = explained[field] / total
