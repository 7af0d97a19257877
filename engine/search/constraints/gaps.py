"""Without the part `gaps`, an option covers only adjacent French."""

import numpy as np

from engine.search.options import Options
from engine.search.sentence import Sentence


def has_no_gap(sentence: Sentence, options: Options) -> np.ndarray:
    return (options.cover & (options.cover + 1)) == 0
