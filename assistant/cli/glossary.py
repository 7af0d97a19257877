"""`truchement glossary`: extract terms, or fixed locutions, from sentence pairs."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_json_option, positive
from assistant.documents.containers.files import check_destination
from assistant.documents.exchange.glossaries import Entry, check_suffix, write_glossary
from assistant.documents.exchange.pairs import pairs_of
from engine import InputError
from engine.toolkit import SHIPPED, CorpusSource, GeneralText, Glossary, Suggestion, read_corpus


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("corpora", nargs="+", type=Path, metavar="CORPUS", help="a memory, or any file of pairs")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="a glossary: .tsv, .csv, .xlsx or .tbx")
    parser.add_argument("--top", type=positive, default=500, metavar="N", help="how many entries (default: 500)")
    parser.add_argument(
        "--general", type=Path, default=SHIPPED, metavar="COUNTS", help="the general text to compare with"
    )
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument("--locutions", action="store_true", help="list fixed locutions of any kind, instead of terms")
    instead.add_argument("--as-general", action="store_true", help="write the corpus's COUNTS, for --general")
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    _check_output(options)
    general = None if options.as_general else GeneralText.load(options.general)
    with ConsoleProgress() as progress:
        corpus = read_corpus(
            [CorpusSource(str(path), pairs_of(path, progress=progress)) for path in options.corpora], progress
        )
        if general is None:
            GeneralText.count(corpus).save(options.output)
            return
        glossary = Glossary.train(corpus, progress)
        found = glossary.locutions(options.top) if options.locutions else glossary.terms(options.top, general)
        progress.note(f"Found {len(found):,} entries" if found else "Found nothing: no phrase recurs often enough")
    if options.output:
        write_glossary(options.output, [Entry(entry.french, entry.english, _note(entry)) for entry in found])
    if options.json:
        print(json.dumps([asdict(entry) for entry in found], ensure_ascii=False))
    elif not options.output:
        for entry in found:
            print(entry.french, entry.english, _note(entry), sep="\t")


def _check_output(options: argparse.Namespace) -> None:
    """Before the long work, not after it."""
    output: Path | None = options.output
    if output is None:
        if options.as_general:
            raise InputError("--as-general needs -o, to say where the counts go")
        return
    if not options.as_general:
        check_suffix(output)
    for path in options.corpora:
        check_destination(output, path)


def _note(entry: Suggestion) -> str:
    return f"{entry.count} uses, {entry.probability:.0%}"
