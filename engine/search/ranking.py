"""The best different drafts of a search, each with all its features."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.search.decoder_input import SearchResult
from engine.search.nbest import best_paths, path_features
from engine.search.options import NO_WORD

BEST = 140  # as in the 1994 paper

Path = list[int]


class Ranking(NamedTuple):
    """Drafts as paths through a search, best first."""

    search: SearchResult
    paths: list[Path]
    features: np.ndarray

    @classmethod
    def of(cls, search: SearchResult, paths: list[Path], features: np.ndarray) -> "Ranking":
        order = np.argsort(-features @ search.scorer.weights, kind="stable")
        return cls(search, [paths[k] for k in order], features[order])

    @property
    def scores(self) -> np.ndarray:
        return self.features @ self.search.scorer.weights


def rank(search: SearchResult, count: int) -> Ranking:
    paths = best_paths(search.lattice, search.scored, search.scorer.length, count)
    return Ranking.of(search, paths, path_features(search.scorer, search.scored, paths))


def words_of(search: SearchResult, path: Sequence[int]) -> np.ndarray:
    words = search.input.options.words[list(path)]
    return words[words != NO_WORD]
