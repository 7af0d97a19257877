"""A quote, and its layout as a table and remarks, which the terminal, the page and the window all show."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property

from assistant.workspace.jobs import counting, hours
from assistant.workspace.jobs.counting import Count
from assistant.workspace.jobs.hours import Forecast
from assistant.workspace.jobs.rates import BANDS, EXACT, NEW, REPEATED, Rates
from assistant.workspace.report.phrasing import Phrasing
from assistant.workspace.report.sections import Section

RULES = (
    "A word is whatever stands between spaces and has a letter or a digit: “l’été” and “c’est-à-dire” are one each, "
    "“1 250” is two, and tags and punctuation are none. Only text to be translated is counted.",
    "A sentence is a repeat from its second occurrence in the job. Any other goes by its best match in the client's "
    "memory or in the files themselves. One that is already translated counts as an exact match.",
)
_BAND_TITLES = {REPEATED: "Repeats", NEW: "New words"}


@dataclass(frozen=True)
class Quote:
    name: str
    client: str  # or nothing, for no client in particular
    files: list[Count]
    rates: Rates
    forecast: Forecast | None = None  # for the translator alone: it is in nothing that is sent
    unreadable: dict[str, str] = field(default_factory=dict)  # the cause, by the file's name
    day: date = field(default_factory=date.today)

    @cached_property
    def total(self) -> Count:
        return counting.total(self.files)

    @property
    def price(self) -> Decimal | None:
        return self.rates.price(self.total.bands)


def band_title(band: str, say: Phrasing) -> str:
    return (
        say(_BAND_TITLES[band])
        if band in _BAND_TITLES
        else say("{n}%", n="100" if band == EXACT else band.replace("-", "–"))
    )


def headline(quote: Quote, say: Phrasing) -> list[tuple[str, str]]:
    """(value, what it is)."""
    figures = [
        (say.number(quote.total.words), say("words")),
        (_trimmed(quote.rates.weighted(quote.total.bands), say), say("weighted words")),
    ]
    return figures if quote.price is None else [(money(quote.price, quote.rates, say), say("in all")), *figures]


def table(quote: Quote, say: Phrasing) -> Section:
    rates = quote.rates

    def row(name: str, count: Count) -> tuple[str, ...]:
        words = (*(count.bands[band] for band in BANDS), count.words)
        return name, *map(say.number, words), say.number(float(rates.weighted(count.bands)), 2)

    header = say("File"), *(band_title(band, say) for band in BANDS), say("Words"), say("Weighted")
    rows = [row(count.name, count) for count in quote.files]
    if len(rows) != 1:
        rows.append(row(say("Total"), quote.total))
    rows.append((say("Share of the rate"), *(say.percent(rates.weights[band] / 100) for band in BANDS), "", ""))
    return Section(say("Words by band"), header, tuple(rows), tuple(remarks(quote, say)))


def remarks(quote: Quote, say: Phrasing) -> list[str]:
    rates, whole, said = quote.rates, quote.total, []
    if quote.price is not None:
        words, price = _trimmed(rates.weighted(whole.bands), say), rates.by_the_word(whole.bands)
        rate, product = money(rates.per_word, rates, say), money(price, rates, say)
        said.append(say("{words} weighted words × {rate} = {price}.", words=words, rate=rate, price=product))
        if quote.price > price:
            said.append(say("The minimum fee applies: {price}.", price=money(quote.price, rates, say)))
    if whole.locked:
        said.append(say("Locked words, which are not counted: {n}.", n=say.number(whole.locked)))
    if quote.unreadable:
        said.append(say("Not counted, as they could not be read: {names}.", names=", ".join(quote.unreadable)))
    return said


def hours_remark(forecast: Forecast | None, say: Phrasing) -> str:
    if forecast is None:
        return say(
            "There is too little history to estimate your hours. "
            "That takes {n} documents with {words} words confirmed.",
            n=hours.MIN_DOCUMENTS,
            words=hours.MIN_WORDS,
        )
    likely, low, high = (say.duration(_rounded_seconds(each)) for each in forecast[:3])
    return say(
        "About {likely} of active work: between {low} and {high} nine times in ten, going by {n} of your documents.",
        likely=likely,
        low=low,
        high=high,
        n=say.number(forecast.documents),
    )


def money(amount: Decimal, rates: Rates, say: Phrasing) -> str:
    return f"{say.number(float(amount), max(2, _decimals(amount)))}\xa0{rates.currency}".strip()


def _trimmed(value: Decimal, say: Phrasing) -> str:
    return say.number(float(value), _decimals(value))


def _decimals(value: Decimal) -> int:
    return max(0, -int(value.normalize().as_tuple().exponent))


def _rounded_seconds(hours: float) -> int:
    """To a quarter of an hour for a long job, so as not to seem more exact than it is."""
    step = 900 if hours > 2 else 60
    return round(3600 * hours / step) * step or round(3600 * hours)
