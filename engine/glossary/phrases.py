"""Runs of French words as numbers, and how often general text uses each: what a client's terms are measured against."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from engine.base.messages import Message
from engine.base.storage import load_part, save_arrays
from engine.corpus.arrays import Corpus
from engine.corpus.blocks import sentence_numbers
from resources import FOLDER

MAX_PHRASE_LENGTH = 6  # words
SHIPPED = FOLDER / "glossary" / "general.part"

_FORMAT = 1
_RAREST = 1.5e-6  # a phrase used less than this, for each word of general text, is not kept
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


def phrases(corpus: Corpus) -> Iterator[tuple[int, np.ndarray, np.ndarray]]:
    """For each length: where the runs of French words start, and keys that depend on their spelling alone."""
    vocabulary, words = corpus.french_vocabulary.words, corpus.french.words
    digests = b"".join(hashlib.blake2b(word.encode(errors="replace"), digest_size=8).digest() for word in vocabulary)
    hashes = np.frombuffer(digests, "<u8")
    is_word = np.array([word[:1].isalpha() for word in vocabulary])
    ends = corpus.french.starts[sentence_numbers(corpus.french) + 1]
    starts, keys = np.arange(len(words)), np.zeros(len(words), np.uint64)
    for length in range(1, MAX_PHRASE_LENGTH + 1):
        kept = starts + length <= ends[starts]
        kept[kept] = is_word[words[starts[kept] + length - 1]]
        starts = starts[kept]
        keys = (keys[kept] + hashes[words[starts + length - 1]]) * _MULTIPLIER
        yield length, starts, keys


@dataclass(frozen=True)
class GeneralText:
    """The counts of the commoner phrases, under the high halves of their keys."""

    keys: np.ndarray  # uint32, rising
    counts: np.ndarray
    words: int

    @classmethod
    def count(cls, corpus: Corpus) -> "GeneralText":
        words = len(corpus.french.words)
        keys, counts = np.unique(np.concatenate([_high(keys) for *_, keys in phrases(corpus)]), return_counts=True)
        kept = counts >= _RAREST * words
        return cls(keys[kept], counts[kept].astype(np.uint32), words)

    @classmethod
    def load(cls, path: Path = SHIPPED) -> "GeneralText":
        arrays = load_part(path, Message("a count of general text"), _FORMAT, "header", holds="gaps")
        return cls(np.cumsum(arrays["gaps"], dtype=np.uint32), arrays["counts"], int(arrays["header"][1]))

    def save(self, path: Path) -> None:
        gaps = np.diff(self.keys, prepend=np.uint32(0))
        save_arrays(path, {"header": np.array([_FORMAT, self.words]), "gaps": gaps, "counts": self.counts})

    def frequencies(self, keys: np.ndarray) -> np.ndarray:
        """Uses for each word of text. A phrase that was not kept is taken to be half as common as those that were."""
        places = np.searchsorted(self.keys, _high(keys))
        found = np.append(self.keys, 0)[places] == _high(keys)
        return np.where(found, np.append(self.counts, 0)[places] / self.words, 0).clip(min=_RAREST / 2)


def _high(keys: np.ndarray) -> np.ndarray:
    return (keys >> np.uint64(32)).astype(np.uint32)
