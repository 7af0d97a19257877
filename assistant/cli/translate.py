"""`truchement translate`: standard input to standard output, a document to a document, or a whole job."""

import argparse
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path

from assistant.cli.clients import add_memory_option, chosen_client
from assistant.cli.console import ConsoleProgress, add_drafting_options, drafting_translator
from assistant.cli.files import BAD_INPUT, add_columns_option, for_each, report_passed_over, work_in
from assistant.cli.provider import open_for_command
from assistant.documents import translate_document
from assistant.documents.containers.files import refuse_overwrite
from assistant.workspace.drafting.batch import BatchDrafter
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.delivery import delivering, exporting
from assistant.workspace.jobs.sources import SourceFile, is_package
from assistant.workspace.workspace import Workspace
from engine import InputError, Progress
from engine.analysis import decode_lines
from engine.system import data_folder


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
        with exporting({options.output: options.file}), _translating_documents(options) as translate:
            translate(options.file, options.output)
    return 0


def _translate_lines(options: argparse.Namespace) -> None:
    lines = decode_lines(sys.stdin.buffer, "standard input")
    # At a terminal, more of either would wait for the next line before answering.
    pace = {"threads": 1, "batch": 1} if sys.stdin.isatty() else {"threads": options.threads}
    if options.memory is None:
        _print(draft.text for draft in drafting_translator(options).draft_all(lines, **pace))
    else:
        with ConsoleProgress() as progress, _drafter(options, progress) as drafter:
            _print(drafter.lines(lines, **pace))


def _translate_job(options: argparse.Namespace) -> int:
    refuse_overwrite(options.output, options.file)
    with (
        work_in([options.file]) as contents,
        delivering(contents.kind, contents.documents, options.output) as places,
        _translating_documents(options) as translate,
    ):

        def translate_one(source: SourceFile) -> None:
            places[source].parent.mkdir(parents=True, exist_ok=True)
            translate(source.path, places[source])

        report_passed_over(contents)
        return BAD_INPUT if for_each(contents.documents, translate_one) else 0


@contextmanager
def _translating_documents(options: argparse.Namespace) -> Iterator[Callable[[Path, Path], object]]:
    with ConsoleProgress() as progress, _drafter(options, progress) as drafter:
        draft = partial(drafter.document, threads=options.threads)
        yield partial(translate_document, draft=draft, variety=options.variety, only=options.only, progress=progress)


@contextmanager
def _drafter(options: argparse.Namespace, progress: Progress) -> Iterator[BatchDrafter]:
    """--model, --nmt and --variety come before the client's own."""
    with chosen_client(options) as client, client.memories.consulting_also() as approved:
        memories, settings = client.memories, Clients(client.memories)[client.name]
        options.model, options.variety = options.model or list(client.models), options.variety or client.variety
        options.nmt = options.nmt or settings.nmt or None
        translator = drafting_translator(options)
        if options.provider:
            translator.set_provider(open_for_command(options.provider, memories, client.name, options.file))
        translator.set_terms(client.glossary.terms(), client.glossary.forbidden_terms())
        history = {}
        if memories.folder.parent == data_folder():
            with closing(Workspace()) as workspace:
                history = memories.teachings(workspace.followed(), client.name)
        provider = translator.providers.default
        yield BatchDrafter(translator, memories, client.name, approved, list(history.values()), provider, progress)


def _print(drafts: Iterator[str]) -> None:
    for draft in drafts:
        print(" ".join(draft.splitlines()), flush=True)
