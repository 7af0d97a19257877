"""A gazetteer: proper names, with the English that dictionaries agree on. Tours stays, Douvres is Dover."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

import numpy as np
import regex
from rapidfuzz.distance import Indel

import resources
from engine.base.messages import Message
from engine.base.storage import load_part, pack_words, save_arrays, unpack_words
from engine.text.common.folding import fold, plain, without_accents
from engine.text.common.lexicon import french_lemma

FILE_NAME = "gazetteer.part"
MAX_WORDS = 4  # in a name
_FORMAT = 1
_FRENCH = regex.compile(r"\p{Lu}\p{Ll}[\p{L}'-]*\p{Ll}")
_ENGLISH = regex.compile(r"\p{Lu}[\p{L}'-]+(?: [\p{L}'-]+){0,2}")
_MAJORITY = 3  # dictionaries
_RESPELLING = 0.7  # the likeness from which one dictionary's word is enough


class Gazetteer:
    def __init__(self, english: Mapping[str, str]) -> None:
        """Each name's English spellings are separated by tabs, the usual one first."""
        self._english = english

    def __len__(self) -> int:
        return len(self._english)

    def english(self, name: str) -> list[str]:
        """Empty unless `name` is listed. Its first capital may lack its accent."""
        found = self._english.get(plain(name)) or (name[0] == "E" and self._english.get("É" + plain(name[1:])))
        return found.split("\t") if found else []

    @classmethod
    def estimate(cls, dictionaries: Iterable[Iterable[tuple[str, str]]]) -> "Gazetteer":
        """The first dictionary is the authority: no name is changed without it.

        It should hold an encyclopedia's titles. Other dictionaries translate given names, and José must stay José.
        """
        votes: dict[tuple[str, str], set[int]] = defaultdict(set)
        translated = set()
        for number, entries in enumerate(dictionaries):
            for french, english in entries:
                if _is_french_phrase(french, english):
                    votes[plain(english), plain(english)].add(number)
                elif _FRENCH.fullmatch(french) and _ENGLISH.fullmatch(english):
                    votes[plain(french), plain(english)].add(number)
                elif " " in french and french[0].isupper():
                    translated.add(fold(french))
        spellings = defaultdict(list)
        for (french, english), voters in sorted(votes.items(), key=lambda vote: -len(vote[1])):
            is_namesake = (french, french) in votes and len(voters) >= _MAJORITY  # Vienne is also Vienna
            if (is_namesake or _is_agreed(french, english, voters)) and fold(french) not in translated:
                spellings[french].append(english)
        return cls({french: "\t".join(spellings[french]) for french in sorted(spellings)})

    @classmethod
    def load(cls, path: Path) -> "Gazetteer":
        arrays = load_part(path, Message("a list of names"), _FORMAT)
        pairs = zip(unpack_words(arrays["french"]), unpack_words(arrays["english"]), strict=True)
        return cls({french: english or french for french, english in pairs})

    def save(self, path: Path) -> None:
        changed = ("" if english == french else english for french, english in self._english.items())
        arrays = {"french": pack_words(self._english), "english": pack_words(changed)}
        save_arrays(path, {"format": np.array([_FORMAT]), **arrays})


@cache
def bundled_gazetteer() -> Gazetteer:
    return Gazetteer.load(resources.FOLDER / "names" / FILE_NAME)


def _is_french_phrase(french: str, english: str) -> bool:
    """A name of several words is listed only if every dictionary keeps it in French: Crédit Agricole."""
    words = english.split()
    is_kept = 1 < len(words) <= MAX_WORDS and french[0].isupper() and fold(french) == fold(english)
    return is_kept and words[-1].istitle() and all(french_lemma(fold(word)) for word in words if len(word) > 3)


def _is_agreed(french: str, english: str, voters: set[int]) -> bool:
    """To keep a name is safe. To change it takes a second dictionary, unless it is only respelled."""
    likeness = Indel.normalized_similarity(without_accents(french), without_accents(english))
    is_respelled = " " not in english and likeness >= _RESPELLING
    return french == english or (0 in voters and (len(voters) > 1 or is_respelled))
