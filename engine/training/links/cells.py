"""Between the word tables and the cells of a batch: probabilities go in, expected counts come out."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop
from engine.channel.alignment.grid import UNIT, Grid, empty_grid, pair_at
from engine.channel.alignment.lanes import LANES, load, spread, total
from engine.corpus.arrays import Sentences
from engine.training.links.pairs import PairIndex, find_pair
from engine.training.links.translation import TranslationTable

NEGLIGIBLE = 1e-5  # a smaller count is not worth the trip to memory


class Cells(NamedTuple):
    grids: tuple[Grid, Grid]
    places: np.ndarray  # uint32, laid out as the first grid: each cell's pair of words


def look_up(french: Sentences, english: Sentences, index: PairIndex, translation: TranslationTable) -> Cells:
    grids = empty_grid(french, english), empty_grid(english, french)
    cells = Cells(grids, np.empty(len(grids[0].translation), np.uint32))
    _find_pairs(index, grids[0], cells.places)
    _fill_grids(translation, cells)
    return cells


@loop
def _find_pairs(index: PairIndex, grid: Grid, places: np.ndarray) -> None:
    for n in range(len(grid.starts) - 1):
        french, english, _, found = pair_at(grid, places, n)
        for j in range(len(french)):
            f = french[j]
            for i in range(len(english)):
                found[j, i] = find_pair(index, f, english[i])


@loop
def _fill_grids(translation: TranslationTable, cells: Cells) -> None:
    forward, backward = cells.grids
    for n in range(len(forward.starts) - 1):
        french, english, _, places = pair_at(forward, cells.places, n)
        there, back = pair_at(forward, forward.translation, n).cells, pair_at(backward, backward.translation, n).cells
        for j in range(len(french)):
            floor = translation.floors[1][french[j]]
            for i in range(len(english)):
                place = places[j, i]
                there[j, i] = translation.listed[place, 0] + translation.floors[0][np.uint32(english[i])]
                back[i, j] = translation.listed[place, 1] + floor
    for direction, grid in enumerate(cells.grids):
        for k, word in enumerate(grid.generated.words):
            grid.null[k] = translation.nulls[direction][word]


@loop
def count_pairs(cells: Cells, posteriors: tuple[np.ndarray, np.ndarray], alone: float, counts: np.ndarray) -> None:
    """Each direction counts p (alone + (1 − alone) q), where p is its own posterior and q is the other's."""
    forward, backward = cells.grids
    for n in range(len(forward.starts) - 1):
        places = pair_at(forward, cells.places, n).cells
        there, back = pair_at(forward, posteriors[0], n).cells, pair_at(backward, posteriors[1], n).cells
        for j in range(len(there)):
            for i in range(len(back)):
                p, q = there[j, i], back[i, j]
                both = (1 - alone) * p * q
                if both + alone * (p + q) > NEGLIGIBLE:
                    counts[places[j, i], 0] += np.int64((both + alone * p) * UNIT)
                    counts[places[j, i], 1] += np.int64((both + alone * q) * UNIT)


@loop
def count_nulls(grid: Grid, posteriors: np.ndarray, counts: np.ndarray) -> None:
    for n in range(len(grid.starts) - 1):
        generated, _, _, posterior = pair_at(grid, posteriors, n)
        for j, word in enumerate(generated):
            linked = spread(0)
            for i in range(0, posterior.shape[1], LANES):
                linked = linked + load(posterior, j, i)
            counts[word] += np.int64(max(1 - total(linked), 0) * UNIT)
