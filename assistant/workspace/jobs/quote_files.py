"""The quote as plain text, JSON, CSV or a page to send. Names come from users, and stay text."""

import csv
import io
import json
import textwrap
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import Any

from assistant.documents.containers.delimited import disarm
from assistant.documents.containers.files import refuse_overwrite, write_atomically
from assistant.workspace.jobs.counting import Count
from assistant.workspace.jobs.quote import RULES, Quote, headline, hours_remark, remarks, table
from assistant.workspace.jobs.rates import BANDS, Rates
from assistant.workspace.report.export import ENGLISH, aligned
from assistant.workspace.report.page import opening, section_html, tiles
from assistant.workspace.report.phrasing import Phrasing
from engine import InputError


def check_destination(path: Path, originals: Iterable[Path]) -> None:
    if path.suffix.lower() not in (".html", ".htm", ".csv"):
        raise InputError("a quote is written as .html or .csv", path)
    for original in originals:
        refuse_overwrite(path, original)


def export(quote: Quote, path: Path, originals: Iterable[Path], phrasing: Phrasing = ENGLISH) -> None:
    check_destination(path, originals)
    # Without the mark, Excel does not see that it is UTF-8.
    chunks = ["\ufeff", as_csv(quote, phrasing)] if path.suffix.lower() == ".csv" else page(quote, phrasing)
    write_atomically(path, (chunk.encode(errors="replace") for chunk in chunks))


def as_text(quote: Quote) -> str:
    section = table(quote, ENGLISH)
    notes = (*section.remarks, hours_remark(quote.forecast, ENGLISH), *RULES)
    return "\n".join([*aligned(section), "", *(textwrap.fill(each, 110) for each in notes)]).replace("\xa0", " ")


def as_json(quote: Quote) -> str:
    content = {
        **_figures(quote.total, quote.rates),
        "price": None if quote.price is None else float(quote.price),
        "price_with_tax": None if quote.price_with_tax is None else float(quote.price_with_tax),
        "currency": quote.rates.currency,
        "hours": quote.forecast and quote.forecast._asdict(),
        "files": [{"file": count.name, **_figures(count, quote.rates)} for count in quote.files],
        "unreadable": quote.unreadable,
        "rules": RULES,
    }
    return json.dumps(content, ensure_ascii=False, indent=2)


def as_csv(quote: Quote, phrasing: Phrasing = ENGLISH) -> str:
    """One table. Its column `level` tells the files, the total, the rates and the notes apart."""
    rates, stream = quote.rates, io.StringIO()

    def words(count: Count) -> dict[str, Any]:
        return {**count.bands, "words": count.words, "weighted": rates.weighted(count.bands)}

    price = {} if quote.price is None else {"rate": rates.per_word, "price": quote.price, "currency": rates.currency}
    rows = [
        *({"level": "file", "name": count.name, **words(count)} for count in quote.files),
        {"level": "total", "name": quote.name, **words(quote.total), **price},
        {"level": "percent of the rate", **rates.weights},
        *({"level": "note", "name": note} for note in (*remarks(quote, phrasing), *(phrasing(rule) for rule in RULES))),
    ]
    writer = csv.DictWriter(stream, ("level", "name", *BANDS, "words", "weighted", "rate", "price", "currency"))
    writer.writeheader()
    for row in rows:
        writer.writerow({name: disarm(value) if isinstance(value, str) else value for name, value in row.items()})
    return stream.getvalue()


def page(quote: Quote, phrasing: Phrasing) -> Iterator[str]:
    title = phrasing("Quote for {client}", client=quote.client) if quote.client else phrasing("Quote")
    details = "".join(f" · {escape(each)}" for each in (quote.translator, quote.day.isoformat()) if each)
    yield opening(title, details, quote.name, phrasing)
    yield tiles(headline(quote, phrasing))
    yield section_html(table(quote, phrasing))
    yield f"<h2>{escape(phrasing('How it is counted'))}</h2>\n"
    rules = "".join(f"<li>{escape(phrasing(rule))}</li>" for rule in RULES)
    yield f'<ul class="rules">{rules}</ul>\n</body>\n</html>\n'


def _figures(count: Count, rates: Rates) -> dict[str, Any]:
    return {
        "words": count.words,
        "segments": count.segments,
        "bands": count.bands,
        "locked": count.locked,
        "weighted": float(rates.weighted(count.bands)),
    }
