"""A term that was corrected once is right the next time.

The tuned weights let the confirmed sentences tip a close choice, but the models of English would still outvote an
unusual term. So where a word was last rendered otherwise than we would have drafted it, the options that render it so
again are lifted above their competitors. Every word of a paraphrase differs from the draft, and none of them is a
correction: the rest of the sentence must have kept close to the French and to our draft.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import LCSseq

from engine.learning.example import Example
from engine.learning.examples import Occurrence, Occurrences
from engine.search.decoder_input import DecoderInput
from engine.search.features import Feature
from engine.search.future_cost import score_options
from engine.search.options import NO_WORD
from engine.search.traits import CONTENT
from engine.text.common.function_words import is_english_content
from engine.text.tagging.tagger import bundled_tagger

MAX_TERM_LENGTH = 4  # French words
COMMON = 1500  # the rank of a French word
STEM = 5  # letters by which a word is taken for another's inflection
LIKELY, USUAL = np.log(0.1), np.log(0.02)  # ln p(e|f)

# Each is a share of the rest of the sentence: for no confidence, and for full confidence.
LITERAL = 0.8, 0.95  # of its content words, those that are surely linked
CLOSE = 0.6, 0.8  # of its words, those that our draft has too
CLOSE_IF_NEW = 0.3, 0.5  # no paraphrase explains a word that the model never gives for this French
POST_EDITED = 0.75, 0.9  # so close that the links need not confirm it
MIN_LITERALNESS = 0.7  # below this, the sentence is not even drafted

MARGINS = (
    6.0,
    14.0,
)  # over the best competitor, to outweigh the English context's support for it: usual, and post-edited

Drafted = Callable[[Example], Sequence[str]]


class Correction(NamedTuple):
    first: int
    size: int
    words: list[str]
    confidence: float
    confidence_if_new: float
    margin: float


def enforce_corrections(decoder_input: DecoderInput, occurrences: Occurrences, drafted: Drafted) -> None:
    """Changes the input's options in place. `drafted` gives our own draft of an example, as words in lower case."""
    options = decoder_input.options
    if not occurrences or not (corrections := list(find_corrections(decoder_input, occurrences, drafted))):
        return
    estimates = score_options(decoder_input.scorer(), options).outlines["estimate"]
    for first, size, wanted, confidence, confidence_if_new, margin in corrections:
        shifts, cover = first - options.first.astype(np.int64), (1 << size) - 1
        rows = np.flatnonzero((shifts >= 0) & (((options.cover >> np.clip(shifts, 0, 63)) & cover) == cover))
        outputs = [_emitted_for(decoder_input, row, cover << int(shifts[row])) for row in rows.tolist()]
        agrees = np.array([f" {' '.join(wanted)} ".lower() in f" {' '.join(words)} " for words, _ in outputs], bool)
        alone = options.cover[rows] == cover
        if not (agrees & alone).any() or not (~agrees & alone).any():
            continue
        deficit = estimates[rows[~agrees & alone]].max() - estimates[rows[agrees & alone]].max()
        idioms = _idioms(options.features[rows, Feature.DIRECT], alone, [linked for _, linked in outputs])
        is_new = options.features[rows[agrees & alone], Feature.LEARNED_NEW].all()
        lift = (confidence_if_new if is_new else confidence) * max(0, deficit + margin)
        options.features[rows[agrees], Feature.CORRECTION] += lift
        options.features[rows[idioms & ~agrees], Feature.CORRECTION] += min(lift, margin)


def _idioms(direct: np.ndarray, alone: np.ndarray, linked: Sequence[list[str]]) -> np.ndarray:
    """The likely locutions in which the word has none of its usual translations. No correction applies to them."""
    stems = [{word[:STEM] for word in words} for words in linked]
    usual = set().union(*(stems[k] for k in np.flatnonzero(alone & (direct > USUAL))))
    return (direct > LIKELY) & ~alone & np.array([bool(own) and usual.isdisjoint(own) for own in stems])


def _emitted_for(decoder_input: DecoderInput, row: int, mask: int) -> tuple[list[str], list[str]]:
    """An option's words in lower case, and those of them that are linked to the French in `mask`."""
    pairs = zip(decoder_input.options.words[row].tolist(), decoder_input.options.links[row].tolist(), strict=True)
    words = [(decoder_input.wordlist.spellings[word].lower(), links & mask) for word, links in pairs if word != NO_WORD]
    return [word for word, _ in words], [word for word, linked in words if linked]


def find_corrections(decoder_input: DecoderInput, occurrences: Occurrences, drafted: Drafted) -> Iterator[Correction]:
    """For each word that may be a term, the smallest unit in which its latest occurrence was translated."""
    for first, is_rare in _possible_terms(decoder_input):
        # A hint may word it otherwise than we would, so a rare word's rendering is enforced even if it was our own.
        always = is_rare and decoder_input.functions.hint is not None
        for size in range(1, MAX_TERM_LENGTH + 1):
            if (found := occurrences.get((first, size))) is None or found[0] != occurrences[first, 1][0]:
                break
            if found[0].example.english_of(found[0].position, size):
                yield from _correction(first, size, found, drafted, always)
                break


def _correction(
    first: int, size: int, found: Sequence[Occurrence], drafted: Drafted, always: bool
) -> Iterator[Correction]:
    """Yields nothing if the occurrence does not amount to a correction."""
    example, position = found[0]
    french, span = range(position, position + size), example.english_of(position, size)
    if example.literalness(french, wider := example.widened(span, content_only=True)) == 1:
        span = wider
    words, literalness = list(map(example.spelling, span)), example.literalness(french, span)
    is_habit = any(words == list(map(other.spelling, other.english_of(place, size))) for other, place in found[1:2])
    is_term = is_english_content(words[0]) and is_english_content(words[-1])
    if not is_term or not (is_habit or literalness > MIN_LITERALNESS):
        return
    draft, english = drafted(example), [example.spelling(i).lower() for i in range(len(example.english))]
    if not always and set(english[span.start : span.stop]) <= set(draft):
        return
    others = english[: span.start] + english[span.stop :]
    closeness = (LCSseq.similarity(others, draft) + 1) / (max(len(others), len(draft) - size) + 1)
    certain = 1.0 if is_habit else _confidence(closeness, POST_EDITED)
    literal = _confidence(literalness, LITERAL)
    confidence, confidence_if_new = (
        max(certain, min(literal, _confidence(closeness, ramp))) for ramp in (CLOSE, CLOSE_IF_NEW)
    )
    yield Correction(
        first, size, words, confidence, confidence_if_new, float(np.interp(closeness, POST_EDITED, MARGINS))
    )


def _confidence(share: float, ramp: tuple[float, float]) -> float:
    return float(np.interp(share, ramp, (0, 1)))


def _possible_terms(decoder_input: DecoderInput) -> list[tuple[int, bool]]:
    """Nouns, and other content words unless they are so common as to have many senses; and whether each is rare."""
    forms, words = [token.form for token in decoder_input.tokens], decoder_input.functions.reader.french_words
    ranks = words.vocabulary.encode(forms)
    tags = bundled_tagger("fr").tag(forms)
    return [
        (j, not 0 < ranks[j] < COMMON)
        for j in np.flatnonzero(decoder_input.facts & CONTENT).tolist()
        if tags[j].startswith(("NOUN", "PROPN")) or not 0 < ranks[j] < COMMON
    ]
