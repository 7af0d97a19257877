"""Which pairs of sentences are not translations of each other.

A pair's evidence is ln Pr(f | e) Pr(e | f) − ln Pr(f) Pr(e), the latter from the words' frequencies alone.
"""

import numpy as np

from engine.corpus.arrays import Sentences
from engine.kernels import loop
from engine.training.links.shards import Text

LEAST_EVIDENCE, LEAST_EVIDENCE_PER_WORD = -10.0, 0.25
LEAST_PAIRS = 1000  # with fewer, the tables know too little to judge


def unrelated(text: Text, numbers: np.ndarray, likelihoods: np.ndarray) -> np.ndarray:
    """Of these pairs, those that are likelier as two unrelated sentences. `likelihoods` is by direction and pair."""
    if len(numbers) < LEAST_PAIRS:
        return numbers[:0]
    words = text.lengths[0][numbers] + text.lengths[1][numbers]
    return numbers[evidence(text, numbers, likelihoods) < LEAST_EVIDENCE + LEAST_EVIDENCE_PER_WORD * words]


def evidence(text: Text, numbers: np.ndarray, likelihoods: np.ndarray) -> np.ndarray:
    total = likelihoods.sum(axis=0)
    for sentences, folding, frequencies in zip(text.sentences, text.foldings, text.frequencies, strict=True):
        _subtract(total, sentences, numbers, np.log((frequencies + 1e-9) / frequencies.sum())[folding])
    return total


@loop
def _subtract(total: np.ndarray, sentences: Sentences, numbers: np.ndarray, logarithms: np.ndarray) -> None:
    for n, number in enumerate(numbers):
        for k in range(sentences.starts[number], sentences.starts[number + 1]):
            total[n] -= logarithms[sentences.words[k]]
