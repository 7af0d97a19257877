"""A model's dictionary: French headwords, each with its English senses in their dictionary forms."""

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from engine.base.messages import Message
from engine.base.storage import Arrays, load_part, pack_words, save_arrays, unpack_words
from engine.channel.locutions.table import SCORE_STEP, quantise
from engine.text.common.markers import HYPHEN

NOUN, VERB, ADJECTIVE, ADVERB = "noun", "verb", "adjective", "adverb"
PARTS_OF_SPEECH = (None, NOUN, VERB, ADJECTIVE, ADVERB)
_SAME = {"d'": "de", "qu'": "que", "l'": "le", "la": "le", "les": "le", "aux": "au", "s'": "se", "n'": "ne"}
_SUPPORT_STEP = 0.05
_PROBABILITIES = np.exp(-SCORE_STEP * np.arange(256)).tolist()
_FORMAT = 1


class Sense(NamedTuple):
    english: tuple[str, ...]
    part_of_speech: str | None
    probability: float  # among the headword's senses
    support: float  # the reliabilities of the dictionaries that give it, summed
    rank: int  # the earliest that any of them gives it, from 1; 0 if none ranks it
    is_proper: bool = False  # its French has a capital


class Dictionary:
    """The headwords are sorted, so that bisection also tells whether any goes on from a given start."""

    def __init__(self, arrays: Arrays) -> None:
        self._arrays, self._facts = arrays, arrays["senses"].T
        self._headwords = unpack_words(arrays["headwords"])
        self._starts = np.append(0, arrays["sizes"].cumsum(dtype=np.int32))
        self._english = arrays["english"].tobytes()
        self._english_starts = np.append(0, np.flatnonzero(arrays["english"] == ord("\n")) + 1).astype(np.int32)

    def __len__(self) -> int:
        return len(self._english_starts) - 1

    def __contains__(self, headword: str) -> bool:
        return self._from(headword) == headword

    def goes_on(self, start: str) -> bool:
        """Whether a headword has these words and then more."""
        return self._from(start + " ").startswith(start + " ")

    def senses(self, headword: str) -> list[Sense]:
        """Likeliest first."""
        rows = self._rows(headword)
        english = self._english[self._english_starts[rows.start] : self._english_starts[rows.stop]].decode()
        return [
            Sense(
                tuple(text.split()),
                PARTS_OF_SPEECH[part],
                _PROBABILITIES[cost],
                support * _SUPPORT_STEP,
                rank,
                proper > 0,
            )
            for text, (part, cost, support, rank, proper) in zip(
                english.splitlines(), self._facts[rows].tolist(), strict=True
            )
        ]

    def has(self, headword: str, part_of_speech: str) -> bool:
        return PARTS_OF_SPEECH.index(part_of_speech) in self._facts[self._rows(headword), 0].tolist()

    def _rows(self, headword: str) -> slice:
        index = bisect_left(self._headwords, headword)
        is_listed = self._headwords[index : index + 1] == [headword]
        return slice(*self._starts[index : index + 2].tolist()) if is_listed else slice(0, 0)

    def _from(self, text: str) -> str:
        index = bisect_left(self._headwords, text)
        return self._headwords[index] if index < len(self._headwords) else ""

    @classmethod
    def of(cls, entries: Mapping[str, Sequence[Sense]]) -> Self:
        headwords = sorted(entries)
        senses = [sense for headword in headwords for sense in entries[headword]]
        columns: list[Sequence[int] | np.ndarray] = [
            [PARTS_OF_SPEECH.index(sense.part_of_speech) for sense in senses],
            quantise(np.log([sense.probability for sense in senses]), SCORE_STEP),
            [max(1, round(sense.support / _SUPPORT_STEP)) for sense in senses],
            [sense.rank for sense in senses],
            [sense.is_proper for sense in senses],
        ]
        return cls(
            {
                "format": np.array([_FORMAT]),
                "headwords": pack_words(headwords),
                "sizes": np.array([len(entries[headword]) for headword in headwords], np.uint8),
                "english": pack_words(" ".join(sense.english) for sense in senses),
                "senses": np.array(columns).clip(0, 255).astype(np.uint8),
            }
        )

    def save(self, path: Path) -> None:
        save_arrays(path, self._arrays)

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(load_part(path, Message("a dictionary"), _FORMAT, holds="headwords"))


def headword_of(forms: Iterable[str]) -> str:
    """French forms as the dictionary lists them: with no elisions or hyphens, and with one form of each article."""
    return " ".join(_SAME.get(form) or form.replace("-", " ").strip() for form in forms if form != HYPHEN)
