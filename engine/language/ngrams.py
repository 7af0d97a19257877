"""A back-off n-gram model over word ids, and its form on disk.

    p(w | h) = p*(h w)            if the n-gram h w is listed
             = α(h) p(w | h′)     if not, where h′ is h without its first word

Every listed n-gram has its prefix h and its suffix h′ w listed too, and is known by that pair.
"""

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from engine.errors import InputError
from engine.storage import SMALL, Arrays, load_arrays, save_arrays

HIGHEST_ORDER = 5
NEVER = -99 * np.log(10)  # the ARPA files' stand-in for ln 0, given to START
_FORMAT = 1
_STEPS_PER_NAT = 8  # on disk; the rounding error is far below that of the estimates


class Level(NamedTuple):
    """The n-grams of one order, sorted by prefix and then suffix.

    Unigram n is word n, and its prefix and suffix are 0, the empty n-gram.
    """

    prefix: np.ndarray  # int32, in the level below
    suffix: np.ndarray  # int32, in the level below
    log_probability: np.ndarray  # float32, ln p*
    log_backoff: np.ndarray  # float32, ln α of this n-gram as a history


@dataclass(frozen=True)
class Ngrams:
    levels: list[Level]

    @property
    def order(self) -> int:
        return len(self.levels)

    @property
    def vocabulary_size(self) -> int:
        return len(self.levels[0].prefix)

    def __len__(self) -> int:
        return sum(len(level.prefix) for level in self.levels)

    def spell(self, order: int, ngrams: np.ndarray) -> np.ndarray:
        """The words of these n-grams of one order, a row for each."""
        if order == 1:
            return ngrams[:, None]
        last = ngrams
        for level in reversed(self.levels[1:order]):
            last = level.suffix[last]
        return np.column_stack([self.spell(order - 1, self.levels[order - 1].prefix[ngrams]), last])

    def save(self, path: Path, compression: int = SMALL) -> None:
        save_arrays(path, self.packed(), compression)

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_arrays(path)
        if "costs1" not in arrays or arrays["format"][0] != _FORMAT:
            raise InputError(f"{path}: not an n-gram model that this version can read")
        return cls.unpacked(arrays)

    def packed(self) -> Arrays:
        """Arrays that compress well, with probabilities and back-offs rounded to eight bits.

        The words that follow h are among those that follow h′, so each is stored as the gap between ranks in that
        shorter list. The gaps are small and compress to a few bits.
        """
        arrays = {"format": np.array([_FORMAT, self.order])}
        for n, level in enumerate(self.levels, 1):
            arrays[f"costs{n}"] = _quantise(-level.log_probability, np.uint8)
        for n, (lower, level) in enumerate(pairwise(self.levels), 2):
            followers = np.bincount(level.prefix, minlength=len(lower.prefix))
            gaps = np.diff(level.suffix, prepend=0)
            histories = np.flatnonzero(followers)
            firsts = _firsts(followers)[histories]
            gaps[firsts] = level.suffix[firsts] - np.searchsorted(lower.prefix, lower.suffix[histories])
            arrays[f"followers{n}"], arrays[f"gaps{n}"] = _narrow(followers), _narrow(gaps)
            backoffs = _quantise(lower.log_backoff, np.int8)
            arrays[f"backoffs{n}"] = backoffs[histories]
            if backoffs[followers == 0].any():  # only in models read from other programs
                arrays[f"backoffs{n}"] = backoffs
        return arrays

    @classmethod
    def unpacked(cls, arrays: Arrays) -> Self:
        """Takes its arrays out of `arrays` as it goes, to free them early."""
        levels = [unigram_level(_restore(arrays.pop("costs1"), -1))]
        first_followers = np.zeros(1, np.int32)
        for n in range(2, arrays["format"][1] + 1):
            lower, followers, backoffs = levels[-1], arrays.pop(f"followers{n}"), arrays.pop(f"backoffs{n}")
            histories = np.flatnonzero(followers != 0).astype(np.int32)
            lower.log_backoff[histories if len(backoffs) == len(histories) else slice(None)] = _restore(backoffs, 1)

            # One running sum serves all the histories, once each has been given its own origin.
            gaps, sizes, firsts = arrays.pop(f"gaps{n}"), followers[histories], _firsts(followers)
            suffix, starts = np.cumsum(gaps, dtype=np.int32), firsts[histories]
            origins = first_followers[lower.suffix[histories]] + gaps[starts].astype(np.int32) - suffix[starts]
            suffix += np.repeat(origins, sizes)
            log_probability = _restore(arrays.pop(f"costs{n}"), -1)
            levels.append(Level(np.repeat(histories, sizes), suffix, log_probability, np.zeros(len(suffix), "f4")))
            first_followers = firsts
        return cls(levels)


def unigram_level(log_probability: np.ndarray) -> Level:
    empty = np.zeros(len(log_probability), np.int32)
    return Level(empty, empty, log_probability.astype(np.float32), np.zeros(len(empty), np.float32))


def _firsts(sizes: np.ndarray) -> np.ndarray:
    """Where each of these consecutive runs begins."""
    firsts = np.zeros(len(sizes), np.int32)
    np.cumsum(sizes[:-1], dtype=np.int32, out=firsts[1:])
    return firsts


def _narrow(numbers: np.ndarray) -> np.ndarray:
    return numbers.astype(np.min_scalar_type(numbers.max(initial=0)))


def _quantise(nats: np.ndarray, kind: type[np.integer]) -> np.ndarray:
    return np.rint(nats * _STEPS_PER_NAT).clip(np.iinfo(kind).min, np.iinfo(kind).max).astype(kind)


def _restore(steps: np.ndarray, sign: int) -> np.ndarray:
    return steps * np.float32(sign / _STEPS_PER_NAT)
