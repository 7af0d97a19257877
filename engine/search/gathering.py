"""How English enters the search: sources propose options, constraints remove some, and scorers add features."""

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
            # The constraints may have left a word with nothing. A poor option is then better than no draft.
            while (lacking := guesses.first == _dead_end(options, len(sentence.tokens))).any():
                options = join(options, guesses.take(lacking))
        for scorer in self.scorers:
            scorer(sentence, options)
        return options

    def _allowed(self, sentence: Sentence, options: Options) -> Options:
        allowed = np.all([constraint(sentence, options) for constraint in self.constraints], axis=0)
        return options if allowed.all() else options.take(allowed)


def _dead_end(options: Options, length: int) -> int:
    """The furthest French position that options reach when taken in order, with no gap. At best it is `length`."""
    if np.bincount(options.first[options.cover == 1], minlength=length).all():
        return length
    solid = options.take(options.cover & (options.cover + 1) == 0)
    reached = {0}
    for first, size in sorted(set(zip(solid.first.tolist(), np.bitwise_count(solid.cover).tolist(), strict=True))):
        if first in reached:
            reached.add(first + size)
    return max(reached)
