"""Options for the words that the tables cannot be trusted with: what was set aside, names, and rare words."""

from collections.abc import Callable, Iterator, Sequence
from math import log

import numpy as np

from engine.search.features import Feature
from engine.search.options import Options, Proposal, Wordlist, identities, join, tabulate
from engine.text.folding import plain
from engine.text.guessing import Guess
from engine.text.markers import NAME
from engine.text.tokens import Token, is_marker

Guesses = Callable[[int], Sequence[Guess]]


def with_unseen(
    options: Options,
    text: str,
    tokens: Sequence[Token],
    guesses: Guesses,
    wordlist: Wordlist,
    known: Callable[[str], int],
) -> Options:
    """Add options until every French word has one of its own that says something."""
    spoken = (options.cover == 1) & options.links.any(axis=1)
    translated = np.bincount(options.first[spoken], minlength=len(tokens)) > 0
    proposals = [
        proposal
        for j, token in enumerate(tokens)
        for proposal in _proposals(
            j, token, plain(text[token.start : token.end]), translated[j], guesses, wordlist, known
        )
    ]
    added = tabulate(proposals)
    return join(options, added.take(~np.isin(identities(added), identities(options))))


def _proposals(
    j: int, token: Token, word: str, translated: bool, guesses: Guesses, wordlist: Wordlist, known: Callable[[str], int]
) -> Iterator[Proposal]:
    if is_marker(token.form):
        yield Proposal(j, 1, [wordlist.number(token.form, token.rendering or word)], [1], {})
        return
    guessed = guesses(j) if token.form[0].isalpha() else ()
    for words, probability in guessed:
        features = {Feature.DIRECT: log(probability), Feature.LEXICAL_DIRECT: log(probability), Feature.BORROWED: 1}
        yield Proposal(j, 1, [wordlist.number(form) for form in words], [1] * len(words), features)
    if word[:1].isupper() and j > 0:
        number = wordlist.number(word) if known(word) else wordlist.number(NAME, word)
        yield Proposal(j, 1, [number], [1], {Feature.COPIED: 1})
    elif not translated and not guessed:
        yield Proposal(
            j, 1, [wordlist.number(word if token.form[0].isalpha() else token.form)], [1], {Feature.COPIED: 1}
        )
