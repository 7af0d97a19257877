"""A quote, and its layout as a table and remarks, which the terminal, the page and the window all show."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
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
_NAMED = 20  # of the other files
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
    other_files: Sequence[str] = ()  # in the job's folder, and of no kind that can be translated
    translator: str = ""
    delivery: date | None = None
    since: float | None = None  # it is a quote for just what has arrived since then
    arrivals: list[float] = field(default_factory=list)  # when new versions and files came

    @cached_property
    def total(self) -> Count:
        return counting.total(self.files)

    @property
    def price(self) -> Decimal | None:
        """Before tax."""
        return self.rates.price(self.total.bands)

    @property
    def price_with_tax(self) -> Decimal | None:
        return None if self.price is None else self.price + self.rates.tax_on(self.price)


def band_title(band: str, phrasing: Phrasing) -> str:
    return (
        phrasing(_BAND_TITLES[band])
        if band in _BAND_TITLES
        else phrasing("{n}%", n="100" if band == EXACT else band.replace("-", "–"))
    )


def headline(quote: Quote, phrasing: Phrasing) -> list[tuple[str, str]]:
    """(value, what it is)."""
    figures = [
        (phrasing.number(quote.total.words), phrasing("words")),
        (_without_zeros(quote.rates.weighted(quote.total.bands), phrasing), phrasing("weighted words")),
    ]
    if (price := quote.price_with_tax) is None:
        return figures
    return [
        (money(price, quote.rates, phrasing), phrasing("with tax") if quote.rates.tax else phrasing("in all")),
        *figures,
    ]


def table(quote: Quote, phrasing: Phrasing) -> Section:
    rates = quote.rates

    def row(name: str, count: Count) -> tuple[str, ...]:
        words = (*(count.bands[band] for band in BANDS), count.words)
        return name, *map(phrasing.number, words), phrasing.number(float(rates.weighted(count.bands)), 2)

    header = phrasing("File"), *(band_title(band, phrasing) for band in BANDS), phrasing("Words"), phrasing("Weighted")
    rows = [row(count.name, count) for count in quote.files]
    if len(rows) != 1:
        rows.append(row(phrasing("Total"), quote.total))
    rows.append(
        (phrasing("Share of the rate"), *(phrasing.percent(rates.weights[band] / 100) for band in BANDS), "", "")
    )
    return Section(phrasing("Words by band"), header, tuple(rows), tuple(remarks(quote, phrasing)))


def remarks(quote: Quote, phrasing: Phrasing) -> list[str]:
    rates, whole, lines = quote.rates, quote.total, []
    if quote.since:
        since = f"{datetime.fromtimestamp(quote.since):%Y-%m-%d}"
        lines.append(phrasing("Only the sentences that are new or changed since {date} are counted.", date=since))
    if quote.price is not None:
        words, price = _without_zeros(rates.weighted(whole.bands), phrasing), rates.by_the_word(whole.bands)
        rate, product = money(rates.per_word, rates, phrasing), money(price, rates, phrasing)
        lines.append(phrasing("{words} weighted words × {rate} = {price}.", words=words, rate=rate, price=product))
        if quote.price > price:
            lines.append(phrasing("The minimum fee applies: {price}.", price=money(quote.price, rates, phrasing)))
        if rates.tax:
            tax = rates.tax_on(quote.price)
            before, added, after = (money(each, rates, phrasing) for each in (quote.price, tax, quote.price + tax))
            text = "{before} + tax at {share} ({tax}) = {after}."
            lines.append(
                phrasing(
                    text,
                    before=before,
                    share=phrasing("{n}%", n=_without_zeros(rates.tax, phrasing)),
                    tax=added,
                    after=after,
                )
            )
    if quote.delivery:
        lines.append(phrasing("Delivery by {date}.", date=quote.delivery.isoformat()))
    if quote.translator:
        lines.append(phrasing("Translator: {name}", name=quote.translator))
    if whole.locked:
        lines.append(phrasing("Locked words, which are not counted: {n}.", n=phrasing.number(whole.locked)))
    if quote.unreadable:
        lines.append(phrasing("Not counted, as they could not be read: {names}.", names=", ".join(quote.unreadable)))
    if others := quote.other_files:
        names = ", ".join(others[:_NAMED]) + "…" * (len(others) > _NAMED)
        lines.append(phrasing("Not counted, as their kind of file cannot be read: {names}.", names=names))
    return lines


def hours_remark(forecast: Forecast | None, phrasing: Phrasing) -> str:
    if forecast is None:
        return phrasing(
            "There is too little history to estimate your hours. "
            "That takes {n} documents with {words} words confirmed.",
            n=hours.MIN_DOCUMENTS,
            words=hours.MIN_WORDS,
        )
    likely, low, high = (phrasing.duration(_rounded_seconds(each)) for each in forecast[:3])
    return phrasing(
        "About {likely} of active work: between {low} and {high} nine times in ten, going by {n} of your documents.",
        likely=likely,
        low=low,
        high=high,
        n=phrasing.number(forecast.documents),
    )


def money(amount: Decimal, rates: Rates, phrasing: Phrasing) -> str:
    return f"{phrasing.number(float(amount), max(2, _decimals(amount)))}\xa0{rates.currency}".strip()


def _without_zeros(value: Decimal, phrasing: Phrasing) -> str:
    return phrasing.number(float(value), _decimals(value))


def _decimals(value: Decimal) -> int:
    return max(0, -int(value.normalize().as_tuple().exponent))


def _rounded_seconds(hours: float) -> int:
    """To a quarter of an hour for a long job, so as not to seem more exact than it is."""
    step = 900 if hours > 2 else 60
    return round(3600 * hours / step) * step or round(3600 * hours)
