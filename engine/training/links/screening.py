"""Which pairs of sentences are not translations of each other.

A pair's likelihood cannot tell, because the tables have learned its rare words by heart. So a link is evidence
only as far as other sentences attest it. With c the count of its two words together, and N words in the corpus,

    evidence = ln [ (c − 1) N / (frequency of f × frequency of e) ]

A pair is dropped when its links give a small part of the evidence that its words could have given.
"""

import numpy as np

from engine.base.kernels import loop
from engine.base.messages import Message
from engine.channel.alignment.grid import pair_at
from engine.training.links.cells import Cells
from engine.training.links.shards import FoldedCorpus
from engine.training.links.translation import WordCounts

MIN_SHARE = 0.3
EVIDENCE_SMOOTHING = 5.0  # evidence given to every pair, which spares short idioms
MIN_PAIRS = 500  # with fewer, the tables know too little to judge

_FAMILIAR = 5  # occurrences, from which a word's translation is expected to be attested
_COGNATE_EVIDENCE = 6.0
_OUT_OF_STEP, _LONG_RUN = 0.3, 50  # that share dropped, over that many pairs in a row, points to a lost line


class Judge:
    """Holds the evidence of each pair of words, and the most that each word could give."""

    def __init__(self, text: FoldedCorpus, words: WordCounts) -> None:
        french, english = (np.maximum(frequencies, 1) for frequencies in text.frequencies)
        size = (french.sum() + english.sum()) / 2
        attested = (words.counts.max(axis=0) - 1) * size / (french[words.pairs.french] * english[words.pairs.english])
        evidence = np.maximum(np.log(np.maximum(attested, 1)), _COGNATE_EVIDENCE * words.likeness)
        self._evidence = np.append(evidence, 0).astype(np.float32)
        self._potentials = [np.log(size / side).clip(0) * (side >= _FAMILIAR) / 2 for side in (french, english)]

    def unrelated(self, cells: Cells, posteriors: tuple[np.ndarray, np.ndarray]) -> np.ndarray:
        french, english = (
            np.add.reduceat(potentials[grid.generated.words], grid.generated.starts[:-1])
            for potentials, grid in zip(self._potentials, cells.grids, strict=True)
        )
        found = np.zeros(len(french))
        _sum_evidence(cells, posteriors, self._evidence, found)
        return found + EVIDENCE_SMOOTHING < MIN_SHARE * (french + english)


def describe_dropped(kept: np.ndarray) -> str:
    """How many pairs were dropped and why, and where, if many of them stand together."""
    dropped = np.flatnonzero(~kept)
    message = Message(
        "Dropped {n:,} of {m:,} pairs: the word tables show that they are not translations", n=len(dropped), m=len(kept)
    )
    lead = np.append(0, np.cumsum(~kept - _OUT_OF_STEP))
    end = int(np.argmax(lead - np.minimum.accumulate(lead)))
    first = int(np.argmin(lead[: end + 1]))
    if end - first >= _LONG_RUN:
        return Message(
            "{what}. The two sides may be out of step from about pair {n:,} to pair {m:,}",
            what=message,
            n=first + 1,
            m=end,
        )
    return message


@loop
def _sum_evidence(
    cells: Cells, posteriors: tuple[np.ndarray, np.ndarray], evidence: np.ndarray, sums: np.ndarray
) -> None:
    forward, backward = cells.grids
    for n in range(len(sums)):
        places = pair_at(forward, cells.places, n).cells
        there, back = pair_at(forward, posteriors[0], n).cells, pair_at(backward, posteriors[1], n).cells
        for j in range(len(there)):
            for i in range(len(back)):
                confidence = (there[j, i] + back[i, j]) / 2
                if confidence > 0.05:
                    sums[n] += confidence * evidence[places[j, i]]
