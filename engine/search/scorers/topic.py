"""Favour the words of the last few confirmed sentences, the more as they are rare elsewhere."""

import numpy as np

from engine.model.model import Words
from engine.search.features import Feature
from engine.search.options import NO_WORD, Options
from engine.search.sentence import Sentence
from engine.text.common.function_words import is_english_content

TOPIC_RATE = 3e-4  # the probability that one use in the last sentence adds to a word
MAX_TOPIC_GAIN = 4.0


def score_topic(english: Words, sentence: Sentence, options: Options) -> None:
    if sentence.topic is None:
        return
    forms = sentence.wordlist.forms
    rates = (english.counts[english.vocabulary.encode(forms)] + 1) / english.counts.sum()
    lately = np.array([sentence.topic.get(form, 0) * is_english_content(form) for form in forms])
    gains = np.append(np.minimum(np.log1p(TOPIC_RATE * lately / rates), MAX_TOPIC_GAIN), 0)  # the last is for NO_WORD
    options.features[:, Feature.TOPIC] = gains[options.words].sum(axis=1)
    options.features[:, Feature.LEARNING_WORDS] = (options.words != NO_WORD).sum(axis=1)
