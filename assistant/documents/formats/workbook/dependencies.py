"""Which texts the results of a workbook depend on. Texts are held in small letters, as spreadsheets compare them."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import lru_cache
from operator import attrgetter

from assistant.documents.formats.workbook.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Area,
    Cell,
    Formula,
    Result,
    Sheet,
    Use,
    Workbook,
)
from assistant.documents.formats.workbook.formulas import Operand, analyse, without_comparison

PATTERN_SIGNS = re.compile(r"[.*+?^$|\\()\[\]{}]")
_WHOLE_SHEET = Area(1, 1, LAST_ROW, LAST_COLUMN)
_OTHER_WORKBOOK = re.compile(r"(?<![\w\]\[])\[\d+\](?=[\w!])|'#\$?")  # [1]Prix!A1, or OpenDocument's 'file'#$Prix.A1
_MAX_PATTERNS = 100  # each is tried on every compared text
_ROW = attrgetter("row")


class Dependencies:
    """`fixed` texts must not change. `compared` ones change in all their cells or in none, and must stay different.

    `shown` are the cells of hidden sheets that a formula brings into view.
    """

    def __init__(self, workbook: Workbook) -> None:
        self.fixed = {text.casefold() for text in workbook.quoted}
        self.compared = {text.casefold() for text in workbook.headings}
        self.shown: set[Cell] = set()
        self._workbook = workbook
        self._sheets = {sheet.name.casefold(): sheet for sheet in workbook.sheets}
        self._unvisited: dict[tuple[Sheet, Use], dict[int, list[Cell | Result]]] = {}
        self._followed: set[tuple[object, ...]] = set()
        self._fragments: set[str] = set()  # that conditional formats look for
        self._looks_outside = False
        self.analyse = lru_cache(maxsize=4096)(analyse)
        self._waiting: list[tuple[Sheet, Formula, Operand, Use]] = []
        for sheet in workbook.sheets:
            for formula in sheet.formulas:
                self._follow(sheet, formula, formula.use)
                while self._waiting:
                    self._visit(*self._waiting.pop())
        written = [formula.text for sheet in workbook.sheets for formula in sheet.formulas]
        written += [text for texts in workbook.names.values() for text in texts]
        self.fixed.update(*(_named_columns(text) for text in written if "[" in text))
        self._fix_patterns()
        # What is compared may then meet French that we cannot change, or be found inside other English.
        if self._looks_outside or workbook.matches_parts:
            self.fixed |= self.compared
        # Regular expressions can be switched off for the English only if the French makes no use of them.
        texts = [*self.fixed, *(text.replace(".", "") for text in self.compared)]
        self.needs_patterns = workbook.has_patterns and any(map(PATTERN_SIGNS.search, texts))

    def _follow(self, sheet: Sheet, formula: Formula, use: Use) -> None:
        """`use` is what becomes of the formula's result."""
        if (sheet, formula, use) in self._followed:
            return
        self._followed.add((sheet, formula, use))
        used, passed = self.analyse(formula.text)
        passing = [(each, Use.SPELLED if each.altered and use is Use.COMPARED else use) for each in passed]
        self._waiting += [(sheet, formula, *each) for each in used + passing]

    def _visit(self, sheet: Sheet, formula: Formula, operand: Operand, use: Use) -> None:
        if operand.kind == "text":
            if use > Use.SHOWN:
                self.fixed |= {operand.value.casefold(), without_comparison(operand.value).casefold()}
            if use is Use.SPELLED and formula.cosmetic and operand.value:
                self._fragments.add(operand.value.casefold())
            return
        self._looks_outside |= use > Use.SHOWN and _OTHER_WORKBOOK.search(formula.text) is not None
        use = min(use, Use.COMPARED) if formula.cosmetic else use
        if operand.kind == "name" and operand.value.casefold() in self._workbook.names:
            self._visit_name(sheet, operand, use)
        elif operand.kind == "name" and not operand.value:  # INDIRECT, which may be given any name or address
            self.fixed |= {name.replace("_", space) for name in self._workbook.names for space in "_ "}
            for each in self._workbook.sheets:
                self._mark(each, _WHOLE_SHEET, min(use, Use.COMPARED))
        else:
            for name, area in self._areas(sheet, formula, operand):
                if target := self._sheets.get(name.casefold()):
                    self._mark(target, _reached(area, operand), use)

    def _visit_name(self, sheet: Sheet, operand: Operand, use: Use) -> None:
        if (sheet, operand, use) in self._followed:
            return
        self._followed.add((sheet, operand, use))
        for text in self._workbook.names[operand.value.casefold()]:
            used, passed = self.analyse(text)
            passing = [(each._replace(part=each.part or operand.part), use) for each in passed]
            self._waiting += [(sheet, Formula(text), *each) for each in used + passing]

    def _areas(self, sheet: Sheet, formula: Formula, operand: Operand) -> Iterator[tuple[str, Area]]:
        if operand.kind == "area":
            top, left, bottom, right = Area.of(operand.value)
            end = operand.value.rpartition(":")[2]  # what has no $ moves as the formula is copied
            rows, columns = formula.spread
            area = Area(top, left, bottom + rows * ("$" not in end[1:]), right + columns * (end[0] != "$"))
            yield operand.sheet or sheet.name, area
        elif table := self._workbook.tables.get(operand.value.partition("[")[0].casefold()):
            named = _named_columns(operand.value)
            places = [place for place, column in enumerate(table.columns) if column.casefold() in named]
            top, left, bottom, right = table.area
            yield table.sheet, Area(top, left + places[0], bottom, left + places[-1]) if places else table.area

    def _mark(self, sheet: Sheet, area: Area, use: Use) -> None:
        if use is Use.SHOWN and not sheet.hidden:
            return
        for cell in self._take(sheet, area, use):
            if isinstance(cell, Result):
                self._follow(sheet, cell.formula, use)
                if use > Use.SHOWN and any(each.altered for each in self.analyse(cell.formula.text).passed):
                    self.fixed.add(cell.text.casefold())  # what it is compared with must go on matching
                continue
            if sheet.hidden:
                self.shown.add(cell)
            if use > Use.SHOWN:
                (self.fixed if use is Use.SPELLED else self.compared).add(cell.text.casefold())

    def _take(self, sheet: Sheet, area: Area, use: Use) -> Iterator[Cell | Result]:
        """The cells of a range are struck off, so that a formula copied down a column does not take quadratic time."""
        if (sheet, use) not in self._unvisited:
            self._unvisited[sheet, use] = defaultdict(list)
            cells: list[Cell | Result] = [*sheet.cells, *sheet.results]
            for cell in sorted(cells, key=_ROW):
                self._unvisited[sheet, use][cell.column].append(cell)
        columns = self._unvisited[sheet, use]
        span = range(area.left, area.right + 1)
        for number in span if len(span) < len(columns) else [each for each in columns if each in span]:
            column = columns.get(number, [])
            inside = slice(bisect_left(column, area.top, key=_ROW), bisect_right(column, area.bottom, key=_ROW))
            yield from column[inside]
            if area.bottom > area.top:
                del column[inside]

    def _fix_patterns(self) -> None:
        """A criterion may stand in a cell ("<>Oui", "Bio*"), and a conditional format may look for part of a text."""
        criteria = sorted(text for text in self.compared if "*" in text or text != without_comparison(text))
        self.fixed.update(criteria)
        patterns = [without_comparison(text) for text in criteria if text.strip("*<>=?")]
        patterns += [f"*{fragment}*" for fragment in sorted(self._fragments)]
        for pattern in patterns[:_MAX_PATTERNS]:
            self.fixed.update(text for text in self.compared if fnmatchcase(text, pattern.replace("[", "[[]")))


def _named_columns(reference: str) -> set[str]:
    """The headings that references to tables spell out, as in Ventes[[#This Row],[Prix]]."""
    return {re.sub("'(.)", r"\1", name).casefold() for name in re.findall(r"\[@?((?:'.|[^\]\['])+)\]", reference)}


def _reached(area: Area, operand: Operand) -> Area:
    parts = {"first column": area._replace(right=area.left), "first row": area._replace(bottom=area.top)}
    return _WHOLE_SHEET if operand.part == "anywhere" else parts.get(operand.part, area)
