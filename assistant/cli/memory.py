"""`truchement memory`: list, import and export memories without the window."""

import argparse
import json
from contextlib import closing
from pathlib import Path

from assistant.cli.clients import stored_name
from assistant.cli.console import ConsoleProgress, add_json_option
from assistant.workspace.jobs.background import import_memory
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from assistant.workspace.memory.exchange import export_pairs
from assistant.workspace.storage.names import check_name
from engine import InputError
from engine.system import data_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="{list,import,export}")
    listing = actions.add_parser("list", help="print each memory's name and how many pairs it holds")
    add_json_option(listing)
    importing = actions.add_parser("import", help="add the pairs of files to a memory, which is made if it is new")
    importing.add_argument("name", metavar="NAME")
    importing.add_argument("files", nargs="+", type=Path, metavar="FILE", help="TMX, or any other file of pairs")
    exporting = actions.add_parser("export", help="write a memory as TMX")
    exporting.add_argument("name", metavar="NAME")
    exporting.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")
    for action, perform in ((listing, _list), (importing, _import), (exporting, _export)):
        action.set_defaults(perform=perform)


def run(options: argparse.Namespace) -> None:
    with closing(Memories(data_folder())) as memories:
        options.perform(options, memories)


def _list(options: argparse.Namespace, memories: Memories) -> None:
    listed, faults = [], []
    for name in memories.names():
        try:
            listed.append({"name": name, "pairs": memories[name].count(), "shared": memories[name].is_shared()})
        except InputError as fault:
            faults.append(fault)
    if options.json:
        print(json.dumps(listed, ensure_ascii=False, indent=2))
    else:
        for each in listed:
            print(each["name"], each["pairs"], *["shared"] * bool(each["shared"]), sep="\t")
    if faults:
        raise faults[0]


def _import(options: argparse.Namespace, memories: Memories) -> None:
    known = stored_name(options.name)
    name = known or check_name(options.name, memories.names())
    try:
        with ConsoleProgress() as progress:
            added, already_there, skipped = import_memory(data_folder(), name, options.files, progress)
    except (InputError, OSError):
        if not known and not memories[name].count():
            memories.delete(name)
        raise
    print(f"{name}: {added:,} pairs added, {already_there:,} already there, {skipped:,} left out")


def _export(options: argparse.Namespace, memories: Memories) -> None:
    if (name := stored_name(options.name)) is None:
        raise InputError("there is no such memory; `truchement memory list` names them", options.name)
    if options.output.suffix.lower() != ".tmx":
        raise InputError("a memory is exported as TMX, so end the name in .tmx", options.output)
    with ConsoleProgress() as progress:
        count = export_pairs(data_folder(), name, options.output, Clients(memories)[name].variety, progress)
    print(f"{options.output}: {count:,} pairs")
