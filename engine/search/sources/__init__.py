"""Where options come from. A source sees the sentence and no other source's options, so their order is free."""

from collections.abc import Callable

from engine.search.options import Options
from engine.search.sentence import Sentence

Source = Callable[[Sentence], Options]
