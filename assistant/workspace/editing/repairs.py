"""Putting a candidate in place of the linked English, and repairing its neighbours: spaces, capitals, a and an."""

import re
from collections.abc import Callable, Sequence

from assistant.documents import Tagged
from assistant.workspace.editing import carets
from assistant.workspace.editing.spans import hull
from engine import Span
from engine.analysis import indefinite_article

_ARTICLE = re.compile(r"(?<![\w'’-])(an?)\s+[\"“‘(]?$", re.IGNORECASE)
_WORD = re.compile(r"\w[\w'’-]*")


def put(english: Tagged, linked: Sequence[Span], words: str, cursor: int) -> tuple[Tagged, Span]:
    """The English with `words` in place of the spans `linked`, or at `cursor` if there are none; and where they are.

    Of linked words that stand apart, the longest run is replaced and the others go.
    """
    runs = _runs(english.text, linked) or [(_end_of_word(english.text, cursor),) * 2]
    main = max(runs, key=lambda run: run[1] - run[0])
    start = end = 0
    for run in reversed(runs):
        english, place = _replace(english, run, words) if words and run == main else _remove(english, run)
        if run == main:
            start, end = place
    return english, (len(english.text) - start, len(english.text) - end)


def _runs(text: str, spans: Sequence[Span]) -> list[Span]:
    runs: list[Span] = []
    for span in sorted(spans):
        if runs and not text[runs[-1][1] : span[0]].strip(" \xa0-"):
            runs[-1] = hull((runs[-1], span))
        else:
            runs.append(span)
    return runs


def _end_of_word(text: str, cursor: int) -> int:
    return next((word.end() for word in _WORD.finditer(text) if word.start() < cursor < word.end()), cursor)


def _replace(english: Tagged, span: Span, words: str) -> tuple[Tagged, Span]:
    """The new English, and the words' place counted back from its end: a repair before them leaves that true."""
    start, end = span
    before, old, after = english.text[:start], english.text[start:end], english.text[end:]
    opens = _opens_with_capital(english.text, start)
    words = _cased(words, old, english.text, opens)
    if not old and opens and not re.match(r"I\b|\w+[A-Z]", after):
        english = _recased(english, start, str.lower)
    if words[0] in "'’" and before.endswith(" "):
        start -= 1
    left = " " if before[-1:].strip(' \xa0([“‘"/-') and words[0].isalnum() and not _joined(before, old) else ""
    right = " " if after[:1].isalnum() and words[-1].isalnum() else ""
    english = carets.reworded(english, (start, end), left + words + right)
    english = _agree(english, len(english.text) - len(after.lstrip()))
    start, tail = start + len(left), len(right + after)
    # The article that was just repaired may be the last of the words, but not if they are only signs.
    head = len(english.text) - start if _WORD.search(words) else len(words) + tail
    return _agree(english, start), (head, tail)


def _remove(english: Tagged, span: Span) -> tuple[Tagged, Span]:
    """As `_replace`, with no words. One space goes too."""
    start, end = span
    opens = _opens_with_capital(english.text, start)
    if english.text.startswith(" ", end):
        end += 1
    elif english.text.endswith(" ", 0, start):
        start -= 1
    tail = len(english.text) - end
    english = carets.reworded(english, (start, end), "")
    return _agree(_recased(english, start, str.upper) if opens else english, start), (tail, tail)


def _opens_with_capital(text: str, at: int) -> bool:
    """Whether a word at `at` is the first, in a sentence that has its capital or is still empty."""
    return not any(map(str.isalnum, text[:at])) and (text[at:] or "A").lstrip()[:1].isupper()


def _joined(before: str, old: str) -> bool:
    """Whether the old word clung to a sign, as in $5 or l'eau, so that the new one should too."""
    return old[:1].isalnum() and not before[-1].isalnum()


def _cased(words: str, old: str, sentence: str, opens: bool) -> str:
    if sentence.isupper() and len(sentence) > 1:
        return words.upper()
    if opens or (old[:1].isupper() and old[1:2].islower() and words.islower()):
        return words[0].upper() + words[1:]
    return words


def _recased(english: Tagged, at: int, case: Callable[[str], str]) -> Tagged:
    letter = english.text[at : at + 1]
    return carets.reworded(english, (at, at + 1), case(letter)) if letter else english


def _agree(english: Tagged, at: int) -> Tagged:
    """Make an "a" or "an" that ends just before `at` suit the word there."""
    article, word = _ARTICLE.search(english.text, 0, at), _WORD.match(english.text, at)
    if not article or not word:
        return english
    capitals = english.text.isupper()
    if article[1] == "A" and not capitals and any(map(str.isalnum, english.text[: article.start()])):
        return english  # the letter, as in "annex A is"
    right = article[1][0] + (indefinite_article(word[0].lower() if capitals else word[0]) or article[1])[1:]
    return carets.reworded(english, article.span(1), right.upper() if capitals else right)
