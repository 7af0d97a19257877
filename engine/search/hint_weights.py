"""The weights of a hint's features. They serve every model, and `engine.training.tuners` tunes them."""

import numpy as np

from engine.search.features import HINT_FEATURES

DRAFTING = {
    "hint_1": 1.0,
    "hint_2": 1.1,
    "hint_3": 0.6,
    "hint_4": 0.45,
    "hinted": 1.0,
    "hinted_new": 0.1,
    "hinted_words": -1.55,
}

TYPING_SCALE = 0.15  # a typist who has left the hint is far less likely to want the rest of it
TYPING_RETURN = 20.0  # but once a word of it is typed again, the odds on the one after are this many times better


def typing_shifts(weights: np.ndarray) -> np.ndarray:
    """What to add to a search's weights, to continue what has been typed."""
    shifts = np.zeros_like(weights)
    shifts[HINT_FEATURES] = (TYPING_SCALE - 1) * weights[HINT_FEATURES]
    return shifts
