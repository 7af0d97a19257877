"""Going over the files of a job on the command line, where one bad file stops no other."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from assistant.workspace.identity.verdict import NOT_WORK, Certainty, Identity
from assistant.workspace.jobs.recognition import identify_alone, recognise_as
from assistant.workspace.jobs.records import JobRecords
from assistant.workspace.jobs.sources import Contents, Kind, SourceFile, gather, is_package, unpack
from assistant.workspace.workspace import DATABASE, Workspace
from engine import InputError, describe_error
from engine.system import data_folder

BAD_INPUT = 2
_LISTED = 5


def add_columns_option(parser: argparse.ArgumentParser) -> None:
    summary = "in workbooks, only this sheet (Tarifs) or column (B, or Tarifs!B); give it more than once for several"
    parser.add_argument("--only", action="append", default=[], metavar="COLUMN", help=summary)


@contextmanager
def contents_of(paths: Sequence[Path]) -> Iterator[Contents]:
    """The documents among files and folders, or those of a package, which last for the block."""
    if len(paths) == 1 and is_package(paths[0]):
        with tempfile.TemporaryDirectory() as folder:
            yield unpack(paths[0], Path(folder))
    else:
        yield gather(paths)


@contextmanager
def work_in(paths: Sequence[Path]) -> Iterator[Contents]:
    """Like `contents_of`, without our own exports, quotes and tables."""
    with contents_of(paths) as contents:
        yield _without_outputs(contents)


def _without_outputs(contents: Contents) -> Contents:
    identities = _as_stored_job(contents) or identify_alone(contents, data_folder())
    not_work = [file.name for file, each in identities.items() if each.relation in NOT_WORK]
    work = [file for file, each in identities.items() if each.relation not in NOT_WORK]
    return contents._replace(documents=work, not_work=not_work)


def _as_stored_job(contents: Contents) -> dict[SourceFile, Identity] | None:
    """If the window has this folder as a job, it knows which files are earlier versions."""
    if contents.kind is Kind.FOLDER and (data_folder() / DATABASE).exists():
        with suppress(InputError), closing(Workspace()) as workspace:
            for number in JobRecords(workspace).numbers_at(contents.path, contents.kind)[:1]:
                found = recognise_as(workspace, JobRecords(workspace)[number]._replace(left_out=()), contents)
                return found.identities if found and found.certainty is Certainty.CERTAIN else None
    return None


def for_each(sources: Sequence[SourceFile], work: Callable[[SourceFile], object]) -> dict[str, str]:
    """Returns the faults, by the name of the file. Each has been printed."""
    faults: dict[str, str] = {}
    for source in sources:
        try:
            work(source)
        except (InputError, OSError) as error:
            faults[source.name] = describe_error(error)
            print(f"truchement: {' '.join(faults[source.name].splitlines())}", file=sys.stderr)
    return faults


def report_passed_over(contents: Contents) -> None:
    names = [
        *contents.passed_over,
        *contents.not_work,
        *(path.name for path in (*contents.memories, *contents.glossaries)),
    ]
    for warning in contents.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    if names:
        listed = ", ".join(names[:_LISTED]) + ", …" * (len(names) > _LISTED)
        print(f"Passed over, as not documents to translate ({len(names):,}): {listed}", file=sys.stderr)
