"""Spellings that differ only by typography, made the same for look-up."""

import unicodedata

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


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    return "".join(letter for letter in unicodedata.normalize("NFD", text) if not unicodedata.combining(letter))


def capitalised(word: str) -> str:
    """Unlike str.capitalize, leaves the other letters alone."""
    return word[:1].upper() + word[1:]
