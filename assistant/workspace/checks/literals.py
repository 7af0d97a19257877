"""Names and blanks, which must come through as they are."""

import re
from collections.abc import Iterator

from assistant.workspace.checks.problem import Problem
from engine import Message
from engine.analysis import BLANK, FRENCH, fold
from engine.meaning import STREET, missing_from, read_names

_CAPITALISED = re.compile(r"\b[A-ZÀ-Ý]\w+")
_ELIDED_NAME = re.compile(r"\b[LD]['’][A-ZÀ-Ý]")
_MAYBE_BLANK = re.compile(r"__|\.{5}|…[.…]|[\[(]\s|\[.?\]|\|_|(?:[._] ){4}")


def lost_names(french: str, english: str) -> Iterator[Problem]:
    """Finding names is slow, and is skipped where each capitalised word is in the English."""
    suspects = (word for word in _CAPITALISED.findall(french) if word not in english and fold(word) not in FRENCH)
    if STREET.search(french) or _ELIDED_NAME.search(french) or any(suspects):
        for name in missing_from(english, read_names(french)):
            if not _is_street_in_english(name.text, english):
                yield Problem("name", name.text, name.span, remark=Message("is changed or missing in the English"))


def lost_blanks(french: str, english: str) -> Iterator[Problem]:
    if _MAYBE_BLANK.search(french):
        source, target = _blanks(french), _blanks(english)
        for start, end in source[len(target) :][:1]:
            yield Problem("code", french[start:end], (start, end), remark=Message("is a blank that the English lacks"))


def _is_street_in_english(name: str, english: str) -> bool:
    """Rue Blanche may become Blanche Street, but not White Street."""
    street = STREET.match(name)
    own = _CAPITALISED.findall(name, street.end()) if street else []
    return bool(own) and all(word in english for word in own)


def _blanks(text: str) -> list[tuple[int, int]]:
    """A blank may be made longer or shorter, so they are only counted."""
    spans: list[tuple[int, int]] = []
    for start in range(len(text)):
        if text[start] in "[(_.…|" and (not spans or start >= spans[-1][1]) and (found := BLANK.match(text, start)):
            spans.append(found.span())
    return spans
