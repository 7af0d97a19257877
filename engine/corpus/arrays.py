"""Sentence pairs and their links as flat integer arrays."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from engine.base.vocabulary import Vocabulary

MAX_SENTENCE_LENGTH = 100  # tokens; training leaves out longer ones


class Sentences(NamedTuple):
    """Sentence n is words[starts[n] : starts[n + 1]], without START or END."""

    words: np.ndarray  # int32
    starts: np.ndarray  # int64


class CorpusLinks(NamedTuple):
    """Pair n links french[k] to english[k] for k in starts[n] : starts[n + 1], sorted by French position."""

    french: np.ndarray  # uint8
    english: np.ndarray  # uint8
    starts: np.ndarray  # int64


@dataclass(frozen=True)
class Corpus:
    """French in lower case, English in its true case. The arrays may be mapped from disk."""

    french: Sentences
    english: Sentences
    french_vocabulary: Vocabulary
    english_vocabulary: Vocabulary
    origins: np.ndarray  # uint8: the index of the file that each pair came from

    def __len__(self) -> int:
        return len(self.origins)
