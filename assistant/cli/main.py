"""`truchement`: choose the command, and turn bad input into one line and exit status 2."""

import argparse
import importlib
import io
import logging
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from assistant import __version__
from assistant.logs import configure_logging
from engine import InputError, describe_error

# Only the chosen command's module is imported, so none pays for another's libraries.
COMMANDS = {
    "translate": "draft standard input, a document, a folder or a package",
    "count": "count a job's words by band, for a quote",
    "check": "check bilingual files before delivery",
    "memory": "list, import and export memories",
    "terms": "list, import and export a client's glossary",
    "segments": "print the sentences read from a document",
    "align": "print the word links of sentence pairs",
    "lookup": "print the translations of a word",
    "train": "build a model from sentence pairs",
    "evaluate": "score drafts against references",
    "pair": "pair the sentences of a document and its translation",
    "glossary": "extract terms and locutions from sentence pairs",
    "nmt": "list, install, train and remove neural models",
    "provider": "list, add, test and remove engines that are reached over HTTP",
    "report": "show the effort spent on a document or a job",
    "experiment": "rerun one of the papers' experiments",
    "treebanks": "estimate the taggers and the link grammar's starting point",
    "names": "estimate the gazetteer of proper names from dictionaries",
}
BAD_INPUT, INTERRUPTED = 2, 130

_log = logging.getLogger(__name__)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see {self.prog} --help)\n")


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    # Our matrices are small, and BLAS's idle threads would spin against our own.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    if arguments and arguments[0] in COMMANDS:
        name = arguments.pop(0)
        parser = _Parser(prog=f"truchement {name}", description=COMMANDS[name].capitalize() + ".")
    else:
        name, parser = "window", _window_parser()
    configure_logging()
    _log.info("Truchement %s on %s: %s", __version__, sys.platform, name)
    command = importlib.import_module(f"assistant.cli.{name}")
    command.add_arguments(parser)
    try:
        return command.run(parser.parse_args(arguments)) or 0
    except BrokenPipeError:
        # The reader has what it wanted, as `head` does. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (InputError, OSError) as error:
        _log.info("refused with %s", type(error).__name__)
        print(f"truchement: {' '.join(describe_error(error).splitlines())}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


def _window_parser() -> _Parser:
    listing = "\n".join(f"  {name:<12}{summary}" for name, summary in COMMANDS.items())
    parser = _Parser(
        prog="truchement",
        description="Open the window to translate a French document into English.",
        epilog=f"commands (each has its own --help):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"truchement {__version__}")
    return parser
