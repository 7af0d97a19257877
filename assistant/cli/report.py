"""`truchement report`: the effort spent on a document, a job, or all of them."""

import argparse
from contextlib import closing
from pathlib import Path

from assistant.cli.console import add_json_option
from assistant.workspace.jobs.job import Job
from assistant.workspace.jobs.records import JobRecords
from assistant.workspace.report import Report, read_job_report, read_report
from assistant.workspace.report.export import as_json, as_text, export
from assistant.workspace.report.sections import Disclosure
from assistant.workspace.workspace import Workspace
from engine import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        type=Path,
        nargs="?",
        metavar="FILE",
        help="a document, folder or package that was opened in the window; all of them if left out",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="OUT",
        help="write a page for a client (.html), or all the data (.csv, .json)",
    )
    parser.add_argument("--with-speed", action="store_true", help="show times and words an hour on the page")
    parser.add_argument("--with-drafts", action="store_true", help="show the raw drafts and their grades on the page")
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    with closing(Workspace()) as workspace:
        report = _report_on(options.file, workspace) if options.file else read_report(workspace.path)
    if options.output:
        export(report, options.output, shown=Disclosure(options.with_speed, options.with_drafts))
    if options.json:
        print(as_json(report))
    elif not options.output:
        print(as_text(report))


def _report_on(path: Path, workspace: Workspace) -> Report:
    if record := JobRecords(workspace).at(path):
        return read_job_report(workspace.path, record.name, Job(workspace, record).names())
    if (document := workspace.find(path)) is not None:
        return read_report(workspace.path, document)
    if path.exists():
        raise InputError("it has not been opened in the window, so there is nothing to report", path)
    raise InputError("no such file", path)
