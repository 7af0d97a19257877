"""A flow of paragraphs and tables as a plain Word document."""

import io
import re
import zipfile
from collections.abc import Iterator
from html import escape
from itertools import groupby, pairwise

from assistant.documents.formats.pdf.flow import Cell, Flow, Table
from assistant.documents.formats.pdf.hyphens import run_together
from assistant.documents.formats.pdf.layout import PAGE_NUMBER
from assistant.documents.formats.pdf.lines import BULLET
from assistant.documents.formats.pdf.paragraphs import Paragraph

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_ROOTS = {"document": "document", "styles": "styles", "numbering": "numbering", "header": "hdr", "footer": "ftr"}
_SHORT_SIDE, _LONG_SIDE, _MARGIN = 11_906, 16_838, 1_134  # A4, in twentieths of a point
_HEADING_SIZES = (36, 30, 26, 22)  # half points
_MAX_HEADING_LENGTH = 200
_MAX_UPRIGHT_COLUMNS = 7
_LEADERS = re.compile(r" ?(?:\. ?){4,}(?=\d+$)")
_INDENT = '<w:ind w:left="567" w:hanging="397"/>'
_NUMBERING = (
    '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="bullet"/>'
    f'<w:lvlText w:val="•"/><w:pPr>{_INDENT}</w:pPr></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)


class WordWriter:
    def __init__(self, flow: Flow, landscape: bool) -> None:
        self._flow = flow
        self._landscape = landscape or any(isinstance(item, Table) and _is_wide(item) for item in flow.items)
        self._width = (_LONG_SIDE if self._landscape else _SHORT_SIDE) - 2 * _MARGIN
        headings = {round(item.size) for item in flow.items if isinstance(item, Paragraph) and self._is_heading(item)}
        self._levels = {size: min(n, len(_HEADING_SIZES)) for n, size in enumerate(sorted(headings, reverse=True), 1)}

    def write(self) -> bytes:
        body = "".join(
            self._table(item) if isinstance(item, Table) else self._paragraph(item, self._is_heading(item))
            for item in self._flow.items
        )
        margins = {
            kind: "".join(map(_running_head, texts)) for kind, texts in self._flow.heads._asdict().items() if texts
        }
        parts = {"styles": self._styles(), "numbering": _NUMBERING, **margins}
        return _packed(f"<w:body>{body}{self._section(list(margins))}</w:body>", parts)

    def _is_heading(self, paragraph: Paragraph) -> bool:
        text, body = " ".join(line.text for line in paragraph.lines), self._flow.body_size
        if len(text) > _MAX_HEADING_LENGTH or BULLET.fullmatch(paragraph.marker) or _LEADERS.search(text):
            return False
        bold = all(line.bold for line in paragraph.lines) and len(paragraph.lines) < 3 and paragraph.size > 0.95 * body
        return any(map(str.isalpha, text)) and text[-1] not in ".,;" and (paragraph.size > 1.15 * body or bold)

    def _paragraph(self, paragraph: Paragraph, is_heading: bool = False, small: bool = False) -> str:
        marker, style = paragraph.marker, '<w:pStyle w:val="WideTable"/>' * small
        pieces = list(self._pieces(paragraph))
        if is_heading:
            style = f'<w:pStyle w:val="Heading{self._levels[round(paragraph.size)]}"/>'
            pieces = [(text, look.replace("<w:b/>", "")) for text, look in pieces]
        elif marker:
            bullet = BULLET.fullmatch(marker)
            style = '<w:pStyle w:val="ListParagraph"/>'
            style += '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr>' if bullet else ""
            rest = pieces[2:] if pieces[1][0] == " " else pieces[1:]
            pieces = rest if bullet else [(marker + "\t", rest[0][1]), *rest]
        runs = (("".join(text for text, _ in group), look) for look, group in groupby(pieces, lambda piece: piece[1]))
        return (
            f"<w:p><w:pPr>{style}</w:pPr>{''.join(_run(_LEADERS.sub(chr(9), text), look) for text, look in runs)}</w:p>"
        )

    def _pieces(self, paragraph: Paragraph) -> Iterator[tuple[str, str]]:
        """Each word or space, and its run properties."""
        spaced, previous = False, ""
        for line, following in zip(paragraph.lines, [*paragraph.lines[1:], None], strict=True):
            divided = following is not None and self._flow.hyphens.divides(line.text, following.text)
            for word in line.words:
                text = word.text.removesuffix("-") if divided and word is line.words[-1] else word.text
                raised = word.font.size < 0.85 * line.size and word.baseline < line.main.baseline - 0.15 * line.size
                look = "<w:b/>" * word.font.bold + "<w:i/>" * word.font.italic
                look += '<w:vertAlign w:val="superscript"/>' * raised
                if spaced if word is line.words[0] else word.spaced:
                    yield " ", look if look == previous else ""
                yield text, (previous := look)
            spaced = following is None or not run_together(line.text, following.text)

    def _table(self, table: Table) -> str:
        scale = self._width / max(1, table.edges[-1] - table.edges[0])
        grid = "".join(f'<w:gridCol w:w="{round(scale * (end - start))}"/>' for start, end in pairwise(table.edges))
        sides = ("top", "left", "bottom", "right", "insideH", "insideV") if table.ruled else ()
        borders = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="999999"/>' for side in sides)
        padding = "".join(f'<w:{side} w:w="80" w:type="dxa"/>' for side in ("left", "right"))
        rows = ["".join(self._cell(cell, _is_wide(table)) for cell in row) for row in table.rows]
        rows[0] = "<w:trPr><w:tblHeader/></w:trPr>" * table.headed + rows[0]
        return (
            f'<w:tbl><w:tblPr><w:tblW w:w="{self._width}" w:type="dxa"/><w:tblBorders>{borders}</w:tblBorders>'
            f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{padding}</w:tblCellMar></w:tblPr>'
            f"<w:tblGrid>{grid}</w:tblGrid><w:tr>{'</w:tr><w:tr>'.join(rows)}</w:tr></w:tbl><w:p/>"
        )

    def _cell(self, cell: Cell, small: bool) -> str:
        span = f'<w:gridSpan w:val="{cell.columns}"/>' * (cell.columns > 1)
        span += "<w:vMerge/>" if cell.merged else '<w:vMerge w:val="restart"/>' * cell.tall
        content = "".join(self._paragraph(paragraph, small=small) for paragraph in cell.paragraphs)
        return f"<w:tc><w:tcPr>{span}</w:tcPr>{content or '<w:p/>'}</w:tc>"

    def _section(self, margins: list[str]) -> str:
        references = "".join(f'<w:{kind}Reference w:type="default" r:id="{kind}"/>' for kind in margins)
        width, height = (_LONG_SIDE, _SHORT_SIDE) if self._landscape else (_SHORT_SIDE, _LONG_SIDE)
        size = f'w:w="{width}" w:h="{height}" w:orient="{"landscape" if self._landscape else "portrait"}"'
        edges = " ".join(f'w:{side}="{_MARGIN}"' for side in ("top", "right", "bottom", "left"))
        edges += ' w:header="567" w:footer="567" w:gutter="0"'
        return f"<w:sectPr>{references}<w:pgSz {size}/><w:pgMar {edges}/></w:sectPr>"

    def _styles(self) -> str:
        defaults = (
            '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:sz w:val="22"/>'
            '<w:lang w:val="fr-FR"/></w:rPr></w:rPrDefault><w:pPrDefault><w:pPr><w:spacing w:after="120"/></w:pPr>'
            '</w:pPrDefault></w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
            '<w:name w:val="Normal"/></w:style>'
        )
        styles = [_style("List Paragraph", _INDENT, ""), _style("Wide Table", "", '<w:sz w:val="15"/>')]
        styles.append(_style("header", '<w:spacing w:after="0"/>', '<w:sz w:val="18"/>'))
        for level, size in enumerate(_HEADING_SIZES):
            settings = f'<w:keepNext/><w:spacing w:before="280"/><w:outlineLvl w:val="{level}"/>'
            styles.append(_style(f"heading {level + 1}", settings, f'<w:b/><w:sz w:val="{size}"/>'))
        return defaults + "".join(styles)


def _is_wide(table: Table) -> bool:
    return len(table.edges) - 1 > _MAX_UPRIGHT_COLUMNS


def _style(name: str, settings: str, look: str) -> str:
    return (
        f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
        f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{settings}</w:pPr><w:rPr>{look}</w:rPr></w:style>'
    )


def _run(text: str, look: str = "") -> str:
    pieces = (f'<w:t xml:space="preserve">{escape(piece, quote=False)}</w:t>' for piece in text.split("\t"))
    return f"<w:r><w:rPr>{look}</w:rPr>{'<w:tab/>'.join(pieces)}</w:r>"


def _running_head(text: str) -> str:
    number = f'<w:fldSimple w:instr=" PAGE ">{_run("1")}</w:fldSimple>'
    return f'<w:p><w:pPr><w:pStyle w:val="Header"/></w:pPr>{number.join(map(_run, text.split(PAGE_NUMBER)))}</w:p>'


def _packed(body: str, others: dict[str, str]) -> bytes:
    def relationships(targets: dict[str, str]) -> str:
        entries = (f'<Relationship Id="{k}" Type="{_RELATIONSHIPS}/{k}" Target="{to}"/>' for k, to in targets.items())
        return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(entries)}</Relationships>'

    contents = {"document": body, **others}
    prefixes = f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_RELATIONSHIPS}"'
    types = "".join(
        f'<Override PartName="/word/{kind}.xml" ContentType="application/vnd.openxmlformats-officedocument.'
        f'wordprocessingml.{kind}{".main" * (kind == "document")}+xml"/>'
        for kind in contents
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": relationships({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relationships({kind: f"{kind}.xml" for kind in others}),
        **{
            f"word/{kind}.xml": f"<w:{_ROOTS[kind]} {prefixes}>{xml}</w:{_ROOTS[kind]}>"
            for kind, xml in contents.items()
        },
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, xml in parts.items():  # undated, so that one PDF always gives the same bytes
            declared = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + xml
            archive.writestr(zipfile.ZipInfo(name), declared, zipfile.ZIP_DEFLATED)
    return packed.getvalue()
