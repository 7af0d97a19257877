"""`truchement count`: the words of a job by band, for a quote."""

import argparse
from contextlib import closing, suppress
from dataclasses import replace
from datetime import date
from decimal import Decimal, InvalidOperation
from pathlib import Path

from assistant.cli.clients import add_memory_option, chosen_client
from assistant.cli.console import ConsoleProgress, add_json_option
from assistant.cli.files import BAD_INPUT, add_columns_option, for_each, report_passed_over, work_in
from assistant.documents.drafting import open_chosen
from assistant.workspace.editing.revision import read_segments
from assistant.workspace.editing.segment import Segment
from assistant.workspace.jobs import hours, quote_files
from assistant.workspace.jobs.counting import count_files, total
from assistant.workspace.jobs.delivery import exporting
from assistant.workspace.jobs.quote import Quote
from assistant.workspace.jobs.sources import SourceFile
from assistant.workspace.workspace import DATABASE, DEFAULT_MEMORY, Workspace
from engine.system import data_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="documents, folders or a package")
    add_memory_option(parser)
    add_columns_option(parser)
    parser.add_argument("--rate", type=_price, metavar="PRICE", help="of a new word, in place of the client's")
    parser.add_argument("--tax", type=_tax, metavar="PERCENT", help="added to the price, in place of the client's")
    parser.add_argument("--translator", default="", metavar="NAME", help="your name, as the quote is to show it")
    parser.add_argument("--delivery", type=_day, metavar="DATE", help="the day of delivery, as 2031-05-28")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="write the quote to a .html or .csv file")
    add_json_option(parser)


def run(options: argparse.Namespace) -> int:
    files: list[tuple[str, list[Segment]]] = []

    def read(source: SourceFile) -> None:
        document = open_chosen(source.path, options.only)
        files.append((source.name, read_segments(document, document.segments)))

    with work_in(options.paths) as contents:
        originals = [source.path for source in contents.documents]
        if options.output:
            quote_files.check_destination(options.output, originals)
        faults = for_each(contents.documents, read)
    if not files:
        return BAD_INPUT
    with chosen_client(options) as client, ConsoleProgress() as progress:
        report_passed_over(contents)
        counts = count_files(files, client.memories, client.name, progress)
    name = files[0][0] if len(contents.documents) == 1 else contents.path.name
    rates = replace(client.rates, per_word=options.rate or client.rates.per_word)
    rates = rates if options.tax is None else replace(rates, tax=options.tax)
    forecast = hours.forecast(total(counts).bands, _history())
    quote = Quote(name, "" if client.name == DEFAULT_MEMORY else client.name, counts, rates, forecast, faults)
    quote = replace(quote, other_files=contents.passed_over, translator=options.translator, delivery=options.delivery)
    if options.output:
        with exporting({options.output: None}):
            quote_files.export(quote, options.output, originals)
    if options.json:
        print(quote_files.as_json(quote))
    elif not options.output:
        print(quote_files.as_text(quote))
    return BAD_INPUT if faults else 0


def _history() -> list[hours.TimedSentence]:
    if not (data_folder() / DATABASE).exists():
        return []
    with closing(Workspace()) as workspace:
        return hours.read_history(workspace.path)


def _price(text: str) -> Decimal:
    if not (price := _decimal(text, 1_000_000)):
        raise argparse.ArgumentTypeError(f"{text!r} is not a price, such as 0.12")
    return price


def _tax(text: str) -> Decimal:
    if (tax := _decimal(text.removesuffix("%"), 100)) is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a percentage, such as 20")
    return tax


def _day(text: str) -> date:
    with suppress(ValueError):
        return date.fromisoformat(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a date, such as 2031-05-28")


def _decimal(text: str, limit: int) -> Decimal | None:
    with suppress(InvalidOperation):
        if 0 <= (value := Decimal(text.replace(",", "."))) < limit:
            return value
    return None
