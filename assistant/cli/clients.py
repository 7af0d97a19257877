"""`--memory NAME`, for the commands that can work for one client."""

import argparse
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from assistant.cli.console import ConsoleProgress
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.rates import Rates
from assistant.workspace.memory import Memories
from assistant.workspace.memory.exchange import import_pairs
from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.memory.similarity import canonical
from assistant.workspace.workspace import DEFAULT_MEMORY, Workspace
from engine import InputError, Variety
from engine.system import data_folder


class ChosenClient(NamedTuple):
    name: str
    memories: Memories
    glossary: Glossary  # with the client's terms in force
    variety: Variety | None
    models: tuple[str, ...]
    rates: Rates


def add_memory_option(parser: argparse.ArgumentParser) -> None:
    summary = "use this client's matches, terms, variety and models, or the matches of a TMX file"
    parser.add_argument("--memory", metavar="NAME", help=summary)


@contextmanager
def chosen_client(options: argparse.Namespace) -> Iterator[ChosenClient]:
    """Without the option, or with a file, it is a client made for the occasion: none of the user's data is read."""
    with ExitStack() as stack:
        folder, name = data_folder(), options.memory and stored_name(options.memory)
        if not name:
            folder, name = Path(stack.enter_context(tempfile.TemporaryDirectory())), DEFAULT_MEMORY
            if options.memory is not None:
                _import(Path(options.memory), folder)
        memories = stack.enter_context(closing(Memories(folder)))
        glossary = stack.enter_context(closing(Glossary(folder)))
        memories[name].count()  # a memory or a glossary that cannot be used is refused, not passed over
        glossary.entries()
        glossary.use(name)
        client, variety = Clients(memories)[name], None
        if folder == data_folder():
            with closing(Workspace()) as workspace:
                variety = client.variety or workspace.catalogue.latest_variety(name)
        yield ChosenClient(name, memories, glossary, variety, client.models, client.rates)


def stored_name(typed: str) -> str | None:
    """The memory of that name, whatever its capitals."""
    names = Memories(data_folder()).names()
    return next((name for name in names if canonical(name).casefold() == canonical(typed).casefold()), None)


def _import(path: Path, folder: Path) -> None:
    if not path.is_file():
        raise InputError("there is no such memory or file; `truchement memory list` names the memories", path)
    with ConsoleProgress() as progress:
        import_pairs(folder, DEFAULT_MEMORY, [path], progress)
