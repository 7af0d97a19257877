"""The likeliest generation pattern of each sentence pair (1988 paper, sections 4 and 5).

Every source word gives one primary target word, or the null word. A primary word gives secondary words on each side:

    PW(e|f) · PD(k|h, m, n) · RL(left words|e) · RR(right words|e) · Π QL(e′, distance|e) · Π QR(e′, distance|e)   (5.2)

The paper leaves the search unsaid. Ours links the best pairs first, then moves one word at a time to its best role.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, step
from engine.corpus.arrays import Sentences

LEFT, RIGHT = 0, 1
MAX_SECONDARIES = 5  # on a side; more count as this many
MAX_REACH = 5  # from a secondary word to its primary; a word with no role within that reach is left unexplained
MAX_OFFSET = 25  # from a primary word to the diagonal; farther counts as this far
SWEEPS = 3
NONE = -1

Positions = int | np.ndarray


class Parameters(NamedTuple):
    """Natural logarithms, but for Q, which is a sum of two parts."""

    partners: np.ndarray  # [f, slot]: a target word, or NONE
    primary: np.ndarray  # [f, slot]: ln PW(partner|f) − ln PW(null|f)
    distortion: np.ndarray  # [MAX_OFFSET + offset from the diagonal]: ln PD
    secondaries: np.ndarray  # [e, side, how many]: ln RL and ln RR
    distances: np.ndarray  # [side, distance]
    starts: np.ndarray  # [2 e + side]: where the words that e is known to give start in the next two
    known: np.ndarray  # in rising order
    known_shares: np.ndarray  # Q(e′|e) = known share + unknown share · common[e′]
    unknown_shares: np.ndarray  # [2 e + side]
    common: np.ndarray


class Patterns(NamedTuple):
    """For each target word, by positions within its pair: its source if it is primary, its parent if secondary."""

    sources: np.ndarray
    parents: np.ndarray


class _Pattern(NamedTuple):
    """One pair's pattern while it is sought."""

    words: np.ndarray
    gains: np.ndarray  # [h, k]: of making word k the primary of source word h
    sources: np.ndarray
    parents: np.ndarray
    taken: np.ndarray  # [h]
    children: np.ndarray  # [k, side]


def diagonal_offset(h: Positions, k: Positions, m: Positions, n: Positions) -> np.ndarray:
    """The index into `distortion` of target position k of n, for source position h of m."""
    return MAX_OFFSET + np.minimum(np.maximum(k - (2 * h + 1) * n // (2 * m), -MAX_OFFSET), MAX_OFFSET)


_diagonal_offset = step(diagonal_offset)


def best_patterns(source: Sentences, target: Sentences, parameters: Parameters) -> Patterns:
    patterns = Patterns(np.full(len(target.words), NONE, np.int16), np.full(len(target.words), NONE, np.int16))
    _search(source, target, parameters, patterns)
    return patterns


@kernel
def _search(source: Sentences, target: Sentences, parameters: Parameters, patterns: Patterns) -> None:
    by_word = np.full(len(parameters.common), -np.inf)
    for pair in range(len(source.starts) - 1):
        start, end = target.starts[pair], target.starts[pair + 1]
        words = target.words[start:end]
        gains = _gains(source.words[source.starts[pair] : source.starts[pair + 1]], words, parameters, by_word)
        taken, children = np.zeros(len(gains), np.bool_), np.zeros((len(words), 2), np.int64)
        pattern = _Pattern(words, gains, patterns.sources[start:end], patterns.parents[start:end], taken, children)
        _link_best_first(pattern, parameters.common)
        for _ in range(SWEEPS):
            moves = 0
            for k in range(len(words)):
                moves += _move(pattern, k, parameters)
            if not moves:
                break


@kernel
def _gains(source: np.ndarray, target: np.ndarray, parameters: Parameters, by_word: np.ndarray) -> np.ndarray:
    """`by_word` is scratch, all -inf before and after."""
    gains = np.empty((len(source), len(target)))
    for h, f in enumerate(source):
        for slot, e in enumerate(parameters.partners[f]):
            if e != NONE:
                by_word[e] = parameters.primary[f, slot]
        for k, e in enumerate(target):
            gains[h, k] = by_word[e] + parameters.distortion[_diagonal_offset(h, k, len(source), len(target))]
        for e in parameters.partners[f]:
            by_word[e] = -np.inf
    return gains


@kernel
def _link_best_first(pattern: _Pattern, common: np.ndarray) -> None:
    """Make primary the words that gain most over being anybody's secondary."""
    m, n = pattern.gains.shape
    sources, targets, profits = np.empty(m * n, np.int64), np.empty(m * n, np.int64), np.empty(m * n)
    count = 0
    for k in range(n):
        otherwise = np.log(common[pattern.words[k]] / MAX_REACH)
        for h in range(m):
            if pattern.gains[h, k] > otherwise:
                sources[count], targets[count], profits[count] = h, k, pattern.gains[h, k] - otherwise
                count += 1
    for link in np.argsort(-profits[:count]):
        h, k = sources[link], targets[link]
        if not pattern.taken[h] and pattern.sources[k] == NONE:
            pattern.taken[h], pattern.sources[k] = True, h


@step
def _move(pattern: _Pattern, k: int, parameters: Parameters) -> bool:
    """Give word k its best role, the rest being as they are, and return whether that changed it."""
    if pattern.children[k, LEFT] or pattern.children[k, RIGHT]:
        return False
    old_source, old_parent = pattern.sources[k], pattern.parents[k]
    _place(pattern, k, old_source, old_parent, -1)
    best, source, parent = -np.inf, NONE, NONE
    childless = parameters.secondaries[pattern.words[k], LEFT, 0] + parameters.secondaries[pattern.words[k], RIGHT, 0]
    for h in range(len(pattern.taken)):
        if not pattern.taken[h] and pattern.gains[h, k] + childless > best:
            best, source = pattern.gains[h, k] + childless, h
    for other in range(max(k - MAX_REACH, 0), min(k + MAX_REACH + 1, len(pattern.words))):
        if other != k and pattern.sources[other] != NONE:
            gain = _secondary_gain(pattern, k, other, parameters)
            if gain > best:
                best, source, parent = gain, NONE, other
    pattern.sources[k], pattern.parents[k] = source, parent
    _place(pattern, k, source, parent, 1)
    return source != old_source or parent != old_parent


@step
def _place(pattern: _Pattern, k: int, source: int, parent: int, change: int) -> None:
    if source != NONE:
        pattern.taken[source] = change > 0
    if parent != NONE:
        pattern.children[parent, RIGHT if k > parent else LEFT] += change


@step
def _secondary_gain(pattern: _Pattern, k: int, parent: int, parameters: Parameters) -> float:
    e, word, side = pattern.words[parent], pattern.words[k], RIGHT if k > parent else LEFT
    row = 2 * e + side
    probability = parameters.unknown_shares[row] * parameters.common[word]
    low, high = parameters.starts[row], parameters.starts[row + 1]
    while low < high:
        middle = (low + high) // 2
        if parameters.known[middle] == word:
            probability += parameters.known_shares[middle]
            break
        low, high = (middle + 1, high) if parameters.known[middle] < word else (low, middle)
    siblings = pattern.children[parent, side]
    one_more = parameters.secondaries[e, side, min(siblings + 1, MAX_SECONDARIES)]
    one_more -= parameters.secondaries[e, side, min(siblings, MAX_SECONDARIES)]
    return np.log(probability) + one_more + parameters.distances[side, abs(k - parent)]
