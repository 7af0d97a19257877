"""The papers' channel Pr(f | e), as the word decoder and `lookup` read it (1990 paper, 3; 1994 paper, 4.2).

Words are the corpus's ids, and positions count from 0.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.base.messages import Message
from engine.base.storage import Arrays, load_part, save_arrays
from engine.channel.alignment.quantised import quantise, restore

FILE, VERSION = "word_channel.part", 1

# Steps to a unit of ln p: fine for what a user reads, coarse for what only the decoder weighs.
_FINE, _COARSE = 128, 4
_STEPS = {"translation": _FINE, "inverse": 32, "null": 16, "fertility": 64, "distortion": _COARSE}
_LEAST_FERTILITY, _LEAST_PLACEMENT = 1e-4, 1e-5  # all that is rarer is stored as one value, which packs to nothing


class Model4(NamedTuple):
    """`engine.channel.alignment.placement` defines the distances. Column 100 is a distance of 0."""

    english_classes: np.ndarray
    french_classes: np.ndarray
    head: np.ndarray  # [class of the last English word with French words, class of f, distance from their centre]
    tail: np.ndarray  # [class of f, distance from the French word before]


@dataclass(frozen=True)
class WordChannel:
    """French word f has the entries starts[f] : starts[f + 1], likeliest first."""

    starts: np.ndarray
    english: np.ndarray
    translation: np.ndarray  # t(f | e)
    inverse: np.ndarray  # Pr(e | f)
    null: np.ndarray  # t(f | null)
    fertility: np.ndarray  # [e, φ]: n(φ | e)
    p1: float
    distortion: np.ndarray  # [m, i, j]: Pr(French position j | English position i, French length m)
    model4: Model4 | None
    folding: np.ndarray  # by English word: its commonest casing. Rare casings have no entries of their own.

    def french_of(self, english: int) -> tuple[np.ndarray, np.ndarray]:
        """The French words that an English one gives, likeliest first, and t(f | e) for each."""
        entries = np.flatnonzero(self.english == (self.folding[english] if english < len(self.folding) else -1))
        entries = entries[np.argsort(-self.translation[entries], kind="stable")]
        return np.searchsorted(self.starts, entries, "right") - 1, self.translation[entries]

    def save(self, folder: Path) -> None:
        tables = {name: getattr(self, name) for name in _STEPS}
        tables["fertility"] = np.maximum(self.fertility, _LEAST_FERTILITY).T
        arrays: Arrays = {name: quantise(table, _STEPS[name]) for name, table in tables.items()}
        arrays |= {"sizes": np.diff(self.starts).astype(np.int32), "english": self.english}
        arrays["folding"] = np.arange(len(self.folding), dtype=np.int32) - self.folding  # mostly zeros
        arrays |= {"p1": np.array([self.p1]), "version": np.array([VERSION])}
        if self.model4:
            arrays |= self.model4._asdict()
            arrays |= {name: quantise(np.maximum(arrays[name], _LEAST_PLACEMENT), _COARSE) for name in ("head", "tail")}
        save_arrays(folder / FILE, arrays)

    @classmethod
    def load(cls, folder: Path) -> "WordChannel":
        arrays = load_part(folder / FILE, Message("a word channel"), VERSION, "version")
        arrays["fertility"] = np.ascontiguousarray(arrays["fertility"].T)
        model4 = None
        if "head" in arrays:
            head, tail = (restore(arrays[name], _COARSE) for name in ("head", "tail"))
            model4 = Model4(arrays["english_classes"], arrays["french_classes"], head, tail)
        tables = {name: restore(arrays[name], steps) for name, steps in _STEPS.items()}
        starts = np.append(0, np.cumsum(arrays["sizes"], dtype=np.int64))
        folding = np.arange(len(arrays["folding"]), dtype=np.int32) - arrays["folding"]
        return cls(starts, arrays["english"], p1=arrays["p1"].item(), model4=model4, folding=folding, **tables)
