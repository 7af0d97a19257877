"""A set of word sequences, some with a gap, and the places where they occur in a sentence."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, loop, step
from engine.base.vocabulary import START
from engine.corpus.arrays import Sentences

MAX_SYMBOLS = 7  # symbols on either side of a locution
GAP = START  # stands for the words between two parts; no sentence holds a START
MAX_GAP = 3
MAX_PART_LENGTH = 2  # words on either side of a gap
PADDING = -1

MATCH = np.dtype([("node", "i4"), ("first", "i4"), ("size", "i4"), ("gap_at", "i4"), ("gap_size", "i4")])
MAX_MATCHES = MAX_SYMBOLS + MAX_PART_LENGTH * MAX_GAP * MAX_PART_LENGTH  # that start at one position


class Trie(NamedTuple):
    """Nodes are numbered breadth first from the root, 0, so a node's children are adjacent and sorted."""

    words: np.ndarray  # int32: the word that leads to each node
    children: np.ndarray  # int32: node n has the children children[n] : children[n + 1]


def build_trie(sequences: np.ndarray) -> tuple[Trie, np.ndarray]:
    """The trie of a padded matrix's rows, and each row's node."""
    nodes = np.zeros(len(sequences), np.int64)
    edges, size = [], 1
    for column in sequences.T:
        going = np.flatnonzero(column != PADDING)
        level, ranks = np.unique(nodes[going] << 32 | column[going], return_inverse=True)
        nodes[going] = size + ranks
        size += len(level)
        edges.append(level)
    joined = np.concatenate(edges)
    words = np.append(0, joined & 0xFFFFFFFF).astype(np.int32)
    children = 1 + np.append(0, np.bincount(joined >> 32, minlength=size).cumsum())
    return Trie(words, children.astype(np.int32)), nodes.astype(np.int32)


def find_matches(trie: Trie, words: np.ndarray) -> np.ndarray:
    """Every node that occurs in the sentence. `size` counts the gap's words; `gap_at` is from `first`."""
    matches = np.empty(len(words) * MAX_MATCHES, MATCH)
    return matches[: _match_sentence(trie, words, matches)]


def count_occurrences(trie: Trie, sentences: Sentences) -> np.ndarray:
    """How often each node occurs in the sentences."""
    longest = int(np.diff(sentences.starts).max(initial=0))
    return _count(trie, sentences, np.empty(longest * MAX_MATCHES, MATCH))


@kernel
def _count(trie: Trie, sentences: Sentences, matches: np.ndarray) -> np.ndarray:
    counts = np.zeros(len(trie.words), np.int32)
    for n in range(len(sentences.starts) - 1):
        words = sentences.words[sentences.starts[n] : sentences.starts[n + 1]]
        for k in range(_match_sentence(trie, words, matches)):
            counts[matches[k]["node"]] += 1
    return counts


@loop
def _match_sentence(trie: Trie, words: np.ndarray, matches: np.ndarray) -> int:
    found = 0
    for first in range(len(words)):
        node = 0
        for end in range(first + 1, len(words) + 1):
            node = _child(trie, node, words[end - 1])
            if not node:
                break
            found = _record(matches, found, node, first, end, 0, 0)
            if end - first <= MAX_PART_LENGTH:
                found = _match_after_gap(trie, words, matches, found, _child(trie, node, GAP), first, end)
    return found


@step
def _match_after_gap(
    trie: Trie, words: np.ndarray, matches: np.ndarray, found: int, gap_node: int, first: int, gap: int
) -> int:
    for gap_size in range(1, MAX_GAP + 1 if gap_node else 0):
        node = gap_node
        for j in range(gap + gap_size, len(words)):
            node = _child(trie, node, words[j])
            if not node:
                break
            found = _record(matches, found, node, first, j + 1, gap - first, gap_size)
    return found


@step
def _record(matches: np.ndarray, found: int, node: int, first: int, end: int, gap_at: int, gap_size: int) -> int:
    match = matches[found]
    match["node"], match["first"], match["size"] = node, first, end - first
    match["gap_at"], match["gap_size"] = gap_at, gap_size
    return found + 1


@step
def _child(trie: Trie, node: int, word: int) -> int:
    """The child reached by `word`, or 0."""
    low, size = np.int64(trie.children[node]), np.int64(trie.children[node + 1] - trie.children[node])
    if size == 0:
        return 0
    while size > 1:
        half = size >> 1
        low += half if trie.words[low + half] <= word else 0
        size -= half
    return int(low) if trie.words[low] == word else 0
