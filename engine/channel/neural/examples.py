"""The network's training examples: one for each English word, and one for the end of each sentence."""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.base.vocabulary import END, START
from engine.channel.locutions.linked import UNLINKED, LinkedCorpus, Side, pair_at
from engine.channel.neural.network import BAG, BLANK, HISTORY, MAX_JUMP, WINDOW, look_around

NO_JUMP = -1
BLANKED_SHARE = 0.1  # of histories are cut short, so that the network can also rate a word out of context


class TrainingExamples(NamedTuple):
    french: np.ndarray  # [n, WINDOW + BAG]
    fields: np.ndarray  # [n, field]: the shares of the sentence
    histories: np.ndarray  # [n, HISTORY], the latest first
    words: np.ndarray
    jumps: np.ndarray  # [n, 2]: arriving and leaving, from 0; NO_JUMP for an unlinked word


def draw_examples(
    corpus: LinkedCorpus,
    rows: tuple[np.ndarray, np.ndarray],
    pairs: np.ndarray,
    fields: np.ndarray,
    random: np.random.Generator,
) -> TrainingExamples:
    """The examples of the given pairs, shuffled.

    `rows` maps French and English ids to the network's rows, and `fields` has each pair's shares.
    """
    sizes = corpus.english_starts[pairs + 1] - corpus.english_starts[pairs] + 1
    count = int(sizes.sum())
    examples = TrainingExamples(
        np.empty((count, WINDOW + BAG), np.int32),
        fields.repeat(sizes, axis=0),
        np.empty((count, HISTORY), np.int32),
        np.empty(count, np.int32),
        np.full((count, 2), NO_JUMP, np.int32),
    )
    _fill(corpus, rows[0], rows[1], pairs, np.empty(UNLINKED, np.int32), examples)
    known = np.where(random.random(count) < BLANKED_SHARE, random.integers(-1, HISTORY, count), HISTORY)
    examples.histories[np.arange(HISTORY) >= known[:, None]] = BLANK
    order = random.permutation(count)
    return TrainingExamples(*(column[order] for column in examples))


@loop
def _fill(
    corpus: LinkedCorpus,
    french_rows: np.ndarray,
    english_rows: np.ndarray,
    pairs: np.ndarray,
    sentence: np.ndarray,
    examples: TrainingExamples,
) -> None:
    """`sentence` is a buffer for the rows of any French sentence."""
    k = 0
    for n in pairs:
        french, english = pair_at(corpus, n)
        length = len(english.words)
        for j, word in enumerate(french.words):
            sentence[j] = french_rows[word]
        linked_example, linked_anchor = -1, -1
        for i in range(length + 1):
            anchor = _anchor(english, i) if i < length else len(french.words)
            look_around(sentence[: len(french.words)], anchor, examples.french[k])
            for age in range(HISTORY):
                examples.histories[k, age] = _row(english_rows, english.words, i - 1 - age)
            examples.words[k] = _row(english_rows, english.words, i)
            if i == length or english.first_link[i] != UNLINKED:
                examples.jumps[k, 0] = MAX_JUMP + max(-MAX_JUMP, min(MAX_JUMP, anchor - linked_anchor))
                if linked_example >= 0:
                    examples.jumps[linked_example, 1] = examples.jumps[k, 0]
                linked_example, linked_anchor = k, anchor
            k += 1


@step
def _anchor(english: Side, i: int) -> int:
    """A word's first link; an unlinked word borrows from its right, or else from its left."""
    for other in range(i, len(english.words)):
        if english.first_link[other] != UNLINKED:
            return int(np.int64(english.first_link[other]))
    for other in range(i - 1, -1, -1):
        if english.first_link[other] != UNLINKED:
            return int(np.int64(english.first_link[other]))
    return 0


@step
def _row(rows: np.ndarray, words: np.ndarray, position: int) -> int:
    if position < 0:
        return START
    return rows[words[position]] if position < len(words) else END
