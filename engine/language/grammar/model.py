"""A trained link grammar: scoring sentences, and its form on disk."""

from pathlib import Path
from typing import Self

import numpy as np

from engine.base.messages import Message
from engine.base.storage import load_part, save_arrays
from engine.corpus.arrays import Sentences
from engine.language.grammar.chart import SHARE_UNIT, Parameters, new_chart, score_sentences, split_keys
from engine.language.grammar.estimation import Estimates
from engine.language.lookup import build_tables
from engine.language.ngrams import Ngrams
from engine.language.probing import empty_buckets, insert

_FORMAT = 1
_PROBABILITIES = "disjuncts", "closing", "targets", "shares"


class LinkGrammar:
    """Words past the grammar's own vocabulary, the commonest of the English one, are all one word to it."""

    def __init__(self, trigrams: Ngrams, estimates: Estimates) -> None:
        self.trigrams, self.estimates = trigrams, estimates
        self.tables, self.parameters = build_tables([trigrams]), hashed(estimates)

    def score(self, sentences: Sentences) -> np.ndarray:
        """ln Pr(e) less its trigram part: what the long links add to a language model in use."""
        return self._scores(sentences)[:, 1]

    def log_probability(self, sentences: Sentences) -> np.ndarray:
        return self._scores(sentences).sum(axis=1)

    def _scores(self, sentences: Sentences) -> np.ndarray:
        words, starts = np.array(sentences.words, np.int32), np.array(sentences.starts, np.int64)
        scores = np.zeros((len(starts) - 1, 2))
        score_sentences(self.parameters, self.tables, words, starts, new_chart(), scores)
        return scores

    def save(self, path: Path) -> None:
        arrays = {name: _shortened(getattr(self.estimates, name).T) for name in _PROBABILITIES}
        arrays |= {"grammar_format": np.array([_FORMAT]), "links": np.diff(self.estimates.links, prepend=0)}
        save_arrays(path, arrays | self.trigrams.packed())

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_part(path, Message("a link grammar"), _FORMAT, "grammar_format")
        disjuncts, closing, targets, shares = (arrays[name].T for name in _PROBABILITIES)
        disjuncts, targets = disjuncts / disjuncts.sum(axis=2, keepdims=True), targets / targets.sum(axis=0)
        return cls(Ngrams.unpacked(arrays), Estimates(disjuncts, closing, targets, np.cumsum(arrays["links"]), shares))


def hashed(estimates: Estimates) -> Parameters:
    disjuncts, closing, targets, links, shares = estimates
    unshared = np.ones(closing.shape)
    np.subtract.at(unshared, split_keys(links)[:2], shares)
    buckets = empty_buckets(len(links))
    insert(buckets, links.astype(np.uint64), (shares / SHARE_UNIT).astype(np.uint32))
    return Parameters._make(
        [*(np.ascontiguousarray(t, np.float32) for t in (disjuncts, closing, targets, unshared)), buckets]
    )


def _shortened(probabilities: np.ndarray) -> np.ndarray:
    """With five significant bits, so that they compress. Rounding down keeps every sum below 1."""
    return (probabilities.astype(np.float32).view(np.uint32) & np.uint32(0xFFF80000)).view(np.float32)
