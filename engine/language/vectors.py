"""Word vectors, under which words of one subject are close: positive PMI, reduced by SVD (Levy and Goldberg 2014).

They know content words by their stems, and learn from English alone.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

import numpy as np

from engine.base.kernels import loop
from engine.base.messages import Message
from engine.base.storage import load_part, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import RESERVED, UNKNOWN, Vocabulary
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import sentence_blocks, sentence_numbers, word_counts
from engine.text.common.function_words import is_english_content

STEMS, CONTEXTS, DIMENSIONS = 20_000, 6_000, 128
MIN_COUNT = 10
REACH = 8  # content words on either side, within the sentence
SMOOTHING = 0.75  # the power of the contexts' counts, which keeps rare ones from standing out
LEVELS = 30  # steps in a unit, as stored
_ENDING = re.compile(r"(?<=...)(?:ie[sd]|e[sd]|ing|(?<!s)s|[ey])$")
_FORMAT = 1


@lru_cache(1 << 15)
def stem(word: str) -> str:
    """The same for most inflections of a word, and empty for any but a content word."""
    cut = _ENDING.sub("", word.lower()) if is_english_content(word) else ""
    return cut[:-1] if len(cut) > 3 and cut[-1] == cut[-2] else cut


@dataclass(frozen=True)
class WordVectors:
    stems: Vocabulary
    steps: np.ndarray  # int8 [stem, DIMENSIONS]

    def of(self, stems: list[str]) -> np.ndarray:
        """Each is about one long, or zero if the stem is unknown."""
        return self.steps[self.stems.encode(stems)] * np.float32(1 / LEVELS)

    def save(self, path: Path) -> None:
        save_arrays(path, {"format": np.array([_FORMAT]), "stems": pack_words(self.stems.words), "steps": self.steps})

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_part(path, Message("a table of word vectors"), _FORMAT, holds="stems")
        return cls(Vocabulary(unpack_words(arrays["stems"])), arrays["steps"])


def learn_vectors(text: Sentences, vocabulary: Vocabulary) -> WordVectors:
    totals: dict[str, int] = {}
    for word, count in zip(vocabulary.words, word_counts(text, len(vocabulary)).tolist(), strict=True):
        totals[stem(word)] = totals.get(stem(word), 0) + count
    commonest = sorted((key for key in totals if key and totals[key] >= MIN_COUNT), key=lambda key: -totals[key])
    stems = Vocabulary([*RESERVED, *commonest[:STEMS]])
    rows = stems.encode(map(stem, vocabulary.words))
    meetings = np.zeros((len(stems), min(CONTEXTS, len(stems))), np.float32)
    for block in sentence_blocks(text):
        known = rows[block.words] != UNKNOWN
        _count_meetings(rows[block.words][known], sentence_numbers(block)[known], meetings)
    vectors = _reduced(_positive_pmi(meetings))
    vectors[len(RESERVED) :] -= vectors.mean(axis=0)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-9
    vectors[: len(RESERVED)] = 0
    return WordVectors(stems, np.rint(vectors * LEVELS).astype(np.int8))


@loop
def _count_meetings(words: np.ndarray, sentences: np.ndarray, meetings: np.ndarray) -> None:
    for i in range(len(words)):
        for k in range(max(0, i - REACH), min(len(words), i + REACH + 1)):
            if k != i and sentences[k] == sentences[i] and words[k] < meetings.shape[1]:
                meetings[words[i], words[k]] += 1


def _positive_pmi(meetings: np.ndarray) -> np.ndarray:
    """In place, with rows of length 1."""
    contexts = meetings.sum(axis=0) ** SMOOTHING + 1e-9
    meetings /= meetings.sum(axis=1, keepdims=True) + 1e-9
    meetings *= contexts.sum() / contexts
    np.log(np.maximum(meetings, 1, out=meetings), out=meetings)
    meetings /= np.sqrt(np.einsum("ij,ij->i", meetings, meetings))[:, None] + 1e-9
    return meetings


def _reduced(matrix: np.ndarray) -> np.ndarray:
    """U √Σ, by randomised SVD (Halko, Martinsson and Tropp 2011)."""
    basis = np.random.default_rng(0).standard_normal((matrix.shape[1], DIMENSIONS + 16), np.float32)
    for _ in range(3):
        basis = np.linalg.qr(matrix.T @ (matrix @ basis))[0]
    left, values, _ = np.linalg.svd(matrix @ basis, full_matrices=False)
    return (left * np.sqrt(values))[:, :DIMENSIONS]
