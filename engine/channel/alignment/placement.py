"""Where Models 4 and 5 put the words of an alignment (1994 paper, 4.2).

Given words are taken from left to right, and each one's generated words likewise. The first of them, the head, is
placed relative to the centre of the last given word that had any; the others relative to the one before:

    Model 4:  d₁(j − centre | class of that given word, class of f_j)      d₂(j − previous | class of f_j)

Model 4 may put two words in one place, or outside the sentence. Model 5 measures the same distances in vacant
places, and divides by the weight of the vacancies that leave space for the words to come, so it wastes nothing.
"""

from typing import NamedTuple

import numpy as np

from engine.base.kernels import loop, step
from engine.base.vocabulary import START
from engine.corpus.arrays import MAX_SENTENCE_LENGTH

CLASSES = 50
HEAD_ROWS = CLASSES * CLASSES  # the rows of d₁ come first, then those of d₂
ROWS, COLUMNS = HEAD_ROWS + CLASSES, 2 * MAX_SENTENCE_LENGTH + 1
HERE = MAX_SENTENCE_LENGTH  # the column for a distance of 0

_PRIOR_STRENGTH = 20.0


class Placement(NamedTuple):
    cumulative: np.ndarray  # float64 [ROWS, COLUMNS + 1]: the weight of the columns before each
    generated_classes: np.ndarray  # uint8, by word
    given_classes: np.ndarray


class Walk(NamedTuple):
    """Work space, and the choices that the last alignment walked has made."""

    heads: np.ndarray  # by given position: its first generated position, or −1
    following: np.ndarray  # by generated position: the next with the same source, or −1
    vacant: np.ndarray
    choices: np.ndarray  # [word, 4]: the row, the column chosen, the first column allowed, and the last


def empty_walk() -> Walk:
    heads, following, vacant = np.zeros((3, MAX_SENTENCE_LENGTH + 1), np.int32)
    return Walk(heads, following, vacant, np.zeros((MAX_SENTENCE_LENGTH, 4), np.int32))


def estimate_placement(counts: np.ndarray) -> np.ndarray:
    """Cumulative weights. A pair of classes falls back on the generated word's class, and that on all words."""
    distance = np.arange(COLUMNS) - HERE
    guess = 1 / (1 + np.abs(distance - 1)) ** 2
    heads, tails = counts[:HEAD_ROWS].reshape(CLASSES, CLASSES, COLUMNS), counts[HEAD_ROWS:]
    heads = _smoothed(heads, _smoothed(heads.sum(axis=0), _smoothed(heads.sum(axis=(0, 1)), guess)))
    tails = _smoothed(tails, _smoothed(tails.sum(axis=0), guess * (distance > 0)))
    weights = np.concatenate([heads.reshape(HEAD_ROWS, COLUMNS), tails])
    return np.cumsum(np.pad(weights + 1e-9, ((0, 0), (1, 0))), axis=1)


def _smoothed(counts: np.ndarray, prior: np.ndarray) -> np.ndarray:
    padded = counts + _PRIOR_STRENGTH * prior / prior.sum(axis=-1, keepdims=True)
    return padded / padded.sum(axis=-1, keepdims=True)


@loop
def list_choices(
    placement: Placement, vacancies: bool, generated: np.ndarray, given: np.ndarray, sources: np.ndarray, walk: Walk
) -> int:
    """Fill `walk.choices` for the alignment `sources`, and return their number. `vacancies` is for Model 5."""
    m = len(generated)
    walk.heads[: len(given) + 1] = -1
    for j in range(m - 1, -1, -1):
        walk.following[j], walk.heads[sources[j]], walk.vacant[j] = walk.heads[sources[j]], j, 1
    made, centre, context = 0, -1, START
    for i in range(len(given)):
        j, origin, words, positions = walk.heads[i], centre, 0, 0
        while j >= 0:
            row = (context * CLASSES if words == 0 else HEAD_ROWS) + placement.generated_classes[generated[j]]
            if vacancies:
                _choose_vacancy(walk, made, row, j, origin, words == 0, m)
            else:
                _choose(walk, made, row, j - origin, -HERE, HERE)
            made, words, positions = made + 1, words + 1, positions + j
            j, origin = walk.following[j], j
        if words:
            centre, context = (positions + words - 1) // words, placement.given_classes[given[i]]
    return made


@step
def _choose(walk: Walk, made: int, row: int, distance: int, least: int, most: int) -> None:
    choice = walk.choices[made]
    choice[0], choice[1], choice[2], choice[3] = row, HERE + distance, HERE + least, HERE + most


@step
def _choose_vacancy(walk: Walk, made: int, row: int, j: int, origin: int, head: bool, m: int) -> None:
    to_origin = to_word = open_places = 0
    for k in range(m):
        to_origin += walk.vacant[k] * (k <= origin)
        to_word += walk.vacant[k] * (k <= j)
        open_places += walk.vacant[k]
    later = walk.following[j]
    while later >= 0:
        open_places, later = open_places - 1, walk.following[later]
    _choose(walk, made, row, to_word - to_origin, 1 - to_origin if head else 1, open_places - to_origin)
    walk.vacant[j] = 0


@loop
def log_placement(placement: Placement, choices: np.ndarray) -> float:
    logarithm, factor = 0.0, 1.0
    for k in range(len(choices)):
        weights, column = placement.cumulative[choices[k, 0]], choices[k, 1]
        factor *= (weights[column + 1] - weights[column]) / (weights[choices[k, 3] + 1] - weights[choices[k, 2]])
        if factor < 1e-250:
            logarithm, factor = logarithm + np.log(factor), 1.0
    return logarithm + np.log(factor)
