"""Perplexity (1990 paper, section 7): exp(-Σ ln p(word | history) / words), the end of each sentence being a word."""

from dataclasses import dataclass

import numpy as np

from engine.base.kernels import loop
from engine.base.vocabulary import START, UNKNOWN
from engine.corpus.arrays import Sentences
from engine.language.counts import padded
from engine.language.lookup import Tables, score


@dataclass(frozen=True)
class Perplexity:
    """Unknown words are counted apart: models with different vocabularies price them differently."""

    all_words: float
    known_words: float
    words: int
    unknown: int


def perplexity(tables: Tables, sentences: Sentences, model: int = 0) -> Perplexity:
    text = padded(sentences)
    scores = _score_text(tables, model, text)
    predicted = text != START
    known = predicted & (text != UNKNOWN)
    words = int(predicted.sum())
    return Perplexity(_inverse_mean(scores[predicted]), _inverse_mean(scores[known]), words, words - int(known.sum()))


def sentence_scores(tables: Tables, sentences: Sentences, model: int = 0) -> np.ndarray:
    """ln Pr(e) of each sentence, with its end."""
    text = padded(sentences)
    return np.add.reduceat(_score_text(tables, model, text), np.flatnonzero(text == START), dtype=float)


def _inverse_mean(scores: np.ndarray) -> float:
    return float(np.exp(-scores.sum(dtype=float) / max(len(scores), 1)))


def _score_text(tables: Tables, model: int, text: np.ndarray) -> np.ndarray:
    scores = np.zeros(len(text), np.float32)
    _score_words(tables, model, text, scores)
    return scores


@loop
def _score_words(tables: Tables, model: int, text: np.ndarray, scores: np.ndarray) -> None:
    state = tables.start[model]
    h1 = h2 = h3 = h4 = np.int32(START)
    for n, word in enumerate(text):
        if word == START:
            state = tables.start[model]
        else:
            scores[n], state = score(tables, model, state, word, h1, h2, h3, h4)
        h1, h2, h3, h4 = word, h1, h2, h3
