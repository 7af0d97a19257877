"""Text as a network's subword pieces (Kudo and Richardson 2018), and back."""

import re
from collections.abc import Iterable
from pathlib import Path

import regex

from engine.text.common.folding import plain, without_accents
from engine.text.common.words import WORD

SPACE, END = "▁", "</s>"

_LIGATURES = str.maketrans({"œ": "oe", "Œ": "Oe", "æ": "ae", "Æ": "Ae", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L"})
_TYPOGRAPHY = str.maketrans(dict.fromkeys("’‘ʼ", "'") | dict.fromkeys("“”„«»", '"') | {"…": "...", "\u2011": "-"})
_IS_WRITING = regex.compile(r"[\s\p{Latin}\u0300-\u036f]").match
_INSIDE_QUOTES = re.compile(r"(?<=«)\s+|\s+(?=»)")


class Pieces:
    """Pieces stay strings: their ids are those of the network's vocabulary, not of the SentencePiece model."""

    def __init__(self, path: Path) -> None:
        from sentencepiece import SentencePieceProcessor

        # From bytes, since on Windows it cannot open a path with an accent in it.
        self._model = SentencePieceProcessor(model_proto=path.read_bytes())
        self._held: dict[str, bool] = {}

    def encode(self, text: str) -> list[str]:
        """In the typography of the training text, and with no letter that the network cannot spell."""
        typed = _INSIDE_QUOTES.sub("", text).translate(_TYPOGRAPHY)
        return self._model.encode(WORD.sub(lambda word: self._spellable(word[0]), typed), out_type=str)

    def can_hold(self, character: str) -> bool:
        """Whether it comes back from its pieces as it was, or is one that `encode` writes in a plainer way."""
        if character not in self._held:
            is_replaced = ord(character) in _TYPOGRAPHY or plain(character) != character or _IS_WRITING(character)
            self._held[character] = bool(is_replaced) or self._round_trip(character) == character
        return self._held[character]

    def _round_trip(self, character: str) -> str:
        return self._model.decode(self._model.encode(character.encode(errors="ignore").decode()))

    def respelled(self, text: str) -> dict[str, str]:
        """The words of `text` that `encode` changes, by what they become."""
        return {plain: word for word in WORD.findall(text) if (plain := self._spellable(word)) != word}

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
    return WORD.sub(lambda word: spellings.get(word[0], word[0]), text)
