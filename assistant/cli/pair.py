"""`truchement pair`: turn a document and its old translation into sentence pairs."""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_model_option
from assistant.documents.containers.files import check_destination, write_atomically
from assistant.documents.exchange.pairing import Pairing, pair_documents
from assistant.documents.exchange.review import REVIEW_SUFFIXES, write_review
from assistant.documents.exchange.tmx import write_tmx
from engine.alignment import model_dictionary


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("french", type=Path, metavar="FRENCH", help="a document in any format that is read")
    parser.add_argument("english", type=Path, metavar="ENGLISH", help="its translation, in any format")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help="a memory (.tmx), a table (.xlsx, .csv, .docx, .html), or else French, a tab and English on each line",
    )
    parser.add_argument("--lines", action="store_true", help="take each line as a sentence, as in .fr and .en files")
    parser.add_argument(
        "--beads",
        action="store_true",
        help="give every bead, omissions too, as French and English sentence numbers from 0 and a confidence",
    )
    add_model_option(parser)


def run(options: argparse.Namespace) -> None:
    output: Path | None = options.output
    if output:
        check_destination(output, options.french)
        check_destination(output, options.english)
    with ConsoleProgress() as progress:
        dictionary = model_dictionary(options.model)
        pairing = pair_documents(options.french, options.english, dictionary, by_line=options.lines, progress=progress)
        progress.note(pairing.summary)
    lines = _bead_lines(pairing) if options.beads else (f"{french}\t{english}\n" for french, english in pairing.pairs)
    suffix = output.suffix.lower() if output and not options.beads else ""
    if output is None:
        sys.stdout.writelines(lines)
    elif suffix == ".tmx":
        write_tmx(output, pairing.pairs)
    elif suffix in REVIEW_SUFFIXES and suffix != ".tsv":
        write_review(output, pairing.pairs, options.french.name)
    else:
        write_atomically(output, (line.encode(errors="replace") for line in lines))


def _bead_lines(pairing: Pairing) -> Iterator[str]:
    for bead in pairing.beads:
        yield f"{' '.join(map(str, bead.french))}\t{' '.join(map(str, bead.english))}\t{bead.confidence:.3f}\n"
