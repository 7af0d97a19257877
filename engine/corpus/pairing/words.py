"""The evidence of words: how much likelier a sentence is under Model 1, given a run of the other text, than alone.

    gain(f₁…fₘ | e₀…eₗ) = Σⱼ ln( Σᵢ t(fⱼ|eᵢ) ÷ ((l + 1) · Pr(fⱼ)) )

What is not known of t(·|e) is filled with Pr(f), so a word never seen before is evidence neither way.
Words are cut to stems, so that a short text repeats them and cognates coincide. The table t starts from cognates
and from a dictionary, if there is one, and is re-estimated on the beads found so far.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from engine.base.kernels import kernel, step
from engine.corpus.arrays import Sentences
from engine.corpus.blocks import starts_of
from engine.corpus.pairing.band import Band, extended
from engine.corpus.pairing.lattice import MAX_RUN_LENGTH, Gains
from engine.text.common.folding import fold, without_accents

Dictionary = Callable[[str], Iterable[tuple[str, float]]]  # a French word's translations, with Pr(e|f)

STEM = 5  # letters
FREE = 0.1  # the share of even a well-known word's translations that no table foresees
WEIGHT = 0.35  # of each direction: words are not independent witnesses
COGNATE = 0.5  # the probability that a stem found in both texts translates as itself
PRIOR = 3.0  # what cognates and the dictionary are worth, in occurrences
ITERATIONS = 4
MAX_MEETINGS = 3_000_000  # pairs of words to re-estimate on

_WORD = re.compile(r"\w+|[?!:(%§]")


class StemTable(NamedTuple):
    """t(word | given), sorted by the given stem."""

    given: np.ndarray
    words: np.ndarray
    probabilities: np.ndarray


class StemmedText(NamedTuple):
    """Stems, numbered alike in both texts; Pr(stem); and what this text's stems give in the other, a priori."""

    sentences: Sentences
    frequencies: np.ndarray
    prior: StemTable


class _Rows(NamedTuple):
    """A table laid out for the kernel: t(word | given) ÷ Pr(word), and the share that each given stem leaves free."""

    starts: np.ndarray
    words: np.ndarray
    ratios: np.ndarray
    free: np.ndarray


def read_words(
    french: Sequence[str], english: Sequence[str], dictionary: Dictionary | None
) -> tuple[StemmedText, StemmedText]:
    ids: dict[str, int] = {}
    sides = [_encode(french, ids), _encode(english, ids)]
    french_counts, english_counts = (np.bincount(side.words, minlength=len(ids)) for side in sides)
    joint = defaultdict(float, {(n, n): COGNATE * count for n, count in enumerate(french_counts.tolist()) if count})
    if dictionary:
        for word, count in Counter(word for sentence in french for word in _words(sentence)).items():
            for translation, probability in dictionary(word):
                if (stem := ids.get(_stem(fold(translation)))) is not None:
                    joint[ids[_stem(word)], stem] += count * probability
    pairs = np.array(list(joint), np.int64).reshape(-1, 2)
    kept = english_counts[pairs[:, 1]] > 0
    (f, e), counts = pairs[kept].T, np.array(list(joint.values()))[kept]
    return _text(sides[0], french_counts, StemTable(f, e, counts)), _text(
        sides[1], english_counts, StemTable(e, f, counts)
    )


def estimate(given: StemmedText, other: StemmedText, pairs: np.ndarray) -> StemTable:
    """Model 1 by EM on (given sentence, other sentence) pairs, drawn towards the prior."""
    stems, prior = len(given.frequencies), given.prior
    sources, targets, tokens = _meetings(given.sentences, other.sentences, pairs)
    keys, entries = np.unique(np.r_[prior.given, sources] * stems + np.r_[prior.words, targets], return_inverse=True)
    rows, words = np.divmod(keys, stems)
    believed = PRIOR * np.bincount(entries[: len(prior.given)], prior.probabilities, len(keys))
    entries = entries[len(prior.given) :]
    free = (FREE * other.frequencies[targets]) / (1 - FREE)
    probabilities = believed / PRIOR + other.frequencies[words]
    for _ in range(ITERATIONS):
        weights = probabilities[entries]
        counts = np.bincount(entries, weights / np.bincount(tokens, weights + free)[tokens], len(keys))
        totals = (np.bincount(rows, counts) + PRIOR)[rows]
        probabilities = (counts + believed) / totals
    # What was seen only once would merely confirm the bead that it was seen in.
    probabilities = (np.maximum(counts - 1, 0) + believed) / totals
    kept = probabilities > 0
    return StemTable(rows[kept], words[kept], probabilities[kept])


def gains(given: StemmedText, other: StemmedText, table: StemTable | None, band: Band) -> Gains:
    """The evidence of the other text's words in each cell of a band whose rows are positions in the given text."""
    band = extended(band, MAX_RUN_LENGTH)
    sums = np.zeros((band.cells, MAX_RUN_LENGTH), np.float32)
    if table is not None:
        stems, bound = len(given.frequencies), (1 - FREE) * table.probabilities
        rows = _Rows(
            starts=np.searchsorted(table.given, np.arange(stems + 1)),
            words=table.words,
            ratios=bound / other.frequencies[table.words],
            free=1.0 - np.bincount(table.given, bound, stems),
        )
        _sum_gains(given.sentences, other.sentences, rows, band, sums)
    return Gains(band.offsets, WEIGHT * sums)


@kernel
def _sum_gains(given: Sentences, other: Sentences, rows: _Rows, band: Band, sums: np.ndarray) -> None:
    support = np.zeros(len(rows.free))
    for end in range(1, len(band.lows)):
        support[:] = 0.0
        free, length = 1.0, 1  # the null word
        for run in range(min(MAX_RUN_LENGTH, end)):
            for stem in given.words[given.starts[end - run - 1] : given.starts[end - run]]:
                free, length = free + rows.free[stem], length + 1
                for entry in range(rows.starts[stem], rows.starts[stem + 1]):
                    support[rows.words[entry]] += rows.ratios[entry]
            total = 0.0
            for sentence in range(band.lows[end], band.highs[end] - 1):
                total += _log_ratio(other, sentence, support, free, length)
                sums[band.offsets[end] + sentence + 1, run] = total


@step
def _log_ratio(text: Sentences, sentence: int, support: np.ndarray, free: float, length: int) -> float:
    total, product = 0.0, 1.0
    for token in range(text.starts[sentence], text.starts[sentence + 1]):
        product *= (free + support[text.words[token]]) / length
        if not 1e-200 < product < 1e200:  # a logarithm costs as much as twenty products
            total, product = total + np.log(product), 1.0
    return total + np.log(product)


def _meetings(given: Sentences, other: Sentences, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Every given stem with every other stem of its pair, and a number for the token of the latter."""
    heights, widths = np.diff(given.starts)[pairs[:, 0]], np.diff(other.starts)[pairs[:, 1]]
    sizes = heights * widths
    shortest = np.argsort(sizes, kind="stable")
    sizes[shortest[np.cumsum(sizes[shortest]) > MAX_MEETINGS]] = 0
    pair = np.repeat(np.arange(len(pairs)), sizes)
    row, column = np.divmod(np.arange(len(pair)) - (np.cumsum(sizes) - sizes)[pair], widths[pair])
    tokens = other.starts[pairs[pair, 1]] + column
    return given.words[given.starts[pairs[pair, 0]] + row], other.words[tokens], tokens


def _text(sentences: Sentences, counts: np.ndarray, joint: StemTable) -> StemmedText:
    totals = np.maximum(np.bincount(joint.given, joint.probabilities, len(counts)), counts)
    prior = joint._replace(probabilities=joint.probabilities / totals[joint.given])
    return StemmedText(sentences, counts / max(counts.sum(), 1), prior)


def _encode(sentences: Sequence[str], ids: dict[str, int]) -> Sentences:
    encoded = [[ids.setdefault(_stem(word), len(ids)) for word in _words(sentence)] for sentence in sentences]
    stems = np.array([stem for sentence in encoded for stem in sentence], np.int32)
    return Sentences(stems, starts_of([len(sentence) for sentence in encoded]))


def _words(sentence: str) -> list[str]:
    return _WORD.findall(fold(sentence))


@lru_cache(maxsize=1 << 16)
def _stem(word: str) -> str:
    return without_accents(word)[:STEM] if word.isalpha() else word
