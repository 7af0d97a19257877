"""Where the sentences of a passage begin and end."""

import re
from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise

from assistant.documents.model.passages import (
    Atom,
    Code,
    Passage,
    Role,
    codes_in,
    has_words,
    is_break,
    is_content,
    is_space,
    join_with,
    plain_text,
)
from engine import Span
from engine.analysis import split_sentences

_BULLET = re.compile(r"[-–—|•·*▪■□◦●○►▶→✓✔☐☒\uf000-\uf0ff]\s+|[-–—](?=[^\W\d_])|\[[ xX]\]\s+")
_ITEM_NUMBER = re.compile(r"\(?(?:\d{1,3}(?:\.\d{1,3})*|[a-zA-Z]|[ivxIVX]{1,5})[.)]|\d{1,3}(?:\.\d\d?)*")
_PAGE_NUMBER = re.compile(r"\d{1,4}|(?=[ivx])x{0,3}(?:i[vx]|v?i{0,3})")
_BLANK = re.compile(r"(?:[_.…] ?){4,}|… ?…")  # to be filled in by hand
_PLACEHOLDER = "X"  # to the sentence splitter, a placeholder is a name


def sentence_spans(passage: Passage, bilingual: bool, language: str = "fr") -> list[Span]:
    """Ranges of the passage's atoms. What lies between them is never translated."""
    atoms = passage.source
    if not has_words(atoms):
        return []
    if passage.whole:
        # The English that came with it may have its tags elsewhere, so none is left outside.
        return [strip_spaces(atoms, 0, len(atoms)) if bilingual else trim(atoms, 0, len(atoms))]
    text = plain_text(atoms)
    spans = _spans_among_codes(atoms, language) if text is None else _plain_spans(text, language)
    spans = [_without_blank(atoms, start, end) for start, end in spans if has_words(atoms[start:end])]
    if len(spans) > 1 and _ITEM_NUMBER.fullmatch(_characters(atoms[slice(*spans[0])])):
        del spans[0]
    if len(spans) > 1 and _is_page_number(atoms, *spans[-2:]):
        del spans[-1]
    return spans


def strip_spaces(atoms: list[Atom], start: int, end: int) -> Span:
    while start < end and (is_space(atoms[start]) or is_break(atoms[start])):
        start += 1
    while start < end and (is_space(atoms[end - 1]) or is_break(atoms[end - 1])):
        end -= 1
    return start, end


def trim(atoms: list[Atom], start: int, end: int) -> Span:
    """Leave outside the spaces, bullets and tags at the edges, which the translator need not place."""
    partners = _partners(atoms, start, end)
    first = next((place for place in range(start, end) if is_content(atoms[place])), end)
    if (bullet := _BULLET.match(_characters(atoms[first : min(end, first + 6)]))) and isinstance(atoms[first], str):
        first = next((place for place in range(first + len(bullet[0].rstrip()), end) if is_content(atoms[place])), end)
    last = next((place + 1 for place in reversed(range(first, end)) if is_content(atoms[place])), first)
    # Half of a pair stays with the sentence when its other half is among the words.
    reached = [partners[place] for place in partners if first <= place < last]
    return min([first, *reached]), max([last, *(place + 1 for place in reached)])


def _without_blank(atoms: list[Atom], start: int, end: int) -> Span:
    """A line to write on that ends the French stays outside the sentence, so that it ends the English too."""
    last = end
    while last > start and (
        (isinstance(atom := atoms[last - 1], Code) and not atom.text) or is_space(atom) or atom in ("_", ".", "…")
    ):
        last -= 1
    if end - last < 2 or not _BLANK.search(tail := _characters(atoms[last:end])):
        return start, end
    if tail.startswith(". ") and not tail.startswith(". ."):  # it belongs to the last word, as in "Tél. ____"
        last += atoms[last] == "."
    last = trim(atoms, start, last)[1]
    closing = (place for place, other in _partners(atoms, start, end).items() if other < last <= place)
    # A pair round the last word may close before the blank, or run on over it.
    return start, max([last, *(place + 1 for place in closing if not any(map(is_content, atoms[last:place])))])


def _plain_spans(text: str, language: str) -> list[Span]:
    """What `_spans_among_codes` would find, several times faster. Most paragraphs have no code."""
    return [
        (bullet.end() if (bullet := _BULLET.match(text, start, end)) else start, end)
        for start, end in split_sentences(text, language)
    ]


def _spans_among_codes(atoms: list[Atom], language: str) -> list[Span]:
    return [
        trim(atoms, start, end)
        for line in pairwise([0, *_line_ends(atoms), len(atoms)])
        for start, end in pairwise([line[0], *_sentence_starts(atoms, *line, language), line[1]])
    ]


def _is_page_number(atoms: list[Atom], entry: Span, last: Span) -> bool:
    """A bare number after a tab, as in a table of contents. It reads the same in English."""
    after_tab = any(code.role is Role.STOP for _, code in codes_in(atoms[entry[1] : last[0]]))
    return after_tab and bool(_PAGE_NUMBER.fullmatch(_characters(atoms[slice(*last)])))


def _partners(atoms: list[Atom], start: int, end: int) -> dict[int, int]:
    partners = {}
    opened: dict[object, list[int]] = {}
    for place, code in codes_in(atoms[start:end]):
        if code.kind == "open":
            opened.setdefault(code.key, []).append(start + place)
        elif code.kind == "close" and opened.get(code.key):
            other = opened[code.key].pop()
            partners[start + place], partners[other] = other, start + place
    return partners


def _line_ends(atoms: list[Atom]) -> list[int]:
    ends = []
    for place, code in codes_in(atoms):
        if code.role in (Role.STOP, Role.LINE):
            following = _characters(atoms[place + 1 : place + 40]).lstrip()
            if code.role is Role.STOP or not following[:1].islower():
                ends.append(place)
    return ends


def _sentence_starts(atoms: list[Atom], start: int, end: int, language: str) -> list[int]:
    """Where each sentence but the first begins: the tags that open it are its own, those that close stay behind."""
    sentences = split_sentences(join_with(atoms[start:end], _stand_in), language)
    if len(sentences) < 2:
        return []
    widths = [1] * (end - start)
    for place, code in codes_in(atoms[start:end]):
        widths[place] = len(_stand_in(code))
    offsets = list(accumulate(widths, initial=0))
    starts = []
    for (_, before), (after, _) in pairwise(sentences):
        gap = range(start + bisect_left(offsets, before), start + bisect_right(offsets, after) - 1)
        opening = (place for place in gap if isinstance(atom := atoms[place], Code) and atom.kind == "open")
        starts.append(next(opening, gap.stop))
    return starts


def _stand_in(code: Code) -> str:
    return " " if is_break(code) else _PLACEHOLDER if code.text else ""


def _characters(atoms: list[Atom]) -> str:
    return join_with(atoms, lambda _: "")
