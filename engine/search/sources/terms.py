"""Options from the user's glossary. `constraints.terms` strikes out their rivals."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.base.vocabulary import Vocabulary
from engine.search.features import Feature
from engine.search.options import MAX_SPAN, Options, Proposal, tabulate
from engine.search.sentence import Sentence
from engine.text.common.markers import NAME


class PlacedTerm(NamedTuple):
    first: int
    cover: int
    wordings: list[str]  # the preferred one first


def placed_terms(sentence: Sentence) -> Iterator[PlacedTerm]:
    """A term that is only part of a token, as in a file name, must not swallow the rest."""
    tokens = sentence.tokens
    for match in sentence.terms:
        start, end = match.span
        inside = [j for j, token in enumerate(tokens) if token.start < end and token.end > start]
        if 0 < len(inside) <= MAX_SPAN and start <= tokens[inside[0]].start and tokens[inside[-1]].end <= end:
            yield PlacedTerm(inside[0], (1 << len(inside)) - 1, [" ".join(each.split()) for each in match.wordings])


def term_options(english: Vocabulary, sentence: Sentence) -> Options:
    wordlist, proposals = sentence.wordlist, []
    for first, cover, wordings in placed_terms(sentence):
        for words in map(str.split, wordings):
            numbers = [wordlist.number(word if word in english or word.islower() else NAME, word) for word in words]
            proposals.append(Proposal(first, cover, numbers, [cover] * len(words), {Feature.TERM: 1}))
    return tabulate(proposals)
