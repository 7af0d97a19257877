"""Keeping the C library from hoarding freed memory. Only glibc needs telling."""

import ctypes
import sys

_M_ARENA_MAX = -8


def return_freed_memory() -> None:
    """After work that needed a lot for a moment."""
    _call("malloc_trim", 0)


def share_one_heap() -> None:
    """Before starting threads that seldom allocate at once. Each would keep to itself all that it had ever freed."""
    _call("mallopt", _M_ARENA_MAX, 1)


def _call(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
