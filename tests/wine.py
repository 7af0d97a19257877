"""Where Wine 8 differs from Windows, so that a test cannot run there."""

import ctypes
import sys
from ctypes.util import find_library

import pytest

IS_WINE = sys.platform == "win32" and hasattr(ctypes.windll.ntdll, "wine_get_version")
# These load bcryptprimitives.dll, which Wine 8 lacks. The second makes the mock servers' certificates.
WRITTEN_IN_RUST = ("safetensors", "cryptography")

needs_dask = pytest.mark.skipif(IS_WINE, reason="Dask waits for Windows' coarse clock to tick, and Wine's is too fine")


class _Skipper:
    @staticmethod
    def find_spec(name, *_):
        if name in WRITTEN_IN_RUST:
            pytest.skip(f"{name} needs bcryptprimitives.dll, which this Wine lacks", allow_module_level=True)


def skip_what_wine_cannot_load():
    if IS_WINE and not find_library("bcryptprimitives"):
        sys.meta_path.insert(0, _Skipper)
