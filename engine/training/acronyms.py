"""The table of French acronyms, estimated from sentence pairs.

python -m engine.training.acronyms CORPUS... > resources/facts/acronyms.tsv

Files whose names start alike, up to the first hyphen, count as one publisher. An acronym's English is established only
if several publishers use it, since one government's abbreviation means something else to the next.
"""

import argparse
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from engine.corpus.reading import read_pairs
from engine.text.facts.acronyms import acronyms_in

MIN_PAIRS = 3  # for a translation to be listed
MIN_SHARE = 0.15  # of the acronym's occurrences, with the publishers that have that translation
MIN_PUBLISHERS = 2
ALWAYS, MIN_KEPT = 0.9, 10  # the share and the count from which an acronym is taken never to be translated


def acronym_table(pairs: Iterable[tuple[str, str, str]]) -> Iterator[tuple[str, str, str]]:
    """From (publisher, French, English) to (acronym, its established English or "", other attested English)."""
    totals: defaultdict[str, Counter[str]] = defaultdict(Counter)  # by acronym and publisher
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    publishers: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    for publisher, french, english in pairs:
        if not (source := acronyms_in(french)):
            continue
        target = acronyms_in(english)
        for acronym in source:
            totals[acronym][publisher] += 1
        lost, added = source - target, target - source
        translations = [(one, other) for one in lost for other in added] if len(lost) * len(added) <= 2 else []
        for one, other in [*translations, *((kept, kept) for kept in source & target)]:
            counts[one][other] += 1
            publishers[one, other].add(publisher)
    for acronym, found in sorted(counts.items()):
        usual = [
            word
            for word, n in found.most_common()
            if n >= max(MIN_PAIRS, MIN_SHARE * sum(totals[acronym][each] for each in publishers[acronym, word]))
        ]
        if not usual:
            continue
        is_established = len(publishers[acronym, usual[0]]) >= MIN_PUBLISHERS
        if usual[0] == acronym:
            is_established &= found[acronym] >= max(MIN_KEPT, ALWAYS * totals[acronym].total())
        others = [word for word in usual[is_established:] if word != acronym]
        if is_established or others:
            yield acronym, usual[0] if is_established else "", " ".join(others)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path, metavar="CORPUS")
    options = parser.parse_args()
    pairs = ((path.name.split(".")[0].split("-")[0], *pair) for path in options.paths for pair in read_pairs(path))
    for row in acronym_table(pairs):
        print(*row, sep="\t")


if __name__ == "__main__":
    main()
