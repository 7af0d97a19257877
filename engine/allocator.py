"""Giving freed memory back to the system."""

import ctypes
import sys


def return_freed_memory() -> None:
    """After work that needed a lot for a moment. glibc would keep it, and for that thread alone."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
