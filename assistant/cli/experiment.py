"""`truchement experiment`: rerun one of the papers' experiments, and print our figures beside theirs."""

import argparse
import json
import tempfile
from itertools import chain
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_json_option, add_model_option
from assistant.documents.exchange.pairs import pairs_of
from engine import InputError
from engine.toolkit import EXPERIMENTS, CorpusSource, ExperimentResult, Material


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    listing = "\n".join(f"  {name:<15}{experiment.__doc__}" for name, experiment in EXPERIMENTS.items())
    parser.epilog = f"experiments:\n{listing}"
    parser.add_argument("name", choices=EXPERIMENTS, metavar="NAME", help="one of those below")
    parser.add_argument("corpora", nargs="+", type=Path, metavar="CORPUS", help="sentence pairs to train on")
    parser.add_argument("--test", type=Path, metavar="PAIRS", help="pairs to test on, instead of holding some out")
    add_model_option(parser)
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    if options.model and options.name != "hundred":
        raise InputError(f"--model is only for 'hundred': '{options.name}' trains the paper's own models")
    source = CorpusSource(" + ".join(map(str, options.corpora)), chain.from_iterable(map(pairs_of, options.corpora)))
    test = list(pairs_of(options.test)) if options.test else None
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, ConsoleProgress() as progress:
        result = EXPERIMENTS[options.name](Material(source, test, Path(folder), options.model, progress))
    if options.json:
        figures = {name: {"ours": ours, "paper": paper} for name, ours, paper in result.figures}
        print(json.dumps({"experiment": options.name, "figures": figures, "lists": result.lists}, ensure_ascii=False))
    else:
        _print(result)


def _print(result: ExperimentResult) -> None:
    width = max(len(figure.name) for figure in result.figures)
    for name, ours, paper in [("", "ours", "paper"), *result.figures]:
        print(f"{name:<{width}}  {_cell(ours):>9}  {_cell(paper):>9}".rstrip())
    for heading, rows in result.lists.items():
        print(f"\n{heading}")
        for row in rows:
            print(*map(_cell, row), sep="\t")


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3f}" if 0 < abs(value) < 1 else f"{value:.1f}"
    return "" if value is None else str(value)
