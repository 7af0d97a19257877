"""Changing the case of some words: lower case, then Title Case, then CAPITALS, and round again."""

import re
from collections.abc import Callable

from assistant.documents import Tagged
from engine import Span

_WORD = re.compile(r"\w+(?:['’]\w+)*")
_MINOR_WORDS = frozenset(
    ("a", "an", "and", "as", "at", "but", "by", "for", "from", "in", "nor", "of", "on", "or", "the", "to", "with")
)


def word_around(text: str, span: Span) -> Span:
    """`span` itself, unless it is only a cursor in a word or beside one."""
    touched = (word.span() for word in _WORD.finditer(text) if word.start() <= span[0] == span[1] <= word.end())
    return next(touched, span)


def with_next_case(english: Tagged, span: Span) -> Tagged:
    start, end = span
    words = english.text[start:end]
    if words.isupper():
        changed = _each_letter(str.lower, words)
    elif (changed := _title_case(words)) == words:
        changed = _each_letter(str.upper, words)
    return Tagged(english.text[:start] + changed + english.text[end:], english.tags)


def _title_case(text: str) -> str:
    words = list(_WORD.finditer(text))
    capitals = {word.start() for word in words if word in (words[0], words[-1]) or word[0] not in _MINOR_WORDS}
    return "".join(_each_letter(str.upper, letter) if at in capitals else letter for at, letter in enumerate(text))


def _each_letter(case: Callable[[str], str], text: str) -> str:
    """A letter that would become two, like ß, stays: the tags' offsets must hold."""
    return "".join(new if len(new := case(letter)) == 1 else letter for letter in text)
