"""Our conversion beside Transformers: the same pieces, the same greedy translations, the same log probabilities.

    python -m tests.benchmarks.nmt_peer PAIRS FOLDER --peer PYTHON [--checkpoint FOLDER]...

PYTHON belongs to an environment of its own with torch, transformers and sentencepiece. It builds a checkpoint of each
published OPUS-MT shape in FOLDER, with random weights and with pieces learned from PAIRS. Any other checkpoint,
such as a real one, can be compared too.
"""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from engine.corpus.reading import read_pairs
from engine.providers.neural.conversion import convert
from engine.providers.neural.network import PROMPTS, Network
from engine.providers.neural.pieces import SPACE, decode

SHAPES = "opus-mt-fr-en", "opus-mt-tc-big-fr-en"
SENTENCES, GREEDY_PIECES, TYPED = 8, 12, 5


def compare(checkpoint, pairs, peer):
    prompt = PROMPTS[json.loads((checkpoint / "config.json").read_bytes())["model_type"]]
    theirs = json.loads(run_peer(peer, "run", checkpoint, GREEDY_PIECES, given=[(prompt + f, e) for f, e in pairs]))
    for quantise in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            convert(checkpoint, Path(folder), quantise=quantise)
            network = Network(Path(folder))
        known = network.index.ids
        sources = [network.source_pieces(french) for french, _ in pairs]
        targets = [network.target.encode(english) for _, english in pairs]
        ids = [[[known.get(piece, known["<unk>"]) for piece in each] for each in side] for side in (sources, targets)]
        same_ids = sum([f, [*e, known["</s>"]]] == each["ids"] for f, e, each in zip(*ids, theirs, strict=True))
        greedy = network.translator.translate_batch(
            sources, beam_size=1, max_decoding_length=GREEDY_PIECES, return_end_token=True
        )
        same_greedy = sum(own.hypotheses[0] == each["greedy"] for own, each in zip(greedy, theirs, strict=True))
        scored = network.translator.score_batch(sources, targets, max_batch_size=2)
        expected = np.concatenate([each["log_probabilities"] for each in theirs])
        errors = np.abs(np.concatenate([result.log_probs for result in scored]) - expected)
        ends = np.exp(
            [[own.log_probs[-1], each["log_probabilities"][-1]] for own, each in zip(scored, theirs, strict=True)]
        )
        # The same once more, for the sixth piece, as it is computed while someone types.
        typing = [
            np.log(network.predict(french, decode(target[:TYPED])).next_piece[own[TYPED]])
            - each["log_probabilities"][TYPED]
            for (french, _), target, own, each in zip(pairs, targets, ids[1], theirs, strict=True)
            if len(target) > TYPED and target[TYPED].startswith(SPACE)
        ]
        print(
            f"{checkpoint.name}, {'int8' if quantise else 'float32'}: of {len(pairs)} sentences, {same_ids} have the "
            f"same ids and {same_greedy} the same greedy pieces; {len(errors)} log probabilities with a deviation of "
            f"{expected.std():.2f} differ by {errors.mean():.1g} on average and {errors.max():.1g} at most; "
            f"{len(typing)} after a typed prefix, by {np.abs(typing).max():.1g} at most; "
            f"the end of sentence has probability {ends[:, 0].mean():.2g}, against {ends[:, 1].mean():.2g}",
            flush=True,
        )


def run_peer(peer, *arguments, given):
    command = [peer, Path(__file__).with_name("nmt_transformers.py"), *map(str, arguments)]
    return subprocess.run(command, input=json.dumps(given), stdout=subprocess.PIPE, text=True, check=True).stdout


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--peer", required=True)
    parser.add_argument("--checkpoint", type=Path, action="append", default=[])
    options = parser.parse_args()
    pairs = list(read_pairs(options.pairs))
    # Typography and rare letters are left out, since we mend those before a network sees them and the peer does not.
    plain = [pair for pair in pairs if all(char.isascii() or char in "éèàçê" for char in "".join(pair))]
    sample = [pair for pair in plain if len(pair[0]) < 200][:: len(plain) // (2 * SENTENCES)][:SENTENCES]
    for shape in SHAPES:
        if not (options.folder / shape / "config.json").exists():
            run_peer(options.peer, "build", options.folder / shape, given=pairs)
    for checkpoint in (*(options.folder / shape for shape in SHAPES), *options.checkpoint):
        compare(checkpoint, sample, options.peer)


if __name__ == "__main__":
    main()
