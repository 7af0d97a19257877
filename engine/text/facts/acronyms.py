"""Acronyms. English has its own for many, so one that differs is a fault only on some evidence."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import resources
from engine.base.values import Span
from engine.text.common.capitals import is_shouted
from engine.text.common.folding import without_accents
from engine.text.common.function_words import ENGLISH
from engine.text.common.words import LETTERS
from engine.text.facts.fact import Fact, FactText, Strength

_ACRONYM = re.compile(r"(?<![\w.])(?:[A-ZÀ-Ý]{2,8}(?=s?\b)(?!\.?\d)|(?:[A-Z]\.){2,8})")
_ROMAN = re.compile(r"[IVXL]+")


class Usage(NamedTuple):
    """How English renders a French acronym. The established English may be the acronym itself."""

    established: str = ""
    attested: tuple[str, ...] = ()


@cache
def _usages() -> dict[str, Usage]:
    rows = (line.split("\t") for line in (resources.FOLDER / "facts" / "acronyms.tsv").read_text("utf-8").splitlines())
    return {acronym: Usage(established, tuple(others.split())) for acronym, established, others in rows}


def usage_of(acronym: str) -> Usage:
    return _usages().get(acronym, Usage())


def acronyms_in(text: str) -> set[str]:
    return {letters for letters, _, is_word in _candidates(text) if not is_word}


def read_acronyms(passage: FactText) -> Iterator[Fact]:
    """A French one also has the values of its known English."""
    for letters, span, is_word in _candidates(passage.text):
        usage = usage_of(letters) if passage.is_french else Usage()
        values = tuple(dict.fromkeys(filter(None, (letters, usage.established, *usage.attested))))
        yield Fact("acronym", span, values, Strength.POSSIBLE if is_word else Strength.CONTRASTIVE)


def _candidates(text: str) -> Iterator[tuple[str, Span, bool]]:
    """Each with whether it may be only a word of a passage in capitals."""
    for found in _ACRONYM.finditer(text):
        letters, (start, end) = without_accents(found[0].replace(".", "")), found.span()
        if not _ROMAN.fullmatch(letters):
            yield letters, (start, end), is_shouted(text, (start, end)) or (len(letters) > 4 and text.isupper())


def is_wrong_acronym(french: Fact, english: Fact, sentence: str) -> bool:
    """Of two that the table does not pair: the French has another English, or this one is a garbled copy."""
    ours, theirs = str(french.values[0]), str(english.values[0])
    has_another = len(ours) > 2 and usage_of(ours).established
    return bool(has_another or ungarbled(french, english)) and not _is_spelled_out(theirs, sentence)


def ungarbled(french: Fact, english: Fact) -> str:
    """The French acronym or its established English, if the English one is a letter or so away from it."""
    ours, theirs = str(french.values[0]), str(english.values[0])
    established = usage_of(ours).established
    if established and sum(map(str.__ne__, established, theirs)) == 1 and len(established) == len(theirs):
        return established
    if len(ours) != len(theirs):
        is_garbled = min(len(ours), len(theirs)) > 3 and (ours.startswith(theirs) or theirs.startswith(ours))
    elif len(ours) > 3:
        is_garbled = (Counter(ours) - Counter(theirs)).total() <= 1 and sum(map(str.__ne__, ours, theirs)) <= 2
    else:
        is_garbled = len(ours) == 3 and sum(map(str.__ne__, ours, theirs)) == 1
    return (established or french.text) if is_garbled else ""


def is_translated_code(french: str, english: str) -> bool:
    """CIM-10 and ICD-10."""
    ours, theirs = (re.fullmatch(r"([A-Z]{3,5})-?(\d+)", code) for code in (french, english))
    return bool(ours and theirs and ours[2] == theirs[2] and sum(map(str.__ne__, ours[1], theirs[1])) > 1)


def _is_spelled_out(acronym: str, sentence: str) -> bool:
    words = LETTERS.findall(sentence)
    return acronym in "".join(word[0].upper() for word in words if word.lower() not in ENGLISH and not word.isupper())
