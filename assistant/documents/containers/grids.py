"""The tables of any file that people keep a glossary or a review in: a spreadsheet, a Word document or a web page."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from lxml import html

from assistant.documents.containers.files import read_bytes
from assistant.documents.containers.libreoffice import convert, find_libreoffice
from assistant.documents.containers.package import Package
from assistant.documents.containers.sheets import TextGrid, is_workbook, read_sheets, read_workbook
from assistant.documents.containers.signatures import ZIP, refuse_unreadable
from assistant.documents.containers.xml_parsing import Element, local_name
from engine import InputError
from engine.analysis import decode

_WORD = (".docx", ".docm")
_CONVERTED = {".doc": ".docx", ".rtf": ".docx", ".odt": ".docx", ".xls": ".xlsx", ".ods": ".xlsx"}
OTHER_TABLE_SUFFIXES = tuple(_CONVERTED)
_WORD_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "\u2011"}
_DELETED = ("del", "moveFrom")
_NOT_TEXT = ("pPr", "rPr", "tcPr", "trPr", "drawing", "pict", "AlternateContent", *_DELETED)

_Row = tuple[list[str], list[str]]  # its cells, and the comments on them


def read_grids(path: Path) -> list[TextGrid]:
    """As the file was left: tracked changes count as made, and text that is struck through as deleted."""
    suffix, name = path.suffix.lower(), str(path)
    if suffix in _WORD or _CONVERTED.get(suffix) == ".docx":
        grids = _joined(_word_tables(_current_format(path), name))
    elif suffix in (".html", ".htm"):
        grids = _joined(_page_tables(read_bytes(path), name))
    elif is_workbook(path):
        grids = read_workbook(_current_format(path), name)
    else:
        grids = [TextGrid("", rows, {}) for rows in read_sheets(path)]
    return [grid for grid in grids if any(cell.strip() for row in grid.rows for cell in row)]


def _current_format(path: Path) -> bytes:
    """Without LibreOffice, an older file is left for its reader to refuse with advice."""
    data, suffix = read_bytes(path), path.suffix.lower()
    if suffix in _CONVERTED and find_libreoffice():
        return convert(data, suffix, _CONVERTED[suffix], str(path))
    return data


def _joined(tables: Iterable[list[_Row]]) -> list[TextGrid]:
    """Consecutive tables of one width are one table, which a heading or a page break has cut."""
    grids = []
    for _, parts in groupby(filter(None, tables), key=lambda table: max(len(cells) for cells, _ in table)):
        rows = [row for table in parts for row in table]
        comments = {number: remarks for number, (_, remarks) in enumerate(rows) if remarks}
        grids.append(TextGrid("", [cells for cells, _ in rows], comments))
    return grids


def _page_tables(data: bytes, name: str) -> Iterator[list[_Row]]:
    text = decode(data, name)[0]
    if "<" not in text:
        return
    page = html.document_fromstring(f"<p>{text}".encode(), html.HTMLParser(encoding="utf-8"))
    for line_break in page.iter("br"):
        line_break.text = "\n"
    for struck in list(page.iter("del", "s", "strike")):
        struck.drop_tree()
    for table in page.iter("table"):
        yield [([cell.text_content() for cell in row if cell.tag in ("td", "th")], []) for row in table.iter("tr")]


def _word_tables(data: bytes, name: str) -> Iterator[list[_Row]]:
    refuse_unreadable(data, name)
    package = Package(data, name) if data.startswith(ZIP) else None
    if package is None or "word/document.xml" not in package:
        raise InputError("this is not a Word document; save the table as .docx", name)
    comments = {}
    if "word/comments.xml" in package:
        comments = {_id(each): _word_text(each) for each in package.tree("word/comments.xml").root.iter("{*}comment")}
    for table in package.tree("word/document.xml").root.iter("{*}tbl"):
        yield [
            (
                [text for cell in row.iter("{*}tc") for text in (_word_text(cell), *[""] * (column_span(cell) - 1))],
                [comments.get(_id(mark), "") for mark in row.iter("{*}commentReference")],
            )
            for row in table.iter("{*}tr")
            if next(row.iterancestors("{*}tbl")) is table
        ]


def column_span(cell: Element) -> int:
    """Of a cell in a Word table, which has at most 63 columns."""
    span = cell.find("{*}tcPr/{*}gridSpan")
    stated = "" if span is None else "".join(span.attrib.values())
    return min(max(int(stated), 1), 63) if stated.isdecimal() else 1


def _word_text(container: Element) -> str:
    text = ""
    for paragraph in container.iter("{*}p"):
        is_joined = any(paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{mark}") is not None for mark in _DELETED)
        text += "".join(_characters(paragraph)) + ("" if is_joined else "\n")
    return text.strip()


def _characters(element: Element) -> Iterator[str]:
    for child in element.iterchildren("{*}*"):
        name = local_name(child)
        if name == "t":
            yield child.text or ""
        elif name in _WORD_CHARACTERS:
            yield _WORD_CHARACTERS[name]
        elif name not in _NOT_TEXT and not _is_struck(child):
            yield from _characters(child)


def _is_struck(run: Element) -> bool:
    strike = run.find("{*}rPr/{*}strike")
    return strike is not None and {"0", "false", "off"}.isdisjoint(strike.attrib.values())


def _id(element: Element) -> str:
    return next((value for name, value in element.attrib.items() if name.endswith("}id")), "")
