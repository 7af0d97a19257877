"""The lines that recur in the margins of pages, which go into the Word file's headers and footers."""

import re
from collections import defaultdict
from collections.abc import Iterator

from assistant.documents.formats.pdf.blocks import Divider, Item, Sheet, lines_in
from assistant.documents.formats.pdf.lines import Line
from assistant.documents.formats.reading_order import cut

PAGE_NUMBER = "\0"  # stands for it in a running head

_MARGIN = 0.13  # of the page's height
_FOOT = 0.055  # of the same: so low a line is a footer, even if no other page has it
_MIN_SHARE = 0.4  # of the pages, for a head that only two have
_MIN_GAP = 7  # points between a head and the body
_NUMBER = re.compile(r"[0-9]{1,4}")
_BARE_NUMBER = re.compile(r"(?i)[-–— ]*(?:page |p\. ?)?[0-9]{1,4}(?: ?(?:/|sur|de) ?[0-9]{1,4})?[-–— ]*")

Form = tuple[str, int | None]  # the text, and how far its page number is ahead of the page's place in the file


def take_running_heads(sheets: list[Sheet], body_size: float) -> int:
    """Move them to each sheet's `heads`. Return the number that the first page has."""
    marginal = [(sheet, line, side) for sheet in sheets for line, side in _marginal(sheet)]
    pages: dict[tuple[int, int, Form], set[int]] = defaultdict(set)
    for sheet, line, side in marginal:
        for form in _forms(line, sheet.number, body_size):
            pages[side, round(line.size / 3), form].add(sheet.number)
    offsets = []
    for sheet, line, side in marginal:
        counts = {form: len(pages[side, round(line.size / 3), form]) for form in _forms(line, sheet.number, body_size)}
        text, offset = form = max(counts, key=counts.__getitem__)
        if counts[form] >= max(2, min(3, _MIN_SHARE * len(sheets))):
            sheet.items.remove(line)
            sheet.heads[side].append(line if offset is None else _with_page_number(line, text.index(PAGE_NUMBER)))
            offsets += [] if offset is None else [offset]
        elif line.bounds.top > (1 - _FOOT) * sheet.height and line.size <= body_size and not line.text[0].isdigit():
            sheet.items.remove(line)
            sheet.heads[side].append(line)
    wordings = {form[0] for _, _, form in pages}
    for sheet in sheets:
        _take_dividers(sheet)
        for line in list(lines_in(sheet.sideways)):  # the heads of a page that was turned for the sake of its table
            if any(text in wordings for text, _ in _forms(line, sheet.number, body_size)):
                sheet.sideways.remove(line)
    return max(0, 1 + offsets[0]) if len(set(offsets)) == 1 else 1


def wording(heads: list[Item]) -> tuple[str, ...]:
    """The same on facing pages, which have the number on opposite sides."""
    return tuple(sorted(word for item in heads if isinstance(item, Line) for word in re.findall(r"[\w\0]+", item.text)))


def _marginal(sheet: Sheet) -> Iterator[tuple[Line, int]]:
    """The lines that stand apart from the body, in the top margin (0) or the bottom one (1)."""
    margin = _MARGIN * sheet.height
    items = [item for item in sheet.items if not isinstance(item, Divider)]
    for band in cut(items, lambda item: item.bounds[1::2], -_MIN_GAP):
        top, bottom = band[0].bounds.top, max(item.bounds.bottom for item in band)
        for side, depth in enumerate((bottom, sheet.height - top)):
            if depth < margin:
                yield from ((item, side) for item in band if isinstance(item, Line))


def _forms(line: Line, page: int, body_size: float) -> Iterator[Form]:
    """What stays the same from page to page: the text, or all but a number that goes up with the page's."""
    yield line.text, None
    is_heading = line.size > 1.1 * body_size or (line.bold and line.size > 0.95 * body_size)  # "Article 2"
    for number in () if is_heading and not _BARE_NUMBER.fullmatch(line.text) else _NUMBER.finditer(line.text):
        yield line.text[: number.start()] + PAGE_NUMBER + line.text[number.end() :], int(number[0]) - page


def _with_page_number(line: Line, offset: int) -> Line:
    for word in line.words:
        offset -= word.spaced and word is not line.words[0]
        if 0 <= offset < len(word.text):
            word.text = word.text[:offset] + _NUMBER.sub(PAGE_NUMBER, word.text[offset:], count=1)
            break
        offset -= len(word.text)
    return Line(line.words)


def _take_dividers(sheet: Sheet) -> None:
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
