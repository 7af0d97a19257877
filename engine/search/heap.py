"""A binary heap in two arrays, lowest key first, for kernels that must not allocate."""

import numpy as np

from engine.base.kernels import loop


@loop
def push(keys: np.ndarray, items: np.ndarray, size: int, key: float, item: int) -> None:
    """Add to a heap of `size` entries."""
    place = size
    while place > 0 and keys[(place - 1) >> 1] > key:
        parent = (place - 1) >> 1
        keys[place], items[place] = keys[parent], items[parent]
        place = parent
    keys[place], items[place] = key, item


@loop
def sink(keys: np.ndarray, items: np.ndarray, size: int, place: int, key: float, item: int) -> None:
    """Put an entry in `place`, instead of what was there, and let it down to its level."""
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += child + 1 < size and keys[child + 1] < keys[child]
        if keys[child] >= key:
            break
        keys[place], items[place] = keys[child], items[child]
        place = child
    keys[place], items[place] = key, item
