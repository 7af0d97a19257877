"""The one way for English to enter the search: sources propose, constraints strike out, and scorers weigh."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from engine.search.constraints import Constraint
from engine.search.options import Options, join, merge
from engine.search.scorers import OptionScorer
from engine.search.sentence import Sentence
from engine.search.sources import Source
from engine.search.sources.unseen import Unseen


@dataclass(frozen=True)
class OptionGatherer:
    """Where sources agree, the first gives the links. Otherwise the order within each list does not matter."""

    sources: Sequence[Source]
    constraints: Sequence[Constraint]
    scorers: Sequence[OptionScorer]
    unseen: Unseen

    def gather(self, sentence: Sentence) -> Options:
        options = self._allowed(sentence, reduce(merge, (source(sentence) for source in self.sources)))
        if (guesses := self.unseen.back_off(sentence, options)).size:
            options = join(options, self._allowed(sentence, guesses))
        for scorer in self.scorers:
            scorer(sentence, options)
        return options

    def _allowed(self, sentence: Sentence, options: Options) -> Options:
        allowed = np.all([constraint(sentence, options) for constraint in self.constraints], axis=0)
        return options if allowed.all() else options.take(allowed)
