"""The spaces where two parts of a split sentence meet. Those of the French are no guide to the English."""

import re

from assistant.documents.model.passages import Atom, is_space, reading

_NO_SPACE_BEFORE = re.compile(r"[,;:!?)\]”%]|\.(?![.\w])|['’]s\b")
_NO_SPACE_AFTER = re.compile(r"""(?:[(\[“‘/]|\S-|(?<!\S)["'])$""")


def join_with_spacing(left: list[Atom], right: list[Atom]) -> list[Atom]:
    """The two as one, with a space between them if English puts one there."""
    before, after = reading(left), reading(right)
    if not before.strip() or not after[:1].strip():
        return left + right
    end = len(left)
    while is_space(left[end - 1]):
        end -= 1
    if _NO_SPACE_BEFORE.match(after):
        return left[:end] + right
    if before[-1] in "\xa0\u202f" or not (before[-1].isspace() or _NO_SPACE_AFTER.search(before)):
        return [*left[:end], " ", *right]
    return left + right
