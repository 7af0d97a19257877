"""Decorators that compile the hot loops with numba, release the GIL, and keep the result between starts."""

import hashlib
import os
import re
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, and so vectorised, but infinities keep their meaning.
_FAST_MATH = {"reassoc", "contract", "arcp", "nsz"}
_ENGINE_IMPORT = re.compile(rb"^from (engine\.[\w.]+) import", re.MULTILINE)


def kernel(function: Function) -> Function:
    """A compiled function that may allocate arrays. It must not call a step that returns views of arrays."""
    return _compile(function)


def loop(function: Function) -> Function:
    """A compiled function that allocates nothing, and so is spared numba's atomic reference counts."""
    return _compile(function, _nrt=False)


def step(function: Function) -> Function:
    """A small part of a loop, always inlined: passing it named tuples of arrays costs nothing."""
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: Function, **options: Any) -> Function:
    config: Any = numba.config
    chosen = config.CACHE_DIR
    config.CACHE_DIR = str(Path(chosen or _cache_folder(), _digest(function.__module__)[:12]))
    options |= {"error_model": "numpy", "fastmath": _FAST_MATH, "no_cfunc_wrapper": True}
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **options)(function))
    finally:
        config.CACHE_DIR = chosen


@cache
def _digest(module: str) -> str:
    """Of a module and all that it imports from the engine.

    numba notices a change to a kernel's own file, but not to the steps and constants that it has compiled in.
    """
    source = Path(sys.modules[module].__file__ or "").read_bytes()
    imported = (_digest(name.decode()) for name in _ENGINE_IMPORT.findall(source))
    return hashlib.sha256(source + "".join(imported).encode()).hexdigest()


@cache
def _cache_folder() -> Path:
    beside = Path(__file__).parent
    if os.access(beside, os.W_OK):
        return beside / "__pycache__" / "kernels"
    return platformdirs.user_cache_path("truchement", appauthor=False) / "kernels"
