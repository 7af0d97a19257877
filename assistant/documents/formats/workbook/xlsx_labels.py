"""Writing an Excel workbook's new labels, wherever its parts repeat them."""

import re
from collections.abc import Iterator
from functools import partial

from assistant.documents.containers.escapes import escape, unescape
from assistant.documents.containers.package import Package
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.formats.workbook.labels import Relabelling

_IN_FORMULA = re.compile(
    r"""(?P<string>"(?:[^"]|"")*+") | \[(?:'.|[^\]\['])*+\]
      | (?<![\]\w.])(?P<sheet>'(?:[^']|'')*+'|[\w.]++(?::[\w.]++)?)(?=!)""",
    re.VERBOSE,
)
_FORMULAS = "f formula formula1 formula2 definedName calculatedColumnFormula totalsRowFormula nf lpstr"
_ATTRIBUTES = {
    "hyperlink": "location",
    "cfvo": "val",
    "sp": "textlink",
    "cameraTool": "cellRange",
    "Relationship": "Target",
}
_SOURCES = ("worksheetSource", "dataRef", "rangeSet", "webPublishItem")  # they have a sheet's bare name
_UNRELATED = re.compile(r"externalLink|sharedStrings|theme|customXml|\.(?!xml$|rels$)[^./]*$")
_FORMAT_TEXT = re.compile(r'\[[^\]]*\]|[_*].|(?P<text>(?:"[^"]*"|\\.)+)')
_FRENCH_LOCALE = re.compile(r"(?i)\[\$-(?:0?[4C]0C|0?80C|1[04]0C|180C|fr(?:-[A-Z]{2})?)\]")


def format_texts(styles: Element) -> Iterator[str]:
    codes = (each.get("formatCode", "") for each in styles.iter("{*}numFmt"))
    return (_literal(found["text"]) for code in codes for found in _FORMAT_TEXT.finditer(code) if found["text"])


def relabel_formats(styles: Element, labels: Relabelling, language: str) -> None:
    """A date that names French for its days and months gets English."""

    def translated(found: re.Match[str]) -> str:
        english = labels.formats.get(_literal(found["text"] or ""))
        return found[0] if english is None else '"{}"'.format(english.replace('"', '"\\""'))

    for each in styles.iter("{*}numFmt"):
        code = _FORMAT_TEXT.sub(translated, each.get("formatCode", ""))
        each.set("formatCode", _FRENCH_LOCALE.sub("[$-409]" if language == "en-US" else "[$-809]", code))


def relabel_formulas(package: Package, workbook: Element, labels: Relabelling) -> None:
    if not (labels.sheets or labels.strings):
        return
    rewrite = partial(_IN_FORMULA.sub, labels.token)
    for entry in workbook.iterfind("{*}sheets/{*}sheet"):
        _rename(entry, "name", labels)
    for part in (part for part in package if not _UNRELATED.search(part)):
        root = package.tree(part).root
        for element in root.iter(*(f"{{*}}{name}" for name in _FORMULAS.split())):
            if text := element.text:
                is_title = local_name(element) == "lpstr" and "!" not in text  # in the file's list of its parts
                element.text = labels.sheets.get(text.casefold(), text) if is_title else rewrite(text)
        for element in root.iter(*(f"{{*}}{name}" for name in (*_ATTRIBUTES, *_SOURCES))):
            if any(name.endswith("}id") for name in element.attrib):  # it points to another file
                continue
            name = _ATTRIBUTES.get(local_name(element), "")
            if not name:
                _rename(element, "sheet", labels)
            elif (written := element.get(name)) and (name != "Target" or written.startswith("#")):
                element.set(name, rewrite(written))


def _rename(element: Element, attribute: str, labels: Relabelling) -> None:
    if english := labels.sheets.get(unescape(element.get(attribute, "")).casefold()):
        element.set(attribute, escape(english))


def _literal(written: str) -> str:
    return re.sub(r'"([^"]*)"|\\(.)', r"\1\2", written)
