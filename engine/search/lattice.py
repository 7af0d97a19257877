"""Read a lattice: its best path, and how much of all its paths' probability passes through each arc."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.search.stack import Lattice

NOWHERE = -1


class ArcPosteriors(NamedTuple):
    """For each hypothesis, as an arc."""

    posteriors: np.ndarray
    best_scores: np.ndarray  # of a whole path through it
    successors: np.ndarray  # for a winner, the next arc of its best way on


def best_path(lattice: Lattice) -> tuple[list[int], float]:
    """The options in order, and their score."""
    last = lattice.complete + int(lattice.hypotheses["score"][lattice.complete :].argmax())
    return path_to(lattice, last), float(lattice.hypotheses["score"][last])


def path_to(lattice: Lattice, index: int) -> list[int]:
    parents, options = lattice.hypotheses["parent"], lattice.hypotheses["option"]
    path = []
    while index:
        path.append(int(options[index]))
        index = parents[index]
    return path[::-1]


def path_through(lattice: Lattice, arc_scores: ArcPosteriors, index: int) -> list[int]:
    path = path_to(lattice, index)
    while (index := arc_scores.successors[lattice.hypotheses["winner"][index]]) != NOWHERE:
        path.append(int(lattice.hypotheses["option"][index]))
    return path


def forward_backward(lattice: Lattice, sharpness: float) -> ArcPosteriors:
    """A path's probability is taken to be proportional to exp(sharpness · score)."""
    size = len(lattice.hypotheses)
    arc_scores = ArcPosteriors(np.zeros(size), np.full(size, -np.inf), np.full(size, NOWHERE, np.int32))
    _forward_backward(lattice, sharpness, arc_scores, np.zeros(size), np.zeros(size), np.full(size, np.inf))
    return arc_scores


@loop
def _forward_backward(
    lattice: Lattice,
    sharpness: float,
    arc_scores: ArcPosteriors,
    mass: np.ndarray,
    flow: np.ndarray,
    regret: np.ndarray,
) -> None:
    """For a winner: `mass` sums the paths to it, relative to its best; `flow` is its posterior; and `regret` is how
    far the best whole path through it falls short of the best of all."""
    hypotheses, posteriors = lattice.hypotheses, arc_scores.posteriors
    mass[0], best = 1, -np.inf
    for index in range(1, len(hypotheses)):
        arc = hypotheses[index]
        posteriors[index] = mass[arc["parent"]] * np.exp(
            sharpness * (arc["score"] - hypotheses[arc["winner"]]["score"])
        )
        mass[arc["winner"]] += posteriors[index]
        best = max(best, arc["score"]) if index >= lattice.complete else best
    total = 0.0
    for index in range(lattice.complete, len(hypotheses)):
        regret[index] = best - hypotheses[index]["score"]
        flow[index] = mass[index] * np.exp(-sharpness * regret[index])
        total += flow[index]
    for index in range(len(hypotheses) - 1, 0, -1):
        arc = hypotheses[index]
        winner, parent = arc["winner"], arc["parent"]
        posteriors[index] *= flow[winner] / mass[winner]
        flow[parent] += posteriors[index]
        posteriors[index] /= total
        shortfall = regret[winner] + hypotheses[winner]["score"] - arc["score"]
        arc_scores.best_scores[index] = best - shortfall
        if shortfall < regret[parent]:
            regret[parent], arc_scores.successors[parent] = shortfall, index
