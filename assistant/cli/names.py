"""`truchement names`: estimate the gazetteer that every model shares, from bilingual dictionaries."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from engine import InputError
from engine.analysis import read_lines
from engine.toolkit import FILE_NAME, Gazetteer


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "dictionaries",
        type=Path,
        nargs="+",
        metavar="DICTIONARY",
        help="lines of French, a tab and English; no name is changed unless the first dictionary changes it",
    )
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER", help="ours is resources/names")


def run(options: argparse.Namespace) -> None:
    gazetteer = Gazetteer.estimate(map(_entries, options.dictionaries))
    if not gazetteer:
        raise InputError("no proper names in these dictionaries")
    options.output.mkdir(parents=True, exist_ok=True)
    gazetteer.save(options.output / FILE_NAME)
    print(f"{len(gazetteer):,} names")


def _entries(path: Path) -> Iterator[tuple[str, str]]:
    for line in read_lines(path):
        french, english, *_ = [*map(str.strip, line.split("\t")), ""]
        yield french, english
