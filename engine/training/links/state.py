"""All that training knows after an iteration, and the file from which it can resume."""

import zipfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.channel.alignment.chain import Chain, pack_chains, unpack_chains
from engine.training.links.pairs import Pairs
from engine.training.links.translation import WordCounts

VERSION = 1


class TrainingState(NamedTuple):
    words: WordCounts
    chains: tuple[Chain, Chain]
    kept: np.ndarray  # bool, by pair of sentences


class Checkpoint:
    """It is not compressed, being written at every iteration. `purpose` tells it from that of other work."""

    def __init__(self, path: Path, purpose: str) -> None:
        self._path, self._purpose = path, f"{VERSION} {purpose}"

    def save(self, state: TrainingState, iterations: int) -> None:
        pairs, likeness, counts, nulls = state.words
        arrays = pack_chains(state.chains) | pairs._asdict() | {"likeness": likeness, "counts": counts}
        arrays |= {"null0": nulls[0], "null1": nulls[1], "kept": state.kept}
        arrays |= {"purpose": np.array(self._purpose), "iterations": np.array(iterations)}
        unfinished = self._path.with_suffix(".unfinished")
        with unfinished.open("wb") as file:
            np.savez(file, **arrays)  # type: ignore[arg-type]
        unfinished.replace(self._path)

    def load(self) -> tuple[TrainingState, int] | None:
        """The state and the iterations done, unless the file is missing, damaged or from other work."""
        try:
            with self._path.open("rb") as file, np.load(file) as stored:
                if stored["purpose"] != self._purpose:
                    return None
                arrays = dict(stored)
        except (OSError, EOFError, KeyError, ValueError, zipfile.BadZipFile):
            return None
        pairs, nulls = Pairs(arrays["french"], arrays["english"]), (arrays["null0"], arrays["null1"])
        words = WordCounts(pairs, arrays["likeness"], arrays["counts"], nulls)
        return TrainingState(words, unpack_chains(arrays), arrays["kept"]), int(arrays["iterations"])
