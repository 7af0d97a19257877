"""Alignment error and training time, beside eflomal's and Thot's.

    python -m venv peers && peers/bin/pip install eflomal 'sil-machine[thot]'
    python tests/benchmarks/alignment.py DATA best --peers peers/bin/python     # the default chain, and eflomal
    python tests/benchmarks/alignment.py DATA chain --peers peers/bin/python    # each model in turn, and Thot
    python tests/benchmarks/alignment.py DATA threads                           # wants two idle cores
    python tests/benchmarks/alignment.py DATA scaling

`best` and `chain` give the processor time of the whole `truchement train` command on one thread; `threads`
gives the wall time of `train_links`. Kernels are compiled beforehand. The gold links are for reporting. Settings are
chosen on model_labelled_links.tsv: model-labelled links for 70 other pairs of the corpus, by line counted from 0.
"""

import argparse
import json
import lzma
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from engine.corpus.building import CorpusSource, build_corpus
from engine.measures.links import parse_reference, score_links
from engine.training.links import train_links
from engine.training.links.shards import FoldedCorpus

HERE = Path(__file__).parent
CHAIN_PAIRS = 20_000
SCHEDULES = ["1:5", "1:5,2:5", "1:5,hmm:5", "1:5,hmm:5,3:3", "1:5,hmm:5,3:3,4:3", "1:5,hmm:5,3:3,4:3,5:3"]


class Bench:
    def __init__(self, data, folder, peers):
        self.folder, self.peers = folder, peers
        text = lzma.decompress((data / "alignment/corpus.tsv.xz").read_bytes()).decode()
        self.pairs, self.gold = rows(text), rows((data / "alignment/gold.tsv").read_text("utf-8"))
        labels = rows((HERE / "model_labelled_links.tsv").read_text())
        self.labelled = [[*self.pairs[int(line)], links] for line, links in labels]

    def sample(self, count):
        """Evenly spread over the corpus, and ending as it does with the gold sentences."""
        others = self.pairs[: -len(self.gold)]
        count -= len(self.gold)
        return [others[n * len(others) // count] for n in range(count)] + self.pairs[-len(self.gold) :]

    def write(self, name, lines):
        (self.folder / name).write_text("".join("\t".join(line) + "\n" for line in lines), "utf-8")
        return self.folder / name

    def train(self, pairs, *options):
        model = Path(tempfile.mkdtemp(dir=self.folder), "model")
        corpus, start = self.write("corpus.tsv", pairs), sum(os.times()[2:4])
        truchement("train", corpus, "-o", model, "--tokenized", "--until", "links", "--threads", "1", *options)
        return model, sum(os.times()[2:4]) - start

    def report(self, name, pairs, *options):
        model, seconds = self.train(pairs, *options)
        tests = self.write("tests.tsv", [row[:2] for row in self.gold + self.labelled])
        lines = truchement("align", tests, "--model", model).splitlines()
        links = [parse_reference(line).sure for line in lines]
        gold, labelled = error(links[: len(self.gold)], self.gold), error(links[len(self.gold) :], self.labelled)
        print(f"{name:24} {seconds:6.1f} s   error {gold:4.1f}   (model-labelled {labelled:4.1f})", flush=True)

    def peer(self, name, pairs):
        if not self.peers:
            return
        corpus = self.corpus(pairs)
        vocabularies = corpus.french_vocabulary, corpus.english_vocabulary
        for side, classes in enumerate(FoldedCorpus(corpus).classes):
            self.write(f"{side}.txt", [[pair[side]] for pair in pairs])
            self.write(
                f"{side}.json", [[json.dumps(dict(zip(vocabularies[side].words, map(str, classes), strict=True)))]]
            )
        command = [self.peers, HERE / "alignment_peers.py", name, self.folder, str(len(self.gold))]
        answer = json.loads(
            subprocess.check_output(command, env=os.environ | {"OMP_NUM_THREADS": "1"}).splitlines()[-1]
        )
        errors = ", ".join(f"{way} {error(links, self.gold):.1f}" for way, links in answer["links"].items())
        print(f"{name:24} {answer['seconds']:6.1f} s   error: {errors}", flush=True)

    def corpus(self, pairs):
        return build_corpus(
            [CorpusSource("corpus", map(tuple, pairs))], Path(tempfile.mkdtemp(dir=self.folder)), tokenized=True
        )

    def timed(self, corpus, threads, clock):
        start = clock()
        train_links(corpus, Path(tempfile.mkdtemp(dir=self.folder)), channel=False, threads=threads)
        return clock() - start


def rows(text):
    return [line.split("\t") for line in text.split("\n") if line]


def truchement(*arguments):
    command = [sys.executable, "-m", "assistant", *arguments]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode:
        raise SystemExit(done.stderr)
    return done.stdout


def error(links, tests):
    return 100 * score_links((map(tuple, found) for found in links), [parse_reference(row[2]) for row in tests]).error


def best(bench):
    bench.train(bench.sample(2000))
    bench.report("default chain", bench.pairs)
    bench.peer("eflomal", bench.pairs)


def chain(bench):
    bench.train(bench.sample(2000), "--schedule", "1:1,2:1,hmm:2,5:1")
    pairs = bench.sample(CHAIN_PAIRS)
    bench.report("default chain", pairs)
    for schedule in SCHEDULES:
        bench.report(schedule, pairs, "--schedule", schedule)
    bench.peer("thot", pairs)


def threads(bench):
    bench.timed(bench.corpus(bench.sample(2000)), 1, time.perf_counter)
    corpus = bench.corpus(bench.pairs)
    one, two = (min(bench.timed(corpus, count, time.perf_counter) for _ in range(2)) for count in (1, 2))
    print(f"one thread {one:.1f} s, two threads {two:.1f} s: {one / two:.2f} times as fast")


def scaling(bench):
    bench.timed(bench.corpus(bench.sample(2000)), 1, time.process_time)
    sizes = bench.pairs[::10], bench.pairs
    command = [bench.train(pairs)[1] for pairs in sizes]
    alone = [bench.timed(bench.corpus(pairs), 1, time.process_time) for pairs in sizes]
    for name, (small, large) in (("the command", command), ("train_links", alone)):
        print(f"{name}: a tenth {small:.2f} s, the whole {large:.2f} s, {large / small:.1f} times as long")


def main():
    measures = {measure.__name__: measure for measure in (best, chain, threads, scaling)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("--peers", metavar="PYTHON", type=os.path.abspath, help="the Python that has the peers")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        measures[options.measure](Bench(options.data, Path(folder), options.peers))


if __name__ == "__main__":
    main()
