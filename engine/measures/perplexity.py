"""Perplexity (1990 paper, section 7): exp(-Σ ln p(word | history) / words), the end of each sentence being a word."""

from dataclasses import dataclass

import numpy as np

from engine.base.vocabulary import START, UNKNOWN
from engine.corpus.arrays import Sentences
from engine.language.counts import padded
from engine.language.lookup import Tables
from engine.language.texts import score_text


@dataclass(frozen=True)
class Perplexity:
    """Unknown words are counted apart: models with different vocabularies price them differently."""

    all_words: float
    known_words: float
    words: int
    unknown: int


def perplexity(tables: Tables, sentences: Sentences, model: int = 0) -> Perplexity:
    text = padded(sentences)
    scores = score_text(tables, model, text)
    predicted = text != START
    known = predicted & (text != UNKNOWN)
    words = int(predicted.sum())
    return Perplexity(_inverse_mean(scores[predicted]), _inverse_mean(scores[known]), words, words - int(known.sum()))


def sentence_scores(tables: Tables, sentences: Sentences, model: int = 0) -> np.ndarray:
    """ln Pr(e) of each sentence, with its end."""
    text = padded(sentences)
    return np.add.reduceat(score_text(tables, model, text), np.flatnonzero(text == START), dtype=float)


def _inverse_mean(scores: np.ndarray) -> float:
    return float(np.exp(-scores.sum(dtype=float) / max(len(scores), 1)))
