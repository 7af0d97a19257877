"""`truchement translate`: standard input to standard output, or a document to a document."""

import argparse
import sys
from functools import partial
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_drafting_options, drafting_translator
from engine.base.errors import InputError
from engine.text.common.encodings import decode_lines


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a document; without one, standard input")
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="where to write the document's translation")
    add_drafting_options(parser)


def run(options: argparse.Namespace) -> None:
    if (options.file is None) != (options.output is None):
        raise InputError("give both FILE and -o OUT to translate a document, or neither to read standard input")
    translator = drafting_translator(options)
    if options.file is None:
        lines = decode_lines(sys.stdin.buffer, "standard input")
        threads = 1 if sys.stdin.isatty() else options.threads  # more would wait for the next line before answering
        for draft in translator.draft_all(lines, threads):
            print(" ".join(draft.text.splitlines()), flush=True)
        return

    from assistant.documents import translate_document

    with ConsoleProgress() as progress:
        draft_all = partial(translator.draft_all, threads=options.threads)
        translate_document(options.file, options.output, draft_all, variety=options.variety, progress=progress)
