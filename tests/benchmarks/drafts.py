"""Drafts against references, the time that they take, and search errors.

    python -m tests.benchmarks.drafts PAIRS... [--search-errors] [any drafting option of `truchement translate`]

Copying the French unchanged is scored beside them. `ngrams.py` measures the machine, by KenLM's look-ups.
"""

import argparse
import time
from pathlib import Path

from assistant.cli.console import add_drafting_options, drafting_translator
from engine.corpus.reading import read_pairs
from engine.measures.quality import quality


def search_errors(translator, sentences, drafts, threads):
    """The share of sentences that get a better score from a beam ten times as wide."""
    usual = translator.drafter.beam
    translator.drafter.beam = usual.widened(10)
    wider = list(translator.draft_all(sentences, threads))
    translator.drafter.beam = usual
    return sum(wide.score > draft.score + 1e-3 for wide, draft in zip(wider, drafts, strict=True)) / len(drafts)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth pair")
    parser.add_argument("--search-errors", action="store_true")
    add_drafting_options(parser)
    options = parser.parse_args()
    translator = drafting_translator(options)
    translator.translate("Ceci charge le modèle.")
    for path in options.files:
        sentences, references = zip(*list(read_pairs(path, strict=True))[:: options.every], strict=True)
        processor, clock = time.process_time(), time.perf_counter()
        drafts = list(translator.draft_all(sentences, options.threads))
        processor, clock = time.process_time() - processor, time.perf_counter() - clock
        ours, copied = quality([draft.text for draft in drafts], references), quality(sentences, references)
        print(
            f"{path.stem}: BLEU {ours.bleu:.2f}, chrF {ours.chrf:.1f}, saving {ours.saving:.1f}% "
            f"(copying: BLEU {copied.bleu:.1f}); a sentence takes {1000 * processor / len(drafts):.1f} ms "
            f"of processor time and {1000 * clock / len(drafts):.1f} ms by the clock",
            flush=True,
        )
        if options.search_errors:
            print(f"  search errors: {search_errors(translator, sentences, drafts, options.threads):.1%}")


if __name__ == "__main__":
    main()
