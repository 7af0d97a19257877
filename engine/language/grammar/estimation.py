"""The M step: from counts, observed in a treebank or expected by EM, to smoothed probabilities."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.base.vocabulary import END, START
from engine.language.grammar.chart import CONNECTORS, SHORT, split_keys

_PRIOR_COUNT = 5.0  # imagined events, drawn from the distribution that is backed off to
_DISCOUNT = 0.3  # taken from every linked pair's count
_MIN_OPENING = 0.01  # a word does not have a right connector that it would open more seldom than this
_MIN_WEIGHT = 0.05  # a pair with a smaller count is forgotten
_MAX_PAIRS = 200_000


class Tally(NamedTuple):
    disjuncts: np.ndarray  # [word, left, right]
    chances: np.ndarray  # [word, connector]: times that the connector could have closed after this word
    closings: np.ndarray  # [word, connector]: times that it did
    links: np.ndarray  # int64 keys of linked pairs
    weights: np.ndarray  # their counts


class Estimates(NamedTuple):
    """The chart's `Parameters`, with the pairs listed and not yet hashed."""

    disjuncts: np.ndarray
    closing: np.ndarray
    targets: np.ndarray
    links: np.ndarray
    shares: np.ndarray


def empty_tally(words: int) -> Tally:
    disjuncts = np.zeros((words, CONNECTORS, CONNECTORS))
    return Tally(
        disjuncts, np.zeros((words, CONNECTORS)), np.zeros((words, CONNECTORS)), np.zeros(0, np.int64), np.zeros(0)
    )


def merge(tallies: Sequence[Tally]) -> Tally:
    """The sum, with each pair listed once."""
    disjuncts, chances, closings, links, weights = zip(*tallies, strict=True)
    keys, inverse = np.unique(np.concatenate(links), return_inverse=True)
    totals = np.bincount(inverse, np.concatenate(weights))
    kept = totals > _MIN_WEIGHT
    return Tally(np.sum(disjuncts, 0), np.sum(chances, 0), np.sum(closings, 0), keys[kept], totals[kept])


def scaled(tally: Tally, factor: float) -> Tally:
    counts = tally.disjuncts * factor, tally.chances * factor, tally.closings * factor
    return Tally(*counts, tally.links, tally.weights * factor)


def estimate(tally: Tally) -> Estimates:
    """`tally` lists each pair once."""
    usual_closing = (tally.closings.sum(axis=0) + 0.5) / (tally.chances.sum(axis=0) + 1)
    closing = (tally.closings + _PRIOR_COUNT * usual_closing) / (tally.chances + _PRIOR_COUNT)
    closing[:, SHORT] = 0

    lefts, connectors, rights = split_keys(tally.links)
    least = _DISCOUNT
    if len(tally.weights) > _MAX_PAIRS:
        least = max(least, np.partition(tally.weights, -_MAX_PAIRS)[-_MAX_PAIRS])
    kept = tally.weights > least
    shared = tally.weights[kept] - _DISCOUNT
    opened = tally.disjuncts.sum(axis=1)
    shares = shared / (opened[lefts[kept], connectors[kept]] + _PRIOR_COUNT)

    # As in Kneser-Ney, the distribution backed off to learns only from what the pairs leave unexplained.
    targets = tally.disjuncts.sum(axis=2)
    np.subtract.at(targets, (rights[kept], connectors[kept]), shared)
    frequency = tally.disjuncts.sum(axis=(1, 2)) + 1
    targets = targets.clip(min=0) + 10 * _PRIOR_COUNT * (frequency / frequency.sum())[:, None]
    targets[[START, END]] = 0
    return Estimates(_disjuncts(tally.disjuncts), closing, targets / targets.sum(axis=0), tally.links[kept], shares)


def _disjuncts(counts: np.ndarray) -> np.ndarray:
    """Pr(right | word, left), backed off to Pr(right | word) and then to what rare words do."""
    by_word = counts.sum(axis=1)
    rare_words = (by_word / (by_word.sum(axis=1, keepdims=True) + _PRIOR_COUNT)).sum(axis=0)
    rare_words[SHORT] += 1
    by_word = _smoothed(by_word, rare_words / rare_words.sum())
    possible = by_word >= _MIN_OPENING
    possible[[START, END]] = False
    possible[:, SHORT] = True
    disjuncts = _smoothed(counts, by_word[:, None]) * possible[:, None]
    return disjuncts / disjuncts.sum(axis=2, keepdims=True)


def _smoothed(counts: np.ndarray, prior: np.ndarray) -> np.ndarray:
    return (counts + _PRIOR_COUNT * prior) / (counts.sum(axis=-1, keepdims=True) + _PRIOR_COUNT)
