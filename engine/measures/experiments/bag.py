"""Bag translation (1990 paper, section 2): recover a sentence from its words alone, by a trigram model.

The paper tried every arrangement. The same answer comes from dynamic programming over the set of words used and the
last two of them, in 2ⁿ n³ steps instead of n!.
"""

import numpy as np

from engine.base.kernels import kernel
from engine.base.vocabulary import END, START
from engine.language.interpolation import deleted_interpolation
from engine.language.lookup import Tables, build_tables, score
from engine.measures.experiments.material import ExperimentResult, Figure, Material, percent, word_count

MAX_WORDS = 10
MAX_BAG_SIZE = 13  # with the punctuation
EXAMPLES = 10


def run(material: Material) -> ExperimentResult:
    """Bag translation of sentences under 11 words, by exact search."""
    sentences = [material.english_words(english) for _, english in material.test.values()]
    sentences = [words for words in sentences if 0 < word_count(words) <= MAX_WORDS and len(words) <= MAX_BAG_SIZE]
    material.require(sentences, "under 11 words")
    vocabulary = material.corpus.english_vocabulary
    tables = build_tables([deleted_interpolation(material.corpus.english, len(vocabulary), 3)])
    material.progress.begin("Arranging the bags", len(sentences))
    missed = []
    for words in sentences:
        bag = sorted(words)  # or a tie would be settled by the very order that is sought
        arranged = [bag[place] for place in best_arrangement(tables, vocabulary.encode(bag))]
        if arranged != words:
            missed.append((" ".join(words), " ".join(arranged)))
        material.progress.advance()
    figures = [
        Figure("sentences", len(sentences), 38),
        Figure("mean words", sum(map(word_count, sentences)) / len(sentences)),
        Figure("recovered exactly, %", percent(len(sentences) - len(missed), len(sentences)), 63),
    ]
    return ExperimentResult(figures, {"Not recovered: the sentence, and the likeliest arrangement": missed[:EXAMPLES]})


def best_arrangement(tables: Tables, bag: np.ndarray) -> list[int]:
    """Places in `bag`, in the order of greatest probability."""
    n = len(bag)
    trigrams = _trigrams(tables, np.append(bag, START), np.append(bag, END))
    best, earlier = _prefixes(trigrams)
    used = (1 << n) - 1
    before, last = map(int, np.unravel_index((best[used] + trigrams[:, :, n]).argmax(), (n + 1, n + 1)))
    order = []
    while used:
        order.append(last)
        used, before, last = used ^ 1 << last, int(earlier[used, before, last]), before
    return order[::-1]


@kernel
def _trigrams(tables: Tables, history: np.ndarray, predicted: np.ndarray) -> np.ndarray:
    """ln p(predicted[c] | history[a], history[b]) at [a, b, c]."""
    scores = np.empty((len(history), len(history), len(predicted)))
    for a, first in enumerate(history):
        opening = tables.start[0] if first == START else score(tables, 0, np.uint64(0), first, 0, 0, 0, 0)[1]
        for b, second in enumerate(history):
            state = tables.start[0] if second == START else score(tables, 0, opening, second, first, 0, 0, 0)[1]
            for c, word in enumerate(predicted):
                scores[a, b, c] = score(tables, 0, state, word, second, first, 0, 0)[0]
    return scores


@kernel
def _prefixes(trigrams: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The best score at [set used, word before last, last word], and the word before those. Place n is START."""
    n = len(trigrams) - 1
    best = np.full((1 << n, n + 1, n + 1), -np.inf)
    earlier = np.zeros(best.shape, np.uint8)
    best[0, n, n] = 0.0
    for used in range(1 << n):
        for a in range(n + 1):
            for b in range(n + 1):
                if best[used, a, b] == -np.inf:
                    continue
                for c in range(n):
                    total = best[used, a, b] + trigrams[a, b, c]
                    if not used >> c & 1 and total > best[used | 1 << c, b, c]:
                        best[used | 1 << c, b, c], earlier[used | 1 << c, b, c] = total, a
    return best, earlier
