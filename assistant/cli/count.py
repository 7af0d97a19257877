"""`truchement count`: the words of a job by band, for a quote."""

import argparse
from contextlib import closing
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from pathlib import Path

from assistant.cli.clients import add_memory_option, chosen_client
from assistant.cli.console import ConsoleProgress, add_json_option
from assistant.cli.files import BAD_INPUT, add_columns_option, for_each, say_what_is_passed_over, work_in
from assistant.documents.drafting import open_chosen
from assistant.workspace.editing.revision import read_segments
from assistant.workspace.editing.segment import Segment
from assistant.workspace.jobs import hours, quote_files
from assistant.workspace.jobs.counting import count_files, total
from assistant.workspace.jobs.quote import Quote
from assistant.workspace.jobs.sources import SourceFile
from assistant.workspace.workspace import DATABASE, DEFAULT_MEMORY, Workspace
from engine.base.places import data_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="documents, folders or a package")
    add_memory_option(parser)
    add_columns_option(parser)
    parser.add_argument("--rate", type=_price, metavar="PRICE", help="of a new word, in place of the client's")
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
        say_what_is_passed_over(contents)
        counts = count_files(files, client.memories, client.name, progress)
    name = files[0][0] if len(contents.documents) == 1 else contents.path.name
    rates = replace(client.rates, per_word=options.rate or client.rates.per_word)
    forecast = hours.forecast(total(counts).bands, _history())
    quote = Quote(name, "" if client.name == DEFAULT_MEMORY else client.name, counts, rates, forecast, faults)
    if options.output:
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
    try:
        if 0 < (price := Decimal(text.replace(",", "."))) < 1_000_000:
            return price
    except InvalidOperation:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a price, such as 0.12")
