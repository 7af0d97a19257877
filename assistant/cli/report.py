"""`truchement report`: the effort spent on a document, or on all of them."""

import argparse
from contextlib import closing
from pathlib import Path

from assistant.cli.console import add_json_option
from assistant.workspace.report import read_report
from assistant.workspace.report.export import as_json, as_text, export
from assistant.workspace.workspace import Workspace
from engine.base.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=Path,
        nargs="?",
        metavar="FILE",
        help="a document that was opened in the window; all of them if left out",
    )
    parser.add_argument(
        "-o", "--output", type=Path, metavar="OUT", help="write the whole report to a .html, .csv or .json file"
    )
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    with closing(Workspace()) as workspace:
        document = workspace.find(options.file) if options.file else None
    if options.file and document is None:
        cause = (
            "it has not been opened in the window, so there is nothing to report"
            if options.file.exists()
            else "no such file"
        )
        raise InputError(f"{options.file}: {cause}")
    report = read_report(workspace.path, document)
    if options.output:
        export(report, options.output)
    if options.json:
        print(as_json(report))
    elif not options.output:
        print(as_text(report))
