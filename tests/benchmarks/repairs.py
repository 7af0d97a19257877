"""What each repair of grammar after the search is worth: the drafts that it changes, and their strokes without it.

python -m tests.benchmarks.repairs PAIRS... [--show]

Each sentence is searched once, and written again without one rule at a time. Choose the rules on the tuning text.
"""

import argparse
from pathlib import Path
from unittest.mock import patch

import sacrebleu

from engine import Translator
from engine.corpus.reading import read_pairs
from engine.drafting import writer
from engine.drafting.pipeline import joined
from engine.measures.strokes import strokes
from engine.text.english import revision


def _without_each_rule():
    for name in ("_SENTENCE_RULES", "_PHRASE_RULES"):
        rules = getattr(revision, name)
        for rule in rules:
            yield rule.__name__, patch.object(revision, name, tuple(each for each in rules if each is not rule))
    yield "_after_one", patch.object(writer, "_after_one", list)
    yield (
        "as_question",
        patch.object(writer, "as_question", lambda french, words, links: [(word, k) for k, word in enumerate(words)]),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="PAIRS")
    parser.add_argument(
        "--show", action="store_true", help="print the drafts that a rule takes further from the reference"
    )
    options = parser.parse_args()
    pairs = [pair for path in options.files for pair in read_pairs(path)]
    drafter, references = Translator.load().drafter, [english for _, english in pairs]
    rough = [joined([drafter.best(each.solve(drafter.beam)) for each in drafter.pieces(french)]) for french, _ in pairs]

    def written(repairs=True):
        return [
            writer.Writer(pair[0], None, repairs=repairs).write(*words).text
            for pair, words in zip(pairs, rough, strict=True)
        ]

    def report(name, plain):
        changed = [(old, new, ideal) for old, new, ideal in zip(plain, drafts, references, strict=True) if old != new]
        saved = [strokes(old, ideal) - strokes(new, ideal) for old, new, ideal in changed]
        gain = bleu - sacrebleu.corpus_bleu(plain, [references]).score
        better, worse = sum(each > 0 for each in saved), sum(each < 0 for each in saved)
        counts = f"{len(changed):4} changed, {better:4} closer, {worse:4} further"
        print(f"{name:24}{counts}, {sum(saved):+5} strokes saved, {gain:+.3f} BLEU")
        for texts in (texts for texts, each in zip(changed, saved, strict=True) if options.show and each < 0):
            print("", *texts, sep="\n    ")

    drafts = written()
    bleu = sacrebleu.corpus_bleu(drafts, [references]).score
    print(f"{len(pairs):,} sentences, BLEU {bleu:.2f}")
    report("all", written(repairs=False))
    for name, without in _without_each_rule():
        with without:
            report(name, written())


if __name__ == "__main__":
    main()
