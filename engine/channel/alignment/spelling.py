"""What a word's letters suggest about its translations: its stem, and its likeness to a word of the other language."""

import unicodedata
import zlib
from collections.abc import Iterable

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cpdist

STEM_LETTERS = 5
MIN_LIKENESS = 0.55  # of the letters of both words, the share that must be common and in order

_PLAIN = dict.fromkeys(range(0x300, 0x370)) | {ord("œ"): "oe", ord("æ"): "ae", ord("’"): "'"}


class Spellings:
    """Words in lower case without accents."""

    def __init__(self, words: Iterable[str]) -> None:
        plain = [_plain(word) for word in words]
        self.plain = np.array(plain, object)
        self.initials = np.array([ord(word[0]) for word in plain], np.int32)
        self.stems = np.array([zlib.crc32(word[:STEM_LETTERS].encode(errors="replace")) for word in plain], np.uint32)


def _plain(word: str) -> str:
    word = word.lower()
    return (word if word.isascii() else unicodedata.normalize("NFKD", word).translate(_PLAIN)) or " "


def likeness(french: Spellings, english: Spellings, f: np.ndarray, e: np.ndarray) -> np.ndarray:
    """For each pair (f[k], e[k]): 1 if spelt alike, less for cognates, 0 for the rest."""
    scores = np.zeros(len(f), np.float32)
    likely = np.flatnonzero(french.initials[f] == english.initials[e])
    if len(likely):
        common = cpdist(french.plain[f[likely]], english.plain[e[likely]], scorer=Indel.normalized_similarity)
        scores[likely] = (np.maximum(common - MIN_LIKENESS, 0) / (1 - MIN_LIKENESS)) ** 2
    return scores
