"""Pairing the sentences of a text and its translation: first by their lengths, then by their words."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.base.progress import SILENT, Progress
from engine.corpus.pairing.band import band_around, transposed
from engine.corpus.pairing.lattice import LOG_PRIORS, SHAPES, BeadLattice, best_chain, positions, posteriors
from engine.corpus.pairing.lengths import Fit, estimate_fit, run_lengths
from engine.corpus.pairing.words import Dictionary, StemTable, estimate, gains, read_words

WORD_PASSES = 2
MAX_SENTENCES = 100_000  # a side
SURE = 0.5  # the confidence from which a bead is trusted
CELLS = 3_000_000  # searched either side of the path so far: the whole plane, up to 1,700 sentences a text
NEAR = 12  # sentences either side of the chain, in the band that gives the posteriors
PRIOR_BEADS = 100  # what the usual shapes are worth against those found


@dataclass(frozen=True, slots=True)
class Bead:
    """Sentences that translate each other. One side is empty where a passage was left out."""

    french: range
    english: range
    confidence: float


def pair_sentences(
    french: Sequence[str],
    english: Sequence[str],
    dictionary: Dictionary | None = None,
    progress: Progress = SILENT,
    word_passes: int = WORD_PASSES,
) -> list[Bead]:
    """Beads that cover both texts, in order."""
    if not french or not english:
        return [Bead(range(len(french)), range(len(english)), 1.0)] if french or english else []
    progress.begin("Pairing sentences", 1 + word_passes)
    pairing = _Pairing(french, english, dictionary)
    beads = pairing.search()
    for _ in range(word_passes):
        progress.advance()
        pairing.learn(beads)
        beads = pairing.search()
    progress.advance()
    return beads


class _Pairing:
    """Two texts, what is known of how the one was translated into the other, and the best path so far."""

    def __init__(self, french: Sequence[str], english: Sequence[str], dictionary: Dictionary | None) -> None:
        self._french, self._english = read_words(french, english, dictionary)
        self._french_lengths, self._english_lengths = _characters(french), _characters(english)
        self._fit, self._log_priors = Fit(), LOG_PRIORS
        self._to_english: StemTable | None = None
        self._to_french: StemTable | None = None
        rows = np.arange(len(french) + 1)
        self._path = np.c_[rows, rows * len(english) // len(french)]

    def search(self) -> list[Bead]:
        chain = best_chain(self._lattice(max(CELLS // len(self._french_lengths), NEAR)))
        self._path = positions(chain)
        lattice = self._lattice(NEAR)
        confidences = posteriors(lattice)[lattice.band.offsets[self._path[1:, 0]] + self._path[1:, 1], chain]
        points = self._path.tolist()
        return [
            Bead(range(start[0], end[0]), range(start[1], end[1]), confidence)
            for start, end, confidence in zip(points[:-1], points[1:], confidences.tolist(), strict=True)
        ]

    def learn(self, beads: list[Bead]) -> None:
        shapes = np.array([(len(bead.french), len(bead.english)) for bead in beads])
        counts = (shapes[:, None] == SHAPES).all(axis=2).sum(axis=0)
        self._log_priors = np.log((counts + PRIOR_BEADS * np.exp(LOG_PRIORS)) / (len(beads) + PRIOR_BEADS))
        sure = (shapes == 1).all(axis=1) & np.array([bead.confidence >= SURE for bead in beads])
        pairs = self._path[:-1][sure]
        self._fit = estimate_fit(self._french_lengths[pairs[:, 0]], self._english_lengths[pairs[:, 1]])
        self._to_english = estimate(self._french, self._english, pairs)
        self._to_french = estimate(self._english, self._french, pairs[:, ::-1])

    def _lattice(self, reach: int) -> BeadLattice:
        band = band_around(self._path, reach)
        return BeadLattice(
            band,
            self._log_priors,
            run_lengths(self._french_lengths / self._fit.ratio, self._fit.spread),
            run_lengths(self._english_lengths, self._fit.spread),
            gains(self._english, self._french, self._to_french, transposed(band)),
            gains(self._french, self._english, self._to_english, band),
        )


def _characters(sentences: Sequence[str]) -> np.ndarray:
    """Spaces are not counted, since the languages space their punctuation differently."""
    return np.array([len("".join(sentence.split())) for sentence in sentences], np.float64)
