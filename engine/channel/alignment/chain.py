"""The models of one direction. Models 3 to 5 climb from the answer of the last model that sums exactly."""

from typing import NamedTuple

import numpy as np

from engine.base.storage import Arrays
from engine.channel.alignment import fertility
from engine.channel.alignment.climbing import Parameters
from engine.channel.alignment.grid import UNCOUNTED, Grid, Posteriors
from engine.channel.alignment.hmm import Hmm
from engine.channel.alignment.model1 import Model1
from engine.channel.alignment.model2 import Model2
from engine.channel.alignment.placement import Placement


class Chain(NamedTuple):
    exact: Model1 | Model2 | Hmm = Model1()
    fertile: Parameters | None = None

    def empty_counts(self) -> np.ndarray:
        """Empty arrays for the last model's counts, other than those of t."""
        return self.exact.empty_counts() if self.fertile is None else fertility.empty_counts(self.fertile)

    def posteriors(self, grid: Grid, counts: np.ndarray = UNCOUNTED) -> Posteriors:
        if self.fertile is None:
            return self.exact.posteriors(grid, counts)
        return fertility.neighbourhood_posteriors(self.fertile, grid, self.exact.posteriors(grid, UNCOUNTED), counts)

    def reestimated(self, counts: np.ndarray) -> "Chain":
        if self.fertile is None:
            return Chain(self.exact.reestimated(counts))
        return Chain(self.exact, fertility.reestimated(self.fertile, counts))


def pack_chains(chains: tuple[Chain, ...]) -> Arrays:
    arrays: Arrays = {}
    for direction, (exact, fertile) in enumerate(chains):
        tables = exact._asdict()
        if fertile is not None:
            tables |= fertile._asdict() | fertile.placement._asdict()
            del tables["placement"]
        arrays |= {f"{name}.{direction}": np.atleast_1d(table) for name, table in tables.items()}
    return arrays


def unpack_chains(arrays: Arrays) -> tuple[Chain, Chain]:
    forward, backward = (
        _unpack({name.removesuffix(suffix): table for name, table in arrays.items() if name.endswith(suffix)})
        for suffix in (".0", ".1")
    )
    return forward, backward


def _unpack(tables: Arrays) -> Chain:
    exact = (
        Hmm(tables["jumps"]) if "jumps" in tables else Model2(tables["weights"]) if "weights" in tables else Model1()
    )
    if "number" not in tables:
        return Chain(exact)
    placement = Placement(*(tables[name] for name in Placement._fields))
    number, p1 = tables["number"].item(), tables["p1"].item()
    return Chain(exact, Parameters(number, tables["fertility"], p1, tables["distortion"], placement))
