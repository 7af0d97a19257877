"""Words as integers, which is how every model and kernel knows them."""

from collections.abc import Iterable

import numpy as np

UNKNOWN, START, END = 0, 1, 2
RESERVED = ("<unk>", "<s>", "</s>")


class Vocabulary:
    """Words and their ids: the reserved ones, then the rest from commonest to rarest."""

    def __init__(self, words: list[str]) -> None:
        self.words = words
        self.ids = dict(zip(words, range(len(words)), strict=True))

    def __len__(self) -> int:
        return len(self.words)

    def __contains__(self, word: str) -> bool:
        return word in self.ids

    def encode(self, words: Iterable[str]) -> np.ndarray:
        return np.array([self.ids.get(word, UNKNOWN) for word in words], np.int32)
