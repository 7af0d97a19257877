"""The arrays of a CTranslate2 `model.bin`, read and written by name."""

import struct
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

import numpy as np

from engine.base.errors import InputError
from engine.providers.neural.manifest import MODEL

_VERSION = 6
_TYPES = [np.dtype(name) for name in ("float32", "int8", "int16", "int32", "float16")]
_INT8 = 127


@dataclass
class Variables:
    kind: str
    revision: int
    arrays: dict[str, np.ndarray]
    aliases: dict[str, str]

    @classmethod
    def read(cls, folder: Path) -> "Variables":
        """The caller has checked the file against its manifest."""
        with (folder / MODEL).open("rb") as file:
            if _number(file, "I") != _VERSION:
                raise InputError(
                    "another version of Truchement installed this model; remove it and install it again", folder
                )
            kind, revision = _string(file), _number(file, "I")
            arrays = {_string(file): _array(file) for _ in range(_number(file, "I"))}
            return cls(kind, revision, arrays, {_string(file): _string(file) for _ in range(_number(file, "I"))})

    def write(self, folder: Path) -> None:
        with (folder / MODEL).open("wb") as file:
            file.write(struct.pack("<I", _VERSION) + _packed(self.kind))
            file.write(struct.pack("<II", self.revision, len(self.arrays)))
            for name, array in self.arrays.items():
                header = array.ndim, *array.shape, _TYPES.index(array.dtype), array.nbytes
                file.write(_packed(name) + struct.pack(f"<B{array.ndim}IBI", *header) + array.tobytes())
            file.write(struct.pack("<I", len(self.aliases)))
            file.writelines(_packed(alias) + _packed(name) for alias, name in self.aliases.items())

    def __getitem__(self, name: str) -> np.ndarray:
        """A quantised weight comes back in 32 bits."""
        name = self.aliases.get(name, name)
        scale = self.arrays.get(f"{name}_scale") if name.endswith("weight") else None
        return self.arrays[name] if scale is None else self.arrays[name] / scale[:, None]

    def __setitem__(self, name: str, array: np.ndarray) -> None:
        """It is stored in the precision of the array that it replaces."""
        if f"{name}_scale" in self.arrays:
            self.arrays[name], self.arrays[f"{name}_scale"] = quantised(array)
        else:
            self.arrays[name] = array.astype(self.arrays[name].dtype)


def quantised(weight: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """CTranslate2's own scheme: 8-bit integers, and a scale for each row."""
    largest = np.abs(weight).max(axis=1)
    scale = _INT8 / np.where(largest > 1e-30, largest, _INT8)
    scaled = weight * scale[:, None]
    return np.rint(scaled, out=scaled).astype(np.int8), scale


def _number(file: BinaryIO, code: str) -> int:
    return struct.unpack(f"<{code}", file.read(struct.calcsize(code)))[0]


def _string(file: BinaryIO) -> str:
    return file.read(_number(file, "H"))[:-1].decode()


def _array(file: BinaryIO) -> np.ndarray:
    shape = [_number(file, "I") for _ in range(_number(file, "B"))]
    array = np.empty(shape, _TYPES[_number(file, "B")])
    _number(file, "I")  # its size in bytes
    file.readinto(array.reshape(-1).view(np.uint8).data)  # type: ignore[attr-defined]
    return array


def _packed(text: str) -> bytes:
    return struct.pack("<H", len(text) + 1) + text.encode() + b"\0"
