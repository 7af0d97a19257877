"""The bands that a quote sorts words into, and what a client pays for each."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Decimal
from typing import Self

REPEATED, EXACT, NEW = "repeated", "exact", "new"
MIN_PERCENTS = {EXACT: 100, "95-99": 95, "85-94": 85, "75-84": 75, NEW: 0}
BANDS = (REPEATED, *MIN_PERCENTS)  # from the least work to the most
USUAL_WEIGHTS = dict(zip(BANDS, (25, 30, 50, 60, 80, 100), strict=True))
_CENT = Decimal("0.01")

Words = Mapping[str, int]  # by band


def band_of(percent: int) -> str:
    return next(band for band, least in MIN_PERCENTS.items() if percent >= least)


@dataclass(frozen=True)
class Rates:
    per_word: Decimal = Decimal(0)  # with none, a quote has no price
    minimum: Decimal = Decimal(0)
    currency: str = "EUR"
    weights: Mapping[str, int] = field(default_factory=USUAL_WEIGHTS.copy)  # per cent of the rate, by band
    tax: Decimal = Decimal(0)  # per cent, on top of the price

    def weighted(self, words: Words) -> Decimal:
        return Decimal(sum(words.get(band, 0) * self.weights[band] for band in BANDS)) / 100

    def by_the_word(self, words: Words) -> Decimal:
        return (self.weighted(words) * self.per_word).quantize(_CENT, ROUND_HALF_UP)

    def price(self, words: Words) -> Decimal | None:
        return max(self.by_the_word(words), self.minimum.quantize(_CENT)) if self.per_word else None

    def tax_on(self, price: Decimal) -> Decimal:
        return (price * self.tax / 100).quantize(_CENT, ROUND_HALF_UP)

    def dump(self) -> str:
        return json.dumps([str(self.per_word), str(self.minimum), self.currency, dict(self.weights), str(self.tax)])

    @classmethod
    def load(cls, dumped: str) -> Self:
        if not dumped:
            return cls()
        per_word, minimum, currency, weights, *tax = json.loads(dumped)  # format 2 had no tax
        return cls(Decimal(per_word), Decimal(minimum), currency, USUAL_WEIGHTS | weights, *map(Decimal, tax))
