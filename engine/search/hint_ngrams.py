"""Counting, inside the search, the n-grams that a hypothesis shares with the hint."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import step

ORDER = 4  # of the n-grams that a hypothesis is rewarded for sharing with the hint
PLACES = 62  # places in the hint are counted round and round, so that a set of them fits in an integer


class HintPlaces(NamedTuple):
    """Sets of places in the hint, as bits. Both are empty if there is no hint."""

    of_word: np.ndarray  # where each word of the wordlist stands
    near_french: np.ndarray  # the words that translate each French position or its neighbours; then the end


NO_PLACES = HintPlaces(np.zeros(0, np.int64), np.zeros(0, np.int64))


@step
def shared_order(places: HintPlaces, anchor: int, word: int, latest: tuple[int, int, int]) -> int:
    """The length of the longest n-gram that ends with `word`, after the three `latest` words, and is in the hint."""
    ends, order = places.of_word[word] & places.near_french[anchor], 0
    while ends and order < ORDER - 1:
        ends = ((ends >> 1) | ((ends & 1) << (PLACES - 1))) & places.of_word[latest[order]]
        order += 1
    return order + (ends != 0)
