"""Telling an acronym from a word of a passage in capitals."""

import re

from engine.base.values import Span
from engine.text.common.folding import fold
from engine.text.common.function_words import ENGLISH, FRENCH

MAX_ACRONYM = 5  # letters, beyond which a word in capitals is seldom one
_WORD_BEFORE, _WORD_AFTER = re.compile(r"([^\W\d_]{2,})[ '’]$"), re.compile(r"[ '’]([^\W\d_]{2,})")


def is_shouted(text: str, span: Span) -> bool:
    """Whether a word beside this one is in capitals too, and is plainly no acronym."""
    start, end = span
    neighbours = _WORD_BEFORE.search(text, max(0, start - 30), start), _WORD_AFTER.match(text, end)
    words = [fold(word[1]) for word in neighbours if word and word[1].isupper()]
    return any(len(word) > MAX_ACRONYM or word in FRENCH or word in ENGLISH for word in words) or (
        bool(words) and text.isupper()
    )
