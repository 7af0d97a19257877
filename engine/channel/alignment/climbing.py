"""The best alignment under Model 3, 4 or 5, and those around it (1994 paper, 4.1).

    Pr(f, a | e) = C(m − φ₀, φ₀) p₀^(m − 2φ₀) p₁^φ₀  ·  Π_i n(φ_i | e_i)  ·  Π_j t(f_j | e_{a_j})  ·  D

For Model 3, D = Π_i φ_i! Π_j d(j | a_j, m); for the others it is the placement. A neighbour moves one word to another
source, or swaps the sources of two. We go to better neighbours until there is none. All but the placement gives
a neighbour's ratio in constant time, so the placement is computed only for those that pass on the rest.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.channel.alignment.grid import GridPair
from engine.channel.alignment.placement import Placement, Walk, empty_walk, list_choices, log_placement
from engine.corpus.arrays import MAX_SENTENCE_LENGTH

MAX_FERTILITY = 25
MOVE = -1  # in place of the second word of a swap

_FORBIDDEN = 1e-12  # not zero, so that a climb can start from an impossible alignment
_BETTER = 1 + 1e-6
_MAX_SWEEPS = 50


class Parameters(NamedTuple):
    number: int  # 3, 4 or 5
    fertility: np.ndarray  # float32 [given word, φ]
    p1: float
    distortion: np.ndarray  # float32 [m, j, i]
    placement: Placement


class Climb(NamedTuple):
    """An alignment and its neighbours. Source l is the null word."""

    sources: np.ndarray  # a_j
    fertilities: np.ndarray  # φ_i
    cells: np.ndarray  # [j, i]: the factors that depend on one link alone
    gain: np.ndarray  # [i]: the ratio for one more word
    loss: np.ndarray  # [i]: the ratio for one fewer
    neighbours: np.ndarray  # [n, 3]: a word, its new source, and the word that takes its old one or MOVE
    ratios: np.ndarray  # [n]: the neighbour's probability over the alignment's
    walk: Walk


def empty_climb() -> Climb:
    side = MAX_SENTENCE_LENGTH + 1
    sources, fertilities = np.zeros((2, side), np.int32)
    gain, loss = np.zeros((2, side))
    neighbours, ratios = np.zeros((2 * side * side, 3), np.int32), np.zeros(2 * side * side)
    return Climb(sources, fertilities, np.zeros((side, side)), gain, loss, neighbours, ratios, empty_walk())


@loop
def start_from(model: Parameters, pair: GridPair, posterior: np.ndarray, climb: Climb) -> None:
    """Give each word its likeliest source under an earlier model."""
    m, null = len(pair.generated), len(pair.given)
    climb.fertilities[: null + 1] = 0
    for j in range(m):
        best, rest = 0, 1.0
        for i in range(null):
            climb.cells[j, i] = pair.cells[j, i] * np.float64(model.distortion[m, j, i] if model.number == 3 else 1)
            best, rest = i if posterior[j, i] > posterior[j, best] else best, rest - posterior[j, i]
        climb.cells[j, null] = pair.null[j]
        climb.sources[j] = null if rest > posterior[j, best] else best
        climb.fertilities[climb.sources[j]] += 1


@step
def _one_more(model: Parameters, pair: GridPair, i: int, fertility: int) -> float:
    """What the probability is multiplied by when source i, which has `fertility` words, gets another."""
    if i == len(pair.given):
        spare = len(pair.generated) - 2 * fertility
        ways = spare * (spare - 1) / ((fertility + 1) * (spare + fertility))
        return ways * model.p1 / (1 - model.p1) ** 2 if spare > 1 else _FORBIDDEN
    if fertility >= MAX_FERTILITY:
        return _FORBIDDEN
    row = model.fertility[pair.given[i]]
    return np.float64(row[fertility + 1]) / row[fertility] * (fertility + 1 if model.number == 3 else 1)


@loop
def _placed(model: Parameters, pair: GridPair, climb: Climb) -> float:
    if model.number == 3:
        return 0.0
    made = list_choices(model.placement, model.number == 5, pair.generated, pair.given, climb.sources, climb.walk)
    return log_placement(model.placement, climb.walk.choices[:made])


@loop
def log_probability(model: Parameters, pair: GridPair, climb: Climb) -> float:
    """ln Pr(f, a | e) for the climb's alignment."""
    logarithm = _placed(model, pair, climb) + len(pair.generated) * np.log(1 - model.p1)
    for j in range(len(pair.generated)):
        logarithm += np.log(climb.cells[j, climb.sources[j]])
    for i in range(len(pair.given) + 1):
        if i < len(pair.given):
            logarithm += np.log(model.fertility[pair.given[i], 0])
        for fertility in range(climb.fertilities[i]):
            logarithm += np.log(_one_more(model, pair, i, fertility))
    return logarithm


@step
def go_to(climb: Climb, j: int, i: int, other: int) -> int:
    """Change the sources, and return word j's old one: going to that undoes the change."""
    old = climb.sources[j]
    climb.sources[j] = i
    if other != MOVE:
        climb.sources[other] = old
    return old


@loop
def ascend(model: Parameters, pair: GridPair, least: float, climb: Climb) -> int:
    """Climb to the top. Return the number of neighbours listed there: those with a ratio above `least`."""
    placed = _settle(model, pair, climb)
    found = 0
    for _ in range(_MAX_SWEEPS):
        found, improved = 0, False
        for j in range(len(pair.generated)):
            first, found = found, _list_neighbours(pair, j, least, climb, found)
            best = _weigh_placements(model, pair, placed, climb, first, found)
            if first < found and climb.ratios[best] > _BETTER:
                go_to(climb, j, climb.neighbours[best, 1], climb.neighbours[best, 2])
                placed, improved = _settle(model, pair, climb), True
        if not improved:
            return found
    return 0


@loop
def _settle(model: Parameters, pair: GridPair, climb: Climb) -> float:
    """Bring what follows from the sources up to date, and return the logarithm of their placement."""
    climb.fertilities[: len(pair.given) + 1] = 0
    for j in range(len(pair.generated)):
        climb.fertilities[climb.sources[j]] += 1
    for i in range(len(pair.given) + 1):
        fertility = climb.fertilities[i]
        climb.gain[i] = _one_more(model, pair, i, fertility)
        climb.loss[i] = 1 / _one_more(model, pair, i, fertility - 1) if fertility else 0
    return _placed(model, pair, climb)


@step
def _list_neighbours(pair: GridPair, j: int, least: float, climb: Climb, found: int) -> int:
    """Add word j's moves, and its swaps with later words, with their ratios but for the placement."""
    old, cells = climb.sources[j], climb.cells
    leaving = 1 / cells[j, old]
    for i in range(len(pair.given) + 1):
        ratio = cells[j, i] * climb.gain[i] * (leaving * climb.loss[old])
        if ratio > least and i != old:
            found = _list(climb, found, j, i, MOVE, ratio)
    for other in range(j + 1, len(pair.generated)):
        i = climb.sources[other]
        crossed = cells[j, i] * leaving * cells[other, old]
        if crossed > least * cells[other, i] and i != old:
            found = _list(climb, found, j, i, other, crossed / cells[other, i])
    return found


@step
def _list(climb: Climb, found: int, j: int, i: int, other: int, ratio: float) -> int:
    climb.neighbours[found, 0], climb.neighbours[found, 1], climb.neighbours[found, 2] = j, i, other
    climb.ratios[found] = ratio
    return found + 1


@step
def _weigh_placements(model: Parameters, pair: GridPair, placed: float, climb: Climb, first: int, end: int) -> int:
    """Complete these neighbours' ratios, and return the best of them."""
    best = first
    for n in range(first, end):
        if model.number > 3:
            j, other = climb.neighbours[n, 0], climb.neighbours[n, 2]
            old = go_to(climb, j, climb.neighbours[n, 1], other)
            climb.ratios[n] *= np.exp(_placed(model, pair, climb) - placed)
            go_to(climb, j, old, other)
        if climb.ratios[n] > climb.ratios[best]:
            best = n
    return best
