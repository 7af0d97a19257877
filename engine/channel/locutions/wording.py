"""Read counted locutions back from the corpus: their words, their inner links and their lexical weights.

The lexical weight of e given f is the product, over the English words, of the mean w(e|f) of their links, where
w is the relative frequency of a link and an unlinked word is linked to the null word. It smooths rare locutions.
"""

from typing import NamedTuple

import numpy as np

from engine.base.hashing import SEED, claim, empty_slots, find, mix
from engine.base.kernels import loop, step
from engine.base.vocabulary import UNKNOWN
from engine.channel.locutions.linked import UNLINKED, LinkedCorpus, pair_at
from engine.channel.locutions.trie import GAP, MAX_SYMBOLS, PADDING

NULL = UNKNOWN  # no training sentence holds an unknown word


class Wording(NamedTuple):
    """One padded row for each locution."""

    french: np.ndarray  # int32
    english: np.ndarray  # int32
    links: np.ndarray  # uint8: for each English word, a bit for each French symbol


class LinkCounts(NamedTuple):
    slots: np.ndarray
    counts: np.ndarray
    french_totals: np.ndarray
    english_totals: np.ndarray


def read_wording(corpus: LinkedCorpus, locutions: np.ndarray) -> Wording:
    shape = len(locutions), MAX_SYMBOLS
    wording = Wording(np.full(shape, PADDING, np.int32), np.full(shape, PADDING, np.int32), np.zeros(shape, np.uint8))
    _read(corpus, locutions, wording)
    return wording


def lexical_weights(corpus: LinkedCorpus, wording: Wording) -> np.ndarray:
    """Two columns: ln lex(e|f) and ln lex(f|e)."""
    french_size, english_size = (int(side.words.max()) + 1 for side in (corpus.french, corpus.english))
    most = len(corpus.links.french) + french_size + english_size
    counts = LinkCounts(empty_slots(most), np.zeros(most, np.int32), np.zeros(french_size), np.zeros(english_size))
    _count_links(corpus, counts)
    weights = np.zeros((len(wording.links), 2), np.float32)
    _weigh(counts, wording, weights)
    return weights


@loop
def _read(corpus: LinkedCorpus, locutions: np.ndarray, wording: Wording) -> None:
    links = corpus.links
    for k in range(len(locutions)):
        place = locutions[k]
        french, english = pair_at(corpus, place["pair"])
        for j in range(place["first"], place["last"] + 1):
            wording.french[k, _symbol(place, j)] = GAP if place["gap"] <= j < place["gap_end"] else french.words[j]
        for i in range(place["start"], place["end"]):
            wording.english[k, i - np.int64(place["start"])] = english.words[i]
        for link in range(links.starts[place["pair"]], links.starts[place["pair"] + 1]):
            if place["start"] <= links.english[link] < place["end"]:
                wording.links[k, links.english[link] - place["start"]] |= 1 << _symbol(place, links.french[link])


@step
def _symbol(place: np.void, position: int) -> int:
    """The index of a French position among the locution's symbols, of which the whole gap is one."""
    j, first, gap, gap_end = (
        np.int64(position),
        np.int64(place["first"]),
        np.int64(place["gap"]),
        np.int64(place["gap_end"]),
    )
    return int(min(j, gap) - first if j < gap_end else j - gap_end + gap + 1 - first)


@loop
def _count_links(corpus: LinkedCorpus, counts: LinkCounts) -> None:
    links, size = corpus.links, 0
    for n in range(len(links.starts) - 1):
        french, english = pair_at(corpus, n)
        for k in range(links.starts[n], links.starts[n + 1]):
            size = _add(counts, size, french.words[links.french[k]], english.words[links.english[k]])
        for j in range(len(french.words)):
            if french.first_link[j] == UNLINKED:
                size = _add(counts, size, french.words[j], NULL)
        for i in range(len(english.words)):
            if english.first_link[i] == UNLINKED:
                size = _add(counts, size, NULL, english.words[i])


@step
def _add(counts: LinkCounts, size: int, f: int, e: int) -> int:
    index = claim(counts.slots, mix(mix(SEED, f), e), size)
    counts.counts[index] += 1
    counts.french_totals[f] += 1
    counts.english_totals[e] += 1
    return size + (index == size)


@loop
def _weigh(counts: LinkCounts, wording: Wording, weights: np.ndarray) -> None:
    for k in range(len(weights)):
        french, english, links = wording.french[k], wording.english[k], wording.links[k]
        for i in range(MAX_SYMBOLS):
            if english[i] != PADDING:
                weights[k, 0] += np.log(_mean_weight(counts, english[i], french, links[i], True))
        for j in range(MAX_SYMBOLS):
            if french[j] != PADDING and french[j] != GAP:
                linked = 0
                for i in range(MAX_SYMBOLS):
                    linked |= (links[i] >> j & 1) << i
                weights[k, 1] += np.log(_mean_weight(counts, french[j], english, linked, False))


@step
def _mean_weight(counts: LinkCounts, word: int, others: np.ndarray, linked: int, is_english: bool) -> float:
    total, number = 0.0, 0
    for k in range(MAX_SYMBOLS):
        if linked >> k & 1:
            total += _weight(counts, word, others[k], is_english)
            number += 1
    return total / number if number else _weight(counts, word, NULL, is_english)


@step
def _weight(counts: LinkCounts, word: int, given: int, is_english: bool) -> float:
    f, e = (given, word) if is_english else (word, given)
    totals = counts.french_totals if is_english else counts.english_totals
    return counts.counts[find(counts.slots, mix(mix(SEED, f), e))] / totals[given]
