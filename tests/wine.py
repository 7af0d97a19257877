"""A gap in Wine 8: it has no bcryptprimitives.dll, which every library written in Rust loads. Windows has it."""

import sys
from ctypes.util import find_library

import pytest

WRITTEN_IN_RUST = ("safetensors", "cryptography")  # the second is imported by the reader of PDF


class _Skipper:
    @staticmethod
    def find_spec(name, *_):
        if name in WRITTEN_IN_RUST:
            pytest.skip(f"{name} needs bcryptprimitives.dll, which this Wine lacks", allow_module_level=True)


def skip_what_wine_cannot_load():
    if sys.platform == "win32" and not find_library("bcryptprimitives"):
        sys.meta_path.insert(0, _Skipper)
