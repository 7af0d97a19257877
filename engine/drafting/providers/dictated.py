"""The words of a draft that a network may move but not replace: the user's own wording, and the literals."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from engine.drafting.writer import target_words
from engine.search.decoder_input import DecoderInput
from engine.search.features import Feature
from engine.text.common.function_words import is_english_content
from engine.text.common.words import WORD
from engine.text.english.variety import respell

CLOSE_MATCH = 0.6  # the likeness of a confirmed sentence whose locutions count as the user's wording
_MARKS = [Feature.TERM, Feature.CORRECTION, Feature.FORMULA, Feature.DATE_RANGE]


def dictated_words(decoder_input: DecoderInput, path: Sequence[int]) -> Counter[str]:
    options = decoder_input.options.take(np.array(path, np.int64))
    joins = np.maximum(1, np.bitwise_count(options.cover).astype(int) - 1)
    is_users = (options.features[:, _MARKS] > 0).any(axis=1) | (
        options.features[:, Feature.LEARNED_MATCH] > CLOSE_MATCH * joins
    )
    spellings = [
        word.spelling
        for option, users in zip(path, is_users.tolist(), strict=True)
        for word in target_words(decoder_input, [option])
        if (users and is_english_content(word.spelling)) or (word.kept and not word.spelling.istitle())
    ]
    return words_of(" ".join(spellings))


def words_of(text: str) -> Counter[str]:
    return Counter(respell(word, "american") for word in WORD.findall(text.lower()))
