"""The yes-or-no questions that may be asked about a word's surroundings.

A question is a kind and a value packed in one integer: "is *décision* among the next three words?".
"""

from typing import NamedTuple

import numpy as np

from engine.base.vocabulary import END, START, UNKNOWN

_VALUE_BITS = 24
NO_QUESTION = (1 << 31) - 1
REACH = 8

# Far from the word, the commonest words carry no information. A small vocabulary has fewer of them.
_MOST_FUNCTION_WORDS, _FUNCTION_WORD_SHARE = 60, 0.02


class _Kind(NamedTuple):
    offsets: tuple[int, ...]
    asks_class: bool = False
    content_only: bool = False


_KINDS = (
    _Kind((-1,)),
    _Kind((1,)),
    _Kind((-2,)),
    _Kind((2,)),
    _Kind((-1, -2, -3)),
    _Kind((1, 2, 3)),
    _Kind(tuple(side * distance for distance in range(1, REACH + 1) for side in (-1, 1)), content_only=True),
    _Kind((-1,), asks_class=True),
    _Kind((1,), asks_class=True),
    _Kind((-2,), asks_class=True),
    _Kind((2,), asks_class=True),
)
# A column is one kind at one offset, the nearest first.
_COLUMN_KINDS = np.array([number for number, kind in enumerate(_KINDS) for _ in kind.offsets], np.int32)
OFFSETS = np.concatenate([kind.offsets for kind in _KINDS])
ASKS_CLASS = np.array([kind.asks_class for kind in _KINDS])[_COLUMN_KINDS]
_CONTENT_ONLY = np.array([kind.content_only for kind in _KINDS])[_COLUMN_KINDS]


def surroundings(words: np.ndarray, places: np.ndarray, firsts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """A row for each place: the words within REACH of it, then START or END, then UNKNOWN."""
    around = places[:, None] + np.arange(-REACH, REACH + 1)
    firsts, ends = firsts[:, None], ends[:, None]
    rows = np.where((around >= firsts) & (around < ends), words.take(around, mode="clip"), UNKNOWN)
    rows[around == firsts - 1] = START
    rows[around == ends] = END
    return rows


def answered_yes(rows: np.ndarray, classes: np.ndarray) -> np.ndarray:
    """int32[row, column]: the question that holds in each column, or NO_QUESTION. A row may repeat a question."""
    values = rows[:, REACH + OFFSETS]
    values[values >= len(classes)] = UNKNOWN
    function_words = END + min(_MOST_FUNCTION_WORDS, int(_FUNCTION_WORD_SHARE * len(classes)))
    silent = values <= np.where(_CONTENT_ONLY, function_words, UNKNOWN)
    values[:, ASKS_CLASS] = classes[values[:, ASKS_CLASS]]
    return np.where(silent | (values == UNKNOWN), NO_QUESTION, _COLUMN_KINDS << _VALUE_BITS | values).astype(np.int32)
