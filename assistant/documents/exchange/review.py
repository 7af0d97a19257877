"""The table that a reviser reads and edits: the French beside its English."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from lxml import html

from assistant.documents.containers.columns import cell_at, find_columns
from assistant.documents.containers.files import read_bytes
from assistant.documents.containers.package import Package
from assistant.documents.containers.signatures import ZIP, refuse_unreadable
from assistant.documents.containers.xml_parsing import Element, local_name
from assistant.documents.exchange.handouts import HANDOUT_SUFFIXES, Heading, export_table, is_handout
from assistant.documents.exchange.tables import TableReader
from engine.base.errors import InputError
from engine.text.common.encodings import decode

REVIEW_SUFFIXES = HANDOUT_SUFFIXES
_HEADINGS = Heading("French", 60, "fr-FR"), Heading("English", 60)
_WORD_CHARACTERS = {"tab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "\u2011"}
_STRUCK_OUT = ("del", "moveFrom")
_NOT_TEXT = ("pPr", "rPr", "tcPr", "trPr", "drawing", "pict", "AlternateContent", *_STRUCK_OUT)


class Reviewed(NamedTuple):
    french: str
    english: str
    comment: str = ""


_Row = tuple[list[str], list[str]]  # its cells, and the comments in its margin


def write_review(path: Path, rows: Iterable[tuple[str, str]], title: str = "") -> int:
    """Write in the format that the suffix names, and say how many rows the table has."""
    if not is_handout(path):
        raise InputError("end the name of a review table in {suffixes}", path, suffixes=", ".join(REVIEW_SUFFIXES))
    return export_table(path, _HEADINGS, rows, title)


def read_review(path: Path) -> list[Reviewed]:
    """As the reviser left it: Word's tracked changes count as made, and a column of notes as comments."""
    if path.suffix.lower() in (".docx", ".docm", ".odt", ".doc"):
        return _reviewed(list(_word_rows(read_bytes(path), str(path))), path)
    if path.suffix.lower() in (".html", ".htm"):
        return _reviewed(list(_page_rows(read_bytes(path), str(path))), path)
    return [
        Reviewed(row.french, row.english, _comment(cell_at(row.cells, column) for column in row.columns.notes))
        for row in TableReader(path)
        if row.french
    ]


def _reviewed(rows: list[_Row], path: Path) -> list[Reviewed]:
    columns = find_columns([cells for cells, _ in rows], str(path))
    if not (columns.headed and columns.has_english):
        raise InputError("it holds no review table, with columns headed French and English", path)
    return [
        Reviewed(
            french, cell_at(cells, columns.english), _comment([*(cell_at(cells, n) for n in columns.notes), *margin])
        )
        for cells, margin in rows[columns.first_row :]
        if (french := cell_at(cells, columns.french)) and cells != rows[columns.first_row - 1][0]
    ]


def _comment(remarks: Iterable[str]) -> str:
    return " · ".join(filter(None, map(str.strip, remarks)))


def _page_rows(data: bytes, name: str) -> Iterator[_Row]:
    text = decode(data, name)[0]
    if "<" not in text:
        return
    page = html.document_fromstring(f"<p>{text}".encode(), html.HTMLParser(encoding="utf-8"))
    for line_break in page.iter("br"):
        line_break.text = "\n"
    for struck in list(page.iter("del")):
        struck.drop_tree()
    for row in page.iter("tr"):
        yield [cell.text_content() for cell in row if cell.tag in ("td", "th")], []


def _word_rows(data: bytes, name: str) -> Iterator[_Row]:
    refuse_unreadable(data, name)
    package = Package(data, name) if data.startswith(ZIP) else None
    if package is None or "word/document.xml" not in package:
        raise InputError("this is not a Word document; save the review table as .docx", name)
    comments = {}
    if "word/comments.xml" in package:
        comments = {_id(each): _word_text(each) for each in package.tree("word/comments.xml").root.iter("{*}comment")}
    for row in package.tree("word/document.xml").root.iter("{*}tr"):
        margin = [comments.get(_id(mark), "") for mark in row.iter("{*}commentReference")]
        yield [_word_text(cell) for cell in row.iter("{*}tc")], margin


def _word_text(container: Element) -> str:
    text = ""
    for paragraph in container.iter("{*}p"):
        is_joined = any(paragraph.find(f"{{*}}pPr/{{*}}rPr/{{*}}{mark}") is not None for mark in _STRUCK_OUT)
        text += "".join(_characters(paragraph)) + ("" if is_joined else "\n")
    return text.strip()


def _characters(element: Element) -> Iterator[str]:
    for child in element.iterchildren("{*}*"):
        name = local_name(child)
        if name == "t":
            yield child.text or ""
        elif name in _WORD_CHARACTERS:
            yield _WORD_CHARACTERS[name]
        elif name not in _NOT_TEXT:
            yield from _characters(child)


def _id(element: Element) -> str:
    return next((value for name, value in element.attrib.items() if name.endswith("}id")), "")
