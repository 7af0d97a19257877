"""The installed reviser: a sentence and our draft in, the changes that the network is sure of out."""

import json
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from engine.base.blas import one_blas_thread
from engine.providers.neural.manifest import SOURCE_PIECES, VOCABULARY, NeuralManifest
from engine.providers.neural.network import LOOKAHEAD
from engine.providers.neural.pieces import SPACE, Pieces, decode, with_spellings
from engine.providers.neural.prediction import PieceIndex, Prediction
from engine.providers.neural.reviser.decoding import END, START, UNKNOWN, PartialRevision, finish
from engine.providers.neural.reviser.places import RevisedPlace, Units, find_places, with_places
from engine.providers.neural.reviser.source import ReviserInput
from engine.providers.neural.reviser.t5 import MAX_PIECES, T5, DecoderState
from engine.providers.neural.variables import Variables

BATCH = 32  # sentences; a pass reads all the weights, however few sentences it serves
MIN_GAIN = 2.0  # of log probability over our wording, for a change to be made
PER_WORD = 0.5  # added for each word that a change adds, since a network prefers short wordings
FOLLOWING = 2  # unchanged words and marks after a place whose probability counts for it


class ScoredRevision(NamedTuple):
    draft: Units
    revised: Units
    gains: dict[RevisedPlace, float]

    def text(self, min_gain: float = MIN_GAIN, per_word: float = PER_WORD) -> str:
        """Our draft, with the changes that gain enough."""
        gains = {place: gain + per_word * (len(place.new) - len(place.old)) for place, gain in self.gains.items()}
        return with_places(self.draft, self.revised, [place for place, gain in gains.items() if gain >= min_gain])


class ReviserNetwork:
    """Any thread may call it."""

    def __init__(self, folder: Path) -> None:
        NeuralManifest.read(folder).check(folder)
        self.pieces = Pieces(folder / SOURCE_PIECES)
        self.index = PieceIndex(json.loads((folder / VOCABULARY).read_bytes()), self.pieces)
        self.t5 = T5(Variables.read(folder))
        self._typing = threading.Lock()
        self._typed_in: tuple[list[int], DecoderState] | None = None  # the source, and its state

    def revise(self, sentences: Sequence[tuple[str, str]]) -> list[ScoredRevision]:
        """Each is French and our draft of it."""
        revisions: list[ScoredRevision] = []
        for start in range(0, len(sentences), BATCH):
            batch = sentences[start : start + BATCH]
            inputs = [ReviserInput(*sentence) for sentence in batch]
            with one_blas_thread():
                states = self.t5.encode([self._source(text) for text in inputs])
                outputs = [
                    PartialRevision(state, self._draft(text)) for state, text in zip(states, inputs, strict=True)
                ]
                finish(self.t5, outputs)
            revisions += map(self._compared, batch, inputs, outputs)
        return revisions

    def predict(self, text: ReviserInput, typed: str) -> Prediction:
        with self._typing, one_blas_thread():
            (rows,) = self.t5.decode([self._state(text)], [[START, *self._prefix(text, typed)]], [1])
        return Prediction.of(self.index, rows[0])

    def continuation(self, text: ReviserInput, typed: str) -> str:
        """A few more whole words. It stops before a literal, which our search places."""
        prefix = self._prefix(text, typed)
        with self._typing, one_blas_thread():
            finish(self.t5, [output := PartialRevision(self._state(text), self._draft(text), prefix, LOOKAHEAD)])
        words = "".join(self._spelled(output.pieces[len(prefix) :])).split(SPACE)
        whole = words if output.pieces[-1] == END else words[:-1]
        whole = whole[: next((n for n, word in enumerate(whole) if text.has_stand_in(word)), None)]
        return with_spellings(" ".join(whole), self.pieces.respelled(text.draft))

    def _compared(self, sentence: tuple[str, str], text: ReviserInput, output: PartialRevision) -> ScoredRevision:
        """A place's gain compares two paths that may differ before it too. That matters little, and costs no pass."""
        draft = Units(sentence[1], lambda word: decode(self.pieces.encode(text.masked(word))))
        revised = Units(decode(self._spelled(output.pieces)))
        ours = self._cumulative(draft, output.draft, output.draft_scores)
        theirs = self._cumulative(revised, output.pieces, output.scores)
        gains = {}
        for old, new in find_places(draft, revised) if output.pieces[-1] == END else ():
            if not text.has_stand_in(" ".join(draft.keys[old.start : old.stop] + revised[new])):
                gains[RevisedPlace(old, new)] = _score(theirs, new) - _score(ours, old)
        return ScoredRevision(draft, revised, gains)

    def _cumulative(self, units: Units, ids: Sequence[int], scores: Sequence[float]) -> np.ndarray:
        """The log probability of the text before each unit, before its end, and with its end."""
        piece_starts = np.cumsum([0, *(len(self.index.vocabulary[n].strip(SPACE)) for n in ids[:-1])])
        unit_starts = np.cumsum([0, *(len(key.replace(" ", "")) for key in units.keys)])
        totals = np.cumsum([0, *scores])
        return totals[[*np.searchsorted(piece_starts, unit_starts), -1]]

    def _state(self, text: ReviserInput) -> DecoderState:
        source = self._source(text)
        if self._typed_in is None or self._typed_in[0] != source:
            self._typed_in = source, self.t5.encode([source])[0]
        return self._typed_in[1]

    def _source(self, text: ReviserInput) -> list[int]:
        return self._ids(text.pieces(self.pieces))[-MAX_PIECES:]

    def _draft(self, text: ReviserInput) -> list[int]:
        return [*self._ids(self.pieces.encode(text.draft))[: MAX_PIECES - 1], END]

    def _prefix(self, text: ReviserInput, typed: str) -> list[int]:
        return self._ids(self.pieces.encode(text.masked(typed)))[-MAX_PIECES // 2 :]

    def _ids(self, pieces: Sequence[str]) -> list[int]:
        return [self.index.ids.get(piece, UNKNOWN) for piece in pieces]

    def _spelled(self, ids: Sequence[int]) -> list[str]:
        return [self.index.vocabulary[n] for n in ids if n != END]


def _score(cumulative: np.ndarray, positions: range) -> float:
    return float(cumulative[min(positions.stop + FOLLOWING, len(cumulative) - 1)] - cumulative[positions.start])
