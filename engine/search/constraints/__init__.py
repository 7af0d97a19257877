"""What strikes options out. A constraint tells, for each option, whether it may stay."""

from collections.abc import Callable

import numpy as np

from engine.search.options import Options
from engine.search.sentence import Sentence

Constraint = Callable[[Sentence, Options], np.ndarray]
