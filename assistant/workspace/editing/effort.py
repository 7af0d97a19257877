"""Keys and active time, for each sentence in this session. Strokes are counted on the segment, from its text."""

import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass

LONG_PAUSE = 60.0  # seconds without a key or a click, beyond which the translator is taken to be away


@dataclass(frozen=True, slots=True)
class Effort:
    keys: int = 0
    cursor_keys: int = 0
    clicks: int = 0
    seconds: float = 0.0

    def __add__(self, other: "Effort") -> "Effort":
        return Effort(
            self.keys + other.keys,
            self.cursor_keys + other.cursor_keys,
            self.clicks + other.clicks,
            self.seconds + other.seconds,
        )


KEY, CURSOR_KEY, CLICK, NOTHING = Effort(keys=1), Effort(cursor_keys=1), Effort(clicks=1), Effort()


class Meter:
    """Credits each act, and the time since the one before, to the sentence that it was done in."""

    def __init__(self, earlier: dict[int, Effort], clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._last = clock()
        self._earlier = earlier
        self._before_session = sum(earlier.values(), NOTHING)
        self.session = NOTHING
        self.by_segment: dict[int, Effort] = defaultdict(Effort)
        self.unsaved: set[int] = set()

    @property
    def document(self) -> Effort:
        return self._before_session + self.session

    def sentence(self, segment: int) -> Effort:
        """Over all sessions."""
        return self._earlier.get(segment, NOTHING) + self.by_segment.get(segment, NOTHING)

    def skip(self) -> None:
        """Leave out the time since the last act."""
        self._last = self._clock()

    def record(self, segment: int, act: Effort = NOTHING) -> None:
        now = self._clock()
        pause, self._last = now - self._last, now
        spent = act + Effort(seconds=pause if pause <= LONG_PAUSE else 0.0)
        self.by_segment[segment] += spent
        self.session += spent
        self.unsaved.add(segment)
