"""N-gram look-ups beside KenLM's, on the same ARPA file and the same sentences.

    pip install kenlm
    python tests/benchmarks/ngrams.py DATA

KenLM's Python module reads strings, so its time holds the splitting and hashing of words. That part is measured
apart, on sentences of the same words with a model that has no longer n-grams to find, and subtracted.
"""

import argparse
import lzma
import tempfile
import time
from collections import Counter
from itertools import chain, islice
from pathlib import Path

import kenlm
import numpy as np

from engine.base.kernels import loop
from engine.base.vocabulary import RESERVED, START, Vocabulary
from engine.corpus.arrays import Sentences
from engine.language.arpa import write_arpa
from engine.language.counts import padded
from engine.language.kneser_ney import kneser_ney
from engine.language.lookup import build_tables, score
from engine.measures.perplexity import sentence_scores
from engine.text.tokens.tokeniser import english_tokens


def english(lines):
    return [[token.form for token in english_tokens(line.rstrip("\n").split("\t")[1])] for line in lines]


def encode(sentences, vocabulary):
    return Sentences(vocabulary.encode(chain(*sentences)), np.cumsum([0, *map(len, sentences)]))


def best_time(work, repeats=5):
    times = []
    for _ in range(repeats):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


@loop
def total_score(tables, text):
    total, state = 0.0, tables.start[0]
    for n in range(4, len(text)):
        value, state = score(tables, 0, state, text[n], text[n - 1], text[n - 2], text[n - 3], text[n - 4])
        total += value
    return total


def load_in_kenlm(model, vocabulary, folder):
    write_arpa(model, vocabulary, folder / "model.arpa")
    config = kenlm.Config()
    config.show_progress = False
    return kenlm.Model(str(folder / "model.arpa"), config)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--pairs", type=int, default=100_000, help="of the first part of Europarl, to train on")
    options = parser.parse_args()
    with lzma.open(options.data / "train" / "europarl-1.tsv.xz", "rt", encoding="utf-8", newline="\n") as lines:
        training, test = english(islice(lines, options.pairs)), english(islice(lines, 20_000))
    vocabulary = Vocabulary([*RESERVED, *(word for word, _ in Counter(chain(*training)).most_common())])
    model = kneser_ney(encode(training, vocabulary), len(vocabulary), 5)
    tables = build_tables([model])
    print(f"{len(model):,} n-grams; tables of {tables.buckets.nbytes / 1e6:.0f} MB", end=" ")
    print(f"built in {best_time(lambda: build_tables([model]), 2):.2f} s")
    with tempfile.TemporaryDirectory() as folder:
        peer = load_in_kenlm(model, vocabulary, Path(folder))
        bare = load_in_kenlm(kneser_ney(encode([[]], vocabulary), len(vocabulary), 2), vocabulary, Path(folder))

    sentences, lines = encode(test, vocabulary), [" ".join(words).encode() for words in test]
    gaps = sentence_scores(tables, sentences) / np.log(10) - [peer.score(line) for line in lines]
    print(f"difference from KenLM in a sentence's log10: mean {np.abs(gaps).mean():.4f}, most {np.abs(gaps).max():.4f}")
    text = padded(sentences)
    scale = 1e9 / np.count_nonzero(text != START)
    whole, strings = (best_time(lambda m=m: [m.score(line) for line in lines]) * scale for m in (peer, bare))
    print(f"KenLM: {whole:.0f} ns a word, or {whole - strings:.0f} without its work on strings")
    print(f"Ours: {best_time(lambda: total_score(tables, text)) * scale:.0f} ns a word")


if __name__ == "__main__":
    main()
