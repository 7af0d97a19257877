"""How often the key word of an everyday sentence is right, and the weights that BLEU is too blunt to tune.

    python -m tests.benchmarks.senses [FILE] [--weight meaning=0.4,0.8]... [--misses] [--model FOLDER]

Each line of FILE holds a sentence, a tab, and the acceptable beginnings of its key word, with | between them. The usual
file is the one on which the weights were chosen, so report on another.
"""

import argparse
import re
from itertools import product
from pathlib import Path

from assistant.cli.console import add_model_option, load_translator
from engine.search.features import Feature

TUNING = Path(__file__).with_name("model_labelled_senses.tsv")


def misses(translator, rows):
    drafts = translator.draft_all(french for french, _ in rows)
    return [
        f"{french}\t{draft.text}"
        for (french, wanted), draft in zip(rows, drafts, strict=True)
        if not re.search(rf"\b(?:{wanted})", draft.text, re.IGNORECASE)
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, nargs="?", default=TUNING)
    parser.add_argument("--weight", action="append", default=[], help="a feature, and the values to try")
    parser.add_argument("--misses", action="store_true")
    add_model_option(parser)
    options = parser.parse_args()
    translator = load_translator(options)
    rows = [line.split("\t") for line in options.file.read_text("utf-8").splitlines()]
    grid = {name: values.split(",") for name, values in (each.split("=") for each in options.weight)}
    for values in product(*grid.values()):
        for name, value in zip(grid, values, strict=True):
            translator.drafter.weights[Feature[name.upper()]] = float(value)
        wrong = misses(translator, rows)
        print(*wrong * options.misses, sep="\n", end="\n" * options.misses)
        print(*map("{}={}".format, grid, values), f"{len(rows) - len(wrong)} of {len(rows)} right")


if __name__ == "__main__":
    main()
