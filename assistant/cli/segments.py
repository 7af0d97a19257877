"""`truchement segments FILE`: the sentences read from a document, one a line, without tags."""

import argparse
import re
import sys
from pathlib import Path

from assistant.documents import open_document

_BREAKS = re.compile(r"[ \t\r\n\x0b\x0c\x1c-\x1e\x85\u2028\u2029]+")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a document in any format that the window opens")


def run(options: argparse.Namespace) -> None:
    document = open_document(options.file)
    for segment in document.segments:
        print(_BREAKS.sub(" ", segment.source.reading).strip())
    sys.stdout.flush()
    print(f"{options.file}: {document.summary}", file=sys.stderr)
    for warning in document.warnings:
        print(f"{options.file}: warning: {warning}", file=sys.stderr)
