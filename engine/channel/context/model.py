"""Pr(English word | French word, its French neighbours), for the commonest French words.

The paper conditions the French word on English neighbours. Turned round, the context is known before the search
begins, so it is scored once a sentence and can rank a word's candidates before any English is written.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Self

import numpy as np

from engine.base.messages import Message
from engine.base.storage import load_part, save_arrays
from engine.base.vocabulary import END, START, UNKNOWN
from engine.channel.context.questions import ASKS_CLASS, OFFSETS, answered_yes, surroundings

SENSES = 16  # for each French word, with these two first:
OTHER, NOTHING = 0, 1  # an English word that is not listed, and no English word
UNUSED = START  # stands for the English word of a sense that a French word does not need
STEPS_PER_NAT = 16
_FORMAT = 1
_MIN_CUE = 0.4  # nats: a deciding word makes its sense at least half again as likely


class SentenceSenses(NamedTuple):
    """Arrays of [French position, sense]. A word with no model lists no English word, and its lifts are 0."""

    english: np.ndarray  # int32: UNKNOWN for OTHER, END for NOTHING, then words, then UNUSED
    log_probability: np.ndarray  # float32
    lift: np.ndarray  # float32: ln p(sense | word, neighbours) - ln p(sense | word)


class WordSenses(NamedTuple):
    """A word's English translations, likeliest first. OTHER and NOTHING hold the rest of the probability."""

    english: np.ndarray
    probabilities: np.ndarray
    cues: np.ndarray  # the position of the word that most favours each, or -1


@dataclass(frozen=True)
class ContextModel:
    english: np.ndarray  # int32[French word, sense]
    log_prior: np.ndarray  # float32[French word, sense]: ln p(sense | word)
    bias: np.ndarray  # float32[French word, sense]
    classes: np.ndarray  # uint8[French word], for the whole vocabulary
    keys: np.ndarray  # int64[feature], sorted: the French word, and in the low 32 bits the question
    feature_senses: np.ndarray  # uint8[feature]
    weights: np.ndarray  # int8[feature], in steps

    def sentence(self, french: np.ndarray) -> SentenceSenses:
        words = self._modelled(french)
        places, _, features = self._active(french, np.arange(len(french)))
        cells = places * SENSES + self.feature_senses[features]
        evidence = np.bincount(cells, self.weights[features], len(french) * SENSES).reshape(-1, SENSES)
        log_probability = _normalised(self.bias[words] + evidence / STEPS_PER_NAT)
        return SentenceSenses(self.english[words], log_probability, log_probability - self.log_prior[words])

    def senses(self, french: np.ndarray, position: int) -> WordSenses:
        word = self._modelled(french)[position]
        _, columns, features = self._active(french, np.array([position]))
        evidence = np.zeros((len(OFFSETS), SENSES))
        evidence[columns, self.feature_senses[features]] = self.weights[features] / STEPS_PER_NAT
        scores = self.bias[word] + evidence.sum(axis=0)
        log_probability = _normalised(scores)

        # A neighbour's influence is what a sense would lose if nothing were asked about that word.
        neighbours = np.unique((position + OFFSETS).clip(0, len(french) - 1))
        about = (neighbours[:, None] == position + OFFSETS) & ~ASKS_CLASS
        influence = log_probability - _normalised(scores - about @ evidence)
        cues = np.where(influence.max(axis=0) >= _MIN_CUE, neighbours[influence.argmax(axis=0)], -1)

        listed = np.flatnonzero(self.english[word] > END)
        listed = listed[np.argsort(-log_probability[listed], kind="stable")]
        return WordSenses(self.english[word, listed], np.exp(log_probability[listed]), cues[listed])

    def _modelled(self, french: np.ndarray) -> np.ndarray:
        return np.where(french < len(self.english), french, UNKNOWN)

    def _active(self, french: np.ndarray, places: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The features that fire: for each, its index in `places`, the column that asked, and its own index."""
        rows = surroundings(french, places, np.zeros(1, int), np.array([len(french)]))
        questions = answered_yes(rows, self.classes)
        _, cells = np.unique(np.arange(len(places))[:, None] << 32 | questions, return_index=True)
        row, column = np.divmod(cells, len(OFFSETS))
        wanted = french[places[row]].astype(np.int64) << 32 | questions[row, column]
        first = np.searchsorted(self.keys, wanted)
        counts = np.searchsorted(self.keys, wanted, "right") - first
        features = np.repeat(first - np.cumsum(counts) + counts, counts) + np.arange(counts.sum())
        return np.repeat(row, counts), np.repeat(column, counts), features

    def save(self, path: Path) -> None:
        arrays = vars(self) | {"format": np.array([_FORMAT]), "keys": np.diff(self.keys, prepend=0)}
        save_arrays(path, arrays)

    @classmethod
    def load(cls, path: Path) -> Self:
        arrays = load_part(path, Message("a context model"), _FORMAT, holds="feature_senses")
        del arrays["format"]
        return cls(**arrays | {"keys": np.cumsum(arrays["keys"])})


def _normalised(scores: np.ndarray) -> np.ndarray:
    scores = scores - scores.max(axis=-1, keepdims=True)
    return (scores - np.log(np.exp(scores).sum(axis=-1, keepdims=True))).astype(np.float32)
