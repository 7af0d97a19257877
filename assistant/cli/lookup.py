"""`truchement lookup WORD`: the model as a dictionary."""

import argparse
import json
import sys
from itertools import zip_longest

from assistant.cli.console import add_json_option, add_model_option, load_translator

LISTED = 12  # rows in the table; JSON has them all


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("word", nargs="+", metavar="WORD", help="a French word or locution")
    parser.add_argument("--english", action="store_true", help="WORD is English: print its French and its fertilities")
    add_model_option(parser)
    add_json_option(parser)


def run(options: argparse.Namespace) -> None:
    word, translator = " ".join(options.word), load_translator(options)
    tables: dict[str, dict]
    if options.english:
        entry = translator.lookup_english(word)
        tables = {"translations": entry.translations, "fertilities": entry.fertilities}
        headings = ["French", "Fertility"]
    else:
        tables = {"translations": {candidate.text: candidate.probability for candidate in translator.lookup(word)}}
        headings = ["English"]
    if options.json:
        print(json.dumps({"word": word} | tables, ensure_ascii=False))
    elif not tables["translations"]:
        print(f"The model has no translation of {word!r}.", file=sys.stderr)
    else:
        columns = [_column(heading, table) for heading, table in zip(headings, tables.values(), strict=True)]
        for row in zip_longest(*columns, fillvalue=" " * len(columns[0][0])):
            print("    ".join(row).rstrip())


def _column(heading: str, table: dict) -> list[str]:
    rows = [(heading, "Probability"), *((str(key), f"{value:.3f}") for key, value in list(table.items())[:LISTED])]
    width = max(len(key) for key, _ in rows)
    return [f"{key:<{width}}  {value:>11}" for key, value in rows]
