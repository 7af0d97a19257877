"""How sure the search is of each word of a path: the posterior of emitting that word for about that French."""

from collections.abc import Sequence

import numpy as np

from engine.search.decoder_input import SearchResult
from engine.search.lattice import forward_backward
from engine.search.options import NO_WORD

SHARPNESS = 0.6
NEAR = 2  # French positions
NEGLIGIBLE = 1e-4


def option_posteriors(search: SearchResult) -> np.ndarray:
    arcs = forward_backward(search.lattice, SHARPNESS).posteriors
    return np.bincount(search.lattice.hypotheses["option"][1:], arcs[1:], search.input.options.size)


def word_confidences(search: SearchResult, path: Sequence[int]) -> np.ndarray:
    words, anchors, posteriors = search.scored.options.words, search.scored.anchors, option_posteriors(search)
    likely = np.flatnonzero(posteriors > NEGLIGIBLE)
    rows, columns = (words[likely] != NO_WORD).nonzero()
    rows, emitted = likely[rows], words[list(path)] != NO_WORD
    # A glossary term or a name may be in the wordlist twice: as given, and as the model has it.
    spellings, chosen = search.input.wordlist.spellings, words[list(path)][emitted].tolist()
    kinds = {spellings[word]: word for word in chosen}
    kind_of = np.array([kinds.get(spelling, NO_WORD) for spelling in spellings])
    same = kind_of[words[rows, columns]] == kind_of[chosen][:, None]
    near = np.abs(anchors[rows, columns] - anchors[list(path)][emitted, None]) <= NEAR
    return np.minimum(np.where(same & near, posteriors[rows], 0).sum(axis=1), 1)
