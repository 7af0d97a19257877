"""How often each check speaks of a published translation, and whether a word or clause cut out is noticed.

python -m tests.benchmarks.checks PAIRS [--show KIND]

The thresholds were chosen on the odd lines of the tuning text, so only the even lines are measured.
"""

import argparse
import random
import re
import tempfile
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import get_args

from assistant.workspace.checks.checker import check
from assistant.workspace.checks.problem import Kind
from assistant.workspace.memory.glossary import Glossary
from engine import Translator
from engine.corpus.reading import read_pairs
from engine.text.common.function_words import is_english_content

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


def without_a_word(english, links, chance):
    """The English less one linked word of meaning."""
    spans = [link.english for link in links if is_english_content(english[slice(*link.english)])]
    start, end = chance.choice(spans) if spans else (0, 0)
    return english[:start] + english[end:].removeprefix(" ")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", type=Path)
    parser.add_argument("--show", choices=get_args(Kind), help="print what this check says of the whole translations")
    options = parser.parse_args()
    pairs, translator, chance = list(read_pairs(options.pairs))[1::2], Translator.load(), random.Random(0)
    alarms, cut, noticed = Counter(), Counter(), Counter()
    with tempfile.TemporaryDirectory() as folder, closing(Glossary(Path(folder))) as glossary:

        def problems(french, english):
            return check(french, english, glossary, None, translator.align(french, english))

        def misses_french(french, english):
            return any(problem.kind in ("omitted", "unlinked") for problem in problems(french, english))

        for french, english in pairs:
            found = problems(french, english)
            alarms.update({problem.kind for problem in found})
            if shown := [problem.subject for problem in found if problem.kind == options.show]:
                print(shown, french, english, sep="\n    ")
            # A post-edit keeps closer to the French than these translations do. Our draft stands for one.
            draft = translator.translate(french).text
            for name, whole in (("a translation", english), ("our draft", draft)):
                less = without_a_word(whole, translator.align(french, whole), chance)
                cut[f"one word of {name}"] += 1
                noticed[f"one word of {name}"] += misses_french(french, less)
            if shortened := without_a_clause(english, chance):
                size = "4 to 7 words" if shortened[1] < 8 else "8 words or more"
                cut[size] += 1
                noticed[size] += misses_french(french, shortened[0])
    for kind in get_args(Kind):
        print(f"{kind:<9} speaks of {alarms[kind]} of {len(pairs)} translations ({alarms[kind] / len(pairs):.1%})")
    for size in sorted(cut):
        print(f"A cut of {size} is noticed in {noticed[size]} of {cut[size]} ({noticed[size] / cut[size]:.1%})")


if __name__ == "__main__":
    main()
