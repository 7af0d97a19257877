"""Count every pair of word groups that are linked to each other and to nothing else (Koehn, Och and Marcu 2003).

The French group may have one gap, as in *ne … pas*. The corpus is counted a shard at a time; a shard holds the
groups whose first French word belongs to it, so its counts are final and it can be pruned before the next.
"""

from typing import NamedTuple

import numpy as np

from engine.base.hashing import SEED, claim, hash_words, mix
from engine.base.kernels import loop, step
from engine.channel.locutions.linked import ORIENTATIONS, UNLINKED, LinkedCorpus, Side, orientation, pair_at
from engine.channel.locutions.trie import GAP, MAX_GAP, MAX_PART_LENGTH, MAX_SYMBOLS

MAX_UNLINKED = 2  # English words that a locution may take in at either edge
ORIENTATION_SAMPLE = 60_000  # occurrences; more would overflow the counters

# The French words are first : last + 1, less gap : gap_end; the English ones are start : end.
PLACE = [("pair", "i4"), *[(name, "u1") for name in ("first", "last", "gap", "gap_end", "start", "end")]]
LOCUTION = np.dtype(
    [
        ("key", "i8"),
        ("group", "i4"),  # the French group, within the shard
        ("count", "i4"),
        *PLACE,  # an occurrence with the commonest links
        ("pattern", "u2"),  # a hash of those links
        ("lead", "i4"),  # by how many votes they lead (Boyer and Moore's majority vote)
        ("orientations", "u2", 2 * ORIENTATIONS),  # on entering the locution, then on leaving it
    ]
)


class Tally(NamedTuple):
    """Two hash tables that fill up: French groups, and the locutions made of them."""

    group_slots: np.ndarray
    locution_slots: np.ndarray
    locutions: np.ndarray
    field_weights: np.ndarray  # [locution, field]: its weighted count in each
    sizes: np.ndarray  # groups and locutions so far


class Group(NamedTuple):
    """French words of one pair, and the first and last English word linked to them."""

    pair: int
    first: int
    last: int
    gap: int
    gap_end: int
    low: int
    high: int


class PairOrigins(NamedTuple):
    """For each sentence pair."""

    weights: np.ndarray  # float32
    fields: np.ndarray  # uint8


def count_shard(
    corpus: LinkedCorpus, provenance: PairOrigins, in_shard: np.ndarray, expected: int
) -> tuple[np.ndarray, np.ndarray]:
    """The locutions that start with a word marked in `in_shard`, and their weighted counts in each field.

    `expected` is a guess at their number.
    """
    while True:
        slots = 1 << (expected * 3 // 2).bit_length()
        tally = Tally(
            np.zeros(slots, np.int64),
            np.zeros(slots, np.int64),
            np.zeros(slots * 3 // 4, LOCUTION),
            np.zeros((slots * 3 // 4, int(provenance.fields.max()) + 1), np.float32),
            np.zeros(2, np.int64),
        )
        if _count(corpus, provenance, in_shard, tally):
            return tally.locutions[: tally.sizes[1]], tally.field_weights[: tally.sizes[1]]
        expected *= 2


@loop
def _count(corpus: LinkedCorpus, provenance: PairOrigins, in_shard: np.ndarray, tally: Tally) -> bool:
    """False if the tally is too small."""
    most_at_one_position = (MAX_SYMBOLS + MAX_PART_LENGTH**2 * MAX_GAP) * (MAX_UNLINKED + 1) ** 2
    for n in range(len(provenance.weights)):
        french, english = pair_at(corpus, n)
        for first in range(len(french.words)):
            if not in_shard[french.words[first]]:
                continue
            if tally.sizes[1] + most_at_one_position > len(tally.locutions):
                return False
            low, high = UNLINKED, 0
            for last in range(first, min(first + MAX_SYMBOLS, len(french.words))):
                low, high = min(low, french.first_link[last]), max(high, french.last_link[last])
                if french.stray[last] or high - low >= MAX_SYMBOLS:
                    break
                group = Group(n, first, last, last + 1, last + 1, low, high)
                if _is_closed(english, group):
                    _count_group(tally, french, english, group, provenance)
                elif last - first < MAX_PART_LENGTH and french.first_link[last] != UNLINKED:
                    _count_gapped(tally, french, english, group, provenance)
    return True


@step
def _count_gapped(tally: Tally, french: Side, english: Side, left: Group, provenance: PairOrigins) -> None:
    """Complete a group whose English is also linked further on."""
    for gap_end in range(left.gap + 1, min(left.gap + MAX_GAP + 1, len(french.words))):
        low, high = left.low, left.high
        for last in range(gap_end, min(gap_end + MAX_PART_LENGTH, len(french.words))):
            if french.stray[last] or french.first_link[last] == UNLINKED:
                break
            low, high = min(low, french.first_link[last]), max(high, french.last_link[last])
            group = Group(left.pair, left.first, last, left.gap, gap_end, low, high)
            if high - low < MAX_SYMBOLS and _is_closed(english, group) and _gap_is_apart(french, group):
                _count_group(tally, french, english, group, provenance)


@step
def _is_closed(english: Side, group: Group) -> bool:
    """Whether the group has English, and none of it is linked before or after the group."""
    for i in range(group.low, group.high + 1):
        if english.stray[i] or english.first_link[i] < group.first or english.last_link[i] > group.last:
            return False
    return group.low <= group.high


@step
def _gap_is_apart(french: Side, group: Group) -> bool:
    """Whether the words in the gap have English of their own."""
    linked = False
    for j in range(group.gap, group.gap_end):
        if french.first_link[j] <= group.high and french.last_link[j] >= group.low:
            return False
        linked |= french.first_link[j] != UNLINKED
    return linked


@loop
def _count_group(tally: Tally, french: Side, english: Side, group: Group, provenance: PairOrigins) -> None:
    french_key = hash_words(SEED, french.words, group.first, group.gap)
    if group.gap < group.gap_end:
        french_key = hash_words(mix(french_key, GAP), french.words, group.gap_end, group.last + 1)
    index = claim(tally.group_slots, french_key, tally.sizes[0])
    tally.sizes[0] += index == tally.sizes[0]
    entering, leaving = _entering(french, english, group), _leaving(french, english, group)
    pattern = _pattern(english, group)
    for start in range(group.low, group.low - _free_words(english, group.low, -1) - 1, -1):
        for end in range(
            group.high + 1, min(group.high + 1 + _free_words(english, group.high, 1), start + MAX_SYMBOLS) + 1
        ):
            key = locution_key(french_key, english.words, start, end)
            slot = claim(tally.locution_slots, key, tally.sizes[1])
            tally.sizes[1] += slot == tally.sizes[1]
            locution = tally.locutions[slot]
            locution["key"], locution["group"] = key, index
            locution["count"] += 1
            tally.field_weights[slot, provenance.fields[group.pair]] += provenance.weights[group.pair]
            if locution["count"] <= ORIENTATION_SAMPLE:
                locution["orientations"][entering] += 1
                locution["orientations"][ORIENTATIONS + leaving] += 1
            _vote(locution, group, start, end, (pattern + group.low - start) & 0xFFFF)


@step
def locution_key(french_key: int, english_words: np.ndarray, start: int, end: int) -> int:
    return hash_words(mix(french_key, -1), english_words, start, end)


@step
def _free_words(english: Side, edge: int, direction: int) -> int:
    """How many unlinked words beyond `edge` may be taken in."""
    for taken in range(MAX_UNLINKED):
        i = edge + direction * (taken + 1)
        if not 0 <= i < len(english.words) or english.first_link[i] != UNLINKED or english.stray[i]:
            return taken
    return MAX_UNLINKED


@step
def _entering(french: Side, english: Side, group: Group) -> int:
    i = group.low - 1
    while i >= 0 and english.first_link[i] == UNLINKED:
        i -= 1
    origin = np.int64(english.last_link[i]) if i >= 0 else -1
    return orientation(french, group.low, int(origin), group.first if origin < group.first else group.gap - 1)


@step
def _leaving(french: Side, english: Side, group: Group) -> int:
    i = group.high + 1
    while i < len(english.words) and english.first_link[i] == UNLINKED:
        i += 1
    goal = np.int64(english.first_link[i]) if i < len(english.words) else len(french.words)
    return orientation(french, i, group.last if goal > group.last else group.first, int(goal))


@step
def _pattern(english: Side, group: Group) -> int:
    pattern = SEED
    for i in range(group.low, group.high + 1):
        linked = english.first_link[i] != UNLINKED
        pattern = mix(pattern, english.first_link[i] - group.first if linked else -1)
        pattern = mix(pattern, english.last_link[i] - group.first if linked else -1)
    return pattern


@step
def _vote(locution: np.void, group: Group, start: int, end: int, pattern: int) -> None:
    if locution["lead"] == 0:
        locution["pattern"], locution["pair"] = pattern, group.pair
        locution["first"], locution["last"] = group.first, group.last
        locution["gap"], locution["gap_end"] = group.gap, group.gap_end
        locution["start"], locution["end"] = start, end
    locution["lead"] += 1 if locution["pattern"] == pattern else -1
