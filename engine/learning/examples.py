"""The confirmed sentences, and where the groups of words in a new sentence last occurred among them.

Learning only indexes a sentence, and forgetting only marks it as removed. Its links are found when a later sentence
first draws on it, so a long history costs little at start-up.
"""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.learning.example import Example

MAX_GROUP = 12  # French words in a group
SAMPLE = 8  # latest occurrences of each group
MAX_OCCURRENCES = 4000  # occurrences of a word that are looked at
LATELY = 30  # examples, about the length of a subject
NOWHERE = -1


class Filed(NamedTuple):
    """All the examples' French, end to end, with a NOWHERE after each."""

    words: np.ndarray
    earlier: np.ndarray  # the place where the same word occurred before
    owners: np.ndarray  # the example's number, or NOWHERE once it is removed


class Occurrence(NamedTuple):
    example: Example
    position: int


Occurrences = dict[tuple[int, int], list[Occurrence]]


class Examples:
    def __init__(self) -> None:
        self._ids: dict[str, int] = {}
        self._latest: dict[int, int] = {}
        self._examples: list[Example] = []
        self._filed = Filed(*np.zeros((3, 0), np.int32))
        self._standing: dict[Example, None] = {}  # in order
        self._size = 0

    def file(self, example: Example) -> None:
        """Make it the latest example."""
        self.remove(example)
        start, end = self._size, self._size + len(example.french)
        if end >= len(self._filed.words):
            self._filed = Filed(*(np.resize(column, 2 * end + 1) for column in self._filed))
        words = [self._ids.setdefault(form, len(self._ids)) for form in example.french]
        earlier = []
        for place, word in enumerate(words, start):
            earlier.append(self._latest.get(word, NOWHERE))
            self._latest[word] = place
        self._filed.words[start : end + 1], self._filed.earlier[start:end] = [*words, NOWHERE], earlier
        self._filed.owners[start:end] = len(self._examples)
        self._examples.append(example)
        self._standing[example] = None
        example.start, self._size = start, end + 1

    def remove(self, example: Example) -> None:
        self._standing.pop(example, None)
        if example.start is not None:
            self._filed.owners[example.start : example.start + len(example.french)] = NOWHERE

    def latest(self) -> Iterator[Example]:
        """The last few that stand, from the latest back."""
        return islice(reversed(self._standing), LATELY)

    def occurrences(self, french: Sequence[str]) -> Occurrences:
        """For each group of words, as (first, size), its latest occurrences, the latest first."""
        words = np.array([self._ids.get(form, -2) for form in french], np.int32)
        latest = np.array([self._latest.get(word, NOWHERE) for word in words.tolist()], np.int32)
        places = np.zeros((len(words), MAX_GROUP, SAMPLE), np.int32)
        counts = np.zeros((len(words), MAX_GROUP), np.int32)
        _look_back(self._filed, words, latest, places, counts)
        found = {}
        for first, extra in zip(*(axis.tolist() for axis in counts.nonzero()), strict=True):
            group = places[first, extra, : counts[first, extra]]
            found[first, extra + 1] = [
                Occurrence(example := self._examples[owner], place - (example.start or 0))
                for owner, place in zip(self._filed.owners[group].tolist(), group.tolist(), strict=True)
            ]
        return found


@loop
def _look_back(filed: Filed, words: np.ndarray, latest: np.ndarray, places: np.ndarray, counts: np.ndarray) -> None:
    for first in range(len(words)):
        place = latest[first]
        for _ in range(MAX_OCCURRENCES):
            if place == NOWHERE:
                break
            for extra in range(min(MAX_GROUP, len(words) - first)):
                if filed.words[place + extra] != words[first + extra] or filed.owners[place] == NOWHERE:
                    break
                if counts[first, extra] < SAMPLE:
                    places[first, extra, counts[first, extra]] = place
                    counts[first, extra] += 1
            place = filed.earlier[place]
