"""Where a chart keeps its labels: in a copy of the cells that it draws, and in the workbook behind that copy."""

from collections.abc import Iterator, Mapping

from lxml import etree

from assistant.documents.containers.escapes import escape, escape_attribute, unescape
from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import XML, Element, local_name, namespace
from engine import InputError

_COPIES = ("strCache", "multiLvlStrCache", "dlblRangeCache", "dlblFieldTableCache")
_HOLDERS = (*_COPIES, "strLit", "strDim", "txData", "tx", "trendline")


def labels(chart: Element) -> Iterator[tuple[Element, bool]]:
    """Each element whose text names a series, a category or a trend line, and whether it copies a cell."""
    for element in chart.iter("{*}v", "{*}pt", "{*}name"):
        holder = next((each for each in element.iterancestors() if local_name(each) in _HOLDERS), None)
        if holder is not None and element.text and not len(element):
            yield element, local_name(holder) in _COPIES or holder.find("{*}f") is not None


def relabel_workbook(package: Package, part: str, english: Mapping[str, str]) -> None:
    """Without this, "Edit Data" would bring the French back. A workbook with formulas may depend on it, and is left."""
    try:
        workbook = Package(package.read(part), package.name)
        main = workbook.related("", "officeDocument")[0]
        sheets = workbook.related(main, "worksheet")
        if any(workbook.tree(sheet).root.find(".//{*}f") is not None for sheet in sheets):
            return
        strings = [workbook.tree(each).root for each in (*workbook.related(main, "sharedStrings"), *sheets)]
        tables = [workbook.tree(table).root for sheet in sheets for table in workbook.related(sheet, "table")]
    except (InputError, IndexError):  # an old or binary workbook: the chart shows its own copy all the same
        return
    for table in tables:
        columns = list(table.iter("{*}tableColumn"))
        names = [english.get(name := unescape(column.get("name", "")), name) for column in columns]
        if len({name.casefold() for name in names}) < len(names):  # Excel would refuse the table
            return
        for column, name in zip(columns, names, strict=True):
            column.set("name", escape_attribute(name))
    for string in (string for root in strings for string in root.iter("{*}si", "{*}is")):
        if (french := unescape("".join(text.text or "" for text in string.iter("{*}t")))) in english:
            del string[:]
            text = etree.SubElement(string, namespace(string) + "t")
            text.text = escape(english[french])
            text.set(XML + "space", "preserve")
    package.replace(part, workbook.repack())
