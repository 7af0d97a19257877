"""What the engine has been taught, kept equal to the confirmed sentences. It lives on the engine's thread."""

from collections import OrderedDict
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine import Translator

Pair = tuple[str, str]
BATCH = 100  # sentences learned at a stretch, so that a request never waits long behind the history


class Lessons:
    """Pairs are keyed by segment, so that each can be taken back whether or not its turn has come."""

    def __init__(self) -> None:
        self._taught: dict[int, Pair] = {}
        self._waiting: OrderedDict[int, Pair] = OrderedDict()

    @property
    def behind(self) -> bool:
        return bool(self._waiting)

    def plan(self, translator: "Translator", history: dict[int, Pair]) -> None:
        """Make `history`, oldest first, all that is to be known. `catch_up` teaches it."""
        if any(history.get(segment) != pair for segment, pair in self._taught.items()):
            translator.forget_all()
            self._taught.clear()
        self._waiting = OrderedDict(item for item in history.items() if item[0] not in self._taught)

    def catch_up(self, translator: "Translator", count: int = BATCH) -> bool:
        """Teach some of the history, and say whether more of it waits."""
        for _ in range(min(count, len(self._waiting))):
            self.teach(translator, *self._waiting.popitem(last=False))
        return self.behind

    def teach(self, translator: "Translator", segment: int, pair: Pair | None) -> None:
        """Replace what `segment` taught by `pair`, or by nothing."""
        self._waiting.pop(segment, None)
        if former := self._taught.pop(segment, None):
            translator.forget(*former)
        if pair:
            translator.learn(*pair)
            self._taught[segment] = pair
