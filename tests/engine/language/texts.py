"""Small texts, and the back-off formula written the slow and obvious way."""

import numpy as np

from engine.base.vocabulary import END, START
from engine.corpus.arrays import Sentences

FIRST_WORD = 3


def pack(sentences):
    words = np.array([word for sentence in sentences for word in sentence], np.int32)
    return Sentences(words, np.cumsum([0, *map(len, sentences)], dtype=np.int64))


def random_text(count, vocabulary_size, seed=0):
    """Sentences from a fixed, skewed chain, so that long n-grams recur. The last word of the vocabulary is unused."""
    words = vocabulary_size - FIRST_WORD - 1
    chain = np.random.default_rng(0).dirichlet(np.full(words, 0.15), words).cumsum(axis=1)
    random = np.random.default_rng(seed)
    sentences = []
    for _ in range(count):
        word, sentence = 0, []
        for draw in random.random(random.integers(0, 12)):
            word = min(int(np.searchsorted(chain[word], draw)), words - 1)
            sentence.append(word + FIRST_WORD)
        sentences.append(sentence)
    return sentences


def listing(model):
    """{n-gram: (ln p, ln back-off)}"""
    return {
        tuple(ngram): (float(level.log_probability[n]), float(level.log_backoff[n]))
        for order, level in enumerate(model.levels, 1)
        for n, ngram in enumerate(model.spell(order, np.arange(len(level.prefix))).tolist())
    }


def backed_off(listed, history, word):
    if (*history, word) in listed:
        return listed[*history, word][0]
    return listed.get(tuple(history), (0, 0))[1] + backed_off(listed, history[1:], word)


def slow_score(listed, sentence):
    words = [START, *sentence, END]
    return sum(backed_off(listed, words[:n], words[n]) for n in range(1, len(words)))
