"""Decorators that compile the hot loops with numba, release the GIL, and keep the result between starts."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from engine.base.cache import cache_folder, source_digest

Function = TypeVar("Function", bound=Callable[..., Any])

# Sums may be reordered, and so vectorised, but infinities keep their meaning.
_FAST_MATH = {"reassoc", "contract", "arcp", "nsz"}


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
    # numba notices a change to a kernel's own file, but not to the steps and constants that it has compiled in.
    config.CACHE_DIR = str(Path(chosen or cache_folder() / "kernels", source_digest(function.__module__)[:12]))
    options |= {"error_model": "numpy", "fastmath": _FAST_MATH, "no_cfunc_wrapper": True}
    try:
        return cast(Function, numba.njit(cache=True, nogil=True, **options)(function))
    finally:
        config.CACHE_DIR = chosen
