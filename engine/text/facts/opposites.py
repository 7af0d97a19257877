"""Rewordings that trade a negation for a word of the opposite meaning: n'oubliez pas, remember."""

import re
from functools import cache

import resources
from engine.text.common.folding import without_accents
from engine.text.common.words import WORD
from engine.text.facts.fact import Fact, Language

REACH = 30  # characters after a negation in which the word that it denies is looked for
_PREFIXED = re.compile(r"(?:i[nmlr]|un|dés|dis)(\w{5,})")
_ABLE = re.compile(r"\w{3}[ai]bles?$")
_COLUMNS = {"fr": 0, "en": 2}


@cache
def _opposites() -> list[list[str]]:
    """In each row: French for a meaning, French for its opposite, then English for each."""
    lines = (resources.FOLDER / "facts" / "opposites.tsv").read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines[1:]]


def is_reworded(negation: Fact, language: Language, text: str, other: str) -> bool:
    """Whether `other`, the counterpart of `text`, has the opposite of the word that is denied, and not that word."""
    start, end = negation.span
    denied = _plain(re.split(r"[,;:.?!]", text[start : end + REACH])[0])
    ours, other = _COLUMNS[language], _opposite_place(negation, text, other)
    theirs = 2 - ours
    return any(
        _holds(denied, row[ours + side])
        and _holds(other, row[theirs + 1 - side])
        and not _holds(other, row[theirs + side])
        for row in _opposites()
        for side in (0, 1)
    )


def is_affirmed(word: Fact, text: str, other: str) -> bool:
    """Whether `other` has a word such as valid or admissible where `text` has invalide or irrecevable."""
    if (found := _PREFIXED.fullmatch(word.text.lower())) is None:
        return False
    stem, words = without_accents(found[1]), without_accents(_opposite_place(word, text, other)).split()
    if any(stem[:5] in each[1:] or each.endswith("ble") for each in words if _PREFIXED.fullmatch(each)):
        return False
    return any(each[:5] == stem[:5] or (_ABLE.search(stem) and _ABLE.search(each)) for each in words)


def _opposite_place(fact: Fact, text: str, other: str) -> str:
    """The part of the other side that is likely to translate the fact's surroundings."""
    middle, reach = fact.span[0] * len(other) // len(text), max(2 * REACH, len(other) // 4)
    return _plain(other[max(0, middle - reach) : middle + reach])


def _plain(text: str) -> str:
    return " ".join(WORD.findall(text.lower()))


def _holds(text: str, entries: str) -> bool:
    """An entry that ends in a hyphen is the beginning of a word."""
    return any(f" {entry} ".replace("- ", "") in f" {text} " for entry in entries.split(","))
