"""Speed and memory with a network of OPUS-MT's shape, beside bare CTranslate2 in the same run.

    python -m tests.benchmarks.nmt_speed DRAFTS CHECKPOINT [--first N]

DRAFTS has lines of French, a reference and a neural engine's draft. CHECKPOINT is one that `nmt_peer.py` has built.
Its weights are random, so each search is forced to say that draft and stop: the network does the work that a real one
would, and our side has real English to check. Times are the processor's, on one thread.
"""

import argparse
import json
import os
import re
import resource
import shutil
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np

from engine import Translator
from engine.base.values import DraftRequest
from engine.providers.neural.pieces import END
from engine.providers.protocol import ProviderInput
from engine.providers.runner import serve

ROUND = 128  # sentences; the two take turns, so that a busy machine slows both alike
TYPED_SENTENCES = 8


class Forced:
    """CTranslate2's translator, made to say `drafts[source pieces]`."""

    def __init__(self, translator, drafts):
        self._translator, self._drafts, self.score_batch = translator, drafts, translator.score_batch

    def translate_batch(self, sources, prefixes=None, **options):
        if prefixes is None:
            prefixes, options = (
                [self._drafts[tuple(source)] for source in sources],
                options | {"max_decoding_length": 500},
            )
        elif "end_token" not in options:  # a continuation always goes on for as long as it may
            options["min_decoding_length"] = options["max_decoding_length"]
        return self._translator.translate_batch(sources, prefixes, **options)


def timed(function, *arguments):
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


def force_drafts(translator, rows):
    """Gives the rows that could be divided into the network's sentences."""
    network, drafts, kept = translator.nmt.network(), {}, []
    for french, reference, draft, *_ in rows:
        source = translator.nmt.source(ProviderInput(DraftRequest(french), translator.drafter.reader.french(french)))
        if source.sentences and len(pairs := source.pairs(draft)) == len(source.sentences):
            drafts |= {tuple(network.source_pieces(own)): network.target.encode(english) for own, english in pairs}
            kept.append((french, reference, source.sentences))
    network.translator = Forced(network.translator, drafts)
    return kept


def time_documents(translator, rows):
    network, bare, ours = translator.nmt.network(), 0, 0

    def run_bare(batch):
        sources = [network.source_pieces(sentence) for *_, sentences in batch for sentence in sentences]
        options = {"max_batch_size": 32}  # it sorts them by length itself
        network.translator.translate_batch(sources, beam_size=translator.nmt.weights.beam, **options)

    for batch in (rows[start : start + ROUND] for start in range(0, len(rows), ROUND)):
        bare += timed(run_bare, batch)
        ours += timed(list, translator.draft_all(french for french, *_ in batch))
    each = 1000 / len(rows)
    print(f"{len(rows)} sentences: bare {bare * each:.0f} ms each, ours {ours * each:.0f} ms: {ours / bare:.2f} times")


def time_continuations(translator, rows):
    """From a typed word that leaves the draft, to the suggestion with the network's next word, and with its last."""
    waits = []

    def settle(french, typed):
        start, times = time.process_time(), []
        translator.complete(french, typed)
        while request := translator.neural_request(french, typed):
            serve([request])
            translator.complete(french, typed)
            times.append(1000 * (time.process_time() - start))
        return [(times[0], times[-1])] if times else []

    for french, reference, _ in rows:
        draft = translator.translate(french).text
        ends = [space.end() for space in re.finditer(" ", reference) if not draft.startswith(reference[: space.end()])]
        waits += [wait for end in ends[::3] for wait in settle(french, reference[:end])]
    for name, (median, slow) in zip(("next word", "whole"), np.percentile(waits[1:], [50, 95], axis=0).T, strict=True):
        print(f"{len(waits) - 1} continuations, {name}: median {median:.0f} ms, 95th percentile {slow:.0f} ms")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("drafts", type=Path)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("--first", type=int, default=256)
    options = parser.parse_args()
    rows = [line.split("\t") for line in options.drafts.read_text("utf-8").splitlines()[: options.first + 8]]
    with tempfile.TemporaryDirectory() as home:
        os.environ["TRUCHEMENT_HOME"] = home  # no stored results
        with ProcessPoolExecutor(1) as pool:  # as an installation is, apart from the memory measured here
            pool.submit(convert_to_stop, options.checkpoint, Path(home)).result()
        translator = Translator.load(nmt=home)
        rows = force_drafts(translator, rows)
        list(translator.draft_all(french for french, *_ in rows[-8:]))  # loads what is loaded on first use
        time_documents(translator, rows[:-8])
        translator.providers.waits = False  # as in the window; set_nmt would load a network that is not forced
        time_continuations(translator, rows[:TYPED_SENTENCES])
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB")


def convert_to_stop(checkpoint, folder):
    """With the end of the sentence as its likeliest piece by far, so that a search stops where its prefix does."""
    from safetensors.numpy import load_file, save_file

    from engine.providers.neural.conversion import convert

    copy = shutil.copytree(checkpoint, folder / "checkpoint")
    weights = load_file(checkpoint / "model.safetensors")
    weights["final_logits_bias"][0, json.loads((copy / "vocab.json").read_bytes())[END]] = 50
    save_file(weights, copy / "model.safetensors")
    convert(copy, folder)


if __name__ == "__main__":
    main()
