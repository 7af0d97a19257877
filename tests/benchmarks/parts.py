"""What each part adds: the model as it is, then with one part switched and the weights tuned again.

    python -m tests.benchmarks.parts TUNE PAIRS --model FOLDER [PART...]

The parts that act in training (`weighting`, `intermediate`) need models of their own; score those with `drafts.py`.
"""

import argparse
import time
from pathlib import Path

from assistant.cli.console import add_model_option
from engine import Translator
from engine.base.parts import PARTS
from engine.base.progress import SILENT
from engine.corpus.reading import read_pairs
from engine.drafting.settings import DecoderSettings
from engine.measures.quality import quality
from engine.training.tuning import tune


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tune", type=Path)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("parts", nargs="*", default=[part for part in PARTS if "training only" not in PARTS[part]])
    parser.add_argument("--every", type=int, default=2, metavar="N", help="take every Nth pair of both files")
    add_model_option(parser)
    options = parser.parse_args()
    tuning, pairs = (list(read_pairs(path, strict=True))[:: options.every] for path in (options.tune, options.pairs))
    usual = Translator.load(*options.model)
    for part in [None, *options.parts]:
        translator = Translator(
            usual.models, DecoderSettings(usual.settings.parts ^ {part} if part else usual.settings.parts)
        )
        tune(translator.drafter, tuning, 2, 1, SILENT)
        began = time.process_time()
        drafts = [draft.text for draft in translator.draft_all(french for french, _ in pairs)]
        milliseconds = 1000 * (time.process_time() - began) / len(pairs)
        scores = quality(drafts, [english for _, english in pairs])
        name = f"{'without' if part in usual.settings.parts else 'with'} {part}" if part else "as it is"
        print(f"{name:22} BLEU {scores.bleu:.2f}, saving {scores.saving:.1f}%, {milliseconds:.0f} ms", flush=True)


if __name__ == "__main__":
    main()
