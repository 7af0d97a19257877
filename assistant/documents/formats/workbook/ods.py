"""OpenDocument spreadsheets, packed (.ods) or flat (.fods)."""

import re
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from functools import reduce
from itertools import chain

from lxml import etree

from assistant.documents.containers.abridged import OPENDOCUMENT_NUMBERS, is_abridged
from assistant.documents.containers.opendocument import OpenDocument
from assistant.documents.containers.xml_parsing import Element, XmlTree, local_name
from assistant.documents.formats.odt.paragraphs import Paragraph, write_paragraph
from assistant.documents.formats.odt.styles import DRAW, OFFICE, STYLE, TABLE, TEXT
from assistant.documents.formats.opendocument_shapes import DESCRIPTIONS, Shapes
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.workbook import WorkbookFile
from assistant.documents.formats.workbook.cells import (
    LAST_COLUMN,
    LAST_ROW,
    Cell,
    Formula,
    Result,
    Sheet,
    Use,
    as_text,
    column_letter,
)
from assistant.documents.formats.workbook.dependencies import PATTERN_SIGNS
from assistant.documents.formats.workbook.labels import Relabelling
from assistant.documents.formats.workbook.ods_labels import format_texts, relabel
from assistant.documents.model.passages import Atom, Change, Code
from engine import InputError

_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_CELLS = (TABLE + "table-cell", TABLE + "covered-table-cell")
_VALUE = OFFICE + "string-value"
_REPEATED = TABLE + "number-columns-repeated"
_SETTINGS, _PATTERNS = TABLE + "calculation-settings", TABLE + "use-regular-expressions"
_SHEET = r"\$?('(?:[^']|'')*+'|[^\]'.:\s]*+)"
_RANGE = rf"{_SHEET}\.([$\w]+)(?::{_SHEET}\.([$\w]+))?"
_REFERENCE = re.compile(rf'"(?:[^"]|"")*+"|\[{_RANGE}\]')
_CONDITION = re.compile(r"cell-content[\w-]*\(|(?:is-true-formula|formula-is)\(")
_TEXT_CONDITION = re.compile(r"(?:not-)?contains-text\(|(?:begins|ends)-with\(")
_MAX_REPEATS = 1_000  # of one element, that are told apart


class OdsFile(WorkbookFile):
    def load(self, data: bytes) -> None:
        self._document = OpenDocument(data, self.name, OPENDOCUMENT_NUMBERS)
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
        self.workbook.format_texts = [text for root in roots for text in format_texts(root)]
        self.workbook.has_hidden_references = next(body.iter(DRAW + "control"), None) is not None
        settings = next(body.iterfind(_SETTINGS), body).attrib
        self.workbook.matches_parts = settings.get(TABLE + "search-criteria-must-apply-to-whole-cell") == "false"
        self.workbook.has_patterns = (
            settings.get(_PATTERNS) != "false" and settings.get(TABLE + "use-wildcards") != "true"
        )
        self._body = body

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

    def is_free(self, cell: Cell, column: int) -> bool:
        line = cell.element.getparent()
        held = (each for columns, each in self._row(line) if column in columns)
        return not any(map(is_abridged, line)) and not any(
            each.get(TABLE + "formula") or each.get(OFFICE + "value-type", "string") != "string" for each in held
        )

    def write_beside(self, cell: Cell, column: int, atoms: list[Atom]) -> None:
        target = self._single_cell(cell.element.getparent(), column)
        etree.strip_elements(target, TEXT + "p")
        target.attrib.pop(_VALUE, None)
        target.set(OFFICE + "value-type", "string")
        original = cell.element.find(TEXT + "p")
        usual = self._shapes.reader(original).read(original)[1].usual
        copies = [
            replace(a, markup=deepcopy(a.markup)) if isinstance(a, Code) and etree.iselement(a.markup) else a
            for a in atoms
        ]
        write_paragraph(Paragraph(etree.SubElement(target, TEXT + "p", original.attrib), usual), copies)

    def save(self, changes: list[Change], english: Mapping[str, str], labels: Relabelling, language: str) -> bytes:
        if self.bilingual:
            return self._document.save()
        self._shapes.write(changes, language)
        copies = list(self._shapes.copies)
        for result in (result for sheet in self.workbook.sheets for result in sheet.results):
            if result.text in english and f'"{result.text}"' not in result.formula.text:
                result.element.set(_VALUE, english[result.text])
                copies += result.element.findall(TEXT + "p")
            elif (text := labels.result(result.text, result.formula.text)) != result.text:
                result.element.set(_VALUE, text)
                for paragraph in result.element.findall(TEXT + "p")[:1]:
                    write_paragraph(Paragraph(paragraph, None), list(text))
        for paragraph in copies:
            if paragraph.text in english and not len(paragraph):
                paragraph.text = english[paragraph.text]
        charts = (self._document.embedded(each) for each in self._body.iter(DRAW + "object") if not len(each))
        relabel([*self._document.roots, *dict.fromkeys(root for root in charts if root is not None)], labels, language)
        compared = (english[text] for text in english if text.casefold() in self._dependencies.compared)
        if (
            self.workbook.has_patterns
            and not self._dependencies.needs_patterns
            and any(map(PATTERN_SIGNS.search, compared))
        ):
            self._settings().set(_PATTERNS, "false")
        return self._document.save()

    def texts(self) -> Iterator[str]:
        return chain(super().texts(), self._shapes.passed_over)

    def _settings(self) -> Element:
        if (settings := self._body.find(_SETTINGS)) is None:
            self._body.insert(len(self._body.findall(TABLE + "tracked-changes")), settings := etree.Element(_SETTINGS))
        return settings

    def _row(self, line: Element) -> list[tuple[range, Element]]:
        return list(_spanned(self._document.content, line.iterchildren(*_CELLS), "cell"))

    def _single_cell(self, line: Element, column: int) -> Element:
        """The element for this column alone, cut out of a repeated one or added after the last."""
        if (lacking := column - self._row(line)[-1][0][-1]) > 0:
            etree.SubElement(line, _CELLS[0], {_REPEATED: str(lacking)})
        columns, element = next(each for each in self._row(line) if column in each[0])
        for count, add in ((column - columns[0], element.addprevious), (columns[-1] - column, element.addnext)):
            if count:
                add(copy := deepcopy(element))
                copy.set(_REPEATED, str(count))
        element.attrib.pop(_REPEATED, None)
        return element

    def _load_cells(self, table: Element, sheet: Sheet) -> None:
        arrays: dict[int, tuple[range, Formula]] = {}  # by column: the latest, with its rows
        for element, rows, columns in _cells(self._document.content, table):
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


def _cells(tree: XmlTree, table: Element) -> Iterator[tuple[Element, range, range]]:
    """Each cell that holds something, with the rows and columns over which it is repeated."""
    lines = (each for each in table.iter(TABLE + "table-row", etree.PI) if each.getparent().tag != TABLE + "table-row")
    own = (line for line in lines if next(line.iterancestors(TABLE + "table")) is table)  # and not a chart's
    for rows, line in _spanned(tree, own, "row"):
        for columns, element in _spanned(tree, line.iterchildren(*_CELLS, etree.PI), "cell"):
            if len(element) or element.get(TABLE + "formula"):
                yield element, rows, columns


def _spanned(tree: XmlTree, elements: Iterable[Element], kind: str) -> Iterator[tuple[range, Element]]:
    """Rows or cells, each with the places that it fills."""
    span, repeats = range(1), f"number-{'rows' if kind == 'row' else 'columns'}-repeated"
    for element in elements:
        if is_abridged(element):
            span = reduce(_next, tree.attribute_values(element, f"table-{kind}", f"table:{repeats}"), span)
        elif local_name(element):
            span = _next(span, element.get(TABLE + repeats, ""))
            yield span, element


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
