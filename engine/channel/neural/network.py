"""Pr(English word | the three before it, the nine French words around its link), from one hidden layer.

    ln p(e) = output[e] · relu(source · window + target · history + bias) + output_bias[e]

Training keeps the sum over e near 1, so the decoder needs no softmax. A few more hidden units see the French
alone, and predict how far the translation jumps to reach a French word, and how far on leaving it.
"""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from engine.base.storage import load_arrays, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import END, START, UNKNOWN, Vocabulary

REACH = 4  # French words on either side
WINDOW = 2 * REACH + 1
HISTORY = 3
EMBEDDING, HIDDEN, MOVEMENT_HIDDEN = 64, 256, 64
MAX_JUMP = 4  # longer jumps count as this
JUMPS = 2 * MAX_JUMP + 1
SHAPES = 256  # rows shared by rare words, according to their ending and capital
BLANK = UNKNOWN  # in a history: not known yet
LEVELS = 31  # on either side of zero, in a stored row


class Parameters(NamedTuple):
    french: np.ndarray  # [French rows, EMBEDDING]
    english: np.ndarray  # [English rows, EMBEDDING]
    source: np.ndarray  # [WINDOW * EMBEDDING, HIDDEN + MOVEMENT_HIDDEN]
    target: np.ndarray  # [HISTORY * EMBEDDING, HIDDEN]
    bias: np.ndarray  # [1, HIDDEN + MOVEMENT_HIDDEN]
    output: np.ndarray  # [English rows, HIDDEN]
    output_bias: np.ndarray  # [English rows, 1]
    movement: np.ndarray  # [MOVEMENT_HIDDEN, 2 * JUMPS]: arriving, then leaving
    movement_bias: np.ndarray  # [1, 2 * JUMPS]


class Layers(NamedTuple):
    """The network with every product taken that one sentence allows, so that a word costs five short rows."""

    source: np.ndarray  # [French position or the end, HIDDEN]
    history: np.ndarray  # [word, HISTORY, HIDDEN], the latest first
    output: np.ndarray  # [word, HIDDEN]
    output_bias: np.ndarray  # [word]


NO_LAYERS = Layers(
    np.zeros((0, 0), np.float32), np.zeros((0, 0, 0), np.float32), np.zeros((0, 0), np.float32), np.zeros(0, np.float32)
)
_WORD_TABLES = ("french", "english", "output")


@dataclass(frozen=True)
class _RoundedRows:
    """A stored table of words. A sentence needs few of its rows, and whole it would take four times the room."""

    levels: np.ndarray
    scales: np.ndarray

    def __getitem__(self, rows: np.ndarray) -> np.ndarray:
        return self.levels[rows] * self.scales[rows]


@dataclass(frozen=True)
class Network:
    french_vocabulary: Vocabulary
    english_vocabulary: Vocabulary
    parameters: Parameters

    def read_french(self, forms: Sequence[str]) -> tuple[np.ndarray, np.ndarray]:
        """The hidden layer's input at each position, and ln Pr(jump) as [position, arriving or leaving, jump]."""
        weights = self.parameters
        rows = np.concatenate([[START] * REACH, rows_of(self.french_vocabulary, forms), [END] * (REACH + 1)])
        windows = rows[np.arange(len(forms) + 1)[:, None] + np.arange(WINDOW)]
        hidden = weights.french[windows].reshape(len(windows), -1) @ weights.source + weights.bias
        logits = np.maximum(hidden[:, HIDDEN:], 0) @ weights.movement + weights.movement_bias
        return np.ascontiguousarray(hidden[:, :HIDDEN]), log_softmax(logits.reshape(-1, 2, JUMPS))

    def layers(self, source: np.ndarray, english: Sequence[str]) -> Layers:
        weights, rows = self.parameters, rows_of(self.english_vocabulary, english)
        by_age = weights.target.reshape(HISTORY, EMBEDDING, HIDDEN).transpose(1, 0, 2).reshape(EMBEDDING, -1)
        history = (weights.english[rows] @ by_age).reshape(len(rows), HISTORY, HIDDEN)
        return Layers(source, history, weights.output[rows], weights.output_bias[rows, 0])

    def save(self, path: Path) -> None:
        arrays = self.parameters._asdict()
        for name in _WORD_TABLES:
            scale = np.abs(arrays[name]).max(axis=1, keepdims=True) / LEVELS + np.float32(1e-9)
            arrays |= {name: np.rint(arrays[name] / scale).astype(np.int8), f"{name}_scale": scale}
        arrays |= {name: arrays[name].astype(np.float16) for name in ("source", "target")}
        arrays["french_words"] = pack_words(self.french_vocabulary.words)
        arrays["english_words"] = pack_words(self.english_vocabulary.words)
        save_arrays(path, arrays)

    @classmethod
    def load(cls, path: Path) -> "Network":
        arrays = load_arrays(path)
        tables: dict[str, Any] = {
            name: _RoundedRows(arrays[name], arrays[f"{name}_scale"])
            if name in _WORD_TABLES
            else arrays[name].astype(np.float32, copy=False)
            for name in Parameters._fields
        }
        return cls(
            Vocabulary(unpack_words(arrays["french_words"])),
            Vocabulary(unpack_words(arrays["english_words"])),
            Parameters(**tables),
        )


def rows_of(vocabulary: Vocabulary, words: Iterable[str]) -> np.ndarray:
    ids = vocabulary.ids
    return np.array([ids[word] if word in ids else len(ids) + _shape(word) for word in words], np.int32)


def _shape(word: str) -> int:
    ending = "A" if word[:1].isupper() else word[-2:]
    return zlib.crc32(ending.encode(errors="replace")) % SHAPES


def log_softmax(logits: np.ndarray) -> np.ndarray:
    shifted = logits - logits.max(axis=-1, keepdims=True)
    return shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True))
