"""Tables that go to a client or a reviser, as Word, a page or a spreadsheet. Every cell stays text."""

import html
import io
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from assistant.documents.containers.files import write_atomically
from assistant.documents.containers.sheets import SHEET_SUFFIXES, write_sheet
from assistant.documents.formats import DOCX, HTML
from assistant.documents.segmentation.excerpts import writable

HANDOUT_SUFFIXES = (".docx", ".html", *SHEET_SUFFIXES)

_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<title>{title}</title>
<style>
body {{ font: 1rem/1.45 system-ui, sans-serif; margin: 2rem auto; max-width: 75rem; padding: 0 1rem }}
table {{ border-collapse: collapse; table-layout: fixed; width: 100% }}
th, td {{ border: 1px solid #bbb; overflow-wrap: anywhere; padding: .4rem .6rem; text-align: left }}
td {{ vertical-align: top; white-space: pre-wrap }}
</style>
<h1>{title}</h1>
<table>
<thead><tr>{header}</tr></thead>
{rows}</table>
</html>
"""
_SCHEMAS = "http://schemas.openxmlformats.org"
_WORD_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Override PartName="/word/document.xml"'
    ' ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>',
    "_rels/.rels": f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships"><Relationship Id="rId1"'
    f' Type="{_SCHEMAS}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/></Relationships>',
}
_PAGE_WIDTH = 14_570  # twentieths of a point: an A4 page on its side, within the margins


class Heading(NamedTuple):
    title: str
    width: int  # characters in a spreadsheet; on a page, in proportion to the others
    language: str = "en-GB"


def export_table(path: Path, headings: Sequence[Heading], rows: Iterable[Sequence[str]], title: str = "") -> int:
    """Write in the format that the suffix names, and count the rows."""
    cells = [list(map(writable, row)) for row in rows]
    suffix, title = path.suffix.lower(), writable(title or path.stem)
    if suffix in SHEET_SUFFIXES:
        write_sheet(path, [[each.title for each in headings], *cells], [each.width for each in headings])
    else:
        file_format, write = (DOCX, _word) if suffix == ".docx" else (HTML, _page)
        data = write(headings, cells, title)
        write_atomically(path, [data], lambda written: file_format.parse(written.read_bytes(), str(path)))
    return len(cells)


def is_handout(path: Path) -> bool:
    return path.suffix.lower() in (*HANDOUT_SUFFIXES, ".htm")


def _shares(headings: Sequence[Heading], whole: int) -> list[int]:
    total = sum(heading.width for heading in headings)
    return [whole * heading.width // total for heading in headings]


def _page(headings: Sequence[Heading], cells: list[list[str]], title: str) -> bytes:
    shares = zip(headings, _shares(headings, 100), strict=True)
    header = "".join(f'<th style="width: {share}%">{html.escape(each.title)}</th>' for each, share in shares)
    starts = ['<td lang="fr">' if each.language.startswith("fr") else "<td>" for each in headings]
    rows = (
        "".join(f"{start}{html.escape(text)}</td>" for start, text in zip(starts, row, strict=True)) for row in cells
    )
    return _PAGE.format(
        title=html.escape(title), header=header, rows="".join(f"<tr>{row}</tr>\n" for row in rows)
    ).encode()


def _word(headings: Sequence[Heading], cells: list[list[str]], title: str) -> bytes:
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="BBBBBB"/>' for side in sides)
    margins = "".join(f'<w:{side} w:w="90" w:type="dxa"/>' for side in sides[:4])
    widths = _shares(headings, _PAGE_WIDTH)
    header = "".join(_cell(each.title, width, "en-GB", bold=True) for each, width in zip(headings, widths, strict=True))
    languages = [heading.language for heading in headings]
    rows = "".join(f"<w:tr>{''.join(map(_cell, row, widths, languages))}</w:tr>" for row in cells)
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    document = (
        f'<w:document xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"><w:body>'
        f"{_paragraph(title, 'en-GB', bold=True)}<w:p/>"
        f'<w:tbl><w:tblPr><w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>{grid}</w:tblGrid>"
        f"<w:tr><w:trPr><w:tblHeader/></w:trPr>{header}</w:tr>{rows}</w:tbl><w:p/>"
        '<w:sectPr><w:pgSz w:w="16838" w:h="11906" w:orient="landscape"/><w:pgMar w:top="1134" w:right="1134"'
        ' w:bottom="1134" w:left="1134" w:header="567" w:footer="567" w:gutter="0"/></w:sectPr></w:body></w:document>'
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in (*_WORD_PARTS.items(), ("word/document.xml", document)):
            archive.writestr(name, '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + xml)
    return packed.getvalue()


def _cell(text: str, width: int, language: str, bold: bool = False) -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/></w:tcPr>{_paragraph(text, language, bold)}</w:tc>'


def _paragraph(text: str, language: str, bold: bool) -> str:
    look = f'<w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/>{"<w:b/>" * bold}'
    look += f'<w:sz w:val="22"/><w:lang w:val="{language}"/>'
    lines = (f'<w:t xml:space="preserve">{html.escape(line, quote=False)}</w:t>' for line in text.split("\n"))
    return f"<w:p><w:r><w:rPr>{look}</w:rPr>{'<w:br/>'.join(lines)}</w:r></w:p>"
