"""OpenDocument spreadsheets, packed (.ods) or flat (.fods)."""

import re
from collections.abc import Iterator, Mapping
from copy import deepcopy
from itertools import chain

from assistant.documents.containers.opendocument import OpenDocument
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.odt.paragraphs import write_paragraph
from assistant.documents.formats.odt.styles import DRAW, OFFICE, STYLE, TEXT
from assistant.documents.formats.opendocument_shapes import DESCRIPTIONS, TABLE, Shapes
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.workbook import WorkbookFile, as_text
from assistant.documents.formats.workbook.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Cell,
    Formula,
    Result,
    Sheet,
    Use,
    column_letter,
)
from assistant.documents.model.passages import Atom, Change
from engine.base.errors import InputError

_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_CELLS = (TABLE + "table-cell", TABLE + "covered-table-cell")
_VALUE = OFFICE + "string-value"
_SHEET = r"\$?('(?:[^']|'')*+'|[^\]'.:\s]*+)"
_RANGE = rf"{_SHEET}\.([$\w]+)(?::{_SHEET}\.([$\w]+))?"
_REFERENCE = re.compile(rf'"(?:[^"]|"")*+"|\[{_RANGE}\]')
_CONDITION = re.compile(r"cell-content[\w-]*\(|(?:is-true-formula|formula-is)\(")
_TEXT_CONDITION = re.compile(r"(?:not-)?contains-text\(|(?:begins|ends)-with\(")
_MAX_REPEATS = 1_000  # of one element, that are told apart


class OdsFile(WorkbookFile):
    def load(self, data: bytes) -> None:
        self._document = OpenDocument(data, self.name)
        roots = self._document.roots
        if (body := roots[0].find(f"{OFFICE}body/{OFFICE}spreadsheet")) is None:
            raise InputError("this is not an OpenDocument spreadsheet", self.name)
        self._shapes = Shapes(self._document, self.skipped, labels_follow_cells=True)
        styles = {style.get(STYLE + "name"): style for style in roots[0].iter(STYLE + "style")}
        masters = {page.get(STYLE + "name"): page for root in roots for page in root.iter(STYLE + "master-page")}
        for table in body.iterfind(TABLE + "table"):
            style = styles.get(table.get(TABLE + "style-name"), table)
            hidden = any(each.get(TABLE + "display") == "false" for each in style.iterfind(STYLE + "table-properties"))
            self.workbook.sheets.append(sheet := Sheet(table.get(TABLE + "name", ""), hidden))
            self._load_cells(table, sheet)
            self._load_shapes(table, sheet)
            if not hidden and (master := masters.pop(style.get(STYLE + "master-page-name"), None)) is not None:
                self._load_headers(master, sheet)
        if visible := [sheet for sheet in self.workbook.sheets if not sheet.hidden]:
            self._load_rules(body, visible[0])

    def paragraphs(self, cell: Cell) -> list[list[Atom]]:
        reader = self._shapes.reader(cell.element)
        return [protect(reader.read(paragraph)[0]) for paragraph in cell.element.iterfind(TEXT + "p")]

    def write_cells(self, cells: list[Cell], paragraphs: list[list[Atom]]) -> None:
        first, *others = dict.fromkeys(cell.element for cell in cells)
        for paragraph, atoms in zip(first.findall(TEXT + "p"), paragraphs, strict=True):
            write_paragraph(self._shapes.reader(first).read(paragraph)[1], atoms)
        for element in others:
            for paragraph in element.findall(TEXT + "p"):
                element.remove(paragraph)
            element.extend(map(deepcopy, first.findall(TEXT + "p")))
        for element in (first, *others):
            if element.get(_VALUE) is not None:
                element.set(_VALUE, as_text(*paragraphs))

    def save(self, changes: list[Change], english: Mapping[str, str], language: str) -> bytes:
        self._shapes.write(changes, language)
        copies = list(self._shapes.copies)
        for result in (result for sheet in self.workbook.sheets for result in sheet.results):
            if result.text in english and f'"{result.text}"' not in result.formula.text:
                result.element.set(_VALUE, english[result.text])
                copies += result.element.findall(TEXT + "p")
        for paragraph in copies:
            if paragraph.text in english and not len(paragraph):
                paragraph.text = english[paragraph.text]
        return self._document.save()

    def texts(self) -> Iterator[str]:
        return chain(super().texts(), self._shapes.passed_over)

    def _load_cells(self, table: Element, sheet: Sheet) -> None:
        arrays: dict[int, tuple[range, Formula]] = {}  # by column: the latest, with its rows
        for element, rows, columns in _cells(table):
            written, formula = element.get(TABLE + "formula"), None
            is_text = element.get(OFFICE + "value-type", "string") == "string"
            text = _text(element) if is_text else ""
            if written is not None:
                sheet.formulas.append(formula := Formula(_as_excel(written)))
                if spanned := element.get(TABLE + "number-matrix-rows-spanned"):  # its results look like typed text
                    across = _next(range(columns[0]), element.get(TABLE + "number-matrix-columns-spanned", ""))
                    arrays |= dict.fromkeys(across[:LAST_COLUMN], (_next(range(rows[0]), spanned), formula))
            elif columns[0] in arrays and rows[0] in arrays[columns[0]][0]:
                formula = arrays[columns[0]][1]
            if formula:
                sheet.results.append(Result(rows[0], columns[0], element.get(_VALUE, text), element, formula))
            elif text.strip():
                sheet.cells.append(Cell(rows[0], columns[0], text, element))
                if len(rows) * len(columns) > 1:  # it is translated once, so a formula may compare any of its places
                    sheet.formulas.append(copy := Formula(f"{column_letter(columns[0])}{rows[0]}"))
                    places = [(row, column) for row in rows[:_MAX_REPEATS] for column in columns[:_MAX_REPEATS]]
                    self.count_cells(len(places))
                    sheet.results += [Result(row, column, "", element, copy) for row, column in places[1:]]
            self.count_cells(written is not None or bool(text))

    def _load_shapes(self, table: Element, sheet: Sheet) -> None:
        for note in table.iter(OFFICE + "annotation"):
            sheet.others += self._shapes.text(note, f"{sheet.name} · comment")
        for shape in table.iter(DRAW + "*"):
            if shape.getparent().tag in (*_CELLS, TABLE + "shapes"):
                sheet.others += self._shapes.text(shape, f"{sheet.name} · text box")
                sheet.others += self._shapes.charts(shape, f"{sheet.name} · chart")
                sheet.others += self._shapes.text(shape, f"{sheet.name} · picture", DESCRIPTIONS)
        for condition in table.iter(_CALC + "condition"):
            written = condition.get(_CALC + "value", "")
            sheet.formulas.append(_condition(written, cosmetic=True))
            if _TEXT_CONDITION.match(written):
                ranges = re.finditer(_RANGE, condition.getparent().get(_CALC + "target-range-address", ""))
                sheet.formulas += [Formula(_as_excel(f"[{each[0]}]"), Use.COMPARED) for each in ranges]

    def _load_headers(self, master: Element, sheet: Sheet) -> None:
        for band in master.iterchildren(STYLE + "*"):
            if band.get(STYLE + "display") != "false":
                sheet.others += self._shapes.text(band, f"{sheet.name} · {local_name(band).partition('-')[0]}")

    def _load_rules(self, body: Element, first: Sheet) -> None:
        """Validations belong to the whole workbook, and name the sheet from which their references start."""
        sheets = {sheet.name: sheet for sheet in self.workbook.sheets}
        for rule in body.iterfind(f"{TABLE}content-validations/{TABLE}content-validation"):
            home = (
                rule.get(TABLE + "base-cell-address", "").rpartition(".")[0].lstrip("$").strip("'").replace("''", "'")
            )
            sheets.get(home, first).formulas.append(_condition(rule.get(TABLE + "condition", ""), cosmetic=False))
            first.others += self._shapes.text(rule, f"{first.name} · prompt")
        for name in body.iter(TABLE + "named-range", TABLE + "named-expression", TABLE + "database-range"):
            address = name.get(TABLE + "cell-range-address") or name.get(TABLE + "target-range-address")
            text = _as_excel(name.get(TABLE + "expression", f"[{address}]"))
            self.workbook.names.setdefault(name.get(TABLE + "name", "").casefold(), []).append(text)
        for each in body.iter(TABLE + "filter-condition", TABLE + "filter-set-item"):
            self.workbook.quoted.add(each.get(TABLE + "value", ""))
        for each in body.iter(TABLE + "data-pilot-field", TABLE + "data-pilot-member"):
            self.workbook.quoted.add(each.get(TABLE + "source-field-name") or each.get(TABLE + "name", ""))


def _cells(table: Element) -> Iterator[tuple[Element, range, range]]:
    """Each cell that holds something, with the rows and columns over which it is repeated."""
    rows = range(1)
    for line in table.iter(TABLE + "table-row"):
        if next(line.iterancestors(TABLE + "table")) is not table:  # in a chart on the sheet
            continue
        rows, columns = _next(rows, line.get(TABLE + "number-rows-repeated", "")), range(1)
        for element in line.iterchildren(*_CELLS):
            columns = _next(columns, element.get(TABLE + "number-columns-repeated", ""))
            if len(element) or element.get(TABLE + "formula"):
                yield element, rows, columns


def _next(last: range, repeats: str) -> range:
    return range(last.stop, last.stop + (max(1, int(repeats[:8])) if repeats.isdecimal() else 1))


def _text(cell: Element) -> str:
    def content(element: Element) -> str:
        if element.tag == TEXT + "s":
            return " " * min(len(_next(range(1), element.get(TEXT + "c", ""))), _MAX_REPEATS)
        own = {TEXT + "line-break": "\n", TEXT + "tab": "\t"}.get(element.tag) or element.text or ""
        return own + "".join(content(child) + (child.tail or "") for child in element)

    return "\n".join(map(content, cell.iterfind(TEXT + "p")))


def _as_excel(formula: str) -> str:
    """OpenFormula differs little but in its references: [$Tarifs.A1:.B9] is Tarifs!A1:B9."""

    def reference(found: re.Match[str]) -> str:
        sheet, first, _, last = found.groups()
        return found[0] if first is None else f"{sheet and sheet + '!'}{first}{f':{last}' if last else ''}"

    return _REFERENCE.sub(reference, re.sub(r"^\w*:?=", "", formula))


def _condition(written: str, cosmetic: bool) -> Formula:
    """A validation or a conditional format as a formula that does as much with its operands, down the whole sheet."""
    text = _TEXT_CONDITION.sub("SEARCH(", _CONDITION.sub("(", re.sub(r"^(?:\w+:)?[!<>=]*", "", written)))
    return Formula(_as_excel(re.sub(r"^\(\)[!<>=]+", "", text)), Use.COMPARED, (LAST_ROW, 0), cosmetic)
