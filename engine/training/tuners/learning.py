"""Tune the weights of what is learned, which `engine/search/weights.py` holds for every model.

    python -m tests.benchmarks.tune_learning PAIRS... [--model FOLDER]

Each file is a document, in order, that the model was not trained on. Each sentence is drafted and then learned.
"""

import argparse
from pathlib import Path

from assistant.cli.console import ConsoleProgress, add_model_option, load_translator
from engine.corpus.reading import read_pairs
from engine.learning.adaptation import OnlineAdaptation
from engine.model.linking import Linker
from engine.search.features import named_weights, weight_vector
from engine.search.weights import LEARNING
from engine.training.tuning import climb, list_drafts


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    add_model_option(parser)
    options = parser.parse_args()
    translator = load_translator(options)
    drafter, documents = translator.drafter, [dict(read_pairs(path)) for path in options.files]

    def list_all():
        lists = []
        for document in documents:
            adaptation = OnlineAdaptation(drafter.reader, Linker(translator.models, drafter.reader))
            for french, english in document.items():
                decoder_input, *others = drafter.pieces(french, adaptation=adaptation)
                lists += [] if others else [list_drafts(drafter, decoder_input, english)]
                adaptation.learn(french, english)
        return lists

    free = weight_vector(LEARNING) != 0
    with ConsoleProgress() as progress:
        print(named_weights(climb(drafter, list_all, free, options.rounds, progress), free))


if __name__ == "__main__":
    main()
