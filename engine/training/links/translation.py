"""The M-step for t(f | e), in both directions. `engine.channel.alignment.lexicon` gives the formula."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, loop
from engine.channel.alignment.grid import UNIT
from engine.channel.alignment.lexicon import COGNATE_WEIGHT, Side
from engine.training.links.pairs import Map, Pairs, row_starts

MIN_COUNT = 1e-3  # a pair that falls below this in both directions is forgotten
DISCOUNT, STRENGTH = 0.15, 10.0


class Prior(NamedTuple):
    """A count c is cut to c² / (c + discount), and each word gets `strength` more counts to spare."""

    discount: float
    strength: float


MAXIMUM_LIKELIHOOD = Prior(0.0, 1e-6)


def sparse_prior(vocabulary_size: int) -> Prior:
    """A small corpus gets a weaker prior, which would otherwise drown its few counts."""
    scale = min(vocabulary_size / 20_000, 1.0)
    return Prior(DISCOUNT * scale**0.25, STRENGTH * scale)


class WordCounts(NamedTuple):
    """Expected counts. Of each two things, French from English comes first."""

    pairs: Pairs
    likeness: np.ndarray  # float32, by pair
    counts: np.ndarray  # float32 [2, pair]
    nulls: tuple[np.ndarray, np.ndarray]  # float32, by generated word


class TranslationTable(NamedTuple):
    """t(f | e) = listed[the pair's place] + floors[e]"""

    listed: np.ndarray  # float32 [pair + 1, 2]; the last row, of zeros, is for unlisted pairs
    floors: tuple[np.ndarray, np.ndarray]  # by given word
    nulls: tuple[np.ndarray, np.ndarray]  # t(f | null), by generated word


class StemPairs(NamedTuple):
    pairs: Pairs
    places: np.ndarray  # int32: for each pair of words, the place of the pair of their stems

    def pooled(self, counts: np.ndarray) -> np.ndarray:
        sums = np.zeros(len(self.pairs.french), np.float32)
        _pool(sums, self.places, counts)
        return sums


@kernel
def surviving(words: WordCounts, counts: np.ndarray, nulls: tuple[np.ndarray, np.ndarray]) -> WordCounts:
    """The E-step's counts, for the pairs that are still worth a place."""
    size = 0
    for k in range(len(words.likeness)):
        size += max(counts[k, 0], counts[k, 1]) > MIN_COUNT * UNIT
    pairs = Pairs(np.empty(size, np.int32), np.empty(size, np.int32))
    kept = WordCounts(pairs, np.empty(size, np.float32), np.empty((2, size), np.float32), nulls)
    place = k = 0
    while place < size:
        pairs.french[place], pairs.english[place] = words.pairs.french[k], words.pairs.english[k]
        kept.likeness[place] = words.likeness[k]
        kept.counts[0, place], kept.counts[1, place] = counts[k, 0] / UNIT, counts[k, 1] / UNIT
        place, k = place + (max(counts[k, 0], counts[k, 1]) > MIN_COUNT * UNIT), k + 1
    return kept


def estimate_translation(words: WordCounts, sides: tuple[Side, Side], prior: Prior, map_: Map) -> TranslationTable:
    """`map_` may run the two directions at once. Maximum likelihood has no use for stems or spelling."""
    stems = group_by_stem(words.pairs, sides) if prior.discount else None

    def estimate(direction: int) -> tuple[np.ndarray, np.ndarray]:
        generated, given, counts = sides[direction], sides[1 - direction], words.counts[direction]
        own, spare = discount(words.pairs[1 - direction], counts, len(given.stems), prior)
        floors = spare / np.float32(len(generated.stems))
        if stems is not None:
            stem_own, stem_spare = discount(stems.pairs[1 - direction], stems.pooled(counts), len(given.keys), prior)
            _back_off(own, spare, words, direction, stem_own, stems.places, generated.shares)
            floors *= stem_spare[given.stems]
        return own, floors

    (forward, forward_floors), (backward, backward_floors) = map_(estimate, range(2))
    nulls = null_row(words.nulls[0]), null_row(words.nulls[1])
    return TranslationTable(_interleaved(forward, backward), (forward_floors, backward_floors), nulls)


def null_row(counts: np.ndarray) -> np.ndarray:
    padded = counts.astype(np.float64) + 1e-3
    return (padded / padded.sum()).astype(np.float32)


@kernel
def discount(given: np.ndarray, counts: np.ndarray, words: int, prior: Prior) -> tuple[np.ndarray, np.ndarray]:
    """The probability that each pair keeps, and what each given word has to spare."""
    totals, lost = np.zeros(words), np.zeros(words)
    own, spare = np.empty(len(counts), np.float32), np.empty(words, np.float32)
    for k, count in enumerate(counts):
        cut = count * prior.discount / (count + prior.discount + 1e-30)
        own[k] = count - cut
        totals[given[k]] += count
        lost[given[k]] += cut
    for k in range(len(counts)):
        own[k] /= totals[given[k]] + prior.strength
    for word in range(words):
        spare[word] = (lost[word] + prior.strength) / (totals[word] + prior.strength)
    return own, spare


def group_by_stem(pairs: Pairs, sides: tuple[Side, Side]) -> StemPairs:
    french, english = sides
    by_stem = np.argsort(french.stems, kind="stable")
    return _group(pairs.english, row_starts(pairs, len(french.stems)), by_stem, french.stems, english.stems)


@kernel
def _group(
    english: np.ndarray, rows: np.ndarray, by_stem: np.ndarray, french_stems: np.ndarray, english_stems: np.ndarray
) -> StemPairs:
    found, places = np.empty((2, len(english)), np.int32), np.empty(len(english), np.int32)
    latest = np.full(len(english_stems), -1, np.int32)  # the last place given to each English stem
    size = first = stem = 0
    for f in by_stem:
        if french_stems[f] != stem:
            stem, first = french_stems[f], size
        for k in range(rows[f], rows[f + 1]):
            other = english_stems[english[k]]
            if latest[other] < first:
                found[0, size], found[1, size], latest[other] = stem, other, size
                size += 1
            places[k] = latest[other]
    return StemPairs(Pairs(found[0, :size], found[1, :size]), places)


@loop
def _pool(sums: np.ndarray, places: np.ndarray, counts: np.ndarray) -> None:
    for k, count in enumerate(counts):
        sums[places[k]] += count


@loop
def _back_off(
    own: np.ndarray,
    spare: np.ndarray,
    words: WordCounts,
    direction: int,
    stem_own: np.ndarray,
    stem_places: np.ndarray,
    shares: np.ndarray,
) -> None:
    generated, given = words.pairs[direction], words.pairs[1 - direction]
    for k in range(len(own)):
        own[k] += spare[given[k]] * (
            shares[generated[k]] * stem_own[stem_places[k]] + COGNATE_WEIGHT * words.likeness[k]
        )


@kernel
def _interleaved(forward: np.ndarray, backward: np.ndarray) -> np.ndarray:
    listed = np.zeros((len(forward) + 1, 2), np.float32)
    for k in range(len(forward)):
        listed[k, 0], listed[k, 1] = forward[k], backward[k]
    return listed
