"""The parameters of the 1988 model from the patterns found: count, and normalise (section 4, steps 2 to 4)."""

import numpy as np

from engine.corpus.arrays import Sentences
from engine.corpus.blocks import sentence_numbers, word_counts
from engine.glossary.association import Associations
from engine.glossary.patterns import MAX_OFFSET, MAX_REACH, MAX_SECONDARIES, NONE, Parameters, Patterns, diagonal_offset

SMOOTHING = 5.0  # what a word's first estimate, or the average word, is worth in occurrences
_FIRST_NULL = 0.2
_FIRST_SECONDARIES = (0.8, 0.1, 0.025, 0.025, 0.025, 0.025)
_NEIGHBOURS = (-2, -1, 1, 2)


def estimate(
    source: Sentences,
    target: Sentences,
    patterns: Patterns,
    associations: Associations,
    frequencies: np.ndarray,
    any_parent: bool = False,
) -> Parameters:
    """Patterns that explain nothing give the starting point.

    With `any_parent`, a secondary word is credited to every primary near it. The first patterns know no better than
    the nearest, and training would keep "boîte" with "la" for ever, instead of with "dialogue".
    """
    probabilities, distortion = _primaries(source, target, patterns, associations)
    with np.errstate(divide="ignore"):
        primary = np.log(probabilities / (1 - probabilities.sum(axis=1, keepdims=True)))
    tokens, primaries = (_neighbours if any_parent else families)(target, patterns)
    return Parameters(
        associations.words,
        primary,
        np.log(distortion),
        *_places(target, tokens, primaries, patterns.sources != NONE, len(frequencies)),
        *_secondaries(target, tokens, primaries, frequencies),
    )


def families(target: Sentences, patterns: Patterns) -> tuple[np.ndarray, np.ndarray]:
    """The secondary words and their primaries, as indices into the corpus."""
    tokens = np.flatnonzero(patterns.parents != NONE)
    return tokens, target.starts[sentence_numbers(target)[tokens]] + patterns.parents[tokens]


def family_keys(target: Sentences, tokens: np.ndarray, primaries: np.ndarray, size: int) -> np.ndarray:
    """One number for each (primary word, side, secondary word)."""
    return (2 * target.words[primaries].astype(np.int64) + (tokens > primaries)) * size + target.words[tokens]


def normalised(counts: np.ndarray) -> np.ndarray:
    return counts / np.maximum(counts.sum(axis=-1, keepdims=True), 1e-300)


def _neighbours(target: Sentences, patterns: Patterns) -> tuple[np.ndarray, np.ndarray]:
    secondaries = np.flatnonzero(patterns.parents != NONE)
    tokens, near = np.repeat(secondaries, len(_NEIGHBOURS)), np.add.outer(secondaries, _NEIGHBOURS).ravel()
    near, pairs = near.clip(0, len(target.words) - 1), sentence_numbers(target)
    kept = (pairs[near] == pairs[tokens]) & (patterns.sources[near] != NONE)
    return tokens[kept], near[kept]


def _primaries(
    source: Sentences, target: Sentences, patterns: Patterns, associations: Associations
) -> tuple[np.ndarray, np.ndarray]:
    """PW and PD. The first PW shares its mass by association, not evenly: a search needs something to choose by."""
    tokens = np.flatnonzero(patterns.sources != NONE)
    pairs, h = sentence_numbers(target)[tokens], patterns.sources[tokens].astype(np.int64)
    f, partners = source.words[source.starts[pairs] + h], associations.words
    slots = (partners[f] == target.words[tokens, None]).argmax(axis=1)
    counts = np.bincount(f * partners.shape[1] + slots, minlength=partners.size).reshape(partners.shape)
    occurrences = word_counts(source, len(partners))[:, None] if len(tokens) else 0
    first = (1 - _FIRST_NULL) * normalised(associations.probabilities * associations.information)
    m, n = np.diff(source.starts)[pairs], np.diff(target.starts)[pairs]
    offsets = np.bincount(diagonal_offset(h, tokens - target.starts[pairs], m, n), minlength=2 * MAX_OFFSET + 1)
    near_diagonal = 0.75 ** np.abs(np.arange(-MAX_OFFSET, MAX_OFFSET + 1))
    return (counts + SMOOTHING * first) / (occurrences + SMOOTHING), normalised(offsets + SMOOTHING * near_diagonal)


def _places(
    target: Sentences, tokens: np.ndarray, primaries: np.ndarray, heads: np.ndarray, size: int
) -> tuple[np.ndarray, np.ndarray]:
    """ln R, and the log-probability of each distance between a secondary word and its primary."""
    sides = (tokens > primaries).astype(np.int64)
    children = np.bincount(2 * primaries + sides, minlength=2 * len(target.words)).reshape(-1, 2)
    counts = np.zeros((size, 2, MAX_SECONDARIES + 1))
    np.add.at(counts, (target.words[heads, None], np.arange(2), np.minimum(children[heads], MAX_SECONDARIES)), 1)
    average = normalised(counts.sum(axis=0) + np.array(_FIRST_SECONDARIES))
    distances = np.tile(0.5 ** np.arange(MAX_REACH + 1), (2, 1))
    np.add.at(distances, (sides, np.abs(tokens - primaries)), 1)
    return np.log(normalised(counts + SMOOTHING * average)), np.log(normalised(distances))


def _secondaries(
    target: Sentences, tokens: np.ndarray, primaries: np.ndarray, frequencies: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Q. Each count gives up one to the common stock, or a pair seen once would go on confirming itself."""
    size = len(frequencies)
    keys, counts = np.unique(family_keys(target, tokens, primaries, size), return_counts=True)
    totals = np.bincount(keys // size, counts, 2 * size) + SMOOTHING
    rows, known = np.divmod(keys[counts > 1], size)
    shares = (counts[counts > 1] - 1) / totals[rows]
    starts = np.searchsorted(rows, np.arange(2 * size + 1))
    common = normalised(np.bincount(target.words[tokens], minlength=size) + size * frequencies)
    return starts, known, shares, 1.0 - np.bincount(rows, shares, 2 * size), common
