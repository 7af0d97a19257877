"""Models 3, 4 and 5 (1994 paper, 4.2): EM over the neighbourhood of the best alignment.

`climbing` gives the probability of an alignment. The distortion is the 1990 paper's, d(j | i, m). It is counted
under Models 4 and 5 too, for a word channel that wants it.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.channel.alignment import placement
from engine.channel.alignment.climbing import (
    MAX_FERTILITY,
    MOVE,
    Climb,
    Parameters,
    ascend,
    empty_climb,
    go_to,
    log_probability,
    start_from,
)
from engine.channel.alignment.grid import UNIT, Grid, GridPair, Posteriors, empty_posteriors, pair_at
from engine.channel.alignment.placement import Placement, estimate_placement, list_choices
from engine.corpus.arrays import MAX_SENTENCE_LENGTH

MIN_RATIO = 1e-3  # a neighbour that much less likely than the best alignment is not counted

# The null word pays nothing for distortion, so EM left alone hands it a quarter of the text.
MAX_P1 = 0.1

_FERTILITY_STRENGTH, _DISTORTION_STRENGTH = 4.0, 20.0  # in counts, of the priors
_POSITIONS = (MAX_SENTENCE_LENGTH + 1, MAX_SENTENCE_LENGTH, MAX_SENTENCE_LENGTH)


class Counts(NamedTuple):
    fertility: np.ndarray
    spurious: np.ndarray  # words from the null word, and all words
    distortion: np.ndarray
    placement: np.ndarray


def untrained(number: int, generated_classes: np.ndarray, given_classes: np.ndarray) -> Parameters:
    """A model that is good only for `count_best`. Model 3 reads nothing of the classes but their length."""
    fertility = np.ones((len(given_classes), MAX_FERTILITY + 1), np.float32)
    places = Placement(np.zeros((0, 0)), generated_classes, given_classes)
    return Parameters(number, fertility, 0.1, np.ones(_POSITIONS, np.float32), places)


def _shapes(model: Parameters) -> list[tuple[int, ...]]:
    return [model.fertility.shape, (2,), _POSITIONS, (placement.ROWS * (model.number > 3), placement.COLUMNS)]


def empty_counts(model: Parameters) -> np.ndarray:
    return np.zeros(sum(np.prod(shape) for shape in _shapes(model)), np.int64)


def split_counts(model: Parameters, counts: np.ndarray) -> Counts:
    shapes = [shape if len(counts) else (0,) * len(shape) for shape in _shapes(model)]
    parts = np.split(counts, np.cumsum([np.prod(shape) for shape in shapes[:-1]]))
    return Counts(*(part.reshape(shape) for part, shape in zip(parts, shapes, strict=True)))


def neighbourhood_posteriors(
    model: Parameters, grid: Grid, start: Posteriors, counts: np.ndarray, least: float = MIN_RATIO
) -> Posteriors:
    """Climb from each pair's likeliest alignment under `start`, and sum over the top and its neighbours."""
    posteriors = empty_posteriors(grid)
    _expect(model, grid, start.cells, least, empty_climb(), posteriors, split_counts(model, counts))
    return posteriors


def count_best(model: Parameters, grid: Grid, start: Posteriors, counts: np.ndarray) -> None:
    """Count each pair's likeliest alignment under `start` alone. This is how a model begins from the one before."""
    neighbourhood_posteriors(model, grid, start, counts, least=np.inf)


def reestimated(model: Parameters, counts: np.ndarray) -> Parameters:
    fertility, (spurious, words), distortion, choices = (part / UNIT for part in split_counts(model, counts))
    p1 = float(np.clip((spurious + 0.1) / (words - spurious + 1), 1e-3, MAX_P1))
    places = model.placement._replace(cumulative=estimate_placement(choices)) if len(choices) else model.placement
    return Parameters(model.number, _estimate_fertility(fertility), p1, _estimate_distortion(distortion), places)


def _estimate_fertility(counts: np.ndarray) -> np.ndarray:
    """The prior matters to rare words, so each word has one vote in it, however common."""
    totals = counts.sum(axis=1, keepdims=True)
    votes = (counts / np.maximum(totals, 1)).sum(axis=0) + 0.4 ** np.abs(np.arange(MAX_FERTILITY + 1) - 1)
    return ((counts + _FERTILITY_STRENGTH * votes / votes.sum()) / (totals + _FERTILITY_STRENGTH)).astype(np.float32)


def _estimate_distortion(counts: np.ndarray) -> np.ndarray:
    """The prior depends on j − i alone."""
    positions = np.arange(MAX_SENTENCE_LENGTH)
    distance = positions[:, None] - positions
    pooled = np.bincount(distance.ravel() + MAX_SENTENCE_LENGTH, counts.sum(axis=0).ravel())
    inside = positions[:, None] < np.maximum(np.arange(MAX_SENTENCE_LENGTH + 1), 1)[:, None, None]
    prior = inside * (pooled[distance + MAX_SENTENCE_LENGTH] + 1 / (1 + np.abs(distance)))
    padded = counts + prior * (_DISTORTION_STRENGTH / prior.sum(axis=1, keepdims=True))
    return (padded / padded.sum(axis=1, keepdims=True)).astype(np.float32)


@loop
def _expect(
    model: Parameters, grid: Grid, start: np.ndarray, least: float, climb: Climb, posteriors: Posteriors, counts: Counts
) -> None:
    """With an infinite `least` no neighbour passes, so the start is counted as it is and the model is not read."""
    climbing = least < np.inf
    for n in range(len(posteriors.likelihoods)):
        pair, posterior = pair_at(grid, grid.translation, n), pair_at(grid, posteriors.cells, n).cells
        start_from(model, pair, pair_at(grid, start, n).cells, climb)
        found = ascend(model, pair, least, climb) if climbing else 0
        mass = _spread(pair, climb, found, posterior)
        if climbing:
            posteriors.likelihoods[n] = log_probability(model, pair, climb) + np.log(mass)
        if len(counts.spurious):
            _count(model, pair, climb, found, mass, posterior, counts)


@loop
def _spread(pair: GridPair, climb: Climb, found: int, posterior: np.ndarray) -> float:
    """Fill in the posteriors. Return the neighbourhood's probability over the best alignment's."""
    mass = 1.0
    for n in range(found):
        mass += climb.ratios[n]
    for j in range(len(pair.generated)):
        posterior[j, climb.sources[j]] = 1
    for n in range(found):
        j, i, other = climb.neighbours[n]
        weight = climb.ratios[n] / mass
        posterior[j, i] += weight
        posterior[j, climb.sources[j]] -= weight
        if other != MOVE:
            posterior[other, climb.sources[j]] += weight
            posterior[other, i] -= weight
    posterior[:, len(pair.given)] = 0  # the null word's column is padding
    return mass


@loop
def _count(
    model: Parameters, pair: GridPair, climb: Climb, found: int, mass: float, posterior: np.ndarray, counts: Counts
) -> None:
    m, whole = len(pair.generated), int(UNIT)
    counts.spurious[1] += m * whole
    for i in range(len(pair.given) + 1):
        _count_fertility(pair, i, climb.fertilities[i], whole, counts)
    for j in range(m):
        for i in range(len(pair.given)):
            counts.distortion[m, j, i] += int(posterior[j, i] * UNIT)
    _count_choices(model, pair, climb, int(UNIT / mass), counts)
    for n in range(found):
        j, i, other = climb.neighbours[n]
        weight = int(UNIT * climb.ratios[n] / mass)
        old = go_to(climb, j, i, other)
        _count_choices(model, pair, climb, weight, counts)
        go_to(climb, j, old, other)
        if other == MOVE:
            _change_fertility(pair, climb, i, 1, weight, counts)
            _change_fertility(pair, climb, old, -1, weight, counts)


@step
def _change_fertility(pair: GridPair, climb: Climb, i: int, change: int, weight: int, counts: Counts) -> None:
    _count_fertility(pair, i, climb.fertilities[i], -weight, counts)
    _count_fertility(pair, i, climb.fertilities[i] + change, weight, counts)


@step
def _count_fertility(pair: GridPair, i: int, fertility: int, weight: int, counts: Counts) -> None:
    if i == len(pair.given):
        counts.spurious[0] += fertility * weight
    else:
        counts.fertility[pair.given[i], min(fertility, MAX_FERTILITY)] += weight


@loop
def _count_choices(model: Parameters, pair: GridPair, climb: Climb, weight: int, counts: Counts) -> None:
    if model.number > 3:
        made = list_choices(model.placement, model.number == 5, pair.generated, pair.given, climb.sources, climb.walk)
        for k in range(made):
            counts.placement[climb.walk.choices[k, 0], climb.walk.choices[k, 1]] += weight
