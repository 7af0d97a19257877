"""A folder as Transformers saves it, read one tensor at a time."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Self

import numpy as np
from ctranslate2.specs.common_spec import Activation
from safetensors import SafetensorError, safe_open
from sentencepiece import SentencePieceProcessor

from engine.base.errors import InputError
from engine.base.progress import Progress
from engine.providers.neural.catalogue import WEIGHTS
from engine.providers.neural.variables import quantised

ACTIVATIONS = {
    "relu": Activation.RELU,
    "swish": Activation.SWISH,
    "silu": Activation.SWISH,
    "gelu": Activation.GELU,
    "gelu_new": Activation.GELUTanh,
}
MAX_LAYERS = 64


class PretrainedWeights:
    """Every tensor is asked for with its shape: CTranslate2 would take a wrong one, and read past its end."""

    def __init__(self, folder: Path, progress: Progress, quantise: bool) -> None:
        self.folder, self._progress, self._quantise = folder, progress, quantise
        if not (folder / WEIGHTS).is_file() and (folder / "pytorch_model.bin").is_file():
            raise InputError(
                "{file} is needed: pytorch_model.bin is a pickle, and could run code", folder, file=WEIGHTS
            )
        self.config = self.json("config.json")
        try:
            self._tensors = safe_open(self._path(WEIGHTS), "numpy")
        except SafetensorError:
            raise self.unreadable(WEIGHTS) from None
        self.names = set(self._tensors.keys())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: Any) -> None:
        self._tensors.__exit__(*error)  # Windows cannot delete a file that is mapped

    def json(self, name: str) -> dict[str, Any]:
        try:
            if isinstance(content := json.loads(self._path(name).read_bytes()), dict):
                return content
        except (json.JSONDecodeError, UnicodeDecodeError, RecursionError):
            pass
        raise self.unreadable(name)

    def pieces(self, name: str) -> list[str]:
        """The pieces of a SentencePiece model, in the order of their ids."""
        try:
            model = SentencePieceProcessor()
            model.load_from_serialized_proto(self._path(name).read_bytes())
        except RuntimeError:
            raise self.unreadable(name) from None
        return model.id_to_piece(list(range(len(model))))

    def layers(self, key: str) -> int:
        if not 0 < self.config[key] <= MAX_LAYERS:
            raise self.unreadable("config.json")
        return self.config[key]

    def first_of(self, *names: str) -> str:
        """Of tensors that are tied, a file holds any one or more."""
        return next((name for name in names if name in self.names), names[0])

    def tensor(self, name: str, *shape: int) -> np.ndarray:
        if name not in self.names or tuple(self._tensors.get_slice(name).get_shape()) != shape:
            raise InputError("the weights do not fit config.json ({name})", self.folder / WEIGHTS, name=name)
        tensor = self._tensors.get_tensor(name).astype(np.float32, copy=False)
        if not np.isfinite(tensor).all():
            raise self.unreadable(WEIGHTS)
        self._progress.advance()
        return tensor

    def set_linear(self, spec: Any, names: Sequence[str], rows: int, columns: int, *, bias: bool) -> None:
        """Several layers that read the same input become one."""
        self.set_weight(np.concatenate([self.tensor(f"{name}.weight", rows, columns) for name in names]), spec)
        if bias:
            spec.bias = np.concatenate([self.tensor(f"{name}.bias", rows) for name in names])

    def set_weight(self, weight: np.ndarray, *specs: Any) -> None:
        """Quantised as they are read, the weights need a quarter of the memory."""
        if self._quantise:
            weight, scale = quantised(weight)
        for spec in specs:
            spec.weight = weight
            if self._quantise:
                spec.weight_scale = scale

    def unreadable(self, name: str) -> InputError:
        return InputError("this file of the model is damaged", self.folder / name)

    def _path(self, name: str) -> Path:
        if not (self.folder / name).is_file():
            raise InputError("this is not a neural model's folder: it has no {file}", self.folder, file=name)
        return self.folder / name
