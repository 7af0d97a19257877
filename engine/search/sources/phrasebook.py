"""Options for the set phrases of business and everyday life that the bundled model's corpora lack.

They give way to the user's own wording: that of the glossary, of the confirmed sentences, and of a model of theirs.
"""

from collections.abc import Callable, Sequence
from functools import cache

import resources
from engine.draft import Term
from engine.search.features import Feature
from engine.search.options import Options, Proposal, Wordlist, join, tabulate
from engine.text.terms import TermFinder
from engine.text.tokens import Token

SCORE = 15.0  # for each English word, since the models have seldom seen it for this French


def with_phrases(
    options: Options, text: str, tokens: Sequence[Token], wordlist: Wordlist, is_known: Callable[[int, int], bool]
) -> Options:
    """`is_known` says whether the user has a wording for the French words (first, size)."""
    firsts, lasts = ({token[side]: j for j, token in enumerate(tokens)} for side in (0, 1))
    proposals = []
    for (start, end), _, english in _phrasebook().find(text):
        if start in firsts and end in lasts and not is_known(firsts[start], size := lasts[end] + 1 - firsts[start]):
            words, cover = [wordlist.number(word) for word in english.split()], (1 << size) - 1
            features = {Feature.IMPROVISED: SCORE * len(words)}
            proposals.append(Proposal(firsts[start], cover, words, [cover] * len(words), features))
    return join(options, tabulate(proposals)) if proposals else options


@cache
def _phrasebook() -> TermFinder:
    lines = (resources.FOLDER / "phrasebook" / "phrases.tsv").read_text("utf-8").splitlines()
    return TermFinder(Term(*line.split("\t")) for line in lines if "\t" in line)
