"""How alike two sentences are, and where they differ.

    similarity = 0.8 · s(bare words) + 0.2 · s(tokens as written),   s = 1 − edit distance ÷ the longer length

Bare words have no case, accents or punctuation, and all numbers are one word: those differences are quick to fix.
"""

import hashlib
import re
import unicodedata
from functools import lru_cache
from sys import intern
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

from engine import Span
from engine.analysis import WORD

BARE_WEIGHT = 0.8
_ACCENTS = re.compile("[\u0300-\u036f]")
_TOKEN = re.compile(rf"{WORD.pattern}|\S")


class TextChange(NamedTuple):
    """A stretch of an old text and what stands for it in the new. Equal strings mean no change."""

    old: str
    new: str


def canonical(text: str) -> str:
    """The text without what a reader cannot tell apart: kinds of space and apostrophe, composed accents."""
    return " ".join(unicodedata.normalize("NFC", text).replace("’", "'").split())


def digest(text: str) -> int:
    """A key for an index, of the size that SQLite takes."""
    return int.from_bytes(hashlib.blake2b(text.encode(errors="replace"), digest_size=8).digest(), signed=True)


def folded(text: str) -> str:
    """The text without case, accents or ligatures."""
    return _ACCENTS.sub("", unicodedata.normalize("NFD", text.casefold())).replace("œ", "oe").replace("æ", "ae")


def folded_words(text: str) -> list[str]:
    return WORD.findall(folded(text))


def located_words(text: str) -> list[tuple[str, Span]]:
    return [(word, found.span()) for found in WORD.finditer(text) for word in _cached_words(found[0])]


_cached_words = lru_cache(maxsize=20_000)(folded_words)


def bare(words: list[str]) -> list[str]:
    return ["0" if word.isdigit() else word for word in words]


@lru_cache(maxsize=1000)
def _bare_words(text: str) -> list[str]:
    """The drafter and the pane ask for the same matches, and neighbouring sentences for many of them."""
    return [intern(word) for word in bare(folded_words(text))]


class Comparer:
    """Compares one sentence with many."""

    def __init__(self, text: str) -> None:
        self._text = canonical(text)
        self._tokens = _TOKEN.findall(self._text)
        self.words = _bare_words(text)

    def similarity(self, other: str, least: float = 0.0) -> float:
        """From 0 to 1, and 1 only for the same text. Anything under `least` may come back as 0."""
        words = BARE_WEIGHT * Levenshtein.normalized_similarity(self.words, _bare_words(other))
        if words + 1 - BARE_WEIGHT < least:
            return 0.0
        other = canonical(other)
        if other == self._text:
            return 1.0
        tokens = Levenshtein.normalized_similarity(self._tokens, _TOKEN.findall(other))
        return min(0.99, words + (1 - BARE_WEIGHT) * tokens)


def differences(old: str, new: str) -> list[TextChange]:
    """Both texts, cut at the words where they part and meet again."""
    before, after = _pieces(old), _pieces(new)
    changes: list[TextChange] = []
    differing = False
    for step in Indel.opcodes([canonical(piece) for piece in before], [canonical(piece) for piece in after]):
        gone, come = "".join(before[step.src_start : step.src_end]), "".join(after[step.dest_start : step.dest_end])
        if step.tag == "equal":
            changes.append(TextChange(come, come))
        elif differing:
            changes[-1] = TextChange(changes[-1].old + gone, changes[-1].new + come)
        else:
            changes.append(TextChange(gone, come))
        differing = step.tag != "equal"
    return changes


def _pieces(text: str) -> list[str]:
    """Tokens, each with the space before it, so that two texts never meet again on a mere space."""
    return re.findall(rf"\s*(?:{_TOKEN.pattern})", text)
