"""Relative-entropy pruning (Stolcke 1998): keep the n-grams whose loss would change the model most.

Dropping h w replaces α(h) by α′(h), and moves the model by

    Pr(h) [ p(w | h) ln (p(w | h) / α′(h) p(w | h′)) + Pr(backing off | h) ln (α(h) / α′(h)) ]

Pr(h) is taken from the counts. Stolcke takes it from the model, but Kneser-Ney's lower orders make poor marginals.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from engine.language.ngrams import Level, Ngrams

_MIN_MASS = 1e-7  # a sum of float32 probabilities is no more exact than this
_BLOCK = 1 << 16  # n-grams handled at a time, so that the temporaries stay in the cache


def prune(model: Ngrams, frequencies: Sequence[np.ndarray], most: int) -> Ngrams:
    """`frequencies` gives, order by order, how often each n-gram occurs. Unigrams are always kept."""
    if len(model) <= max(most, model.vocabulary_size):
        return model
    worth = [
        relative_entropies(lower, level, frequency)
        for (lower, level), frequency in zip(pairwise(model.levels), frequencies, strict=False)
    ]
    for n in range(len(worth) - 1, 0, -1):  # an n-gram that stays needs its prefix and its suffix
        np.maximum.at(worth[n - 1], model.levels[n + 1].prefix, worth[n])
        np.maximum.at(worth[n - 1], model.levels[n + 1].suffix, worth[n])
    everything = np.concatenate(worth)
    first_dropped = -1 - max(most - model.vocabulary_size, 0)
    everything.partition(first_dropped)
    return _keep(model, [values > everything[first_dropped] for values in worth])


def relative_entropies(lower: Level, level: Level, history_frequency: np.ndarray) -> np.ndarray:
    """What dropping each n-gram of `level`, and it alone, would cost."""
    shorter = np.exp(lower.log_probability)[level.suffix]
    unlisted = _remaining(level.prefix, shorter, len(lower.prefix))
    costs = np.empty(len(shorter), np.float32)
    for first in range(0, len(costs), _BLOCK):
        block = slice(first, first + _BLOCK)
        history = level.prefix[block]
        p, q = np.exp(level.log_probability[block], dtype=float), shorter[block]
        backoff, free = np.exp(lower.log_backoff[history], dtype=float), unlisted[history]
        new_backoff = (backoff * free + p) / (free + q)
        change = p * np.log(p / (new_backoff * q)) + backoff * free * np.log(backoff / new_backoff)
        costs[block] = history_frequency[history] * change
    return costs


def _keep(model: Ngrams, chosen: list[np.ndarray]) -> Ngrams:
    """The chosen n-grams, with back-offs that make every distribution sum to 1 again."""
    levels = [model.levels[0]]
    renumbered = np.arange(model.vocabulary_size, dtype=np.int32)
    for level, kept in zip(model.levels[1:], chosen, strict=True):
        lower = levels[-1]
        prefix, suffix = renumbered[level.prefix[kept]], renumbered[level.suffix[kept]]
        log_probability = level.log_probability[kept]
        left = _remaining(prefix, np.exp(log_probability), len(lower.prefix))
        unlisted = _remaining(prefix, np.exp(lower.log_probability[suffix]), len(lower.prefix))
        levels[-1] = lower._replace(log_backoff=np.log(left / unlisted))
        levels.append(Level(prefix, suffix, log_probability, np.zeros(len(prefix), np.float32)))
        renumbered = np.cumsum(kept, dtype=np.int32) - 1
    return Ngrams(levels)


def _remaining(histories: np.ndarray, probabilities: np.ndarray, count: int) -> np.ndarray:
    return (1.0 - np.bincount(histories, probabilities, count)).clip(min=_MIN_MASS).astype(np.float32)
