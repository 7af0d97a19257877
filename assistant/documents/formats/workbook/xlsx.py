"""Excel workbooks, edited as XML so that charts, styles and macros come back as they were."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from itertools import chain

from lxml import etree

from assistant.documents.containers.abridged import EXCEL_NUMBERS, is_abridged
from assistant.documents.containers.escapes import escape, escape_attribute, unescape
from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, XmlTree, local_name, namespace
from assistant.documents.formats.drawingml import Drawings
from assistant.documents.formats.workbook import WorkbookFile
from assistant.documents.formats.workbook.cells import Cell, Formula, Result, Sheet, as_text, column_letter, position
from assistant.documents.formats.workbook.labels import Relabelling, too_long
from assistant.documents.formats.workbook.margins import Place, read_margins
from assistant.documents.formats.workbook.rules import CellFormulas, read_names, read_rules, read_table
from assistant.documents.formats.workbook.strings import SharedStrings, read_string, string_text, write_string
from assistant.documents.formats.workbook.xlsx_labels import format_texts, relabel_formats, relabel_formulas
from assistant.documents.model.passages import Atom, Change
from engine import InputError, Message

MAX_CELL_LENGTH = 32_767  # Excel's limit


class XlsxFile(WorkbookFile):
    def load(self, data: bytes) -> None:
        package = self._package = Package(data, self.name)
        main = next(iter(package.related("", "officeDocument")), "xl/workbook.xml")
        if main.endswith(".bin"):
            raise InputError("this is a binary Excel workbook (.xlsb); save it as .xlsx", self.name)
        self._root = package.tree(main).root
        if local_name(self._root) != "workbook":
            raise InputError("this is not an Excel workbook", self.name)
        self._x = namespace(self._root)
        table = next(iter(package.related(main, "sharedStrings")), "xl/sharedStrings.xml")
        self._strings = SharedStrings(package.tree(table).root if table in package else None)
        self._texts = [string_text(string) for string in self._strings.strings]
        self._read: dict[Element, tuple[list[Atom], Element | None]] = {}
        self._drawings = Drawings(package, labels_follow_cells=True)
        self._tables: list[Element] = []
        self._styles = [package.tree(part).root for part in package.related(main, "styles")]
        self.workbook.format_texts = [text for styles in self._styles for text in format_texts(styles)]
        read_names(package, main, self.workbook)
        parts = {package.target(main, entry): entry for entry in self._root.iterfind("{*}sheets/{*}sheet")}
        for part, entry in parts.items():
            sheet = Sheet(unescape(entry.get("name", "")), entry.get("state", "visible") != "visible")
            self.workbook.sheets.append(sheet)
            self.expect_cells(sum(map(package.read(part).count, (b' t="s"', b"</is>", b"</f>"))))  # before parsing
            self._load_cells(package.tree(part, EXCEL_NUMBERS), sheet)
            self._load_others(part, sheet, queried=bool(package.related(main, "connections")))
        if package.related(main, "vbaProject"):
            self.workbook.has_hidden_references = True
            self.warnings.append("The workbook has macros, which may rely on its French. Try them after the export.")

    def paragraphs(self, cell: Cell) -> list[list[Atom]]:
        return [self._content(cell)[0]]

    def write_cells(self, cells: list[Cell], paragraphs: list[list[Atom]]) -> None:
        string = self._string("si", cells[0], paragraphs[0])
        for element in (cell.element for cell in cells):
            if element.get("t") == "s":
                self._strings.replace(element.find(self._x + "v"), string)
            elif element.get("t") == "str":
                element.find(self._x + "v").text = escape(as_text(*paragraphs))
            else:
                element.find(self._x + "is")[:] = deepcopy(string)[:]

    def is_free(self, cell: Cell, column: int) -> bool:
        line = cell.element.getparent()
        if any(map(is_abridged, line)):
            return False
        element = dict(_numbered(None, line, "c")).get(column)
        if element is None:
            return True
        is_text = element.get("t") in ("s", "str", "inlineStr")  # with no words, or it would be a `Cell`
        return element.find(self._x + "f") is None and (is_text or not element.findtext(self._x + "v"))

    def write_beside(self, cell: Cell, column: int, atoms: list[Atom]) -> None:
        line = cell.element.getparent()
        cells = dict(_numbered(None, line, "c"))
        if column not in cells:
            cells[column] = etree.Element(self._x + "c", {"s": cell.element.get("s", "0")})
            line.insert(sum(other < column for other in cells), cells[column])
            line.attrib.pop("spans", None)
            for number, element in cells.items():
                element.set("r", f"{column_letter(number)}{cell.row}")
        cells[column].set("t", "inlineStr")
        cells[column][:] = [self._string("is", cell, atoms)]

    def save(self, changes: list[Change], english: Mapping[str, str], labels: Relabelling, language: str) -> bytes:
        self._strings.save()
        for change in self._drawings.write(changes, language):
            if isinstance(place := change.passage.place, Place):
                self._write_within_limit(change, place, changes)
        results = [result for sheet in self.workbook.sheets for result in sheet.results if result.text]
        for result in results:
            if result.text in english and f'"{result.text}"' not in result.formula.text:
                result.element.text = escape(english[result.text])
            elif (text := labels.result(result.text, result.formula.text)) != result.text:
                result.element.text = escape(text)
        for label in self._drawings.copies:
            label.text = english.get(label.text, label.text)
        for column in (column for table in self._tables for column in table.iter("{*}tableColumn")):
            for name in ("name", "totalsRowLabel"):
                if (french := unescape(column.get(name, ""))) in english:
                    column.set(name, escape_attribute(english[french]))
        for settings in self._root.iterfind("{*}calcPr") if results else ():
            settings.set("fullCalcOnLoad", "1")  # for the results that join a translated text to another
        relabel_formulas(self._package, self._root, labels)
        for styles in () if self.bilingual else self._styles:
            relabel_formats(styles, labels, language)
        return self._package.repack()

    def texts(self) -> Iterator[str]:
        return chain(super().texts(), self._drawings.passed_over)

    def _write_within_limit(self, change: Change, place: Place, changes: list[Change]) -> None:
        limit = change.passage.limits.characters
        if not limit or len(place.spell(change.atoms)) <= limit:
            place.write(change.atoms)
            return
        changes.remove(change)  # so that it is not looked for when the export is read back
        self.warnings.append(too_long(as_text(change.passage.source), limit))

    def _string(self, tag: str, cell: Cell, atoms: list[Atom]) -> Element:
        if len(english := as_text(atoms)) > MAX_CELL_LENGTH:
            raise InputError("Excel cannot hold so long a cell as “{words}…”", self.name, words=english[:60])
        string = etree.Element(self._x + tag, nsmap={None: self._x[1:-1]} if self._x else None)
        write_string(string, atoms, self._content(cell)[1])
        return string

    def _load_cells(self, tree: XmlTree, sheet: Sheet) -> None:
        formulas = CellFormulas(sheet)
        for row, column, element in _cells(tree, self._x):
            is_result = element.get("t") == "str"  # as a rule: some programs write all their text so
            written = element.find(self._x + "f")
            spilled = formulas.array_at(row, column) if is_result else None
            if formula := spilled if written is None else formulas.read(written):
                value = element.find(self._x + "v") if is_result else None
                text = "" if value is None else unescape(value.text or "")
                sheet.results.append(Result(row, column, text, value, formula))
            elif (text := self._text(element, sheet)).strip():
                sheet.cells.append(Cell(row, column, text, element))
            else:
                continue
            self.count_cells(1)

    def _text(self, element: Element, sheet: Sheet) -> str:
        kind = element.get("t")
        if kind == "inlineStr":
            return "".join(map(string_text, element.findall(self._x + "is")[:1]))
        written = element.findtext(self._x + "v") if kind in ("s", "str") else None
        if kind == "str" or not written:
            return unescape(written or "")
        if not written.strip().isdecimal() or len(written) > 20 or (index := int(written)) >= len(self._texts):
            raise self._package.damaged(
                Message("the text of {cell} is missing", cell=f"{sheet.name}!{element.get('r')}")
            )
        self._strings.users[index] += 1
        return self._texts[index]

    def _load_others(self, part: str, sheet: Sheet, queried: bool) -> None:
        package = self._package
        read_rules(package.tree(part).root, sheet, self.workbook)
        for table in (package.tree(each).root for each in package.related(part, "table")):
            read_table(table, sheet, self.workbook, queried)
            self._tables.append(table)
        for drawing in package.related(part, "drawing"):
            root = package.tree(drawing).root
            for anchor in root.iterchildren("{*}*"):
                for shape in anchor.findall("{*}AlternateContent") or [anchor]:
                    sheet.others += self._drawings.text(shape, f"{sheet.name} · text box")
            sheet.others += self._drawings.graphics(drawing, where=f"{sheet.name} · ")
            sheet.others += self._drawings.descriptions(root, f"{sheet.name} · picture")
            charts = (package.tree(chart).root for chart in package.related(drawing, "chart"))
            sheet.formulas += [Formula(each.text) for chart in charts for each in chart.iter("{*}f") if each.text]
        sheet.others += read_margins(package, part, sheet.name)
        self.skipped["embedded documents"] += len(package.related(part, "oleObject", "package"))
        self.skipped["buttons and other controls"] += len(controls := package.related(part, "ctrlProp", "control"))
        self.workbook.has_hidden_references |= bool(controls)

    def _content(self, cell: Cell) -> tuple[list[Atom], Element | None]:
        element = cell.element
        if element.get("t") == "str":
            return list(cell.text), None
        shared = element.get("t") == "s"
        string = self._strings.strings[int(element.findtext(self._x + "v"))] if shared else element.find(self._x + "is")
        if string not in self._read:
            self._read[string] = read_string(string)
        return self._read[string]


def _cells(tree: XmlTree, x: str) -> Iterator[tuple[int, int, Element]]:
    """Each cell that holds something, with its row and column."""
    for data in tree.root.iterfind(x + "sheetData"):
        for row, line in _numbered(tree, data, "row"):
            yield from ((row, column, element) for column, element in _numbered(tree, line, "c") if len(element))


def _numbered(tree: XmlTree | None, parent: Element, name: str) -> Iterator[tuple[int, Element]]:
    """Rows or cells. Some programs give no addresses, and then those that were cut out must be counted too."""
    axis, number = name == "c", 0
    marks: list[Element] = []
    for element in parent:
        if is_abridged(element):
            marks.append(element)
        elif local_name(element) == name:
            if not (stated := position(element.get("r", ""))[axis]) and tree:
                for address in chain.from_iterable(tree.attribute_values(mark, name, "r") for mark in marks):
                    number = position(address)[axis] or number + 1
            number, marks = stated or number + 1, []
            yield number, element
