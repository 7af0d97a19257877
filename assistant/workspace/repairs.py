"""Putting a candidate in place of the linked English, and repairing its neighbours: spaces, capitals, a and an."""

import re
from collections.abc import Callable, Sequence

from assistant.documents import Tagged
from assistant.workspace import carets
from assistant.workspace.spans import hull
from engine.draft import Span
from engine.text.articles import indefinite_article

_ARTICLE = re.compile(r"(?<![\w'’-])(an?)\s+[\"“‘(]?$", re.IGNORECASE)
_WORD = re.compile(r"\w[\w'’-]*")


def put(english: Tagged, linked: Sequence[Span], words: str, cursor: int) -> tuple[Tagged, int]:
    """The English with `words` in place of the spans `linked`, or at `cursor` if there are none; and where they end.

    Of linked words that stand apart, the longest run is replaced and the others go.
    """
    runs = _runs(english.text, linked) or [(_end_of_word(english.text, cursor),) * 2]
    main = max(runs, key=lambda run: run[1] - run[0])
    tail = 0
    for run in reversed(runs):
        english, end = _replace(english, run, words if run == main else "")
        if run == main:
            tail = len(english.text) - end
    return english, len(english.text) - tail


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


def _replace(english: Tagged, span: Span, words: str) -> tuple[Tagged, int]:
    start, end = span
    before, old, after = english.text[:start], english.text[start:end], english.text[end:]
    opens = not any(map(str.isalnum, before)) and (old or after or "A").lstrip()[:1].isupper()
    if not words:
        span = (start, end + 1) if after[:1] == " " else (start - before.endswith(" "), end)
        english = carets.reworded(english, span, "")
        english, tail = _recased(english, span[0], str.upper) if opens else english, len(english.text) - span[0]
    else:
        words = _cased(words, old, english.text, opens)
        if not old and opens and not re.match(r"I\b|\w+[A-Z]", after):
            english = _recased(english, start, str.lower)
        if words[0] in "'’" and before.endswith(" "):
            span = (start := start - 1), end
        left = " " if before[-1:].strip(' \xa0([“‘"/-') and words[0].isalnum() and not _joined(before, old) else ""
        right = " " if after[:1].isalnum() and words[-1].isalnum() else ""
        english, tail = carets.reworded(english, span, left + words + right), len(right + after)
        english = _agree(english, len(english.text) - len(after.lstrip()))
        span = (start + len(left), end)
    english = _agree(english, span[0])
    return english, len(english.text) - tail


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
    return (
        carets.reworded(english, (at, at + 1), case(english.text[at : at + 1])) if at < len(english.text) else english
    )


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
