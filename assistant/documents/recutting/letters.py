"""Finding segments among passages by their letters and figures, which no change of markup or spacing disturbs."""

from collections.abc import Iterator, Mapping
from difflib import SequenceMatcher
from itertools import groupby
from typing import NamedTuple

from assistant.documents.model.passages import Code, Passage, has_words
from assistant.documents.model.tagged import Tag, Tagged
from engine import Span

_DISTINCTIVE = 12  # letters: a shorter text is only looked for between longer ones that have been found
_SHORTEST_RUN = 3
_WIDEST_GAP = 12  # letters that an inexact match may skip in the passages


class Position(NamedTuple):
    passage: int
    atom: int


class Found(NamedTuple):
    """The part of a segment that lies in one passage, from its first letter to its last."""

    passage: int
    atoms: Span
    cells: Span  # among the segment's characters and tags


def cells_of(tagged: Tagged) -> list[str | Tag]:
    return [cell for piece in tagged.pieces() for cell in ([piece] if isinstance(piece, Tag) else piece)]


class Letters:
    def __init__(
        self, passages: list[Passage], start: Position, end: Position, sentences: Mapping[int, list[Span]]
    ) -> None:
        self._passages, self._sentences = passages, sentences
        found = [
            (letter, Position(number, place))
            for number in range(start.passage, min(end.passage + 1, len(passages)))
            for place, atom in enumerate(passages[number].source)
            if start <= (number, place) < end
            for letter in (atom.text if isinstance(atom, Code) else atom)
            if letter.isalnum()
        ]
        self._text, self._positions = "".join(letter for letter, _ in found), [position for _, position in found]

    def find(self, sources: list[Tagged]) -> Iterator[list[Found]]:
        """For each source, its parts. They are in order, and none overlaps another."""
        spelt = list(map(_spell, sources))
        starts, done = [], 0
        for letters, _ in spelt:
            starts.append(at := self._text.find(letters, done) if len(letters) >= _DISTINCTIVE else -1)
            done = done if at < 0 else at + len(letters)
        limits = [len(self._text)]
        for at in reversed(starts):
            limits.append(limits[-1] if at < 0 else at)
        done = 0
        for (letters, cells), at, limit in zip(spelt, starts, reversed(limits), strict=False):
            at = self._text.find(letters, done, limit) if at < 0 else at
            pairs = list(enumerate(range(at, at + len(letters)))) if at >= 0 else self._nearly(letters, done, limit)
            done = pairs[-1][1] + 1 if pairs else done
            yield list(self._parts(pairs, cells))

    def _nearly(self, letters: str, start: int, limit: int) -> list[tuple[int, int]]:
        """Pairs of indices, into `letters` and into the passages' own, where much of one is now markup."""
        window = self._text[start : min(limit, start + 3 * len(letters) + 100)]
        runs = SequenceMatcher(None, letters, window, autojunk=False).get_matching_blocks()
        chains: list[list[tuple[int, int]]] = []
        for first, second, size in (run for run in runs if run.size >= _SHORTEST_RUN):
            if not chains or start + second - chains[-1][-1][1] > _WIDEST_GAP:
                chains.append([])
            chains[-1] += ((first + n, start + second + n) for n in range(size))
        pairs = max(chains, key=len, default=[])
        parts = [list(group) for _, group in groupby(pairs, key=lambda pair: self._positions[pair[1]].passage)]
        kept = (part for part in parts if 5 * len(part) >= 3 * len(letters) or self._holds_a_sentence(part))
        return [pair for part in kept for pair in part]

    def _holds_a_sentence(self, pairs: list[tuple[int, int]]) -> bool:
        matched = {self._positions[index] for _, index in pairs}
        return any(
            all(
                (number, place) in matched
                for place in range(*span)
                if has_words(self._passages[number].source[place : place + 1])
            )
            for number in {position.passage for position in matched}
            for span in self._sentences.get(number, ())
        )

    def _parts(self, pairs: list[tuple[int, int]], cells: list[int]) -> Iterator[Found]:
        for number, group in groupby(pairs, key=lambda pair: self._positions[pair[1]].passage):
            own = list(group)
            atoms = self._positions[own[0][1]].atom, self._positions[own[-1][1]].atom + 1
            if has_words(self._passages[number].source[slice(*atoms)]):
                yield Found(number, atoms, (cells[own[0][0]], cells[own[-1][0]] + 1))


def _spell(source: Tagged) -> tuple[str, list[int]]:
    """Its letters, and the cell of each."""
    found = [
        (letter, place)
        for place, cell in enumerate(cells_of(source))
        for letter in (cell.text if isinstance(cell, Tag) else cell)
        if letter.isalnum()
    ]
    return "".join(letter for letter, _ in found), [place for _, place in found]
