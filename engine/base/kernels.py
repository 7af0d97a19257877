"""Decorators that compile the hot loops with numba, release the GIL, and keep the result between starts."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import caching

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
    options |= {"error_model": "numpy", "fastmath": _FAST_MATH, "no_cfunc_wrapper": True}
    compiled = numba.njit(nogil=True, **options)(function)
    compiled._cache = _KernelCache(function)
    return cast(Function, compiled)


class _Locator(caching._CacheLocator):
    """numba notices a change to a kernel's own file, but not to the steps and constants that it has compiled in."""

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._py_file, self._line = file, function.__code__.co_firstlineno
        self._digest = source_digest(function.__module__)

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "_Locator":
        return cls(function, file)

    def get_cache_path(self) -> str:
        return str(cache_folder() / "kernels" / self._digest[:12])

    def get_source_stamp(self) -> str:
        return self._digest

    def get_disambiguator(self) -> str:
        return str(self._line)

    def ensure_cache_path(self) -> None:
        # numba would try a temporary file here, which on Windows never gives up on a read-only folder.
        Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)


class _KernelCache(caching.FunctionCache):
    """The cache is never needed: a damaged entry is compiled again, and one that cannot be saved is done without."""

    class _impl_class(caching.CompileResultCacheImpl):
        _locator_classes = [_Locator]  # noqa: RUF012 (numba's own attribute)

    def load_overload(self, signature: object, context: object) -> object:
        try:
            return super().load_overload(signature, context)
        except Exception:  # damaged bytes can fail in any way
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: object, compiled: object) -> None:
        with suppress(Exception):
            super().save_overload(signature, compiled)
