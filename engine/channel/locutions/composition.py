"""How well two shorter locutions already explain a longer one, so that pruning drops what adds least.

A locution is worth p(f, e) · log(p(e|f) / p'(e|f)), where p' is the best product of two parts
(Zens, Stanton and Xu 2012).
"""

import numpy as np

from engine.base.hashing import SEED, claim, empty_slots, find, hash_words
from engine.base.kernels import loop, step
from engine.channel.locutions.extraction import locution_key
from engine.channel.locutions.linked import UNLINKED, LinkedCorpus, Side, pair_at


def composed_scores(corpus: LinkedCorpus, locutions: np.ndarray, direct: np.ndarray) -> np.ndarray:
    """ln p'(e|f) for each locution, or -inf; `direct` is ln p(e|f)."""
    composed = np.full(len(locutions), -np.inf, np.float32)
    _compose(corpus, locutions, direct, empty_slots(len(locutions)), composed)
    return composed


@loop
def _compose(
    corpus: LinkedCorpus, locutions: np.ndarray, direct: np.ndarray, slots: np.ndarray, composed: np.ndarray
) -> None:
    for k in range(len(locutions)):
        claim(slots, locutions[k]["key"], k)
    for k in range(len(locutions)):
        locution = locutions[k]
        if locution["gap"] < locution["gap_end"]:
            continue
        french, english = pair_at(corpus, locution["pair"])
        first, stop = locution["first"], locution["last"] + 1
        start, end = locution["start"], locution["end"]
        for cut in range(first + 1, stop):
            left, right = hash_words(SEED, french.words, first, cut), hash_words(SEED, french.words, cut, stop)
            left_low, left_high = _reach(french, first, cut)
            right_low, right_high = _reach(french, cut, stop)
            if left_low == UNLINKED or right_low == UNLINKED:
                continue
            if right_low < left_low:
                left, right, left_high, right_low = right, left, right_high, left_low
            for middle in range(left_high + 1, right_low + 1):
                head = find(slots, locution_key(left, english.words, start, middle))
                tail = find(slots, locution_key(right, english.words, middle, end)) if head >= 0 else -1
                if tail >= 0:
                    composed[k] = max(composed[k], direct[head] + direct[tail])


@step
def _reach(french: Side, first: int, stop: int) -> tuple[int, int]:
    low, high = UNLINKED, 0
    for j in range(first, stop):
        low, high = min(low, french.first_link[j]), max(high, french.last_link[j])
    return low, high
