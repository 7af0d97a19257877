"""How sure the reviser must be of a change: BLEU on tuning pairs for each `MIN_GAIN` and `PER_WORD`.

python -m tests.benchmarks.tune_reviser PAIRS... [--nmt reviser] [--every 5] [--show 20]
"""

import argparse
import math
from functools import cache
from pathlib import Path

from sacrebleu import corpus_bleu

from engine import Translator
from engine.corpus.reading import read_pairs
from engine.drafting.providers.guards import RevisionGuard
from engine.learning.adaptation import OnlineAdaptation
from engine.providers.neural.installation import locate
from engine.providers.neural.reviser.network import ReviserNetwork
from engine.providers.neural.reviser_model import MAX_SENTENCE

GAINS, PER_WORD = (-math.inf, -1, 0, 0.5, 1, 2, 3), (0, 0.5, 1, 2)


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
    revisions = network.revise(list(zip(french, drafts, strict=True)))
    reader = translator.drafter.reader
    nothing_learned = OnlineAdaptation(reader, None)
    guards = [RevisionGuard(translator.request(fr), [], translator.models, reader, nothing_learned) for fr in french]
    checked = cache(RevisionGuard.checked)

    def bleu(texts):
        return f"{corpus_bleu(list(texts), [references]).score:.2f}"

    unguarded = bleu(revision.revised.text for revision in revisions)
    print(f"{path.name}, {len(pairs)} pairs: our drafts {bleu(drafts)}, the network alone {unguarded}; gains {GAINS}")
    for per_word in PER_WORD:
        proposals = ([revision.text(gain, per_word) for revision in revisions] for gain in GAINS)
        print(f"  {per_word:3} a word:", *(bleu(map(checked, guards, drafts, texts)) for texts in proposals))
    for draft, revision, guard in list(zip(drafts, revisions, guards, strict=True))[:show]:
        print(f"\nD {draft}\nN {revision.revised.text}\nR {guard.checked(draft, revision.text())}")


if __name__ == "__main__":
    main()
