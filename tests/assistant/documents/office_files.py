"""Small presentations and workbooks."""

import re
from html import escape

from tests.assistant.documents.packing import ODF, RELATIONSHIP, pack, relationships

_SCHEMAS = "http://schemas.openxmlformats.org"
PREFIXES = (
    f'xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:r="{RELATIONSHIP}" xmlns:c="{_SCHEMAS}/drawingml/2006/chart" '
    f'xmlns:p="{_SCHEMAS}/presentationml/2006/main" xmlns:mc="{_SCHEMAS}/markup-compatibility/2006"'
)
SHEET = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main" xmlns:r="{RELATIONSHIP}"'
POINT = 12_700


def line(*runs):
    """A DrawingML paragraph. A run is its text, or its text and the attributes of its look, or XML."""
    pairs = (run if isinstance(run, tuple) else (run, "") for run in runs)
    written = (t if t[0] == "<" else f'<a:r><a:rPr lang="fr-FR" {look}/><a:t>{t}</a:t></a:r>' for t, look in pairs)
    return f"<a:p>{''.join(written)}<a:endParaRPr/></a:p>"


def place(left, top, width, height):
    return f'<a:off x="{left * POINT}" y="{top * POINT}"/><a:ext cx="{width * POINT}" cy="{height * POINT}"/>'


def shape(text, at=(0, 0, 300, 50), placeholder="", fit="", description=""):
    return (
        f'<p:sp><p:nvSpPr><p:cNvPr id="1" name="a" descr="{description}"/><p:nvPr>'
        f"{placeholder and f'<p:ph {placeholder}/>'}</p:nvPr></p:nvSpPr>"
        f"<p:spPr>{f'<a:xfrm>{place(*at)}</a:xfrm>' if at else ''}</p:spPr>"
        f"<p:txBody><a:bodyPr>{fit}</a:bodyPr>{text if text[0] == '<' else line(text)}</p:txBody></p:sp>"
    )


def slide(shapes, root="sld"):
    return f"<p:{root} {PREFIXES}><p:cSld><p:spTree>{shapes}</p:spTree></p:cSld></p:{root}>"


def pptx(*slides, related=(), parts=None):
    """The first slide has the `related` parts. The files are numbered backwards, as after slides are moved."""
    names = [f"slides/slide{n}.xml" for n in range(len(slides), 0, -1)]
    ids = "".join(f'<p:sldId id="{256 + n}" r:id="r{n}"/>' for n in range(len(slides)))
    return pack(
        {
            "_rels/.rels": relationships("officeDocument:ppt/presentation.xml"),
            "ppt/presentation.xml": f"<p:presentation {PREFIXES}><p:sldIdLst>{ids}</p:sldIdLst></p:presentation>",
            "ppt/_rels/presentation.xml.rels": relationships(*(f"slide:{name}" for name in names)),
            f"ppt/slides/_rels/slide{len(slides)}.xml.rels": relationships(*related),
            **{f"ppt/{name}": slide(shapes) for name, shapes in zip(names, slides, strict=True)},
            **(parts or {}),
        }
    )


def chart(title, *categories):
    points = "".join(f'<c:pt idx="{n}"><c:v>{each}</c:v></c:pt>' for n, each in enumerate(categories))
    series = (
        f"<c:ser><c:cat><c:strRef><c:f>A!$A$1:$A$9</c:f><c:strCache>{points}</c:strCache></c:strRef></c:cat>"
        "<c:val><c:numRef><c:numCache><c:pt><c:v>1E3</c:v></c:pt></c:numCache></c:numRef></c:val></c:ser>"
    )
    heading = f"<c:title><c:tx><c:rich>{line(title)}</c:rich></c:tx></c:title>"
    return f"<c:chartSpace {PREFIXES}><c:chart>{heading}{series * 2}</c:chart></c:chartSpace>"


def rows(*lines):
    """Cells of text, of rich text ("<r>…"), of numbers, or of formulas ("=A1", or "=A1→its result")."""

    def cell(address, value):
        if not isinstance(value, str):
            return "" if value is None else f'<c r="{address}" s="1"><v>{value}</v></c>'
        if value.startswith("="):
            formula, _, result = value[1:].partition("→")
            return f'<c r="{address}" t="str"><f>{escape(formula)}</f><v>{result}</v></c>'
        string = value if value.startswith("<r>") else f"<t>{escape(value)}</t>"
        return f'<c r="{address}" t="inlineStr"><is>{string}</is></c>'

    written = ("".join(cell(f"{chr(65 + n)}{r}", each) for n, each in enumerate(row)) for r, row in enumerate(lines, 1))
    return "<sheetData>" + "".join(f'<row r="{r}">{row}</row>' for r, row in enumerate(written, 1)) + "</sheetData>"


def xlsx(sheets, names="", related=(), parts=None, shared=True):
    """`sheets` maps names to contents; a name in brackets is hidden. The first sheet has the `related` parts."""
    strings = {}

    def share(found):
        return f't="s"><v>{strings.setdefault(found[1], len(strings))}</v>'

    bodies = [re.sub(r't="inlineStr"><is>(.*?)</is>', share, s, flags=re.S) if shared else s for s in sheets.values()]
    entries = "".join(
        f'<sheet name="{name.strip("()")}" state="{"hidden" if name[0] == "(" else "visible"}" r:id="r{n}"/>'
        for n, name in enumerate(sheets)
    )
    targets = [f"worksheet:worksheets/sheet{n}.xml" for n in range(len(sheets))]
    return pack(
        {
            "_rels/.rels": relationships("officeDocument:xl/workbook.xml"),
            "xl/workbook.xml": f"<workbook {SHEET}><sheets>{entries}</sheets><definedNames>{names}</definedNames>"
            "<calcPr/></workbook>",
            "xl/_rels/workbook.xml.rels": relationships(*targets, "sharedStrings:sharedStrings.xml"),
            "xl/sharedStrings.xml": f"<sst {SHEET}>{''.join(f'<si>{each}</si>' for each in strings)}</sst>",
            "xl/worksheets/_rels/sheet0.xml.rels": relationships(*related),
            **{f"xl/worksheets/sheet{n}.xml": f"<worksheet {SHEET}>{b}</worksheet>" for n, b in enumerate(bodies)},
            **(parts or {}),
        }
    )


def opendocument(kind, body, master="", parts=None):
    """Its text style B is bold, and its table style H hidden."""
    styles = (
        '<style:style style:name="B" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>'
        '<style:style style:name="H"><style:table-properties table:display="false"/></style:style>'
        '<style:style style:name="V" style:master-page-name="M"/>'
    )
    return pack(
        {
            "mimetype": f"application/vnd.oasis.opendocument.{kind}",
            "content.xml": f'<office:document-content {ODF} xmlns:xlink="http://www.w3.org/1999/xlink">'
            f"<office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:{kind}>{body}</office:{kind}></office:body></office:document-content>",
            "styles.xml": f"<office:document-styles {ODF}><office:styles/><office:master-styles>"
            f'<style:master-page style:name="M">{master}</style:master-page></office:master-styles>'
            "</office:document-styles>",
            **(parts or {}),
        }
    )


def frame(text, top=0, kind=""):
    return (
        f'<draw:frame svg:x="1cm" svg:y="{top}cm" svg:width="10cm" svg:height="2cm" '
        + (kind and f'presentation:class="{kind}"')
        + f"><draw:text-box>{text if text[0] == '<' else f'<text:p>{text}</text:p>'}</draw:text-box></draw:frame>"
    )


def odp(pages, master="", parts=None):
    return opendocument("presentation", pages, master, parts)


def ods(sheets, before="", after="", master=""):
    """`sheets` maps names to rows as `rows` takes them, with XML for rich text or for a whole cell."""

    def cell(value):
        if not isinstance(value, str):
            number = "" if value is None else f' office:value-type="float" office:value="{value}"'
            return f"<table:table-cell{number}/>"
        if value.startswith("="):
            formula, _, result = value.partition("→")
            kind = f'table:formula="of:{escape(formula)}" office:value-type="string" office:string-value="{result}"'
            return f"<table:table-cell {kind}><text:p>{result}</text:p></table:table-cell>"
        if value.startswith("<table:"):
            return value
        content = value if value[0] == "<" else f"<text:p>{value}</text:p>"
        return f'<table:table-cell office:value-type="string">{content}</table:table-cell>'

    tables = "".join(
        f'<table:table table:name="{name.strip("()")}" table:style-name="{"H" if name[0] == "(" else "V"}">'
        + "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in lines)
        + "</table:table>"
        for name, lines in sheets.items()
    )
    return opendocument("spreadsheet", before + tables + after, master)
