"""What depends on the cells of an Excel sheet: formulas, validations, colours, filters, tables and names."""

from collections.abc import Iterator

from assistant.documents.containers.escapes import unescape
from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.workbook.cells import Area, Formula, Sheet, Table, Use, Workbook

_FORMULAS = ("{*}formula", "{*}formula1", "{*}formula2", "{*}f")


class CellFormulas:
    """Of the cells that share a formula, or over which an array spills, only the first has its text."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._shared: dict[str, Formula] = {}
        self._arrays: dict[int, tuple[int, Formula]] = {}  # by column: the latest, with its last row

    def read(self, element: Element) -> Formula:
        kind, index, cells = element.get("t"), element.get("si", ""), element.get("ref", "")
        if kind == "shared" and not element.text and index in self._shared:
            return self._shared[index]
        self._sheet.formulas.append(formula := Formula(element.text or ""))
        if kind == "shared":
            formula.spread, self._shared[index] = spread(cells), formula
        elif kind == "array" and ":" in cells:
            area = Area.of(cells)
            self._arrays |= dict.fromkeys(range(area.left, area.right + 1), (area.bottom, formula))
        return formula

    def array_at(self, row: int, column: int) -> Formula | None:
        bottom, formula = self._arrays.get(column, (0, None))
        return formula if row <= bottom else None


def outside_cells(root: Element, *tags: str) -> Iterator[Element]:
    """These elements of a sheet, found without going through its cells."""
    return (each for child in root if local_name(child) not in ("sheetData", "") for each in child.iter(*tags))


def spread(written: str) -> tuple[int, int]:
    """The rows and columns after the first, in a list of ranges."""
    tops, lefts, bottoms, rights = zip(*map(Area.of, written.split() or ["A1"]), strict=True)
    return max(bottoms) - min(tops), max(rights) - min(lefts)


def read_rules(root: Element, sheet: Sheet, workbook: Workbook) -> None:
    for rule in outside_cells(root, "{*}dataValidation", "{*}cfRule"):
        colours = local_name(rule) == "cfRule"
        holder = rule.getparent() if colours else rule
        cells = holder.get("sqref") or holder.findtext("{*}sqref") or ""
        for text in filter(None, ((each.text or "").strip() for each in rule.iter(*_FORMULAS))):
            if rule.get("type") == "list" and text.startswith('"'):
                items = text.replace('"&"', "")[1:-1].replace('""', '"').split(",")
                workbook.quoted.update(items, map(str.strip, items))
            else:
                sheet.formulas.append(Formula(text, Use.COMPARED, spread(cells), colours))
    workbook.quoted.update(each.get("val", "") for each in outside_cells(root, "{*}filter", "{*}customFilter"))


def read_table(root: Element, sheet: Sheet, workbook: Workbook, queried: bool) -> None:
    """If the workbook is `queried`, a connection may know the columns by name."""
    columns = [unescape(column.get("name", "")) for column in root.iter("{*}tableColumn")]
    area = Area.of(root.get("ref", ""))
    body = area._replace(top=area.top + (root.get("headerRowCount") != "0"))
    workbook.tables[root.get("displayName", "").casefold()] = Table(sheet.name, body, columns)
    (workbook.quoted if queried else workbook.headings).update(columns)
    workbook.headings.update(unescape(each.get("totalsRowLabel", "")) for each in root.iter("{*}tableColumn"))
    workbook.quoted.update(each.get("val", "") for each in root.iter("{*}filter", "{*}customFilter"))
    formulas = root.iter("{*}calculatedColumnFormula", "{*}totalsRowFormula")
    sheet.formulas += [Formula(each.text) for each in formulas if each.text]


def read_names(package: Package, main: str, workbook: Workbook) -> None:
    """Defined names, and the fields and items that pivot tables remember by name."""
    for name in package.tree(main).root.iterfind("{*}definedNames/{*}definedName"):
        workbook.names.setdefault(name.get("name", "").casefold(), []).append(name.text or "")
    for part in package.related(main, "pivotCacheDefinition"):
        for cached in package.tree(part).root.iter("{*}cacheField"):
            texts = (cached.get("name", ""), *(item.get("v", "") for item in cached.iter("{*}s")))
            workbook.quoted.update(map(unescape, texts))
