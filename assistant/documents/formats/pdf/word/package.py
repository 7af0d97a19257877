"""The Word document: a section for each page, or for each run of pages whose text flows on."""

import io
import zipfile
from html import escape

from assistant.documents.formats.pdf.layout.blocks import Divider, Item, PageLayout, TextBlock
from assistant.documents.formats.pdf.layout.flow import Flow
from assistant.documents.formats.pdf.layout.lines import Line
from assistant.documents.formats.pdf.layout.running_heads import wording
from assistant.documents.formats.pdf.word.body import BodyWriter, divider, spacer
from assistant.documents.formats.pdf.word.setting import ASCENT, setting_of
from assistant.documents.formats.pdf.word.text import HEADING_LEVELS, ParagraphWriter, font_names, twips
from assistant.documents.formats.reading_order import Bounds

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONSHIPS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_PREFIXES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_RELATIONSHIPS}" '
    f'xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing"'
)
_ROOTS = {"header": "hdr", "footer": "ftr"}
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" '
    'w:val="15"/></w:compat>'
)
# In points:
_USUAL_MARGIN = 72
_SPARE = 45  # left at the foot of a page, for English that is longer than the French
_MIN_MARGIN = 18
_MIN_SIDE = 72


class WordWriter:
    def __init__(self, flow: Flow) -> None:
        self._flow = flow
        self._paragraphs = ParagraphWriter(flow)
        self._body = BodyWriter(self._paragraphs)
        self._parts: dict[str, str] = {}
        self._heads: dict[tuple, str] = {}
        self._has_heads = [any(sheet.heads[side] for sheet in flow.sheets) for side in (0, 1)]

    def write(self) -> bytes:
        runs: list[list[PageLayout]] = []
        for sheet in self._flow.sheets:
            if not sheet.flows_on:
                runs.append([])
            runs[-1].append(sheet)
        body = "".join(self._section(run, is_last=run is runs[-1]) for run in runs)
        parts = {"styles": self._styles(), "numbering": self._numbering(), "settings": _SETTINGS, **self._parts}
        return _packed({"document": f"<w:body>{body}</w:body>", **parts}, list(self._body.media))

    def _section(self, sheets: list[PageLayout], is_last: bool) -> str:
        first = sheets[0]
        areas = [_text_area(sheet) for sheet in sheets]
        shifts = [_shift(first, sheet) for sheet in sheets]
        whole = Bounds.around(area for area, shift in zip(areas, shifts, strict=True) if not shift)
        whole = whole._replace(bottom=max(area.bottom for area in areas))
        written = [self._body.backdrop(first.backdrop)] if first.backdrop else []
        self._body.pinned = first.pinned
        for sheet, area, shift in zip(sheets, areas, shifts, strict=True):
            top = whole.top if sheet is first else area.top - 0.4 * self._flow.body_size
            column = Bounds(whole.left + shift, top, whole.right + shift, whole.bottom + 4)
            written.append(self._body.column(sheet.items, column, flowing=len(sheets) > 1))
            written.append(spacer() * written[-1].endswith("</w:tbl>"))
        for paragraph in sheets[-1].sideways:
            assert isinstance(paragraph, TextBlock)
            setting = setting_of(paragraph, paragraph.bounds)._replace(alignment="left", left=0, right=0, first_line=0)
            written.append(self._paragraphs.write(paragraph, setting, paragraph.bounds, 2, "Normal"))
        properties = self._page_setup(sheets, whole)
        if is_last:
            return ("".join(written) or spacer()) + properties
        return "".join(written) + spacer(ending=properties)

    def _page_setup(self, sheets: list[PageLayout], area: Bounds) -> str:
        first, last = sheets[0], sheets[-1]
        width, height = max(_MIN_SIDE, first.width), max(_MIN_SIDE, first.height)
        footer = min((item.bounds.top for item in last.heads[1]), default=height)
        below = height - area.bottom
        spare = _SPARE if first is last else 4  # text that flows on needs none
        bottom = max(0, min(_USUAL_MARGIN, below - spare), min(height - footer, below - 4))
        # A page that is full to its foot starts a little higher, if nothing else is placed on it.
        lacking = 0 if first.backdrop else spare - (below - bottom)
        ceiling = max([_MIN_MARGIN, *(item.bounds.bottom + 4 for item in first.heads[0])])
        top = area.top - max(0, min(lacking / 2, area.top - ceiling))
        margins = {"top": top, "right": width - area.right, "bottom": bottom, "left": area.left}
        margins |= {"header": 0, "footer": 0, "gutter": 0}
        references = "".join(
            f'<w:{kind}Reference w:type="{type_}" r:id="{self._head(kind, sheet, sheet.heads[side])}"/>'
            for side, kind in enumerate(_ROOTS)
            for type_, sheet in {"first": first, "default": last}.items()
            if self._has_heads[side] and (type_ == "default" or first is not last)
        )
        return (
            f'<w:sectPr>{references}<w:pgSz w:w="{twips(width)}" w:h="{twips(height)}"'
            + ' w:orient="landscape"' * (width > height)
            + "/><w:pgMar "
            + " ".join(f'w:{side}="{twips(max(0, margin))}"' for side, margin in margins.items())
            + "/>"
            + f'<w:pgNumType w:start="{self._flow.first_page_number}"/>' * (first.number == 1)
            + "<w:titlePg/>" * (list(map(wording, first.heads)) != list(map(wording, last.heads)))
            + "</w:sectPr>"
        )

    def _head(self, kind: str, sheet: PageLayout, items: list[Item]) -> str:
        """The name of the part with this header or footer. It is written once, whichever pages have it."""
        key = kind, wording(items), bool(items) and sheet.width > sheet.height
        if key not in self._heads:
            self._heads[key] = name = f"{kind}{len(self._heads) + 1}"
            self._parts[name] = "".join(self._framed(item, kind, sheet, items) for item in items) + spacer()
        return self._heads[key]

    def _framed(self, item: Item, kind: str, sheet: PageLayout, others: list[Item]) -> str:
        """At its place on the page, with as much width as its neighbours leave it."""
        own = item.bounds
        if isinstance(item, Divider):
            return divider(item, own, 0, _frame(own))
        assert isinstance(item, Line)
        level = [each.bounds for each in others if each is not item and abs(each.bounds.top - own.top) < item.size / 2]
        before = min([own.left, *((own.left - each.right) / 2 for each in level if each.right <= own.left)])
        after = min(
            [sheet.width - own.right, *((each.left - own.right) / 2 for each in level if each.left >= own.right)]
        )
        paragraph = TextBlock([item], text=[item])
        setting = setting_of(paragraph, own, "left")
        off_centre = own.left + own.right - sheet.width
        if abs(off_centre) < 2 * item.size:
            setting, before, after = setting._replace(alignment="center"), min(before, after), min(before, after)
        elif off_centre > 0:
            setting, after = setting._replace(alignment="right"), 0
        else:
            before = 0
        area = Bounds(
            own.left - before, item.baseline - ASCENT * setting.leading, own.right + max(2, after - 10), own.bottom
        )
        return self._paragraphs.write(paragraph, setting, area, 0, kind.title(), _frame(area))

    def _styles(self) -> str:
        look = f'{font_names(self._paragraphs.family)}<w:sz w:val="{round(2 * self._flow.body_size)}"/>'
        defaults = (
            f'<w:docDefaults><w:rPrDefault><w:rPr>{look}<w:lang w:val="fr-FR"/></w:rPr></w:rPrDefault></w:docDefaults>'
            '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>'
        )
        styles = dict.fromkeys(("List Paragraph", "Table Text", "header", "footer"), "")
        styles |= {f"heading {level + 1}": f'<w:outlineLvl w:val="{level}"/>' for level in range(HEADING_LEVELS)}
        return defaults + "".join(
            f'<w:style w:type="paragraph" w:styleId="{name.title().replace(" ", "")}"><w:name w:val="{name}"/>'
            f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{settings}</w:pPr></w:style>'
            for name, settings in styles.items()
        )

    def _numbering(self) -> str:
        bullets = self._paragraphs.bullets
        return "".join(
            f'<w:abstractNum w:abstractNumId="{number}"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
            f'<w:numFmt w:val="bullet"/><w:lvlText w:val="{escape(sign)}"/>'
            f'<w:rPr><w:color w:val="{colour}"/></w:rPr></w:lvl></w:abstractNum>'
            for (sign, colour), number in bullets.items()
        ) + "".join(f'<w:num w:numId="{n}"><w:abstractNumId w:val="{n}"/></w:num>' for n in bullets.values())


def _text_area(sheet: PageLayout) -> Bounds:
    """What lies within the margins. Where the text is short, the right margin is taken to match the left."""
    if not sheet.items:
        return Bounds(sheet.width / 8, sheet.height / 8, 7 * sheet.width / 8, sheet.height / 8)
    left, top, right, bottom = Bounds.around(item.bounds for item in sheet.items)
    if isinstance(first := sheet.items[0], TextBlock):
        top -= 0.25 * first.size
    margin = min(left, sheet.width - right)
    left, right = (margin, right) if left > 2 * _USUAL_MARGIN else (left, max(right, sheet.width - max(left, margin)))
    return Bounds(max(0, left), max(0, top), min(sheet.width, right + 0.5), bottom)


def _shift(first: PageLayout, sheet: PageLayout) -> float:
    """How much further right its text stands. Facing pages have different margins."""
    if not (first.items and sheet.items):
        return 0
    one, other = (Bounds.around(item.bounds for item in each.items) for each in (first, sheet))
    return other.left - one.left if abs(other.width - one.width) < 6 < abs(other.left - one.left) else 0


def _frame(area: Bounds) -> str:
    return (
        f'<w:framePr w:w="{twips(area.width)}" w:wrap="through" w:vAnchor="page" w:hAnchor="page" '
        f'w:x="{twips(area.left)}" w:y="{twips(area.top)}"/>'
    )


def _packed(contents: dict[str, str], media: list[bytes]) -> bytes:
    def relationships(targets: dict[str, str]) -> str:
        entries = (
            f'<Relationship Id="{name}" Type="{_RELATIONSHIPS}/{_kind(name)}" Target="{target}"/>'
            for name, target in targets.items()
        )
        return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{"".join(entries)}</Relationships>'

    images = {
        f"image{n}": f"media/image{n}.{'png' if data[1:4] == b'PNG' else 'jpeg'}" for n, data in enumerate(media, 1)
    }
    types = "".join(f'<Default Extension="{suffix}" ContentType="image/{suffix}"/>' for suffix in ("png", "jpeg"))
    types += "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="application/vnd.openxmlformats-officedocument.'
        f'wordprocessingml.{_kind(name)}{".main" * (name == "document")}+xml"/>'
        for name in contents
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>{types}</Types>',
        "_rels/.rels": relationships({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": relationships({n: f"{n}.xml" for n in contents if n != "document"} | images),
    }
    for name, xml in contents.items():
        root = _ROOTS.get(_kind(name), name)
        parts[f"word/{name}.xml"] = f"<w:{root} {_PREFIXES}>{xml}</w:{root}>"
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:  # undated, so that one PDF always gives the same bytes
        for name, xml in parts.items():
            declared = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n' + xml
            archive.writestr(zipfile.ZipInfo(name), declared, zipfile.ZIP_DEFLATED)
        for path, data in zip(images.values(), media, strict=True):
            archive.writestr(zipfile.ZipInfo(f"word/{path}"), data)
    return packed.getvalue()


def _kind(part: str) -> str:
    return part.rstrip("0123456789")
