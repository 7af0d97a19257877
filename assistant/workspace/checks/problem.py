"""What a check finds."""

from typing import Literal, NamedTuple

from engine.base.values import Span

Kind = Literal["number", "term", "tag", "omitted", "unlinked", "doubled", "spelling"]


class Problem(NamedTuple):
    """`subject` is the text concerned, and `remedy` what should stand in the English, where that is known."""

    kind: Kind
    subject: str
    french: Span | None = None
    english: Span | None = None
    remedy: str | None = None
