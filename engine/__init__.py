"""French in, English out. `Translator` is the way in, and docs/python.md lists what is released.

The application imports only this module and those beside it, which group the rest by what it costs to import. This one
needs only the standard library.
"""

from typing import TYPE_CHECKING

from engine.base.errors import InputError
from engine.base.messages import Message, at_line, at_row, cause_of, describe_error
from engine.base.parts import DEFAULT_PARTS, PARTS, choose_parts
from engine.base.progress import SILENT, Progress
from engine.base.values import (
    Candidate,
    Draft,
    DraftChange,
    DraftRequest,
    DraftSource,
    EnglishEntry,
    ForbiddenTerm,
    Link,
    Span,
    Term,
    TextPair,
    Unresolved,
    Variety,
)

if TYPE_CHECKING:
    from engine.translator import DraftResult, Translator

__all__ = [
    "DEFAULT_PARTS",
    "PARTS",
    "SILENT",
    "Candidate",
    "Draft",
    "DraftChange",
    "DraftRequest",
    "DraftResult",
    "DraftSource",
    "EnglishEntry",
    "ForbiddenTerm",
    "InputError",
    "Link",
    "Message",
    "Progress",
    "Span",
    "Term",
    "TextPair",
    "Translator",
    "Unresolved",
    "Variety",
    "at_line",
    "at_row",
    "cause_of",
    "choose_parts",
    "describe_error",
]


def __getattr__(name: str) -> object:
    # numba takes half a second to import, and the window must show before that.
    if name in ("DraftResult", "Translator"):
        import engine.translator as translator

        return getattr(translator, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
