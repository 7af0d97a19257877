"""Writing an OpenDocument spreadsheet's new labels, wherever its attributes repeat them."""

import re
from collections.abc import Iterable
from functools import partial

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.formats.odt.styles import TABLE
from assistant.documents.formats.workbook.labels import Relabelling

_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"
_IN_FORMULA = re.compile(
    r"""(?P<string>"(?:[^"]|"")*+") | '(?:[^']|'')*+'\#\$?(?:'(?:[^']|'')*+'|\w+)
      | (?<![\w.])(?P<sheet>'(?:[^']|'')*+'|\w++)(?=\.\$?[A-Z]{0,3}\$?\d*(?![\w(.]))""",
    re.VERBOSE,
)
_WITH_ADDRESSES = re.compile(r"(?:address(?:es)?|ranges?|formula|expression|condition|calcext:1\.0\}value)$")
_LINK = "{http://www.w3.org/1999/xlink}href"


def format_texts(root: Element) -> list[str]:
    return [each.text for each in root.iter(_NUMBER + "text") if each.text]


def relabel(roots: Iterable[Element], labels: Relabelling, language: str) -> None:
    rewrite = partial(_IN_FORMULA.sub, labels.token)
    for root in roots:
        for each in root.iter(_NUMBER + "text"):
            each.text = labels.formats.get(each.text, each.text)
        for style in root.iter(_NUMBER + "date-style"):
            if style.get(_NUMBER + "language") == "fr":
                style.attrib.update({_NUMBER + "language": "en", _NUMBER + "country": language[3:] or "GB"})
        for element in root.iter("{*}*") if labels.sheets or labels.strings else ():
            for name, value in element.items():
                if _WITH_ADDRESSES.search(name):
                    element.set(name, rewrite(value))
                elif name == _LINK and value.startswith("#"):
                    sheet = labels.sheets.get(value[1:].casefold())
                    element.set(name, f"#{sheet}" if sheet else rewrite(value))
        for table in root.iterfind(f".//{{*}}spreadsheet/{TABLE}table"):
            table.set(TABLE + "name", labels.sheets.get((name := table.get(TABLE + "name", "")).casefold(), name))
