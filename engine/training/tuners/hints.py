"""Tune the weights of a hint's features, which `engine/search/hint_weights.py` holds for every model.

    python -m tests.benchmarks.tune_hints FILE [--column 3] [--every N] [--model FOLDER]

Each line of FILE holds the French, a reference, and other engines' drafts. The weights for drafting raise the expected
BLEU of the search's own best drafts. Those for typing are scaled to foresee the most next words of the references.
"""

import argparse
import re
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_model_option, load_translator
from engine.drafting.hints.reading import read_hint
from engine.model.linking import Linker
from engine.search import hint_weights
from engine.search.features import named_weights, weight_vector
from engine.training.tuning import climb, list_drafts

WORD = re.compile(r"\w+|[^\w\s]")


def foreseen(translator, rows):
    right = []
    for french, reference, hint in rows:
        translator.translate(french, hint=hint)
        for word in WORD.finditer(reference):
            offered = WORD.match(translator.complete(french, reference[: word.start()]).text, word.start())
            right.append(bool(offered) and offered[0] == word[0])
    return sum(right) / len(right)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--column", type=int, default=3)
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--typing", type=float, nargs="*", default=[], help="scales to try")
    add_model_option(parser)
    options = parser.parse_args()
    translator = load_translator(options)
    lines = (line.split("\t") for line in options.file.read_text("utf-8").splitlines()[:: options.every])
    rows = [(row[0], row[1], row[options.column - 1]) for row in lines]
    drafter, linker = translator.drafter, Linker(translator.models, translator.drafter.reader)

    def list_all():
        lists = []
        for french, reference, text in rows:
            hint = read_hint(french, text, translator.models, drafter.reader, linker)
            decoder_input, *others = drafter.pieces(french, hint=hint and hint.for_search())
            lists += [] if others else [list_drafts(drafter, decoder_input, reference)]
        return lists

    free = weight_vector(hint_weights.DRAFTING) != 0
    if options.rounds:
        with ConsoleProgress() as progress:
            climb(drafter, list_all, free, options.rounds, progress)
        print(named_weights(drafter.weights, free))
    for scale in options.typing:
        hint_weights.TYPING_SCALE = scale
        print(f"typing at {scale}: {foreseen(translator, rows):.2%} of next words")


if __name__ == "__main__":
    main()
