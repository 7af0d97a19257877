"""The French words that a translation seldom jumps over. The n-gram models alone would shuffle the items of a list."""

from collections.abc import Sequence

import numpy as np

from engine.search.features import CROSSINGS
from engine.search.sentence import french_tags

_CONJUNCTIONS = frozenset({"et", "ou", "mais", "ni", "que", "qu'", "qui", "dont", "où"})


def find_landmarks(forms: Sequence[str]) -> np.ndarray:
    """[French position or the end, kind]: how many commas, conjunctions and verbs stand before it.

    The last column marks an adjective that follows its noun.
    """
    tags = french_tags(tuple(forms))
    landmarks = np.zeros((len(forms) + 1, CROSSINGS + 1), np.float32)
    for j, (form, tag) in enumerate(zip(forms, tags, strict=True)):
        is_verb = tag.startswith(("VERB", "AUX")) and "participle" not in tag
        landmarks[j + 1, :CROSSINGS] = form == ",", form in _CONJUNCTIONS, is_verb
        landmarks[j, CROSSINGS] = j > 0 and tag.startswith("ADJ") and tags[j - 1].startswith(("NOUN", "ADJ"))
    landmarks[:, :CROSSINGS] = landmarks[:, :CROSSINGS].cumsum(axis=0)
    return landmarks
