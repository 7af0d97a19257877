"""`truchement terms`: list, import and export a client's glossary without the window."""

import argparse
import json
import sys
from contextlib import closing
from pathlib import Path

from assistant.cli.clients import stored_name
from assistant.cli.console import add_json_option
from assistant.documents.exchange.glossaries import glossary_tables, read_glossary, write_glossary
from assistant.documents.exchange.layouts import TERM_USES, ColumnUse, LaidOutTable, TableLayout, UnclearColumns
from assistant.documents.model.terms import Entry
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.memory import Memories
from assistant.workspace.memory.glossary import Glossary
from assistant.workspace.memory.similarity import folded
from assistant.workspace.storage.names import check_name
from engine import InputError, Variety
from engine.system import data_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="{list,import,export}")
    listing = actions.add_parser("list", help="print a client's terms, one line for each approved translation")
    importing = actions.add_parser("import", help="add the terms of files to a client, who is made if new")
    exporting = actions.add_parser("export", help="write a client's terms as TBX, XLSX, CSV or TSV")
    for action, perform in ((listing, _list), (importing, _import), (exporting, _export)):
        action.add_argument("name", metavar="NAME")
        action.set_defaults(perform=perform)
    add_json_option(listing)
    importing.add_argument("files", nargs="+", type=Path, metavar="FILE", help="TBX, or a table")
    summary = f"what each column holds, in order and with commas: {', '.join(TERM_USES)}"
    importing.add_argument("--columns", type=_uses, metavar="LIST", help=summary)
    importing.add_argument("--header-rows", type=int, metavar="N", help="how many rows come before the terms")
    exporting.add_argument("-o", "--output", required=True, type=Path, metavar="FILE")


def run(options: argparse.Namespace) -> None:
    with closing(Glossary(data_folder())) as glossary, closing(Memories(data_folder())) as memories:
        options.perform(options, glossary, memories)


def _list(options: argparse.Namespace, glossary: Glossary, _: Memories) -> None:
    entries = _entries(glossary, _existing(options.name))
    if options.json:
        listed = [
            each._asdict() | {"alternatives": [other._asdict() for other in each.alternatives]} for each in entries
        ]
        print(json.dumps(listed, ensure_ascii=False, indent=2))
        return
    for entry in entries:
        for english, note in entry.translations:
            print("\t".join((entry.french, english, " ".join(note.split()), entry.part_of_speech)).rstrip("\t"))


def _import(options: argparse.Namespace, glossary: Glossary, memories: Memories) -> None:
    """Every file is read before anything is stored."""
    known = stored_name(options.name)
    name = known or check_name(options.name, memories.names())
    variety = _variety(memories, known) if known else None
    try:
        files = [read_glossary(path, variety, _tables(path, options)) for path in options.files]
    except UnclearColumns as error:
        raise InputError("{cause}; name them with --columns, as in french,english,note", cause=error) from None
    if not known:
        memories.create(name)
    added = glossary.import_files(files, name)
    for path, file in zip(options.files, files, strict=True):
        skipped = ", ".join(f"{what} ({count:,})" for what, count in file.skipped.items())
        for remark in filter(None, (skipped and f"Skipped: {skipped}.", *file.warnings)):
            print(f"{path}: {remark}", file=sys.stderr)
    forbidden = sum(len(file.forbidden) for file in files)
    print(f"{name}: {added.terms:,} terms added, {added.translations:,} further translations, {forbidden:,} forbidden")


def _export(options: argparse.Namespace, glossary: Glossary, memories: Memories) -> None:
    name = _existing(options.name)
    forbidden = glossary.forbidden().get(name, [])
    count = write_glossary(options.output, _entries(glossary, name), _variety(memories, name), forbidden=forbidden)
    print(f"{options.output}: {count:,} terms")


def _tables(path: Path, options: argparse.Namespace) -> list[LaidOutTable]:
    """With the layout that the options give, where they give one."""
    tables = []
    for grid, (uses, first_row, sure) in glossary_tables(path):
        if options.columns:
            uses, sure = (*options.columns, *[ColumnUse.IGNORED] * grid.width)[: grid.width], True
        first_row = first_row if options.header_rows is None else max(0, options.header_rows)
        tables.append(LaidOutTable(grid, TableLayout(uses, first_row, sure)))
    return tables


def _uses(listed: str) -> list[ColumnUse]:
    names = [name.strip().lower() or ColumnUse.IGNORED for name in listed.split(",")]
    if unknown := [name for name in names if name not in TERM_USES]:
        raise argparse.ArgumentTypeError(f"“{unknown[0]}” is not one of {', '.join(TERM_USES)}")
    return list(map(ColumnUse, names))


def _existing(typed: str) -> str:
    if (name := stored_name(typed)) is None:
        raise InputError("there is no such client; `truchement memory list` names them", typed)
    return name


def _entries(glossary: Glossary, name: str) -> list[Entry]:
    entries = (each.entry for each in glossary.entries() if each.memory == name)
    return sorted(entries, key=lambda entry: folded(entry.french))


def _variety(memories: Memories, name: str) -> Variety | None:
    return Clients(memories)[name].variety
