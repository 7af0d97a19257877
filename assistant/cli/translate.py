"""`truchement translate`: standard input to standard output, a document to a document, or a whole job."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from assistant.cli.clients import add_memory_option, chosen_client
from assistant.cli.console import ConsoleProgress, add_drafting_options, drafting_translator
from assistant.cli.files import BAD_INPUT, add_columns_option, contents_of, for_each, say_what_is_passed_over
from assistant.documents import Document, Tagged, translate_document
from assistant.documents.containers.files import refuse_overwrite
from assistant.workspace.jobs.delivery import delivering
from assistant.workspace.jobs.recall import Recall
from assistant.workspace.jobs.sources import SourceFile, is_package
from engine.base.errors import InputError
from engine.text.common.encodings import decode_lines

if TYPE_CHECKING:
    from engine import Translator


def add_arguments(parser: argparse.ArgumentParser) -> None:
    summary = "a document, a folder or a package; without one, standard input"
    parser.add_argument("file", nargs="?", type=Path, metavar="FILE", help=summary)
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="where to write the translation")
    add_memory_option(parser)
    add_columns_option(parser)
    add_drafting_options(parser)


def run(options: argparse.Namespace) -> int:
    if (options.file is None) != (options.output is None):
        raise InputError("give both FILE and -o OUT to translate a document, or neither to read standard input")
    if options.file is None:
        _translate_lines(options)
    elif options.file.is_dir() or is_package(options.file):
        return _translate_job(options)
    else:
        with _translating_documents(options) as translate:
            translate(options.file, options.output)
    return 0


def _translate_lines(options: argparse.Namespace) -> None:
    lines = decode_lines(sys.stdin.buffer, "standard input")
    if options.memory is None:
        # At a terminal, more of either would wait for the next line before answering.
        pace = {"threads": 1, "batch": 1} if sys.stdin.isatty() else {"threads": options.threads}
        _print(draft.text for draft in drafting_translator(options).draft_all(lines, **pace))
    else:
        with _for_client(options) as (_, recall):
            _print(map(recall.draft, lines))


def _translate_job(options: argparse.Namespace) -> int:
    refuse_overwrite(options.output, options.file)
    with (
        contents_of([options.file], besides=options.output) as contents,
        delivering(contents.kind, contents.documents, options.output) as places,
        _translating_documents(options) as translate,
    ):

        def translate_one(source: SourceFile) -> None:
            places[source].parent.mkdir(parents=True, exist_ok=True)
            translate(source.path, places[source])

        say_what_is_passed_over(contents)
        return BAD_INPUT if for_each(contents.documents, translate_one) else 0


@contextmanager
def _translating_documents(options: argparse.Namespace) -> Iterator[Callable[[Path, Path], object]]:
    with _for_client(options) as (translator, recall), ConsoleProgress() as progress:

        def prepare(document: Document) -> dict[str, Tagged]:
            translator.set_document([segment.source.text for segment in document.segments])
            return recall(document)

        draft_all = partial(translator.draft_all, threads=options.threads)
        yield partial(
            translate_document,
            draft_all=draft_all,
            variety=options.variety,
            only=options.only,
            recall=prepare,
            progress=progress,
        )


@contextmanager
def _for_client(options: argparse.Namespace) -> Iterator[tuple["Translator", Recall]]:
    """--model and --variety come before the client's own."""
    with chosen_client(options) as client, client.memories.consulting_also() as approved:
        options.model, options.variety = options.model or list(client.models), options.variety or client.variety
        translator = drafting_translator(options)
        translator.set_terms(client.glossary.terms())
        yield translator, Recall(translator, client.memories, client.name, approved)


def _print(drafts: Iterator[str]) -> None:
    for draft in drafts:
        print(" ".join(draft.splitlines()), flush=True)
