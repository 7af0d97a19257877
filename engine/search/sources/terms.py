"""The user's glossary binds the search: where a term occurs, only options that use it remain."""

from collections.abc import Sequence

import numpy as np

from engine.base.vocabulary import Vocabulary
from engine.search.options import MAX_SPAN, NO_WORD, Options, Proposal, Wordlist, join, tabulate
from engine.text.common.markers import NAME
from engine.text.english.variety import respell
from engine.text.terms import TermMatch
from engine.text.tokens.tokeniser import Token


def with_terms(
    options: Options, tokens: Sequence[Token], matches: Sequence[TermMatch], wordlist: Wordlist, english: Vocabulary
) -> Options:
    proposals = []
    for match in matches:
        inside = [j for j, token in enumerate(tokens) if token.start < match.span[1] and token.end > match.span[0]]
        if not 0 < len(inside) <= MAX_SPAN or not (words := match.english.split()):
            continue
        # A term that is only part of a token, as in a file name, must not swallow the rest.
        if tokens[inside[0]].start < match.span[0] or tokens[inside[-1]].end > match.span[1]:
            continue
        first, cover = inside[0], (1 << len(inside)) - 1
        options = options.take(_allowed(options, first, cover, words, wordlist))
        numbers = [wordlist.number(word if word in english or word.islower() else NAME, word) for word in words]
        proposals.append(Proposal(first, cover, numbers, [cover] * len(words), {}))
    return join(options, tabulate(proposals)) if proposals else options


def _allowed(options: Options, first: int, cover: int, words: list[str], wordlist: Wordlist) -> np.ndarray:
    """Those that leave the term alone, and those that hold all of it and say it, which bring its context along."""
    shifts = options.first.astype(np.int64) - first
    overlap = np.where(shifts >= 0, options.cover << np.clip(shifts, 0, 63), options.cover >> np.clip(-shifts, 0, 63))
    allowed = overlap & cover == 0
    wanted = f" {' '.join(words)} "
    # Those words would follow the project's variety of English, and a term's spelling is the user's own.
    if all(respell(word, "british") == respell(word, "american") for word in words):
        for row in np.flatnonzero(overlap & cover == cover):
            said = " ".join(wordlist.spellings[word] for word in options.words[row] if word != NO_WORD)
            allowed[row] = wanted in f" {said} "
    return allowed
