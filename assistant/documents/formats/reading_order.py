"""The order in which the things on a page are read: a recursive X-Y cut that keeps columns whole."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

Item = TypeVar("Item")


class Bounds(NamedTuple):
    """In points, from the top left corner."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @classmethod
    def around(cls, parts: Iterable["Bounds"]) -> "Bounds":
        lefts, tops, rights, bottoms = zip(*parts, strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))


def in_reading_order(items: Sequence[Item], bounds: Callable[[Item], Bounds], slack: float = 0) -> list[Item]:
    """Columns from left to right, and each from top to bottom. Things may overlap by `slack` and still be apart."""
    ordered: list[Item] = []
    waiting = [list(items)]
    while waiting:
        group = waiting.pop()
        parts = cut(group, lambda item: bounds(item)[::2], slack)
        if len(parts) < 2:
            parts = _sections(group, bounds, slack)
        if len(parts) < 2:
            ordered += sorted(group, key=lambda item: (bounds(item).top, bounds(item).left))
        else:
            waiting += reversed(parts)
    return ordered


def cut(items: Iterable[Item], extent: Callable[[Item], tuple[float, ...]], slack: float = 0) -> list[list[Item]]:
    """The groups that gaps leave along one axis."""
    groups: list[list[Item]] = []
    reach = 0.0
    for item in sorted(items, key=extent):
        start, end = extent(item)
        if not groups or start >= reach - slack:
            groups.append([])
            reach = end
        groups[-1].append(item)
        reach = max(reach, end)
    return groups


def _sections(items: list[Item], bounds: Callable[[Item], Bounds], slack: float) -> list[list[Item]]:
    """Horizontal bands. Those through which one gutter runs stay together, even where both columns have a gap."""
    sections: list[list[Item]] = []
    columns: list[tuple[float, ...]] = []  # of the last section
    for band in cut(items, lambda item: bounds(item)[1::2], slack):
        own = [bounds(item)[::2] for item in band]
        joint = cut(columns + own, lambda extent: extent, slack)
        if len(columns) > 1 and len(joint) > 1:
            sections[-1] += band
        else:
            sections.append(band)
            joint = cut(own, lambda extent: extent, slack)
        columns = [(group[0][0], max(end for _, end in group)) for group in joint]
    return sections
