"""A fact as one language states it, and the text prepared for the readers."""

import re
from collections.abc import Hashable
from decimal import Decimal
from enum import IntEnum
from typing import Literal, NamedTuple

from engine.base.values import Span
from engine.text.common.folding import APOSTROPHES

Language = Literal["fr", "en"]
FactKind = Literal[
    "number", "date", "time", "postcode", "month", "weekday", "period", "qualifier", "comparison", "negation",
    "acronym", "code", "reference", "name",
]  # fmt: skip

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\xa0\u202f\u2009\u2007\u2002\u2003\t", " ")
    | dict.fromkeys(APOSTROPHES, "'")
    | dict.fromkeys("\u2010\u2011", "-")
    | {"μ": "µ", "º": "°", "˚": "°", "\u2126": "Ω", "İ": "I", "⩽": "≤", "⩾": "≥", "≦": "≤", "≧": "≥", "⁄": "/"}
)
_WORD = re.compile(r"[^\W\d_]+(?:(?<=n)'t\b|'hui\b|'(?=\w)(?!s\b))?|[,;:.?!()]")


class Strength(IntEnum):
    """How surely a translation must state the fact too."""

    POSSIBLE = 0  # "both", "refuse": it can account for a fact of the other side, and is never reported
    CONTRASTIVE = 1  # "first", "annual": it may be dropped, but not replaced by another of its kind
    REQUIRED = 2


class Unit(NamedTuple):
    """In its dimension's base unit, a value is (value + offset) · factor. Each currency is a dimension."""

    dimension: str
    factor: Decimal = Decimal(1)
    offset: Decimal = Decimal(0)
    symbol: str = ""  # as English writes it
    is_metric: bool = True


class Fact(NamedTuple):
    """`values` are its readings, the likeliest first: Decimals for numbers, and English words for the other kinds."""

    kind: FactKind
    span: Span
    values: tuple[Hashable, ...]
    strength: Strength = Strength.REQUIRED
    unit: Unit | None = None
    shared: Unit | None = None  # the unit of the amount that ends its range or list
    figure: Span | None = None  # the numeral alone, without sign, scale or unit
    power: int = 0  # of ten, that a word or letter after the numeral stands for
    parts: tuple[Decimal, ...] = ()  # of a figure that the other side may write apart, as a telephone number
    clock: tuple[int, ...] = ()  # the minutes since midnight that it may stand for
    text: str = ""

    @property
    def is_required(self) -> bool:
        return self.strength is Strength.REQUIRED


class FactText:
    """Composed text in plain typography. `text` and `lower` have the same offsets."""

    def __init__(self, text: str, language: Language) -> None:
        self.language, self.is_french = language, language == "fr"
        self.text = text.translate(_TYPOGRAPHY)
        self.lower = self.text.lower()
        found = list(_WORD.finditer(self.lower))
        self.words, self.spans = [word[0] for word in found], [word.span() for word in found]

    def word(self, index: int) -> str:
        return self.words[index] if 0 <= index < len(self.words) else ""

    def before(self, offset: int, reach: int = 40) -> str:
        return self.lower[max(0, offset - reach) : offset]
