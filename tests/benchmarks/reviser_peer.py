"""The reviser beside its peers, on real sentences: speed, memory, and log probabilities with the end of sentence.

    python -m tests.benchmarks.reviser_peer PAIRS [--nmt reviser] [--first 64] [--every 10]

Times are the processor's, on one thread. It needs PyTorch.
"""

import argparse
import resource
import time
from pathlib import Path

import numpy as np

from engine import Translator
from engine.corpus.reading import read_pairs
from engine.providers.neural.reviser.decoding import END, START
from engine.providers.neural.reviser.source import ReviserInput
from engine.providers.neural.variables import Variables

SCORED, TYPED = 16, 6  # sentences
CACHED = 2  # milliseconds, within which a continuation was only the last one again


def timed(work):
    start = time.process_time()
    return work(), 1000 * (time.process_time() - start)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("--nmt", default="reviser")
    parser.add_argument("--first", type=int, default=64)
    parser.add_argument("--every", type=int, default=10)
    options = parser.parse_args()
    pairs = list(read_pairs(options.pairs))[:: options.every][: options.first]
    french, translator = [pair[0] for pair in pairs], Translator.load()
    translator.translate("Le modèle est chargé avant que le temps ne soit compté.")
    drafts, alone = timed(lambda: [draft.text for draft in translator.draft_all(french)])
    translator.set_nmt(options.nmt)
    model = translator.providers.neural.provider
    model.cache_path("").unlink(missing_ok=True)
    translator.translate("Le réseau est chargé avant que le temps ne soit compté.")
    _, both = timed(lambda: list(translator.draft_all(french)))
    print(f"A sentence in a document: {both / len(french):.0f} ms, of which our own draft is {alone / len(french):.0f}")
    waits = [wait for pair in pairs[:TYPED] for wait in continuations(translator, *pair) if wait > CACHED]
    print(
        "A continuation: {:.0f} ms at the median, {:.0f} at the 95th percentile".format(*np.percentile(waits, [50, 95]))
    )
    print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1000} MB")
    compare_networks(model, list(zip(french, drafts, strict=True)))


def continuations(translator, french, english):
    draft = translator.translate(french).text
    typed = (english[: n + 1] for n, letter in enumerate(english) if letter == " ")
    return [
        timed(lambda text=text: translator.complete(french, text))[1] for text in typed if not draft.startswith(text)
    ]


def compare_networks(model, sentences):
    import ctranslate2
    import torch

    from engine.training.nmt.transformer import Packed, Transformer

    network, cpu = model.network(), torch.device("cpu")
    revisions, own = timed(lambda: network.revise(sentences))
    sources = [ReviserInput(*sentence).pieces(network.pieces) for sentence in sentences]
    targets = [network.pieces.encode(revision.revised.text) for revision in revisions[:SCORED]]
    source_ids, target_ids = (
        [[network.index.ids.get(piece, 2) for piece in pieces] for pieces in side]
        for side in (sources[:SCORED], targets)
    )
    outputs, following = [[START, *ids] for ids in target_ids], [n for ids in target_ids for n in (*ids, END)]
    with torch.no_grad():
        logits = Transformer(Variables.read(model.folder), cpu).logits(Packed(source_ids, cpu), Packed(outputs, cpu))
    expected, ends = logits.log_softmax(1)[range(len(following)), following].numpy(), np.equal(following, END)

    def report(name, milliseconds, found):
        print(
            f"{name}: {milliseconds / len(sentences):.0f} ms a sentence; log probabilities differ from PyTorch's by "
            f"{np.abs(found - expected).max():.1g} at most; the end has probability {np.exp(found[ends]).mean():.2f}, "
            f"against {np.exp(expected[ends]).mean():.2f}"
        )

    rows = np.concatenate([*network.t5.decode(network.t5.encode(source_ids), outputs, list(map(len, outputs)))])
    report("Ours", own, rows[range(len(following)), following])
    for precision in ("float32", "int8"):
        peer = ctranslate2.Translator(str(model.folder), compute_type=precision, intra_threads=1)
        _, spent = timed(lambda peer=peer: peer.translate_batch(sources, beam_size=1, max_batch_size=32))
        scored = peer.score_batch(sources[:SCORED], targets)
        report(f"CTranslate2, {precision}", spent, np.concatenate([result.log_probs for result in scored]))


if __name__ == "__main__":
    main()
