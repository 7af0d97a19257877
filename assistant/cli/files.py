"""Going over the files of a job on the command line, where one bad file stops no other."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from assistant.workspace.identity.outputs import Outputs
from assistant.workspace.jobs.sources import Contents, SourceFile, gather, is_package, unpack
from engine.base.errors import InputError
from engine.base.messages import describe_error
from engine.base.places import data_folder

BAD_INPUT = 2
_LISTED = 5


def add_columns_option(parser: argparse.ArgumentParser) -> None:
    summary = "in workbooks, only this sheet (Tarifs) or column (B, or Tarifs!B); give it more than once for several"
    parser.add_argument("--only", action="append", default=[], metavar="COLUMN", help=summary)


@contextmanager
def contents_of(paths: Sequence[Path], besides: Path | None = None) -> Iterator[Contents]:
    """The documents among files and folders, or those of a package, which last for the block."""
    if len(paths) == 1 and is_package(paths[0]):
        with tempfile.TemporaryDirectory() as folder:
            yield unpack(paths[0], Path(folder))
    else:
        yield _without_outputs(gather(paths)) if besides else gather(paths)


@contextmanager
def work_in(paths: Sequence[Path]) -> Iterator[Contents]:
    """Like `contents_of`, without our own exports, quotes and tables."""
    with contents_of(paths) as contents:
        yield _without_outputs(contents)


def _without_outputs(contents: Contents) -> Contents:
    """A folder that holds nothing else was chosen for them."""
    found = [file for file in contents.documents if file.path not in contents.named]
    ours = Outputs(data_folder()).among(found, contents.documents)
    if not (work := [file for file in contents.documents if file not in ours]):
        return contents
    return contents._replace(documents=work, passed_over=[*contents.passed_over, *(file.name for file in ours)])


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


def say_what_is_passed_over(contents: Contents) -> None:
    names = [*contents.passed_over, *(path.name for path in (*contents.memories, *contents.glossaries))]
    for warning in contents.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    if names:
        listed = ", ".join(names[:_LISTED]) + ", …" * (len(names) > _LISTED)
        print(f"Passed over, as not documents to translate ({len(names):,}): {listed}", file=sys.stderr)
