"""The mark that ends a sentence, brackets and quotation marks, and spaces. What the French also does passes."""

import re
from collections.abc import Iterator

from assistant.workspace.checks.masking import PLACEHOLDER
from assistant.workspace.checks.problem import Problem
from engine import Message

MAX_LABEL_WORDS = 6

_AFTER_THE_MARK = f" \t\n\xa0\u202f\"'”’»“*{PLACEHOLDER}"
_ABBREVIATION = re.compile(r"(?i:\b(?:etc|inc|ltd|ltée|co|corp|no|approx|max|min|vol|al|[a-z])|\d\s?[a-z]{1,4})\.\)?$")
_GOES_ON = re.compile(r"[,;]\s*(?:and|or|and/or|et|ou)$")
_ITEM = re.compile(r"(?<![\w(])(?:\d{1,2}°?|[a-zA-Z]|[ivx]{1,4})(?:\.\d)?\)")  # a) in a list
_QUOTE = re.compile(r'[“”„«»]|(?<!\d)"|"(?=\d)')
_INCHES = re.compile(r'(?<=\d)"(?!\d)')  # or the end of a quotation
_SPACING = (
    (re.compile(r"(?<=\S)(?<![.?!:])[ \xa0]{2,}(?=\S)"), " ", Message("has a double space")),
    (re.compile(r"(?<=[.?!:]) {2,}(?=\S)"), " ", Message("has a double space")),
    (
        re.compile(r"(?<=[\w)”’%])[ \xa0\u202f]+(?=(?:[,;:?!)]|\.(?! ?\.))(?:\s|$))"),
        "",
        Message("has a space before the mark"),
    ),
    (
        re.compile(r"(?<=[(“])[ \xa0\u202f]+(?=\w)|(?<=\w)[ \xa0\u202f]+(?=”)"),
        "",
        Message("has a space inside the mark"),
    ),
    (
        re.compile(r"(?<=[a-z]{2}[,;])(?=[A-Za-z]{2})|(?<=[a-z]{3}[.?!])(?=[A-Z][a-z]*\s)"),
        " ",
        Message("lacks a space"),
    ),
)


def end_punctuation(french: str, english: str) -> Iterator[Problem]:
    """An exclamation may become a statement, and the items of a list end as English lists do."""
    (source, french_end), (target, english_end) = _last_mark(french), _last_mark(english)
    lost_question, new_question = source == "?" and "?" not in english, target == "?" and "?" not in french
    # English law leads into a list without a colon, but a label keeps its own.
    is_label = source == ":" and english.count(" ") < MAX_LABEL_WORDS
    is_lost = (is_label or source in (".", "!", "…")) and not target and not _GOES_ON.search(english)
    if lost_question or (is_lost and not _ABBREVIATION.search(french[:french_end])):
        span = french_end - 1, french_end
        yield Problem("punctuation", source, span, remark=Message("ends the French, but not the English"))
    elif new_question or (target in (".", "!") and not source and not _ABBREVIATION.search(english[:english_end])):
        span = english_end - 1, english_end
        yield Problem("punctuation", target, english=span, remark=Message("ends the English, but not the French"))


def unpaired_marks(french: str, english: str) -> Iterator[Problem]:
    """A bracket or a quotation may open in one sentence and close in another, but then it does so on both sides."""
    for pair in ("()", "[]", "{}"):
        if pair[0] in english or pair[1] in english:
            loose = _unpaired(english, pair)
            if len(loose) > len(_unpaired(french, pair)):
                yield _lone(english, loose[-1])
    quotes = [found.start() for found in _QUOTE.finditer(english)]
    is_uneven = len(quotes) % 2 and (len(quotes) + len(_INCHES.findall(english))) % 2
    if is_uneven and not len(_QUOTE.findall(french)) % 2:
        yield _lone(english, quotes[-1])
    elif found := re.search("[«»]", english):
        yield Problem("brackets", found[0], english=found.span(), remark=Message("is a French quotation mark"))


def spacing(french: str, english: str) -> Iterator[Problem]:
    for pattern, space, remark in _SPACING:
        for found in pattern.finditer(english):
            # With the word or mark on each side, so that there is something to see and to underline.
            before, after = (
                re.search(r"\w{0,30}\S\Z", english[: found.start()][-31:]),
                re.match(r"\S\w*", english[found.end() :]),
            )
            if before and after and not _is_as_in_french(french, before[0], found[0], after[0], space):
                span = found.start() - len(before[0]), found.end() + len(after[0])
                yield Problem("spacing", english[slice(*span)], None, span, before[0] + space + after[0], remark)


def _is_as_in_french(french: str, before: str, space: str, after: str, wanted: str) -> bool:
    """Text that is lined up with spaces, or code that has none. But French puts a space before : ; ? and !"""
    if space and wanted:
        return re.search(r"\S[ \xa0]{2,}\S", french) is not None
    return not space and before + after in french


def _last_mark(text: str) -> tuple[str, int]:
    """The mark, or nothing, and where it ends. Brackets, quotation marks and a footnote's mark may follow it."""
    bare = text.rstrip(_AFTER_THE_MARK + ")]")
    mark = bare[-1:] if bare.endswith(tuple(".?!:;,…—–-")) else ""
    is_label = mark == ":" and PLACEHOLDER in text[len(bare) :]  # as in "Name: %s"
    return "" if is_label else mark, len(bare)


def _unpaired(text: str, pair: str) -> list[int]:
    labels = {found.end() - 1 for found in _ITEM.finditer(text)}
    opened, closed = [], []
    for found in re.finditer(f"[{re.escape(pair)}]", text):
        if found[0] == pair[0]:
            opened.append(found.start())
        elif opened:
            opened.pop()
        elif found.start() not in labels:
            closed.append(found.start())
    return closed + opened


def _lone(english: str, offset: int) -> Problem:
    return Problem("brackets", english[offset], english=(offset, offset + 1), remark=Message("has no partner"))
