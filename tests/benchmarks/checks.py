"""How often the checks warn of published translations, whether a clause cut out is noticed, and how fast they are.

python -m tests.benchmarks.checks PAIRS... [--every N] [--show KIND] [--job N]

Each pair is checked by itself, since a corpus is no job whose sentences must agree. The constants for omissions were
chosen on the tuning text, so report on other text.
"""

import argparse
import random
import re
import tempfile
import time
from collections import Counter
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from assistant.documents import Tagged
from assistant.documents.exchange.pairs import pairs_of
from assistant.workspace.checks.checker import Checker
from assistant.workspace.checks.omissions import aligners_of, omissions
from assistant.workspace.checks.problem import KINDS
from assistant.workspace.checks.sentence import CheckedSentence
from assistant.workspace.memory.glossary import Glossary
from engine import Translator

_CLAUSE = re.compile(r"(?=[,;:] |(?<![,;:]) (?:and|but|which|who|that|because|if|when|while|although) |[.?!]\W*$)")
SHORTEST_CLAUSE = 4  # words


def without_a_clause(english, chance):
    """The English less one clause, and how many words went. None if it has no clause of half its length or less."""
    clauses = _CLAUSE.split(english)
    sizes = [len(re.findall(r"\w+", clause)) for clause in clauses]
    places = [place for place, size in enumerate(sizes) if SHORTEST_CLAUSE <= size <= sum(sizes) / 2]
    if not places:
        return None
    place = chance.choice(places)
    return "".join(clauses[:place] + clauses[place + 1 :]).lstrip(",;: "), sizes[place]


def measure(pairs, checker, aligners, show):
    alarms, cut, noticed, chance = Counter(), Counter(), Counter(), random.Random(0)
    for french, english in pairs:
        found = checker.check(Tagged(french), Tagged(english))
        alarms.update({problem.kind for problem in found} | ({"any"} if found else set()))
        if shown := [str(problem) for problem in found if problem.kind in show]:
            print(" | ".join(shown), french, english, sep="\n    ")
        if shortened := without_a_clause(english, chance):
            sizes = ["any clause", "4 to 7 words" if shortened[1] < 8 else "8 words or more"]
            cut.update(sizes)
            noticed.update(sizes if list(omissions(french, shortened[0], aligners)) else ())
    shares = (f"{kind} {alarms[kind] / len(pairs):.1%}" for kind in ("any", *KINDS) if alarms[kind])
    print(f"  Of {len(pairs):,} translations, these checks warn:", ", ".join(shares))
    print("  A cut is noticed:", ", ".join(f"{size} {noticed[size] / n:.1%} of {n}" for size, n in sorted(cut.items())))


def time_a_job(pairs, checker):
    """Beside `Translator.align` on the same sentences, which shows how fast the machine is."""
    sentences = [
        CheckedSentence(Tagged(french), Tagged(english), number=n) for n, (french, english) in enumerate(pairs, 1)
    ]
    began, wall = time.process_time(), time.perf_counter()
    checker.findings(sentences)
    took, wall = time.process_time() - began, time.perf_counter() - wall
    words = sum(len(french.split()) for french, _ in pairs)
    print(f"{len(pairs):,} sentences, {words:,} words: {took:.1f} s of the processor, {wall:.1f} s by the clock")
    translator, sample = Translator.load(), pairs[:: max(1, len(pairs) // 300)]
    translator.align(*sample[0])
    began = time.process_time()
    for pair in sample:
        translator.align(*pair)
    print(f"Translator.align alone would take {(time.process_time() - began) * len(pairs) / len(sample):.1f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, metavar="PAIRS")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take one pair in N")
    parser.add_argument("--show", action="append", default=[], choices=KINDS, help="print the warnings of this check")
    parser.add_argument("--job", type=int, metavar="N", help="only time the first N pairs, checked as one job")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, closing(Glossary(Path(folder))) as glossary:
        aligners = aligners_of([])
        checker = Checker(glossary, None, aligners)
        if options.job:
            time_a_job(list(islice(chain.from_iterable(map(pairs_of, options.files)), options.job)), checker)
            return
        for path in options.files:
            print(path.name)
            measure(list(pairs_of(path))[:: options.every], checker, aligners, options.show)


if __name__ == "__main__":
    main()
