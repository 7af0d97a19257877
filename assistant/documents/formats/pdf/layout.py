"""The blocks and tables of each page in reading order, and the running heads that are taken out of them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from assistant.documents.formats.pdf.lines import Block, Line, blocks_of, lines_of
from assistant.documents.formats.pdf.pages import Page, turned
from assistant.documents.formats.pdf.tables import Grid, aligned_tables, drawn_tables, sides
from assistant.documents.formats.reading_order import Bounds, in_reading_order

PAGE_NUMBER = "\0"  # stands for it in a running head

_MARGIN = 0.13  # of the page's height
_MAX_CELL = 0.2  # of the page's area; a larger fill is a background
_MIN_SHARE = 0.4  # of the pages, for a head to be the whole document's: left and right pages may differ
_NUMBER = re.compile(r"[0-9]{1,4}")
_BARE_NUMBER = re.compile(r"(?i)[-–— ]*(?:page |p\. ?)?[0-9]{1,4}(?: ?(?:/|sur|de) ?[0-9]{1,4})?[-–— ]*")


class Layer(NamedTuple):
    """What reads in one direction on one page."""

    page: int
    bounds: Bounds
    lines: list[Line]
    tables: list[Grid]


class RunningHeads(NamedTuple):
    header: list[str]
    footer: list[str]


def layers_of(page: Page, number: int) -> list[Layer]:
    turns = [turn for turn, _ in Counter(word.font.turn for word in page.words).most_common()]
    tables: dict[int, list[Grid]] = {turn: [] for turn in turns}
    words = page.words
    shaded = [
        fill for fill in page.fills if fill.width * fill.height < _MAX_CELL * page.bounds.width * page.bounds.height
    ]
    for rules in (page.rules, [*page.rules, *sides(shaded)] if shaded else []):
        for turn in turns:
            found, words = drawn_tables(rules, words, turn)
            tables[turn] += found
    lines = {turn: lines_of([word for word in words if word.font.turn == turn]) for turn in turns}
    return [Layer(number, turned(page.bounds, turn), lines[turn], tables[turn]) for turn in turns]


def take_running_heads(layers: list[Layer], page_count: int, body_size: float) -> RunningHeads:
    """Remove the lines that recur in the margins. One that only some pages have is kept where it first stands."""
    marginal = [(layer, line, side) for layer in layers for line, side in _marginal(layer)]
    pages = defaultdict(set)
    for layer, line, side in marginal:
        for form in _forms(line, layer.page, body_size):
            pages[side, form].add(layer.page)
    heads, seen, removed = RunningHeads([], []), set(), set()
    for layer, line, side in marginal:
        form = max(_forms(line, layer.page, body_size), key=lambda form: len(pages[side, form]))
        count, text = len(pages[side, form]), form[0]
        if count >= max(2, _MIN_SHARE * page_count):
            if _wording(text) not in map(_wording, heads[side]):  # facing pages have the number on opposite sides
                heads[side].append(text)
            removed.add(line)
        elif (count >= 3 and (side, form) in seen) or (_BARE_NUMBER.fullmatch(line.text) and page_count > 1):
            removed.add(line)
        seen.add((side, form))
    for layer in layers:
        layer.lines[:] = [line for line in layer.lines if line not in removed]
    return heads


def arrange(layer: Layer) -> list[Block | Grid]:
    arranged: list[Block | Grid] = []
    items = [*aligned_tables(blocks_of(layer.lines)), *layer.tables]
    for item in in_reading_order(items, lambda item: item.bounds, slack=1):
        last = arranged[-1] if arranged else None
        if isinstance(item, Block) and isinstance(last, Block) and last.takes(item.lines[0]):
            last.add(item.lines)
        else:
            arranged.append(item)
    return arranged


def _marginal(layer: Layer) -> Iterator[tuple[Line, int]]:
    """The lines of the blocks that lie wholly in the top margin (0) or the bottom one (1)."""
    margin = _MARGIN * layer.bounds.height
    for block in blocks_of(layer.lines):
        for side, inside in enumerate((block.bounds.bottom - layer.bounds.top, layer.bounds.bottom - block.bounds.top)):
            if inside < margin:
                yield from ((line, side) for line in block.lines)


def _wording(head: str) -> list[str]:
    return re.findall(r"\w+", head)


def _forms(line: Line, page: int, body_size: float) -> Iterator[tuple[str, int | None]]:
    """What stays the same from page to page: the text, or all but a number that goes up with the page's."""
    yield line.text, None
    is_heading = (line.size > 1.1 * body_size or line.bold) and not _BARE_NUMBER.fullmatch(line.text)  # "Article 2"
    for number in () if is_heading else _NUMBER.finditer(line.text):
        yield line.text[: number.start()] + PAGE_NUMBER + line.text[number.end() :], int(number[0]) - page
