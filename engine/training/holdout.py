"""Keep a few pairs out of training, to tune on when the user gives none."""

import heapq
import zlib
from collections.abc import Iterable, Iterator

from engine.corpus.reading import Pair

MAX_HELD_OUT = 1000
ONE_IN = 20
SMALLEST_CORPUS = 4000  # pairs; a smaller one needs them all, and would give too few to tune on
WORDS = range(3, 51)  # on either side of a pair worth tuning on


def hold_out(pairs: Iterable[Pair], most: int, held: list[Pair]) -> Iterator[Pair]:
    """Yield the training pairs. Once they are all read, `held` has gained those with the lowest hashes."""
    waiting: list[tuple[int, Pair]] = []
    count = 0
    for pair in pairs:
        count += 1
        if not all(side.count(" ") + 1 in WORDS for side in pair):
            yield pair
            continue
        heapq.heappush(waiting, (-zlib.crc32(pair[0].encode(errors="replace")), pair))
        if len(waiting) > most:
            yield heapq.heappop(waiting)[1]
    while len(waiting) > (count // ONE_IN if count >= SMALLEST_CORPUS else 0):
        yield heapq.heappop(waiting)[1]
    held.extend(dict.fromkeys(pair for _, pair in sorted(waiting)))
