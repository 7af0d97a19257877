"""Draft many varied inputs with --fast, and count those that fail. Then time a text with no full stop.

    python -m tests.benchmarks.robustness PAIRS... [--count 100000] [--length 200000]

The inputs are the models' French words and the dictionary's headwords in short frames, pieces of the files' French,
and odd strings.
"""

import argparse
import random
import re
import time
from itertools import islice
from pathlib import Path

from engine import Translator
from engine.base.values import DraftSource
from engine.corpus.reading import read_pairs

FRAMES = ["{}", "Il a acheté un {}.", "Les {} sont là :", "« {} » !", "{} de {}", "Elle ne {} pas ;", "M. {}, 12 {}"]
ODD = [
    *"«»()[]{}<>%&/\\-–—'’\".,;:!?…€°²\t\n\xa0\u200b\u0301\ud800😀中ع",
    "{1}",
    "1 234,5",
    "-t-il",
    "l'",
    "XIXe",
    "ne",
]


def inputs(words, sentences, rng):
    while True:
        frame, sentence = rng.choice(FRAMES), rng.choice(sentences).split()
        start = rng.randrange(len(sentence))
        yield frame.format(*rng.sample(words, 2))
        yield rng.choice([str.upper, str.title, str])(rng.choice(FRAMES).format(*rng.sample(words, 2)))
        yield " ".join(sentence[start : start + rng.choice([2, 4, 6, 12])])
        yield rng.choice(["", " "]).join(rng.choice(rng.choice([ODD, ODD, words])) for _ in range(rng.randint(1, 6)))


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--count", type=int, default=100_000)
    parser.add_argument("--length", type=int, default=200_000)
    options = parser.parse_args()
    translator = Translator.load(fast=True)
    (model,) = translator.models
    words = [*model.french.vocabulary.words, *model.headwords.dictionary._headwords]
    sentences = [french for path in options.files for french, _ in read_pairs(path)]
    requests, start = map(translator.request, inputs(words, sentences, random.Random(1))), time.process_time()
    failed = sum(result.source is DraftSource.NONE for result in translator.draft_many(islice(requests, options.count)))
    print(f"{options.count:,} inputs, {failed} failed, {time.process_time() - start:.0f} s", flush=True)
    text = re.sub(r"[.!?…]", "", " ".join(sentences))
    for length in (options.length // 10, options.length):
        start = time.process_time()
        translator.translate((text * (length // len(text) + 1))[:length])
        print(f"{length:,} characters with no full stop: {time.process_time() - start:.1f} s")


if __name__ == "__main__":
    main()
