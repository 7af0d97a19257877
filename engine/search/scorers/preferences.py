"""Among a term's approved translations, the preferred one is used unless the context is clearly for another.

The models of English would favour the commonest in any sentence, so the choice is made here, from evidence that does
not depend on how common a word is.
"""

import numpy as np

from engine.language.vectors import WordVectors, stem
from engine.model.ensemble import Ensemble
from engine.search.constraints.terms import english_of, overlap_with
from engine.search.features import Feature
from engine.search.options import NO_WORD, Options, positions
from engine.search.sentence import Sentence
from engine.search.sources.terms import placed_terms
from engine.text.common.function_words import is_french_content

MARGIN = 1.0  # the evidence that another translation needs, beyond that for the preferred one
SENSE, MAX_SENSE = 0.6, 1.5  # the weight of the context model's lift, and the most of it that counts
COHESION = 4.0  # of the best and the mean cosine with the rest of the sentence
COLLOCATION = 0.7  # of p(e|f), for a locution that holds the term and another content word
PRECEDENT = 2.5  # for the wording of a confirmed sentence; a hint's counts double


def score_preferences(ensemble: Ensemble, sentence: Sentence, options: Options) -> None:
    """It comes after the scorer of senses."""
    for term in (term for term in placed_terms(sentence) if len(term.wordings) > 1):
        overlap = overlap_with(term, options)
        rows = np.flatnonzero(overlap == term.cover)
        owned = [
            rows[[f" {each} " in english_of(sentence, options, int(row)) for row in rows]] for each in term.wordings
        ]
        evidence = np.array([_evidence(sentence, options, own, term.cover) for own in owned])
        if (model := ensemble.leader(sentence.shares, lambda model: model.vectors)) and model.vectors:
            evidence += _cohesion(model.vectors, term.wordings, _likeliest_words(sentence, options, overlap == 0))
        evidence[0] += MARGIN
        options.features[np.setdiff1d(rows, owned[int(evidence.argmax())]), Feature.PASSED_OVER] += 1


def _evidence(sentence: Sentence, options: Options, rows: np.ndarray, cover: int) -> float:
    features = options.features
    alone = rows[(options.cover[rows] == cover) & ~options.dictated[rows]]
    sense = np.clip(features[alone[0], Feature.CONTEXT], -MAX_SENSE, MAX_SENSE) if len(alone) else 0
    collocations = [
        np.exp(features[row, Feature.DIRECT])
        for row in rows
        if not features[row, Feature.SEEN_ONCE] and not options.dictated[row]
        if _content_words(sentence, options, row) > cover.bit_count()
    ]
    precedent = features[rows, Feature.LEARNED].any() + 2 * features[rows, Feature.HINTED].any()
    return float(SENSE * sense + COLLOCATION * max(collocations, default=0) + PRECEDENT * precedent)


def _content_words(sentence: Sentence, options: Options, row: int) -> int:
    covered = positions(int(options.first[row]), int(options.cover[row]))
    return sum(is_french_content(sentence.forms[j]) for j in covered)


def _likeliest_words(sentence: Sentence, options: Options, is_outside: np.ndarray) -> list[str]:
    """For each French content word but the term's, the first word of its likeliest translation."""
    alone = np.flatnonzero(is_outside & (options.cover == 1) & (options.words[:, 0] != NO_WORD))
    best = {int(options.first[row]): row for row in alone[options.features[alone, Feature.DIRECT].argsort()]}
    return [
        sentence.wordlist.forms[options.words[row, 0]]
        for j, row in best.items()
        if is_french_content(sentence.forms[j])
    ]


def _cohesion(vectors: WordVectors, wordings: list[str], context: list[str]) -> np.ndarray:
    if not (stems := list(filter(None, map(stem, context)))):
        return np.zeros(len(wordings))
    own = np.array([vectors.of([stem(word) for word in wording.split()]).mean(axis=0) for wording in wordings])
    cosines = own @ vectors.of(stems).T
    return COHESION * (cosines.max(axis=1) + cosines.mean(axis=1))
