"""Decorators that compile the hot loops with numba, release the GIL, and keep the result between starts."""

import hashlib
import os
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.dispatcher import Dispatcher

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, and so vectorised, but infinities keep their meaning.
_FAST_MATH = {"reassoc", "contract", "arcp", "nsz"}


def kernel(function: Function) -> Function:
    """A compiled function that may allocate arrays."""
    return _compile(function)


def loop(function: Function) -> Function:
    """A compiled function that allocates nothing, and so is spared numba's atomic reference counts."""
    return _compile(function, _nrt=False)


def step(function: Function) -> Function:
    """A small part of a loop, always inlined: passing it named tuples of arrays costs nothing."""
    return _compile(function, _nrt=False, forceinline=True)


def _compile(function: Function, **options: bool) -> Function:
    # numba notices a change to a kernel's own file, but not to the files whose steps it has inlined.
    sources = "".join(map(_digest, sorted(_kernel_modules(function.__module__, set()))))
    chosen = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(Path(chosen or _cache_folder(), hashlib.sha256(sources.encode()).hexdigest()[:12]))
    try:
        compiler = numba.njit(
            cache=True, nogil=True, error_model="numpy", fastmath=_FAST_MATH, no_cfunc_wrapper=True, **options
        )
        return cast(Function, compiler(function))
    finally:
        numba.config.CACHE_DIR = chosen


def _kernel_modules(module: str, found: set[str]) -> set[str]:
    """The module, and all those from which it imports kernels."""
    found.add(module)
    for value in list(vars(sys.modules[module]).values()):
        if isinstance(value, Dispatcher) and value.py_func.__module__ not in found:
            _kernel_modules(value.py_func.__module__, found)
    return found


@cache
def _digest(module: str) -> str:
    return hashlib.sha256(Path(sys.modules[module].__file__ or "").read_bytes()).hexdigest()


@cache
def _cache_folder() -> Path:
    beside = Path(__file__).parent
    if os.access(beside, os.W_OK):
        return beside / "__pycache__" / "kernels"
    return platformdirs.user_cache_path("truchement", appauthor=False) / "kernels"
