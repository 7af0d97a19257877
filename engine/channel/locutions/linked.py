"""A corpus whose every word knows the first and last word that it is linked to."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.corpus.arrays import Corpus, CorpusLinks, Sentences
from engine.text.common.markers import is_marker

UNLINKED = 255  # as a first link; the last link is then 0, so that min and max pass over the word

MONOTONE, SWAP, AHEAD, BEHIND = range(4)
ORIENTATIONS = 4


class Side(NamedTuple):
    """One language of a linked corpus, or of one linked pair."""

    words: np.ndarray
    first_link: np.ndarray  # uint8
    last_link: np.ndarray  # uint8
    stray: np.ndarray  # bool: a number or the like that is not linked to exactly one of its own kind


class LinkedCorpus(NamedTuple):
    french: Side
    english: Side
    french_starts: np.ndarray
    english_starts: np.ndarray
    links: CorpusLinks


def link_up(corpus: Corpus, links: CorpusLinks) -> LinkedCorpus:
    markers = {form: kind for kind, form in enumerate(filter(is_marker, corpus.french_vocabulary.words), 1)}
    kinds = [
        np.array([markers.get(form, -1) if is_marker(form) else 0 for form in vocabulary.words], np.int8)
        for vocabulary in (corpus.french_vocabulary, corpus.english_vocabulary)
    ]
    linked = LinkedCorpus(
        _unlinked(corpus.french, kinds[0]),
        _unlinked(corpus.english, kinds[1]),
        np.asarray(corpus.french.starts),
        np.asarray(corpus.english.starts),
        CorpusLinks(*map(np.asarray, links)),
    )
    _spread_links(linked, kinds[0], kinds[1])
    return linked


def _unlinked(sentences: Sentences, kinds: np.ndarray) -> Side:
    words = np.asarray(sentences.words)
    return Side(words, np.full(len(words), UNLINKED, np.uint8), np.zeros(len(words), np.uint8), (kinds != 0)[words])


@loop
def _spread_links(corpus: LinkedCorpus, french_kinds: np.ndarray, english_kinds: np.ndarray) -> None:
    links = corpus.links
    for n in range(len(links.starts) - 1):
        french, english = pair_at(corpus, n)
        for k in range(links.starts[n], links.starts[n + 1]):
            j, i = links.french[k], links.english[k]
            french.first_link[j], french.last_link[j] = min(french.first_link[j], i), max(french.last_link[j], i)
            english.first_link[i], english.last_link[i] = min(english.first_link[i], j), max(english.last_link[i], j)
        for j in range(len(french.words)):
            i = french.first_link[j]
            one_to_one = i == french.last_link[j] and english.first_link[i] == english.last_link[i]
            if one_to_one and french_kinds[french.words[j]] == english_kinds[english.words[i]]:
                french.stray[j] = english.stray[i] = False


@step
def pair_at(corpus: LinkedCorpus, n: int) -> tuple[Side, Side]:
    return (
        _cut(corpus.french, corpus.french_starts[n], corpus.french_starts[n + 1]),
        _cut(corpus.english, corpus.english_starts[n], corpus.english_starts[n + 1]),
    )


@step
def _cut(side: Side, start: int, end: int) -> Side:
    return Side(side.words[start:end], side.first_link[start:end], side.last_link[start:end], side.stray[start:end])


@step
def orientation(french: Side, next_english: int, origin: int, goal: int) -> int:
    """How the translation moves from French position `origin` to `goal` just before the word `next_english`.

    A move is adjacent if all the French that it passes over is already translated (Galley and Manning 2008).
    """
    adjacent = True
    for j in range(min(origin, goal) + 1, max(origin, goal)):
        if next_english <= french.first_link[j] != UNLINKED:
            adjacent = False
            break
    if goal > origin:
        return MONOTONE if adjacent else AHEAD
    return SWAP if adjacent else BEHIND
