"""Spellings that differ only by typography, made the same for look-up."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise

INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
APOSTROPHES = "'’‘ʼ´′`\x92"

_PLAIN = str.maketrans(
    dict.fromkeys(INVISIBLE, "")
    | dict.fromkeys(APOSTROPHES, "'")
    | dict.fromkeys("\u2010\u2011", "-")
    | {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"}
)
_FRENCH = str.maketrans({"œ": "oe", "æ": "ae", "º": "°"})


def plain(text: str) -> str:
    """Composed accents, one apostrophe, one hyphen, and nothing invisible. Case is kept."""
    return unicodedata.normalize("NFC", text.translate(_PLAIN))


def fold(text: str) -> str:
    """As French forms are written: plain, in lower case, with œ and æ as two letters."""
    return plain(text).lower().translate(_FRENCH)


def composed(text: str) -> tuple[str, Sequence[int]]:
    """The text with its accents composed, and where each of its offsets, the last included, lies in `text`."""
    if unicodedata.is_normalized("NFC", text):
        return text, range(len(text) + 1)
    starts = [n for n, character in enumerate(text) if n == 0 or not unicodedata.combining(character)]
    letters: list[str] = []
    offsets: list[int] = []
    for start, end in pairwise([*starts, len(text)]):
        letter = unicodedata.normalize("NFC", text[start:end])
        letters.append(letter if len(letter) < end - start else text[start:end])
        offsets += range(start, start + len(letters[-1]))
    return "".join(letters), [*offsets, len(text)]


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


def capitalised(word: str) -> str:
    """Unlike str.capitalize, leaves the other letters alone."""
    return word[:1].upper() + word[1:]
