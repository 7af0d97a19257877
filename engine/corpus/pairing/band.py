"""The part of the plane of (French position, English position) that a pairing may pass through.

A position lies between sentences: position i has i sentences before it.
"""

from typing import NamedTuple

import numpy as np


class Band(NamedTuple):
    """Row i holds the columns lows[i] : highs[i], and the cell of column j is offsets[i] + j."""

    lows: np.ndarray
    highs: np.ndarray
    offsets: np.ndarray

    @property
    def cells(self) -> int:
        return int(self.offsets[-1] + self.highs[-1])


def band_around(path: np.ndarray, reach: int) -> Band:
    """The cells within `reach` columns of a path, given as rising (row, column) points from corner to corner."""
    rows, columns = path.T
    every_row = np.arange(rows[-1] + 1)
    entering = columns[np.maximum(np.searchsorted(rows, every_row, "left") - 1, 0)]
    leaving = columns[np.minimum(np.searchsorted(rows, every_row, "right"), len(rows) - 1)]
    return _band(np.maximum(entering - reach, 0), np.minimum(leaving + reach, columns[-1]) + 1)


def transposed(band: Band) -> Band:
    columns = np.arange(band.highs[-1])
    return _band(np.searchsorted(band.highs, columns, "right"), np.searchsorted(band.lows, columns, "right"))


def extended(band: Band, columns: int) -> Band:
    """The band with more columns at the start of each row."""
    return _band(np.maximum(band.lows - columns, 0), band.highs)


def _band(lows: np.ndarray, highs: np.ndarray) -> Band:
    return Band(lows, highs, np.cumsum(highs - lows) - highs)
