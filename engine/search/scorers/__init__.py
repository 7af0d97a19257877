"""Evidence for or against an option, whichever source gave it. A scorer fills in features of its own, in place."""

from collections.abc import Callable

from engine.search.options import Options
from engine.search.sentence import Sentence

OptionScorer = Callable[[Sentence, Options], None]
