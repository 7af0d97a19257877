"""What a network expects after the words typed so far, in terms of words and not of its pieces."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.providers.neural.pieces import SPACE, Pieces
from engine.text.common.folding import capitalised

LATER_PIECE = 0.3  # stands for the probability of each piece of a word after its first, which is not computed


class PieceIndex:
    """A network's vocabulary, searched without regard to case."""

    def __init__(self, vocabulary: Sequence[str], pieces: Pieces) -> None:
        self.pieces, self.vocabulary = pieces, vocabulary
        self.ids = {piece: n for n, piece in enumerate(vocabulary)}
        keys = [piece.lower() for piece in vocabulary]
        self._order = np.array(sorted(range(len(keys)), key=keys.__getitem__))
        self._keys = [keys[n] for n in self._order.tolist()]

    def starting_with(self, text: str) -> np.ndarray:
        key = text.lower().replace(" ", SPACE)
        return self._order[bisect_left(self._keys, key) : bisect_left(self._keys, key + "\U0010ffff")]


class Prediction(NamedTuple):
    """Texts start with a space, unless they touch what was typed."""

    piece_index: PieceIndex
    next_piece: np.ndarray

    @classmethod
    def of(cls, index: PieceIndex, logits: np.ndarray) -> "Prediction":
        odds = np.exp(logits.ravel() - logits.max())
        return cls(index, odds / odds.sum())

    def likeliest(self, start: str, count: int) -> list[str]:
        """The pieces that begin with `start`, whatever their case. Some are only the beginnings of words."""
        ids = self.piece_index.starting_with(start)
        best = ids[np.argsort(-self.next_piece[ids])[:count]]
        return [self.piece_index.vocabulary[n].replace(SPACE, " ") for n in best.tolist()]

    def probability(self, text: str) -> float:
        """Of one word or mark, with or without a capital."""
        word, is_spaced = text.lstrip(), text.startswith(" ")
        return sum(self._probability(each, is_spaced) for each in {word, word.lower(), capitalised(word)})

    def _probability(self, word: str, is_spaced: bool) -> float:
        first, *later = self.piece_index.pieces.encode(word) or [""]
        if not is_spaced:
            first, *later = later if first == SPACE and later else [first.removeprefix(SPACE), *later]
        n = self.piece_index.ids.get(first)
        return 0.0 if n is None else float(self.next_piece[n]) * LATER_PIECE ** len(later)
