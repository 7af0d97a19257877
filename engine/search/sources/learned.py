"""Options from the confirmed sentences: how each group of words in this sentence was translated there."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel

from engine.learning.adaptation import learning_forms
from engine.learning.example import Example
from engine.learning.examples import Occurrence
from engine.search.features import Feature
from engine.search.options import Options, Proposal, Wordlist, tabulate
from engine.search.sentence import Sentence
from engine.text.common.function_words import is_french_content
from engine.text.common.markers import NAME
from engine.text.tokens.tokeniser import Token, is_marker

RECENCY = 0.7  # each older occurrence counts this much of the one after it
LEXICAL_FLOOR = -1.5  # ln w for each word; a translator's choice is never thought less likely than this
INVERSE_FLOOR = -1.5
FUZZY = 0.6, 0.8  # the likeness at which a match starts to count as close, and at which it fully does


class Rendering(NamedTuple):
    words: tuple[int, ...]
    links: tuple[int, ...]


@dataclass(slots=True)
class Evidence:
    links: tuple[int, ...]
    is_latest: bool
    share: float = 0.0
    likeness: float = 0.0


def learned_options(sentence: Sentence) -> Options:
    tokens, wordlist = sentence.tokens, sentence.wordlist
    forms, content = learning_forms(tokens), [is_french_content(token.form) for token in tokens]
    likeness: dict[Example, float] = {}
    proposals = []
    for (first, size), occurrences in sentence.occurrences.items():
        total, found = 0.0, dict[tuple[int, ...], Evidence]()
        for age, occurrence in enumerate(occurrences):
            example = occurrence.example
            if example not in likeness:
                likeness[example] = Indel.normalized_similarity(forms, example.french)
            weight = RECENCY**age * (0.3 + likeness[example])
            total += weight
            for words, links in _renderings(occurrence, tokens[first : first + size], wordlist):
                evidence = found.setdefault(words, Evidence(links, age == 0))
                evidence.share += weight
                # A whole heading or cell that is quoted in a sentence is a perfect match.
                evidence.likeness = max(evidence.likeness, 1 if size == len(example.french) else likeness[example])
        for words, evidence in found.items():
            features = _features(evidence, total, content[first : first + size])
            proposals.append(Proposal(first, (1 << size) - 1, words, evidence.links, features))
    return tabulate(proposals)


def _renderings(occurrence: Occurrence, tokens: Sequence[Token], wordlist: Wordlist) -> Iterator[Rendering]:
    """The English linked to the group and to nothing else, alone and with the unlinked words beside it."""
    example, position = occurrence
    if not (linked := example.english_of(position, len(tokens))):
        return
    widest = example.widened(linked)
    start, low, high, end = widest.start, linked.start, linked.stop, widest.stop
    links = [mask >> position for mask in example.links[start:end]]
    words = _numbers(example, start, links, tokens, wordlist)
    for left in {start, low} if words else ():
        for right in {high, end}:
            yield Rendering(tuple(words[left - start : right - start]), tuple(links[left - start : right - start]))


def _numbers(example: Example, start: int, links: list[int], tokens: Sequence[Token], wordlist: Wordlist) -> list[int]:
    """This sentence's numbers take the place of the example's. Empty unless they match one to one."""
    waiting = {1 << k: token for k, token in enumerate(tokens) if token.form != NAME and is_marker(token.form)}
    english = example.title if example.title and len(tokens) == len(example.french) else example.english
    numbers = []
    for (form, spelling), mask in zip(english[start:], links, strict=False):
        if token := waiting.pop(mask, None):
            if not is_marker(form):
                return []
            numbers.append(wordlist.number(token.form, token.rendering))
        elif form != NAME and is_marker(form):
            return []
        else:
            numbers.append(wordlist.number(form, spelling))
    return [] if waiting else numbers


def _features(evidence: Evidence, total: float, content: Sequence[bool]) -> dict[Feature, float]:
    share, linked = evidence.share / total, 0
    for mask in evidence.links:
        linked |= mask
    terms = sum(is_content for k, is_content in enumerate(content) if linked >> k & 1)
    return {
        Feature.DIRECT: log(evidence.share / (total + 0.5)),
        Feature.INVERSE: INVERSE_FLOOR + log(share),
        Feature.LEXICAL_DIRECT: LEXICAL_FLOOR * len(evidence.links) + log(share),
        Feature.LEXICAL_INVERSE: LEXICAL_FLOOR * len(content) + log(share),
        Feature.LEARNED: len(content) * share,
        Feature.LEARNED_SHARE: log(share),
        Feature.LEARNED_NEW: 1,
        Feature.LEARNED_TERM: terms * share * evidence.is_latest,
        Feature.LEARNED_MATCH: (len(content) - 1) * evidence.likeness**2,
        Feature.LEARNED_UNLINKED: evidence.links[1:-1].count(0) * float(np.interp(evidence.likeness, FUZZY, (0, 1))),
    }
