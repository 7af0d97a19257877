"""One-to-one beads found by `pair` in six novels paired by hand, with lengths alone and with each source of words.

With --tuning the texts are instead made from train/literature.tsv.xz, by joining, cutting and dropping sentences
at random. The settings were chosen on those, never on the novels.
"""

import argparse
import random
import time
from pathlib import Path

from engine.corpus.pairing import pair_sentences
from engine.corpus.reading import read_pairs
from engine.model.pairing_dictionary import model_dictionary


def novels(data):
    for path in sorted((data / "books").glob("*.beads")):
        french, english, beads = (path.with_suffix(s).read_text("utf-8").splitlines() for s in (".fr", ".en", ".beads"))
        sides = [[side.split() for side in bead.split("\t")] for bead in beads]
        yield path.stem, french, english, {(int(f[0]), int(e[0])) for f, e in sides if len(f) == len(e) == 1}


def reworked_stories(data):
    pairs = list(read_pairs(data / "train" / "literature.tsv.xz"))
    chance = random.Random(0)
    for number, start in enumerate(range(0, len(pairs) - 1000, 2000)):
        french, english, gold = [], [], set()
        story = pairs[start : start + (200, 500, 900)[number % 3]]
        while story:
            size = chance.choices((1, 2, 3), (80, 17, 3))[0]
            sides, story = [list(side) for side in zip(*story[:size], strict=True)], story[size:]
            rework(chance.choice(sides), chance)
            if len(sides[0]) == len(sides[1]) == 1:
                gold.add((len(french), len(english)))
            french += sides[0]
            english += sides[1]
        yield f"story {number}", french, english, gold


def rework(sentences, chance):
    """Now and then leave the sentences out. Otherwise join them, and sometimes cut them again at another place."""
    joined = " ".join(sentences)
    commas = [index + 1 for index in range(len(joined)) if joined.startswith(", ", index)]
    if chance.random() < 0.02:
        sentences.clear()
    elif commas and chance.random() < (0.2 if len(sentences) > 1 else 0.08):
        cut = chance.choice(commas)
        sentences[:] = joined[:cut], joined[cut + 1 :]
    else:
        sentences[:] = [joined]


def measure(texts, **settings):
    """For each text: its name, the beads rightly found, those given, and those in the gold."""
    for name, french, english, gold in texts:
        beads = pair_sentences(french, english, **settings)
        given = {(bead.french[0], bead.english[0]) for bead in beads if len(bead.french) == len(bead.english) == 1}
        yield name, len(given & gold), len(given), len(gold)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--model", default="bundled")
    parser.add_argument("--tuning", action="store_true")
    options = parser.parse_args()
    texts = list((reworked_stories if options.tuning else novels)(options.data))
    methods = {
        "lengths alone": {"word_passes": 0},
        "and the texts' own words": {},
        "and the model's word tables": {"dictionary": model_dictionary([options.model])},
    }
    for method, settings in methods.items():
        start = time.process_time()
        rows = list(measure(texts, **settings))
        print(f"{method} ({time.process_time() - start:.1f} s)")
        for name, right, given, gold in [*rows, ("all", *map(sum, list(zip(*rows, strict=True))[1:]))]:
            print(f"  {name:<30} found {right / gold:6.1%}   right {right / given:6.1%}   of {gold}")


if __name__ == "__main__":
    main()
