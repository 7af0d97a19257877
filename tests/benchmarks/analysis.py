"""What analysis costs, and how often its guesses stand in the reference, beside copying the French word.

Copying is what Moses does with an unseen word. Also: how many misaligned pairs the corpus builder finds.
"""

import argparse
import tempfile
import time
from itertools import islice, pairwise
from pathlib import Path

import numpy as np

from engine.corpus.building import CorpusSource, build_corpus
from engine.corpus.reading import read_pairs
from engine.model.model import BUNDLED, Model
from engine.search.sources.locutions import translations
from engine.text.common.markers import NAME
from engine.text.french.analysis import Analyser
from engine.text.french.guessing import Guesser
from engine.text.tokens.tokeniser import english_forms


def measure_analysis(model, path):
    pairs = list(read_pairs(path))
    analyser = Analyser(*model.french, *model.english)
    guesser = Guesser(analyser)
    start = time.process_time()
    analysed = [analyser.analyse(french) for french, _ in pairs]
    milliseconds = 1000 * (time.process_time() - start) / len(pairs)
    names, unseen = [], []
    for (french, english), tokens in zip(pairs, analysed, strict=True):
        reference = set(english_forms(english.lower()))
        for position, token in enumerate(tokens):
            if token.form == NAME:
                names.append(token.rendering in english)
            elif token.form.isalpha() and not analyser.french_count(token.form):
                guesses = guesser.guesses(tokens, position, french, lambda form: translations([model], [form])[:5])
                right = [reference.issuperset(map(str.lower, guess.words)) for guess in guesses]
                unseen.append((token.form in reference, right[0], any(right)))
    copied, first, among = np.mean(unseen, 0)
    print(f"{path.stem}: {milliseconds:.2f} ms a sentence, loading included")
    print(f"  {len(names):,} names set aside, {np.mean(names):.0%} in the reference")
    print(
        f"  {len(unseen):,} unseen words, in the reference: copied {copied:.0%}, guessed {first:.0%} (any: {among:.0%})"
    )


def measure_screening(path, sound=20_000, shifted=1_000):
    pairs = list(islice(read_pairs(path), sound + shifted + 1))
    wrong = [(french, english) for (french, _), (_, english) in pairwise(pairs[sound:])]
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        corpus = build_corpus([CorpusSource("sound", pairs[:sound]), CorpusSource("shifted", wrong)], Path(folder))
        kept = np.bincount(corpus.origins)
    print(f"left out: {1 - kept[1] / shifted:.0%} of pairs shifted by a line, {1 - kept[0] / sound:.1%} of the others")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--model", default=BUNDLED)
    options = parser.parse_args()
    model = Model.load(options.model)
    for name in ("news", "wiki"):
        measure_analysis(model, options.data / "dev" / f"{name}.tsv")
    measure_screening(options.data / "train" / "europarl-1.tsv.xz")


if __name__ == "__main__":
    main()
