"""What a Word paragraph is: a heading, an item of a list, a cell, and so on."""

import re
from collections.abc import Iterator
from itertools import chain, count

from assistant.documents.containers.grids import column_span
from assistant.documents.containers.xml_parsing import Element
from assistant.documents.formats.docx.looks import Looks
from assistant.documents.formats.docx.pieces import Scope
from assistant.documents.model.structure import ALIGNMENTS, BlockKind, Structure, TableCell
from assistant.documents.model.tagged import styles_named

_BY_STYLE = {"quote": BlockKind.QUOTATION, "intense quote": BlockKind.QUOTATION, "caption": BlockKind.CAPTION}
_TITLE_LEVELS = {"title": 1, "subtitle": 2}
_HEADING = re.compile(r"(?:heading|titre) ?([1-9])")


class WordStructures:
    def __init__(self, w: str, looks: Looks, numbering: Element | None) -> None:
        self._w, self._looks = w, looks
        self._numbered = set() if numbering is None else set(_numbered_levels(numbering, w))
        self._cells: dict[Element, TableCell] = {}
        self._table_numbers = count()
        self._known: dict[tuple, Structure] = {}

    def add_tables(self, story: Element) -> None:
        for table in story.iter(self._w + "tbl"):
            number = next(self._table_numbers)
            for row, cells in enumerate(table_cells(table, self._w)):
                self._cells |= {cell: TableCell(number, row, column) for column, cell in cells.items()}

    def of(self, paragraph: Scope) -> Structure:
        element, w = paragraph.container, self._w
        assert element is not None
        own = _settings(element.find(w + "pPr"), w)
        look = self._looks.of(own.get("pStyle", ""), paragraph.properties)[0]
        if (key := (look, *own.items())) not in self._known:
            styles = styles_named(", ".join(look.emphasis))
            self._known[key] = self._block(own)._replace(styles=styles, colour=look.colour)
        cell = next(element.iterancestors(w + "tc"), None) if self._cells else None
        return self._known[key] if cell is None else self._known[key]._replace(cell=self._cells.get(cell))

    def _block(self, own: dict[str, str]) -> Structure:
        styles = self._looks.lineage(own.get("pStyle", ""))
        inherited = (_settings(style.find(self._w + "pPr"), self._w) for style in reversed(styles))
        settings = dict(chain.from_iterable(each.items() for each in (*inherited, own)))
        names = [_value(style.find(self._w + "name"), self._w).lower() for style in styles]
        plain = Structure(alignment=ALIGNMENTS.get(settings.get("jc", ""), ""))
        if level := _heading_level(names, settings.get("outlineLvl", "")):
            return plain._replace(kind=BlockKind.HEADING, level=level)
        if settings.get("numId", "0") != "0":
            depth = settings.get("ilvl", "0")
            level = int(depth) + 1 if re.fullmatch("[0-8]", depth) else 1
            numbered = (settings["numId"], depth) in self._numbered
            return plain._replace(kind=BlockKind.LIST_ITEM, level=level, numbered=numbered)
        return plain._replace(kind=next((_BY_STYLE[name] for name in names if name in _BY_STYLE), plain.kind))


def table_cells(table: Element, w: str) -> Iterator[dict[int, Element]]:
    """The cells of each row by the first column that they span, without those of tables inside them."""
    for row in table.iter(w + "tr"):
        if next(row.iterancestors(w + "tbl")) is table:
            cells, column = {}, 0
            for cell in row.iter(w + "tc"):
                if next(cell.iterancestors(w + "tr")) is row:
                    cells[column] = cell
                    column += column_span(cell)
            yield cells


def _heading_level(style_names: list[str], outline_level: str) -> int:
    if re.fullmatch("[0-9]", outline_level):
        return (int(outline_level) + 1) % 10  # 9 is body text
    levels = (int(found[1]) if (found := _HEADING.fullmatch(name)) else _TITLE_LEVELS.get(name) for name in style_names)
    return next(filter(None, levels), 0)


def _settings(properties: Element | None, w: str) -> dict[str, str]:
    """Without the former settings that a tracked change records."""
    if properties is None:
        return {}
    stated = chain(
        properties.iterchildren(w + "pStyle", w + "jc", w + "outlineLvl"), properties.iterfind(f"{w}numPr/{w}*")
    )
    return {each.tag.removeprefix(w): _value(each, w) for each in stated}


def _numbered_levels(numbering: Element, w: str) -> Iterator[tuple[str, str]]:
    """The id of a list and a level, for those that have numbers or letters and not bullets."""
    definitions = {each.get(w + "abstractNumId"): each for each in numbering.iterfind(w + "abstractNum")}
    for each in numbering.iterfind(w + "num"):
        for level in definitions.get(_value(each.find(w + "abstractNumId"), w), each).iterfind(w + "lvl"):
            if _value(level.find(w + "numFmt"), w) not in ("bullet", "none"):
                yield each.get(w + "numId", ""), level.get(w + "ilvl", "")


def _value(element: Element | None, w: str) -> str:
    return "" if element is None else element.get(w + "val", "")
