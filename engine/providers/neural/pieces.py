"""Text as a network's subword pieces (Kudo and Richardson 2018), and back."""

import re
from collections.abc import Iterable
from pathlib import Path

from engine.text.common.folding import without_accents

SPACE, END = "▁", "</s>"

_WORD = re.compile(r"\w+")
_LIGATURES = str.maketrans({"œ": "oe", "Œ": "Oe", "æ": "ae", "Æ": "Ae", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L"})
_TYPOGRAPHY = str.maketrans(dict.fromkeys("’‘ʼ", "'") | dict.fromkeys("“”„«»", '"') | {"…": "...", "\u2011": "-"})
_INSIDE_QUOTES = re.compile(r"(?<=«)\s+|\s+(?=»)")


class Pieces:
    """Pieces stay strings: their ids are those of the network's vocabulary, not of the SentencePiece model."""

    def __init__(self, path: Path) -> None:
        from sentencepiece import SentencePieceProcessor

        # From bytes, since on Windows it cannot open a path with an accent in it.
        self._model = SentencePieceProcessor(model_proto=path.read_bytes())

    def encode(self, text: str) -> list[str]:
        """In the typography of the training text, and with no letter that the network cannot spell."""
        plain = _INSIDE_QUOTES.sub("", text).translate(_TYPOGRAPHY)
        return self._model.encode(_WORD.sub(lambda word: self._spellable(word[0]), plain), out_type=str)

    def respelled(self, text: str) -> dict[str, str]:
        """The words of `text` that `encode` changes, by what they become."""
        return {plain: word for word in _WORD.findall(text) if (plain := self._spellable(word)) != word}

    def _spellable(self, word: str) -> str:
        if word.isascii():
            return word
        return "".join(
            letter if self._knows(letter) else without_accents(letter.translate(_LIGATURES)) for letter in word
        )

    def _knows(self, letter: str) -> bool:
        return letter.isascii() or self._model.unk_id() not in self._model.encode(letter)


def decode(pieces: Iterable[str]) -> str:
    return " ".join("".join(pieces).replace(SPACE, " ").split())


def with_spellings(text: str, spellings: dict[str, str]) -> str:
    return _WORD.sub(lambda word: spellings.get(word[0], word[0]), text)
