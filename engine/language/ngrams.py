"""A back-off n-gram model over word ids, and its form on disk.

    p(w | h) = p*(h w)            if the n-gram h w is listed
             = α(h) p(w | h′)     if not, where h′ is h without its first word

Every listed n-gram has its prefix h and its suffix h′ w listed too, and is known by that pair.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from engine.base.kernels import loop
from engine.base.messages import Message
from engine.base.storage import USUAL, Arrays, load_part, save_arrays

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

    def save(self, path: Path, compression: int = USUAL) -> None:
        save_arrays(path, self.packed(), compression)

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(list(PackedNgrams.load(path).levels))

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
        return cls(list(PackedNgrams(arrays).levels))


@dataclass(frozen=True)
class PackedNgrams:
    """A model as `Ngrams.packed` left it, a quarter of the size. Look-up tables are built from it a level at a time."""

    arrays: Arrays

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(load_part(path, Message("an n-gram model"), _FORMAT, holds="costs1"))

    @property
    def vocabulary_size(self) -> int:
        return len(self.arrays["costs1"])

    def __len__(self) -> int:
        return sum(len(array) for name, array in self.arrays.items() if name.startswith("costs"))

    @property
    def levels(self) -> Iterator[Level]:
        """A level's back-offs are filled in when the next is made."""
        level = unigram_level(_restore(self.arrays["costs1"], -1))
        first_followers = np.zeros(1, np.int32)
        for n in range(2, self.arrays["format"][1] + 1):
            yield level
            followers, gaps, backoffs = (self.arrays[f"{name}{n}"] for name in ("followers", "gaps", "backoffs"))
            level.log_backoff[slice(None) if len(backoffs) == len(followers) else followers != 0] = _restore(
                backoffs, 1
            )
            firsts, prefix, suffix = _firsts(followers), np.empty(len(gaps), np.int32), gaps.astype(np.int32)
            _add_up_gaps(firsts, first_followers, level.suffix, prefix, suffix)
            level = Level(prefix, suffix, _restore(self.arrays[f"costs{n}"], -1), np.zeros(len(gaps), np.float32))
            first_followers = firsts
        yield level


@loop
def _add_up_gaps(
    firsts: np.ndarray, origins: np.ndarray, shorter: np.ndarray, prefix: np.ndarray, suffix: np.ndarray
) -> None:
    """Turn the gaps in `suffix` into places. A history's gaps start from the first follower of its `shorter` form."""
    for history in range(len(firsts)):
        place = origins[shorter[history]]
        for n in range(firsts[history], firsts[history + 1] if history + 1 < len(firsts) else len(suffix)):
            place += suffix[n]
            prefix[n], suffix[n] = history, place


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
