"""Tune how far a neural model is trusted, which `engine/providers/neural/weights.py` holds.

    python -m tests.benchmarks.tune_nmt drafts PAIRS --nmt NAME [--every N] [--hints 0.1 0.3] [--rescored N]
    python -m tests.benchmarks.tune_nmt words PAIRS --nmt NAME [--every N]

Each prints its best settings, by a grid search. Proposals and scores are stored, so a second run is quick.
"""

import argparse
import re
from itertools import product
from pathlib import Path

import numpy as np
from engine.drafting.neural import completion, rescoring
from engine.drafting.neural.client import consult, proposal_request
from engine.providers.neural.requests import serve
from sacrebleu.metrics import BLEU

from assistant.cli.console import add_model_option, load_translator
from engine.corpus.reading import read_pairs
from engine.drafting.completion import Completer
from engine.drafting.pipeline import Pipeline
from engine.learning.adaptation import OnlineAdaptation
from engine.model.linking import Linker
from engine.providers.neural.prediction import Prediction
from engine.text.terms import TermFinder

SCORES, WORDS = (0, 0.2, 0.3, 0.45, 0.6, 0.8, 1.2), (-0.3, 0, 0.3, 0.6, 1.0)
SHARES, OUR_FLOORS, THEIR_FLOORS = (0, 0.4, 0.5, 0.6, 0.7, 0.8, 1), (0.001, 0.005, 0.02, 0.1), (1e-4, 0.001, 0.01)
SHOWN = 5


def tune_drafts(pipeline, sentences, options):
    drafter, trust = pipeline.drafter, sentences[0][0].weights
    for hint in options.hints or [trust.hint]:
        lists = []
        for neural, _ in sentences:
            search = posed(pipeline, neural, hint).solve(drafter.beam)
            writer = pipeline.writer(neural.source.french)
            _, rivals = rescoring.best_hypotheses(drafter, search, writer, options.rescored or trust.rescored)
            lists.append((rivals, neural.scores([rival.text for rival in rivals]) if len(rivals) > 1 else [0.0]))
        bleu, results = BLEU(references=[[english for _, english in sentences]]), {}
        for score, words in product(SCORES, WORDS) if options.rescored != 1 else [(0, 0)]:
            chosen = [rescoring.choose(*each, trust._replace(score=score, words=words)).text for each in lists]
            results[f"hint={hint}, score={score}, words={words}"] = bleu.corpus_score(chosen, None).score
        show(results, "BLEU", f"hint={hint}, score=0, words=0")


def tune_words(pipeline, sentences, _):
    completer, trust, choices = Completer(pipeline.drafter.reader), sentences[0][0].weights, []
    for neural, english in sentences:
        decoder_input, writer = posed(pipeline, neural, trust.hint), pipeline.writer(neural.source.french)
        both = completion.NeuralCompleter(completer, decoder_input, writer, neural)
        for start, word, prediction in predictions(neural, english):
            for typed in (english[:start], english[: start + 1]):
                ours = completer.completions(decoder_input, typed, writer)
                if ours.head == english[:start]:
                    choices.append((both.next_words(ours, prediction), word))
    results = {}
    for share, *floors in product(SHARES, OUR_FLOORS, THEIR_FLOORS):
        tried = trust._replace(next_word=share, floors=floors)
        chosen = ((completion.choose(words, tried), wanted) for words, wanted in choices)
        right = sum(word is not None and word.text.strip().lower() == wanted.lower() for word, wanted in chosen)
        results[f"next_word={share}, floors={tuple(floors)}"] = 100 * right / len(choices)
    baselines = (f"next_word={share}, floors={OUR_FLOORS[0], THEIR_FLOORS[0]}" for share in (0, 1))
    show(results, f"% of {len(choices)} next words, with no letter typed or one", *baselines)


def predictions(neural, english):
    """Before each word but the first, from a single pass over the reference."""
    network, masked = neural.model.network(), neural.source.masked
    pieces = network.target.encode(masked(english))
    (result,) = network.translator.translate_batch(
        [network.source_pieces(" ".join(neural.source.sentences))],
        [pieces],
        beam_size=1,
        max_decoding_length=len(pieces) + 1,
        return_logits_vocab=True,
    )
    for word in re.finditer(r"(?<= )[^\W\d]+(?:-\w+)*", english):
        step = len(network.target.encode(masked(english[: word.start()])))
        yield word.start(), word[0], Prediction.of(network.index, np.array(result.logits[0][step]))


def posed(pipeline, neural, hint):
    french = neural.source.french
    return pipeline.inputs(french, pipeline.revision(french, neural.proposal()) if hint else None, hint)[0]


def show(results, unit, *baselines):
    for setting in dict.fromkeys([*sorted(results, key=results.get, reverse=True)[:SHOWN], *baselines]):
        print(f"{results[setting]:.2f} {unit}: {setting}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=("drafts", "words"))
    parser.add_argument("pairs", type=Path)
    parser.add_argument("--nmt", required=True)
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--hints", type=float, nargs="+")
    parser.add_argument("--rescored", type=int)
    add_model_option(parser)
    options = parser.parse_args()
    translator = load_translator(options, nmt=options.nmt)
    reader, model = translator.drafter.reader, translator.nmt
    linker = Linker(translator.models, reader)
    pipeline = Pipeline(translator.drafter, linker, OnlineAdaptation(reader, linker), TermFinder(()), None)
    pairs = [pair for pair in list(read_pairs(options.pairs))[:: options.every] if len(pair[0].split()) < 80]
    sentences = [(consult(model, french, reader, waits=True), english) for french, english in pairs]
    sentences = [(neural, english) for neural, english in sentences if neural]
    model.weights = model.weights._replace(hint=max(options.hints or [model.weights.hint]))
    serve(proposal_request(model, neural.source) for neural, _ in sentences)
    {"drafts": tune_drafts, "words": tune_words}[options.what](pipeline, sentences, options)


if __name__ == "__main__":
    main()
