"""Links read from the posteriors of the two directions. A link's confidence is their mean."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop


class Thresholds(NamedTuple):
    """The confidence that a link needs."""

    always: float
    free: float  # when neither of its words has a link yet


@loop
def choose_links(confidence: np.ndarray, thresholds: Thresholds, chosen: np.ndarray) -> None:
    """Set chosen[j, i] for each link. It has a spare row and column, to mark the words that are linked."""
    m, length = confidence.shape
    chosen[m, :], chosen[:, length] = False, False
    for j in range(m):
        for i in range(length):
            chosen[j, i] = confidence[j, i] > thresholds.always
            if chosen[j, i]:
                chosen[j, length] = chosen[m, i] = True
    while True:
        best, best_j, best_i = thresholds.free, -1, -1
        for j in range(m):
            for i in range(0 if chosen[j, length] else length):
                if confidence[j, i] > best and not chosen[m, i]:
                    best, best_j, best_i = confidence[j, i], j, i
        if best_j < 0:
            return
        chosen[best_j, best_i] = chosen[best_j, length] = chosen[m, best_i] = True
