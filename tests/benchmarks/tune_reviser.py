"""How sure the reviser must be of a change: BLEU on tuning pairs at each `MIN_GAIN`, with and without the guards.

python -m tests.benchmarks.tune_reviser PAIRS... [--nmt reviser] [--every 5] [--show 20]
"""

import argparse
import math
import time
from pathlib import Path

from sacrebleu import corpus_bleu

from engine import Translator
from engine.corpus.reading import read_pairs
from engine.drafting.providers.guards import RevisionGuard
from engine.learning.adaptation import OnlineAdaptation
from engine.providers.neural.installation import locate
from engine.providers.neural.reviser.network import ReviserNetwork
from engine.providers.neural.reviser.provider import MAX_SENTENCE

GAINS = -math.inf, 0, 0.5, 1, 2, 3, 5


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="+", type=Path)
    parser.add_argument("--nmt", default="reviser")
    parser.add_argument("--every", type=int, default=5)
    parser.add_argument("--show", type=int, default=0, help="print this many revisions of each file")
    options = parser.parse_args()
    translator, network = Translator.load(), ReviserNetwork(locate(options.nmt))
    for path in options.pairs:
        pairs = [pair for pair in list(read_pairs(path))[:: options.every] if len(pair[0]) <= MAX_SENTENCE]
        report(path, pairs, translator, network, options.show)


def report(path, pairs, translator, network, show):
    french, references = map(list, zip(*pairs, strict=True))
    drafts = [draft.text for draft in translator.draft_all(french)]
    start = time.process_time()
    revisions = network.revise(list(zip(french, drafts, strict=True)))
    each = 1000 * (time.process_time() - start) / len(pairs)
    reader = translator.drafter.reader
    nothing_learned = OnlineAdaptation(reader, None)
    guards = [RevisionGuard(translator.request(fr), [], translator.models, reader, nothing_learned) for fr in french]
    print(
        f"{path.name}: {len(pairs)} pairs, {each:.0f} ms each; our drafts {corpus_bleu(drafts, [references]).score:.2f}"
    )
    for gain in GAINS:
        texts = [revision.text(gain) for revision in revisions]
        checked = list(map(RevisionGuard.checked, guards, drafts, texts))
        free, guarded = (corpus_bleu(each, [references]).score for each in (texts, checked))
        print(f"  gain {gain:4}: {free:.2f} unguarded, {guarded:.2f} guarded")
    for draft, revision, guard in list(zip(drafts, revisions, guards, strict=True))[:show]:
        print(f"\nD {draft}\nN {revision.revised.text}\nR {guard.checked(draft, revision.text())}")


if __name__ == "__main__":
    main()
