"""Where the words of the link drawing go.

Words keep their size however long the sentence is. The longest chain of links that do not cross is drawn upright,
and the other words fill in between, so that a word and its translation are in view together.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence


def place(
    french: Sequence[float], english: Sequence[float], links: Iterable[tuple[int, int]], gap: float
) -> tuple[list[float], list[float]]:
    """The left edge of each word, from the words' widths and the links between their indexes."""
    above: list[float] = []
    below: list[float] = []
    for j, i in uncrossed(links):
        centre = max(_pack(above, french, j, gap) + french[j] / 2, _pack(below, english, i, gap) + english[i] / 2)
        above.append(centre - french[j] / 2)
        below.append(centre - english[i] / 2)
    _pack(above, french, len(french), gap)
    _pack(below, english, len(english), gap)
    return above, below


def uncrossed(links: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    """A longest chain of links that rises on both sides, by patience sorting."""
    tops: list[tuple[int, int]] = []
    before: dict[tuple[int, int], tuple[int, int] | None] = {}
    for link in sorted(set(links), key=lambda link: (link[0], -link[1])):
        pile = bisect_left(tops, link[1], key=lambda top: top[1])
        before[link] = tops[pile - 1] if pile else None
        tops[pile : pile + 1] = [link]
    chain = []
    last = tops[-1] if tops else None
    while last:
        chain.append(last)
        last = before[last]
    return chain[::-1]


def _pack(lefts: list[float], widths: Sequence[float], until: int, gap: float) -> float:
    """Set the words before `until` side by side, and return where the next could start."""
    x = lefts[-1] + widths[len(lefts) - 1] + gap if lefts else 0.0
    for width in widths[len(lefts) : until]:
        lefts.append(x)
        x += width + gap
    return x
