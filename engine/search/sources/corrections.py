"""A term that was corrected once is right the next time.

The tuned weights let the confirmed sentences tip a close choice, but the models of English would still outvote an
unusual term. So where a word was last rendered against the model's liking, in a sentence that was otherwise
translated word for word, the options that render it so again are lifted above their rivals.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from engine.learning.examples import Occurrences
from engine.search.estimates import draw_up
from engine.search.features import Feature
from engine.search.options import NO_WORD
from engine.search.problem import Problem
from engine.search.traits import CONTENT
from engine.text.function_words import is_english_content
from engine.text.tagging import bundled_tagger

LONGEST_TERM = 4  # French words
COMMON = 1500  # the rank of a French word
FREE, LITERAL = 0.8, 0.95  # the share of a sentence's other content words that are surely linked, for no and full trust
MARGIN = 6.0  # over the best rival, to outweigh what the English context may say for that one
USUAL = np.log(0.1)  # ln p(e|f)


class Correction(NamedTuple):
    first: int
    size: int
    words: list[str]
    trust: float


def uphold_corrections(problem: Problem, occurrences: Occurrences) -> None:
    """Changes the problem's options in place."""
    options = problem.options
    if not occurrences or not (corrections := list(_latest_renderings(problem, occurrences))):
        return
    estimates = draw_up(problem.scorer(), options).outlines["estimate"]
    for first, size, wanted, trust in corrections:
        shifts, cover = first - options.first.astype(np.int64), (1 << size) - 1
        rows = np.flatnonzero((shifts >= 0) & (options.cover >> np.clip(shifts, 0, 63) & cover == cover))
        said = [_said_for(problem, row, cover << int(shifts[row])) for row in rows.tolist()]
        agrees = np.array(
            [f" {' '.join(wanted)} ".lower() in f" {' '.join(words)} ".lower() for words, _ in said], bool
        )
        alone = options.cover[rows] == cover
        if not (agrees & alone).any() or not (~agrees & alone).any():
            continue
        deficit = estimates[rows[~agrees & alone]].max() - estimates[rows[agrees & alone]].max()
        # In an idiom the word has none of its usual translations, and the correction does not apply.
        likely = options.features[rows, Feature.DIRECT] > USUAL
        usual = {word for (_, linked), chosen in zip(said, alone & likely, strict=True) if chosen for word in linked}
        idioms = likely & ~alone & np.array([bool(linked) and usual.isdisjoint(linked) for _, linked in said])
        if deficit < -MARGIN:
            continue
        lift = trust * (deficit + MARGIN)
        options.features[rows[agrees], Feature.IMPROVISED] += lift
        options.features[rows[idioms & ~agrees], Feature.IMPROVISED] += min(lift, MARGIN)


def _said_for(problem: Problem, row: int, mask: int) -> tuple[list[str], list[str]]:
    """An option's words, and those of them that are linked to the French in `mask`."""
    pairs = zip(problem.options.words[row].tolist(), problem.options.links[row].tolist(), strict=True)
    words = [(problem.wordlist.spellings[word], links & mask) for word, links in pairs if word != NO_WORD]
    return [word for word, _ in words], [word for word, linked in words if linked]


def _latest_renderings(problem: Problem, occurrences: Occurrences) -> Iterator[Correction]:
    """For each word that may be a term, the smallest unit in which its latest occurrence was translated."""
    for first in _possible_terms(problem):
        for size in range(1, LONGEST_TERM + 1):
            if (found := occurrences.get((first, size))) is None or found[0] != occurrences[first, 1][0]:
                break
            example, position = found[0]
            if not (span := example.english_of(position, size)):
                continue
            french, wider = range(position, position + size), example.widened(span, content_only=True)
            span = wider if example.literalness(french, wider) == 1 else span
            words, literalness = list(map(example.spelling, span)), example.literalness(french, span)
            if literalness > FREE and is_english_content(words[0]) and is_english_content(words[-1]):
                yield Correction(first, size, words, min(1, (literalness - FREE) / (LITERAL - FREE)))
            break


def _possible_terms(problem: Problem) -> list[int]:
    """Nouns, and other content words unless they are so common as to have many senses."""
    forms, words = [token.form for token in problem.tokens], problem.judges.reader.french_words
    ranks = words.vocabulary.encode(forms)
    tags = bundled_tagger("fr").tag(forms)
    return [
        j
        for j in np.flatnonzero(problem.facts & CONTENT).tolist()
        if tags[j].startswith(("NOUN", "PROPN")) or not 0 < ranks[j] < COMMON
    ]
