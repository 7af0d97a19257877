"""`truchement treebanks`: estimate what every training reuses, from Universal Dependencies files."""

import argparse
import json
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_json_option
from engine import InputError
from engine.analysis import read_lines
from engine.toolkit import Tagger, TreebankRow, estimate_seed, read_treebank, tagged, tagger_name, tree

LANGUAGES = {"fr": "French", "en": "English"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, help="holds fr*train*.conllu and en*train*.conllu, plain or compressed; *dev* files test"
    )
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FOLDER", help="ours is resources/treebanks"
    )
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    figures = {}
    with ConsoleProgress() as progress:
        progress.begin("Reading the treebanks")
        training = {language: _read(options.folder, language, "train") for language in LANGUAGES}
        for language, sentences in training.items():
            if not sentences:
                raise InputError(f"{options.folder}: no sentences in files named {language}*train*.conllu")
        options.output.mkdir(parents=True, exist_ok=True)
        for language, name in LANGUAGES.items():
            progress.begin(f"Estimating the {name} tagger")
            tagger = Tagger.estimate(tagged(rows, language) for rows in training[language])
            tagger.save(options.output / tagger_name(language))
            if testing := _read(options.folder, language, "dev"):
                figures[name] = round(100 * tagger.accuracy(tagged(rows, language) for rows in testing), 2)
        progress.begin("Estimating the link grammar's starting point")
        estimate_seed(map(tree, training["en"])).save(options.output / "link_grammar.part")
    if options.json:
        print(json.dumps({f"{name.lower()}_accuracy": accuracy for name, accuracy in figures.items()}))
    else:
        for name, accuracy in figures.items():
            print(f"{name} tagger: {accuracy}% of the held-out words tagged right")


def _read(folder: Path, language: str, part: str) -> list[list[TreebankRow]]:
    paths = sorted(folder.rglob(f"{language}*{part}*.conllu*"))
    return [rows for path in paths for rows in read_treebank(read_lines(path), str(path))]
