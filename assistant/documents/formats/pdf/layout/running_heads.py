"""The lines that recur in the margins of pages, which go into the Word file's headers and footers."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from assistant.documents.formats.pdf.layout.blocks import Divider, Item, PageLayout, lines_in
from assistant.documents.formats.pdf.layout.lines import Line
from assistant.documents.formats.reading_order import cut

PAGE_NUMBER = "\0"  # stands for it in a running head

_MARGIN = 0.13  # of the page's height
_FOOT = 0.055  # of the same: so low a line is a footer, even if no other page has it
_MIN_SHARE = 0.4  # of the pages, for a head that only two have
_MIN_GAP = 7  # points between a head and the body
_PAGE = re.compile(r"(?i)\b(?:page|p\.) ?$")
_NUMBER = re.compile(r"[0-9]{1,4}")
_BARE_NUMBER = re.compile(r"(?i)[-–— ]*(?:page |p\. ?)?[0-9]{1,4}(?: ?(?:/|sur|de) ?[0-9]{1,4})?[-–— ]*")


class Form(NamedTuple):
    """What stays the same in a line from page to page."""

    text: str
    size: int  # roughly
    offset: int | None  # how far its page number is ahead of the page's place in the file


def take_running_heads(sheets: list[PageLayout], body_size: float) -> int:
    """Move them to each sheet's `heads`. Return the number that the first page has."""
    bands = [(sheet, side, lines) for sheet in sheets for side, lines in _marginal(sheet)]
    pages: dict[tuple[int, Form], set[int]] = defaultdict(set)
    for sheet, side, line in ((sheet, side, line) for sheet, side, lines in bands for line in lines):
        for form in _forms(line, sheet.number):
            pages[side, form].add(sheet.number)
    recurring = {key for key, found in pages.items() if len(found) >= max(2, min(3, _MIN_SHARE * len(sheets)))}
    offsets = [(len(pages[side, form]), form.offset) for side, form in recurring if form.offset is not None]
    _, offset = max((each for each in offsets if each[1] >= -1), default=(0, 0))
    for sheet, side, lines in bands:
        heads = {}
        is_foot = len(sheets) > 1 and all(_is_at_foot(line, sheet, body_size) for line in lines)
        for line in lines:
            forms = [form for form in _forms(line, sheet.number) if (side, form) in recurring]
            if numbered := [form for form in forms if form.offset == offset]:
                heads[line] = _with_page_number(line, numbered[0].text.index(PAGE_NUMBER))
            elif any(form.offset is None for form in forms) or is_foot:
                heads[line] = line
        if not any(line.is_figure for line in lines if line not in heads):  # or it is a row of a table
            sheet.items = [item for item in sheet.items if item not in heads]
            sheet.heads[side].extend(heads.values())
    wordings = {form.text for _, form in pages}
    for sheet in sheets:
        _take_dividers(sheet)
        for line in list(lines_in(sheet.sideways)):  # the heads of a page that was turned for the sake of its table
            if any(form.text in wordings for form in _forms(line, sheet.number)):
                sheet.sideways.remove(line)
    return 1 + offset


def wording(heads: list[Item]) -> tuple[str, ...]:
    """The same on facing pages, which have the number on opposite sides."""
    return tuple(sorted(word for item in heads if isinstance(item, Line) for word in re.findall(r"[\w\0]+", item.text)))


def _marginal(sheet: PageLayout) -> Iterator[tuple[int, list[Line]]]:
    """The groups of lines that stand apart from the body, in the top margin (0) or the bottom one (1)."""
    items = [item for item in sheet.items if not isinstance(item, Divider)]
    for band in cut(items, lambda item: item.bounds[1::2], -_MIN_GAP):
        top, bottom = band[0].bounds.top, max(item.bounds.bottom for item in band)
        for side, depth in enumerate((bottom, sheet.height - top)):
            if depth < _MARGIN * sheet.height:
                yield side, [item for item in band if isinstance(item, Line)]


def _is_at_foot(line: Line, sheet: PageLayout, body_size: float) -> bool:
    return line.bounds.top > (1 - _FOOT) * sheet.height and line.size <= body_size and not line.text[0].isdigit()


def _forms(line: Line, page: int) -> Iterator[Form]:
    """The number of an article or of an invoice may also go up with the page's."""
    text, size = line.text, round(line.size / 3)
    if not line.is_figure:
        yield Form(text, size, None)
    for number in _NUMBER.finditer(text):
        before, after, offset = text[: number.start()], text[number.end() :], int(number[0]) - page
        stands_apart = not before or (not after and not before[-2:-1].isalpha() and before[-2:-1] != "°")
        if _BARE_NUMBER.fullmatch(text) or _PAGE.search(before) or (stands_apart and abs(offset) < 3):
            yield Form(before + PAGE_NUMBER + after, size, offset)


def _with_page_number(line: Line, offset: int) -> Line:
    for word in line.words:
        offset -= word.spaced and word is not line.words[0]
        if 0 <= offset < len(word.text):
            word.text = word.text[:offset] + _NUMBER.sub(PAGE_NUMBER, word.text[offset:], count=1)
            break
        offset -= len(word.text)
    return Line(line.words)


def _take_dividers(sheet: PageLayout) -> None:
    """Those between a head and the body."""
    body = [item.bounds for item in sheet.items if not isinstance(item, Divider)]
    top, bottom = min((each.top for each in body), default=0), max((each.bottom for each in body), default=0)
    for divider in [item for item in sheet.items if isinstance(item, Divider)]:
        y = divider.bounds.top
        for side, outside in enumerate((y < top, y > bottom)):
            if outside and any(abs(y - item.bounds.top) < 25 for item in sheet.heads[side]):
                sheet.items.remove(divider)
                sheet.heads[side].append(divider)
                break
