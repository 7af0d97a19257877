"""What the engine has been taught, kept equal to the confirmed sentences. It lives on the engine's thread.

A long history takes a while to learn. Its latest sentences matter most, so they are taught at once, and again
after the older ones, since the engine prefers what it learned last.
"""

from collections import OrderedDict
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine import Translator

Pair = tuple[str, str]
AT_ONCE = 200  # sentences learned before the first draft
BATCH = 20  # sentences learned at a stretch afterwards, so that a request never waits long


class LearnedPairs:
    """Pairs are keyed by segment, so that each can be taken back whether or not its turn has come."""

    def __init__(self) -> None:
        self._taught: dict[int, Pair] = {}
        self._waiting: OrderedDict[int, Pair] = OrderedDict()
        self._planned = False

    @property
    def behind(self) -> bool:
        return bool(self._waiting)

    def plan(self, translator: "Translator", history: dict[int, Pair], at_once: int = AT_ONCE) -> None:
        """Make `history`, oldest first, all that is to be known. `catch_up` teaches what this leaves."""
        # An engine that was just loaded may have been handed lessons that were meant for the one before it.
        first, self._planned = not self._planned, True
        if first or any(history.get(segment) != pair for segment, pair in self._taught.items()):
            translator.forget_all()
            self._taught.clear()
        unknown = [item for item in history.items() if item[0] not in self._taught]
        # A file's approved sentences may arrive late, but come before the translator's own.
        latest = list(history.items())[-at_once:] if unknown else []
        for segment, pair in unknown[-at_once:] + (latest if latest[-1:] != unknown[-1:] else []):
            self._replace(translator, segment, pair)
        self._waiting = OrderedDict(history if len(unknown) > at_once else {})

    def catch_up(self, translator: "Translator", count: int = BATCH) -> bool:
        """Teach some of the history, and return whether more of it waits."""
        for _ in range(min(count, len(self._waiting))):
            self._replace(translator, *self._waiting.popitem(last=False))
        return self.behind

    def teach(self, translator: "Translator", segment: int, pair: Pair | None) -> None:
        """Replace what `segment` taught by `pair`, or by nothing."""
        self._waiting.pop(segment, None)
        self._replace(translator, segment, pair)
        if pair and self.behind:
            self._waiting[segment] = pair

    def _replace(self, translator: "Translator", segment: int, pair: Pair | None) -> None:
        if former := self._taught.pop(segment, None):
            translator.forget(*former)
        if pair:
            translator.learn(*pair)
            self._taught[segment] = pair
