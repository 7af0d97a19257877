"""Score every word of a text by an n-gram model."""

import numpy as np

from engine.base.kernels import loop
from engine.base.vocabulary import START
from engine.language.lookup import Tables, score


def score_text(tables: Tables, model: int, text: np.ndarray) -> np.ndarray:
    """ln p of each word of a padded text; 0 for START."""
    scores = np.zeros(len(text), np.float32)
    _score_words(tables, model, text, scores)
    return scores


@loop
def _score_words(tables: Tables, model: int, text: np.ndarray, scores: np.ndarray) -> None:
    state = tables.start[model]
    h1 = h2 = h3 = h4 = np.int32(START)
    for n, word in enumerate(text):
        if word == START:
            state = tables.start[model]
        else:
            scores[n], state = score(tables, model, state, word, h1, h2, h3, h4)
        h1, h2, h3, h4 = word, h1, h2, h3
