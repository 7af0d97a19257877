"""Alignment error rate (Och and Ney): with found links A, sure links S and possible links P ⊇ S,

error = 1 − (|A ∩ S| + |A ∩ P|) / (|A| + |S|)
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from engine.base.errors import InputError

Position = tuple[int, int]  # French, English

_LINK = re.compile(r"(\d+)([-?])(\d+)")


class Reference(NamedTuple):
    sure: set[Position]
    possible: set[Position]


@dataclass(frozen=True)
class LinkScore:
    """Counts over a whole test set, and the ratios that follow from them."""

    found: int
    sure: int
    found_sure: int
    found_possible: int

    @property
    def precision(self) -> float:
        return self.found_possible / self.found if self.found else 1.0

    @property
    def recall(self) -> float:
        return self.found_sure / self.sure if self.sure else 1.0

    @property
    def error(self) -> float:
        links = self.found + self.sure
        return 1 - (self.found_sure + self.found_possible) / links if links else 0.0


def parse_reference(text: str) -> Reference:
    """Read links written as `f-e` (sure) and `f?e` (possible)."""
    reference = Reference(set(), set())
    for link in text.split():
        if not (match := _LINK.fullmatch(link)):
            raise InputError("{link!r} is not a link such as 3-4 or 3?4", link=link)
        position = int(match[1]), int(match[3])
        reference.possible.add(position)
        if match[2] == "-":
            reference.sure.add(position)
    return reference


def score_links(links: Iterable[Iterable[Position]], references: Iterable[Reference]) -> LinkScore:
    pairs = list(zip(map(set, links), references, strict=True))
    return LinkScore(
        found=sum(len(found) for found, _ in pairs),
        sure=sum(len(reference.sure) for _, reference in pairs),
        found_sure=sum(len(found & reference.sure) for found, reference in pairs),
        found_possible=sum(len(found & reference.possible) for found, reference in pairs),
    )
