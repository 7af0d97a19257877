"""The stored locutions: for each French group in a trie, its English renderings, likeliest first."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.base.storage import Arrays, load_arrays, save_arrays
from engine.channel.locutions.trie import Trie

# Logarithms are stored as whole steps below zero. Finer steps cost space and change no draft for the better.
SCORE_STEP, ORIENTATION_STEP = 0.3, 0.5
DIRECT, INVERSE, LEXICAL_DIRECT, LEXICAL_INVERSE = range(4)
COUNT_BANDS = (1, 2, 3, 5, 9)  # the least count of each band
MAX_FIELDS = 8  # a locution has four bits for each
FIELD_STEP, NOT_IN_FIELD = 0.5, 15
_FIELD_SHIFTS = 4 * np.arange(MAX_FIELDS, dtype=np.uint32)
_FIELD_SHARES = np.append(np.exp(-FIELD_STEP * np.arange(NOT_IN_FIELD)), 0).astype(np.float32)


@dataclass(frozen=True)
class Locutions:
    """Scores, orientations and coherence are logarithms, as `quantise` stores them."""

    trie: Trie
    coherence: np.ndarray  # by node: how often the French group, where it occurs, translates as a unit
    starts: np.ndarray  # node n has the locutions starts[n] : starts[n + 1]
    scores: np.ndarray  # [4, locutions]
    orientations: np.ndarray  # [4, locutions]: on entering in the low four bits, on leaving in the high four
    count_bands: np.ndarray
    word_starts: np.ndarray  # locution k has the English words word_starts[k] : word_starts[k + 1]
    words: np.ndarray
    links: np.ndarray  # for each English word, a bit for each French symbol
    fields: np.ndarray | None = None  # each field's share of its occurrences, as `pack_fields` stores them

    def __len__(self) -> int:
        return len(self.count_bands)

    def save(self, folder: Path) -> None:
        """Two files, which keeps each within what git hosts accept."""
        steps = np.diff(self.trie.words, prepend=np.int32(0))
        eldest = self.trie.children[:-1][np.diff(self.trie.children) > 0]
        steps[eldest] = self.trie.words[eldest]
        wording = {
            "french": steps,  # siblings are sorted, so their differences are small
            "children": np.diff(self.trie.children),
            "renderings": np.diff(self.starts).astype(np.uint8),
            "lengths": np.diff(self.word_starts).astype(np.uint8),
            "english": self.words,
            "links": self.links,
        }
        save_arrays(folder / "locutions.part", wording)
        scores = {"coherence": self.coherence, "scores": self.scores, "orientations": self.orientations}
        scores |= {} if self.fields is None else {"fields": self.fields}
        save_arrays(folder / "locution-scores.part", scores | {"count_bands": self.count_bands})

    @classmethod
    def of(cls, arrays: Arrays) -> "Locutions":
        """From what `unpack` gives."""
        columns = {name: array for name, array in arrays.items() if name not in ("french", "children")}
        return cls(Trie(arrays["french"], arrays["children"]), **columns)

    @staticmethod
    def unpack(folder: Path) -> Arrays:
        wording = load_arrays(folder / "locutions.part")
        families = wording["children"]
        children = 1 + _starts(families)
        # Overflow cancels in the subtraction.
        words = wording["french"].cumsum(dtype=np.int32)
        words[1:] -= np.repeat(words[children[:-1] - 1], families)
        return load_arrays(folder / "locution-scores.part") | {
            "french": words,
            "children": children,
            "starts": _starts(wording["renderings"]),
            "word_starts": _starts(wording["lengths"]),
            "words": wording["english"],
            "links": wording["links"],
        }


def quantise(logarithms: np.ndarray, step: float, most: int = 255) -> np.ndarray:
    return np.clip(np.rint(-logarithms / step), 0, most).astype(np.uint8)


def pack_fields(shares: np.ndarray) -> np.ndarray:
    """From [locution, field] to one integer for each locution."""
    steps = quantise(np.log(shares + np.float32(1e-9)), FIELD_STEP, NOT_IN_FIELD)
    return np.bitwise_or.reduce(steps << _FIELD_SHIFTS[: shares.shape[1]], axis=1)


def unpack_fields(packed: np.ndarray, fields: int) -> np.ndarray:
    return _FIELD_SHARES[(packed[:, None] >> _FIELD_SHIFTS[:fields]) & NOT_IN_FIELD]


def _starts(sizes: np.ndarray) -> np.ndarray:
    starts = np.zeros(len(sizes) + 1, np.int32)
    np.cumsum(sizes, dtype=np.int32, out=starts[1:])
    return starts
