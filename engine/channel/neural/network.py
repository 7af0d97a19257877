"""Pr(English word | the three before it, the French around its link), from one hidden layer.

    ln p(e) = output[e] · relu(source · French + target · history + bias) + output_bias[e]

The French is a window of nine words, then the sum of the nearest content words in any order, then the fields' shares.
Training keeps the sum over e near 1, so the decoder needs no softmax. A few more hidden units see the French
alone, and predict how far the translation jumps to reach a French word, and how far on leaving it.
"""

import zlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.base.storage import load_arrays, pack_words, save_arrays, unpack_words
from engine.base.vocabulary import END, START, UNKNOWN, Vocabulary
from engine.channel.locutions.table import MAX_FIELDS

REACH = 4  # French words on either side
WINDOW = 2 * REACH + 1
BAG = 8  # content words, however far they are
BAG_SCALE = np.float32(BAG**-0.5)
FUNCTION_ROWS = 100  # the commonest French words, which stay out of the bag
HISTORY = 3
EMBEDDING, MOVEMENT_HIDDEN = 64, 64
HIDDEN = 256  # unless training is told otherwise
FRENCH_INPUTS = (WINDOW + 1) * EMBEDDING + MAX_FIELDS
MAX_JUMP = 4  # longer jumps count as this
JUMPS = 2 * MAX_JUMP + 1
SHAPES = 256  # rows shared by rare words, according to their ending and capital
BLANK = UNKNOWN  # in a history: not known yet
LEVELS = 31  # on either side of zero, in a stored row


class Parameters(NamedTuple):
    french: np.ndarray  # [French rows, EMBEDDING]
    english: np.ndarray  # [English rows, EMBEDDING]
    source: np.ndarray  # [FRENCH_INPUTS, HIDDEN + MOVEMENT_HIDDEN]; older networks have rows for the window alone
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
    """A stored table of words. A sentence needs few of its rows, and whole it would take four times the memory."""

    levels: np.ndarray
    scales: np.ndarray

    def __getitem__(self, rows: np.ndarray) -> np.ndarray:
        return self.levels[rows] * self.scales[rows]


@dataclass(frozen=True)
class LexicalNetwork:
    french_vocabulary: Vocabulary
    english_vocabulary: Vocabulary
    parameters: Parameters

    def read_french(self, forms: Sequence[str], fields: np.ndarray | None = None) -> tuple[np.ndarray, np.ndarray]:
        """The hidden layer's input at each position, and ln Pr(jump) as [position, arriving or leaving, jump]."""
        weights, width = self.parameters, self.parameters.target.shape[1]
        rows = rows_of(self.french_vocabulary, forms)
        seen = np.empty((len(forms) + 1, WINDOW + BAG), np.int32)
        for position, row in enumerate(seen):
            look_around(rows, position, row)
        inputs = french_inputs(weights.french[seen], np.ones(1) if fields is None else fields)
        hidden = inputs[:, : len(weights.source)] @ weights.source + weights.bias
        logits = np.maximum(hidden[:, width:], 0) @ weights.movement + weights.movement_bias
        return np.ascontiguousarray(hidden[:, :width]), log_softmax(logits.reshape(-1, 2, JUMPS))

    def layers(self, source: np.ndarray, english: Sequence[str]) -> Layers:
        weights, rows = self.parameters, rows_of(self.english_vocabulary, english)
        by_age = weights.target.reshape(HISTORY, EMBEDDING, -1).transpose(1, 0, 2).reshape(EMBEDDING, -1)
        history = (weights.english[rows] @ by_age).reshape(len(rows), HISTORY, -1)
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
    def load(cls, path: Path) -> "LexicalNetwork":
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


@loop
def look_around(rows: np.ndarray, position: int, seen: np.ndarray) -> None:
    """Fill `seen` with the window at a position of the sentence `rows`, and then with the bag."""
    for offset in range(WINDOW):
        j = position - REACH + offset
        seen[offset] = START if j < 0 else rows[j] if j < len(rows) else END
    seen[WINDOW:] = BLANK
    filled = WINDOW
    for distance in range(1, len(rows) + 1):
        for j in (position + distance, position - distance):
            if 0 <= j < len(rows) and rows[j] >= FUNCTION_ROWS and filled < len(seen):
                seen[filled] = rows[j]
                filled += 1


def french_inputs(embeddings: np.ndarray, fields: np.ndarray) -> np.ndarray:
    """From [n, WINDOW + BAG, EMBEDDING] and the fields' shares, to [n, FRENCH_INPUTS]."""
    inputs, bag = np.zeros((len(embeddings), FRENCH_INPUTS), np.float32), WINDOW * EMBEDDING
    inputs[:, :bag] = embeddings[:, :WINDOW].reshape(-1, bag)
    inputs[:, bag : bag + EMBEDDING] = np.full(BAG, BAG_SCALE) @ embeddings[:, WINDOW:]
    inputs[:, bag + EMBEDDING :][:, : fields.shape[-1]] = fields
    return inputs


def rows_of(vocabulary: Vocabulary, words: Iterable[str]) -> np.ndarray:
    ids = vocabulary.ids
    return np.array([ids[word] if word in ids else len(ids) + _shape(word) for word in words], np.int32)


def _shape(word: str) -> int:
    ending = "A" if word[:1].isupper() else word[-2:]
    return zlib.crc32(ending.encode(errors="replace")) % SHAPES


def log_softmax(logits: np.ndarray) -> np.ndarray:
    shifted = logits - logits.max(axis=-1, keepdims=True)
    return shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True))
