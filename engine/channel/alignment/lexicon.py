"""t(f | e) in both directions for any two words, seen or not.

    t(f | e) = own(f, e) + spare(e) · [ share(f) own(F, E) + spare(E) / V + κ likeness(f, e) ]

F and E are the stems, share(f) is f's part of its stem's occurrences, and V is the size of the vocabulary. A rare
word keeps little of its own counts and has much to spare, so it follows its relatives and its spelling instead of
collecting the links that no other word wants.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.base.storage import Arrays
from engine.base.vocabulary import UNKNOWN
from engine.channel.alignment.quantised import quantise, restore
from engine.channel.alignment.spelling import Spellings, likeness

COGNATE_WEIGHT = 0.1  # κ

_STEPS = 8
_UNSEEN_SHARE = 0.05
_UNSEEN_PROBABILITY = 3e-4  # between an unseen word and a free one: less than a real translation's
_FREE = 1e-3  # a word is half free when its best partner, or the null word, has this probability


class Level(NamedTuple):
    """The table for words, or for stems. Of each two things, French from English comes first."""

    french: np.ndarray
    english: np.ndarray
    own: np.ndarray  # float32 [2, pair]
    spare: tuple[np.ndarray, np.ndarray]  # by given word


class Side(NamedTuple):
    """What is known of the words of one language."""

    keys: np.ndarray  # uint32, sorted: the stems' hashes. The first stands for any unseen stem.
    stems: np.ndarray  # int32, by word: a place in `keys`
    shares: np.ndarray  # float32, by word


class Words(NamedTuple):
    """A sentence as the tables know it."""

    ids: np.ndarray
    stems: np.ndarray
    spellings: Spellings


def pack_lexicon(words: Level, stems: Level, sides: Sequence[Side], nulls: Sequence[np.ndarray]) -> Arrays:
    arrays = {}
    for name, level in (("words", words), ("stems", stems)):
        keys = level.french.astype(np.int64) * len(level.spare[0]) + level.english
        order = np.argsort(keys)
        arrays[f"{name}/gaps"] = np.diff(keys[order], prepend=0)
        arrays[f"{name}/own"] = quantise(level.own[:, order], _STEPS)
        arrays |= {f"{name}/spare{direction}": quantise(level.spare[direction], _STEPS) for direction in (0, 1)}
    for direction, (side, null) in enumerate(zip(sides, nulls, strict=True)):
        arrays[f"keys{direction}"] = np.diff(side.keys, prepend=np.uint32(0))
        arrays[f"shares{direction}"] = quantise(side.shares, _STEPS)
        arrays[f"null{direction}"] = quantise(null, _STEPS)
    return arrays


class _Table:
    def __init__(self, arrays: Arrays, name: str) -> None:
        self.spare = [restore(arrays[f"{name}/spare{direction}"], _STEPS) for direction in (0, 1)]
        self._keys = np.append(np.cumsum(arrays[f"{name}/gaps"]), np.iinfo(np.int64).max)
        self._own = np.pad(restore(arrays[f"{name}/own"], _STEPS), ((0, 0), (0, 1)))

    def own(self, french: np.ndarray, english: np.ndarray) -> np.ndarray:
        """[direction, j, i]"""
        wanted = french.astype(np.int64)[:, None] * len(self.spare[0]) + english
        places = self._keys.searchsorted(wanted)
        return self._own[:, places] * (self._keys[places] == wanted)


class Lexicon:
    def __init__(self, arrays: Arrays) -> None:
        self._words, self._stems = _Table(arrays, "words"), _Table(arrays, "stems")
        self._keys = [np.cumsum(arrays[f"keys{direction}"], dtype=np.uint32) for direction in (0, 1)]
        self._shares = [restore(arrays[f"shares{direction}"], _STEPS) for direction in (0, 1)]
        self._nulls = [restore(arrays[f"null{direction}"], _STEPS) for direction in (0, 1)]
        for shares in self._shares:
            shares[UNKNOWN] = _UNSEEN_SHARE

    def words(self, side: int, forms: Sequence[str], ids: np.ndarray) -> Words:
        """`side` is 0 for French and 1 for English."""
        spellings, keys = Spellings(forms), self._keys[side]
        places = keys.searchsorted(spellings.stems, "right") - 1
        return Words(ids, places * (keys[places] == spellings.stems), spellings)

    def null(self, direction: int, generated: np.ndarray) -> np.ndarray:
        return self._nulls[direction][generated]

    def translation(self, french: Words, english: Words) -> tuple[np.ndarray, np.ndarray]:
        """t(f_j | e_i) by [j, i], and t(e_i | f_j) by [i, j]."""
        words, stems = self._words.own(french.ids, english.ids), self._stems.own(french.stems, english.stems)
        alike = likeness(french.spellings, english.spellings, *np.indices(words[0].shape).reshape(2, -1))
        alike = alike.reshape(words[0].shape)
        forward = self._mix(0, french, english, words[0], stems[0], alike)
        backward = self._mix(1, english, french, words[1].T, stems[1].T, alike.T)
        guess = self._guess(french.ids, english.ids, np.sqrt(forward * backward.T))
        return forward + guess, backward + guess.T

    def _guess(self, french: np.ndarray, english: np.ndarray, claims: np.ndarray) -> np.ndarray:
        """An unseen word may translate any word that nothing else accounts for. Position then chooses among them."""
        free_french = _FREE / (_FREE + claims.max(axis=1) + self.null(0, french))
        free_english = _FREE / (_FREE + claims.max(axis=0) + self.null(1, english))
        unseen = (french == UNKNOWN)[:, None] | (english == UNKNOWN)
        return _UNSEEN_PROBABILITY * unseen * np.outer(free_french, free_english)

    def _mix(
        self, direction: int, generated: Words, given: Words, own: np.ndarray, stem_own: np.ndarray, alike: np.ndarray
    ) -> np.ndarray:
        shares = self._shares[direction]
        anything = self._stems.spare[direction][given.stems] / len(shares)
        fallback = shares[generated.ids, None] * stem_own + anything + COGNATE_WEIGHT * alike
        return own + self._words.spare[direction][given.ids] * fallback
