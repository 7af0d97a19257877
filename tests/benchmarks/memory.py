"""Fuzzy look-ups and concordances in a large memory, beside a scan of every pair with RapidFuzz.

python tests/benchmarks/memory.py DATA [--pairs 500000] [--keep FOLDER]
"""

import argparse
import random
import statistics
import tempfile
import time
from itertools import chain, islice
from pathlib import Path

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from assistant.workspace.memory import Memories
from assistant.workspace.memory.concordance import search
from assistant.workspace.memory.similarity import Comparer, bare, folded_words
from engine.corpus.reading import read_lines

NAME = "Benchmark"
QUERIES = 300
COMMON = ["de", "the", "de la", "of the", "de de", "de la commission", "dans les cas", "that the", "comme", "cont"]


def corpus(data, offset):
    """Every fourth training pair, so that all fields are there and the queries are not."""
    lines = chain.from_iterable(map(read_lines, sorted(data.glob("train/*.xz"))))
    return (tuple(line.rstrip("\n").split("\t")[:2]) for line in islice(lines, offset, None, 4))


def timed(label, look_up, queries):
    results, times = [], []
    for query in queries:
        start = time.process_time()
        results.append(look_up(query))
        times.append(1000 * (time.process_time() - start))
    times.sort()
    tail = times[int(0.99 * len(times))]
    print(f"{label}: median {statistics.median(times):.1f} ms, 99th percentile {tail:.1f}, slowest {times[-1]:.1f}")
    return results


def compare_with_scan(memory, queries, found):
    sentences = [french for french, _ in memory.pairs()]
    vocabulary = {}

    def spelled(text):
        return "".join(chr(0x10000 + vocabulary.setdefault(word, len(vocabulary))) for word in bare(folded_words(text)))

    strings = [spelled(sentence) for sentence in sentences]

    def scan(query):
        near = process.extract(
            spelled(query), strings, scorer=Levenshtein.normalized_similarity, score_cutoff=0.5, limit=20
        )
        return max((Comparer(query).similarity(sentences[position]) for _, _, position in near), default=0)

    best = timed("scan of every pair, held in memory", scan, queries)
    for least in (0.7, 0.6):
        ours = [(matches[0].similarity if matches else 0, score) for matches, score in zip(found, best, strict=True)]
        reached = [got >= score - 0.01 for got, score in ours if score >= least]
        print(f"best match of {least:.0%} or more found for {sum(reached)} of {len(reached)} sentences")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--pairs", type=int, default=500_000)
    parser.add_argument("--keep", type=Path, help="build the memory here, or reuse it")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        memories = Memories(options.keep or Path(scratch))
        memory, pairs = memories[NAME], corpus(options.data, 0)
        start = time.process_time()
        while (missing := options.pairs - memory.count()) and (batch := list(islice(pairs, min(missing, 50_000)))):
            memory.add(batch, "corpus")
        size = memory.file.path.stat().st_size / 1e6
        print(f"{memory.count():,} pairs, {size:.0f} MB, imported in {time.process_time() - start:.0f} s")

        chance = random.Random(0)
        unseen = chance.sample(list(islice(corpus(options.data, 2), 0, None, 100)), QUERIES)
        queries = [french for french, _ in unseen]
        found = timed("fuzzy look-up", lambda french: memories.matches(french, NAME), queries)
        phrases = [" ".join(chance.choice(pair).split()[2 : 2 + chance.randint(1, 4)]) for pair in unseen]
        timed("concordance", lambda text: search([memory], text), phrases)
        timed("concordance of the commonest words", lambda text: search([memory], text), COMMON)
        compare_with_scan(memory, queries, found)
        memories.close()


if __name__ == "__main__":
    main()
