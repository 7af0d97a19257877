"""Probabilities as small integers, which pack well."""

import numpy as np

_ZERO = np.iinfo(np.uint16).max


def quantise(probabilities: np.ndarray, steps: int) -> np.ndarray:
    """−ln p in `steps` to the unit, rounded so that a distribution never sums to more than 1."""
    with np.errstate(divide="ignore"):
        return np.clip(np.ceil(-steps * np.log(probabilities) - 1e-3), 0, _ZERO).astype(np.uint16)


def restore(codes: np.ndarray, steps: int) -> np.ndarray:
    return np.exp(np.arange(_ZERO + 1) / -steps).astype(np.float32)[codes]
