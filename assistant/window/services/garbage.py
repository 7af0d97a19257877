"""Keeping Python's collector of cycles from holding up a keystroke.

A full collection goes through every object, on whichever thread sets it off, and stops all the others meanwhile: a
fifth of a second with a long document and the engine's words. So an object that has survived two collections is not
looked at again until a document is opened or exported. It is still freed as soon as nothing refers to it.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from engine.system import return_freed_memory


def keep_collections_short() -> None:
    gc.callbacks.append(_freeze_survivors)


@contextmanager
def not_collecting() -> Iterator[None]:
    """For reading or writing a document, which makes so many objects that collecting among them doubles the wait."""
    gc.unfreeze()
    gc.collect()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
        return_freed_memory()


def _freeze_survivors(phase: str, details: dict[str, int]) -> None:
    if phase == "stop" and details["generation"] > 0:
        gc.freeze()
