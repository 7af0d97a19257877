"""What fine-tuning adds to a model's weights, stored apart from them.

A matrix W becomes W + left @ right, a product of low rank (Hu and others 2021). Small arrays get a plain addend.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from safetensors import SafetensorError
from safetensors.numpy import load, save

from engine.base.errors import InputError
from engine.providers.neural.variables import Variables

LEFT, RIGHT, ADDEND = ":left", ":right", ":addend"  # after the name of a variable

Difference = Mapping[str, np.ndarray]


def read_difference(path: Path) -> Difference:
    try:
        return {name: array.astype(np.float32) for name, array in load(path.read_bytes()).items()}
    except (OSError, SafetensorError):
        raise InputError("this file of the model is damaged", path) from None


def write_difference(difference: Difference, path: Path) -> None:
    path.write_bytes(save({name: np.ascontiguousarray(array, np.float16) for name, array in difference.items()}))


def add_difference(variables: Variables, difference: Difference) -> None:
    for key, array in difference.items():
        name = key.rpartition(":")[0]
        if key.endswith(LEFT):
            variables[name] += array @ difference[name + RIGHT]
        elif key.endswith(ADDEND):
            for copy in _copies(name, variables):
                variables[copy] += array


def _copies(name: str, variables: Variables) -> list[str]:
    """T5 has one table of position biases for each side, which CTranslate2 stores once for each layer."""
    side, table = name.partition("/")[0], "relative_attention_bias"
    if not name.endswith(table):
        return [name]
    return [each for each in variables.arrays if each.startswith(side) and each.endswith(table)]
