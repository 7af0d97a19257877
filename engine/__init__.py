"""French in, English out. `Translator` is the way in."""

from typing import TYPE_CHECKING

from engine.base.errors import InputError
from engine.base.values import Candidate, Draft, Link, Term

if TYPE_CHECKING:
    from engine.translator import Translator

__all__ = ["Candidate", "Draft", "InputError", "Link", "Term", "Translator"]


def __getattr__(name: str) -> object:
    # numba takes half a second to import, and the window must show before that.
    if name == "Translator":
        from engine.translator import Translator

        return Translator
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
