"""Links for any pair of sentences, from a trained chain of models."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from engine.base.messages import Message
from engine.base.storage import Arrays, load_part, save_arrays
from engine.base.vocabulary import UNKNOWN, Vocabulary
from engine.channel.alignment.chain import unpack_chains
from engine.channel.alignment.grid import matrix, single_grid
from engine.channel.alignment.lexicon import Lexicon
from engine.channel.alignment.linking import Thresholds, choose_links
from engine.corpus.arrays import MAX_SENTENCE_LENGTH
from engine.text.common.folding import fold

FILE, VERSION = "aligner.part", 1
THRESHOLDS = Thresholds(always=0.5, free=0.3)

_MAX_COMPARED_WORDS = 1000  # words; a longer pair is first cut in the middle, without looking


class Aligner:
    """Words may be in any case, and need not have been seen."""

    def __init__(self, arrays: Arrays, french_vocabulary: Vocabulary, english_vocabulary: Vocabulary) -> None:
        self._arrays = arrays
        self._french, self._english = french_vocabulary, english_vocabulary
        self._folding = np.arange(len(arrays["folding"])) - arrays["folding"]
        self._lexicon, self._chains = Lexicon(arrays), unpack_chains(arrays)

    def save(self, folder: Path) -> None:
        save_arrays(folder / FILE, self._arrays | {"version": np.array([VERSION])})

    @classmethod
    def load(cls, folder: Path, french_vocabulary: Vocabulary, english_vocabulary: Vocabulary) -> "Aligner":
        arrays = load_part(folder / FILE, Message("an aligner"), VERSION, "version")
        return cls(arrays, french_vocabulary, english_vocabulary)

    def posteriors(self, french: Sequence[str], english: Sequence[str]) -> np.ndarray:
        """The confidence of each possible link, by [French position, English position]."""
        confidence = np.zeros((len(french), len(english)), np.float32)
        for j, i, block in self._blocks(french, english, 0, 0):
            confidence[j : j + block.shape[0], i : i + block.shape[1]] = block
        return confidence

    def align(self, french: Sequence[str], english: Sequence[str]) -> list[tuple[int, int, float]]:
        """Each link's French position, English position and confidence, in order."""
        links = []
        for first_j, first_i, block in self._blocks(french, english, 0, 0):
            chosen = np.empty((block.shape[0] + 1, block.shape[1] + 1), np.bool_)
            choose_links(block, THRESHOLDS, chosen)
            links += [(first_j + j, first_i + i, float(block[j, i])) for j, i in np.argwhere(chosen[:-1, :-1]).tolist()]
        return links

    def _blocks(
        self, french: Sequence[str], english: Sequence[str], j: int, i: int
    ) -> Iterator[tuple[int, int, np.ndarray]]:
        """Confidences for the pair that starts at (j, i), cut into parts that are short enough for the models."""
        if not french or not english:
            return
        if max(len(french), len(english)) <= MAX_SENTENCE_LENGTH:
            yield j, i, self._confidence(french, english)
            return
        rows, columns = self._cut(french, english)
        yield from self._blocks(french[:rows], english[:columns], j, i)
        yield from self._blocks(french[rows:], english[columns:], j + rows, i + columns)

    def _cut(self, french: Sequence[str], english: Sequence[str]) -> tuple[int, int]:
        """The point near the middle that parts the fewest words from their likely translations."""
        rows, columns = (max(len(side) - _MAX_COMPARED_WORDS, 0) // 2 for side in (french, english))
        french, english = french[rows : rows + _MAX_COMPARED_WORDS], english[columns : columns + _MAX_COMPARED_WORDS]
        _, (forward, backward) = self._translation(french, english)
        affinity = forward / forward.sum(axis=1, keepdims=True) * (backward / backward.sum(axis=1, keepdims=True)).T
        before = np.pad(affinity.cumsum(axis=0, dtype=np.float64).cumsum(axis=1), ((1, 0), (1, 0)))
        parted = before[:, -1:] + before[-1] - 2 * before
        (top, bottom), (left, right) = ((size // 3, size - size // 3 + 1) for size in affinity.shape)
        middle = parted[top:bottom, left:right]
        j, i = divmod(int(middle.argmin()), middle.shape[1])
        return rows + top + j, columns + left + i

    def _confidence(self, french: Sequence[str], english: Sequence[str]) -> np.ndarray:
        ids, translation = self._translation(french, english)
        posteriors = []
        for direction, chain in enumerate(self._chains):
            generated, given = ids[direction], ids[1 - direction]
            grid = single_grid(generated, given, translation[direction], self._lexicon.null(direction, generated))
            posteriors.append(matrix(grid, chain.posteriors(grid).cells))
        return np.ascontiguousarray(np.clip((posteriors[0] + posteriors[1].T) / 2, 0, 1))

    def _translation(
        self, french: Sequence[str], english: Sequence[str]
    ) -> tuple[tuple[np.ndarray, np.ndarray], tuple[np.ndarray, np.ndarray]]:
        ids = (
            np.array([self._french_id(form) for form in french]),
            np.array([self._english_id(form) for form in english]),
        )
        return ids, self._lexicon.translation(
            self._lexicon.words(0, french, ids[0]), self._lexicon.words(1, english, ids[1])
        )

    def _french_id(self, form: str) -> int:
        return self._french.ids.get(form) or self._french.ids.get(fold(form), UNKNOWN)

    def _english_id(self, form: str) -> int:
        for casing in _casings(form):
            if (word := self._english.ids.get(casing, len(self._folding))) < len(self._folding):
                return self._folding[word]
        return UNKNOWN


def _casings(form: str) -> Iterator[str]:
    yield form
    folded = fold(form)
    yield from (folded, folded.capitalize(), folded.upper())
