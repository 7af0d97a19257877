"""Columns of paragraphs, tables and pictures in WordprocessingML, spaced as they were on the page."""

from itertools import pairwise

from assistant.documents.formats.pdf.layout.blocks import (
    Alignment,
    Divider,
    Grid,
    GridCell,
    GridKind,
    GridRow,
    Item,
    PagePicture,
    Stroke,
    TextBlock,
)
from assistant.documents.formats.pdf.page import turned
from assistant.documents.formats.pdf.word.setting import ASCENT, Setting, count_lines, setting_of
from assistant.documents.formats.pdf.word.text import ParagraphWriter, twips
from assistant.documents.formats.reading_order import Bounds, cut

_SIDES = ("top", "left", "bottom", "right")
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006"
_THINNEST = 0.5  # points: the height of an empty paragraph that Word requires
_TIGHTEST = 0.85
_PINNED_GAP = 6  # points of white space, after which text keeps its place on a backdrop


def spacer(height: float = 0, properties: str = "", content: str = "", ending: str = "") -> str:
    spacing = f'<w:spacing w:line="{twips(max(height, _THINNEST))}" w:lineRule="exact"/>'
    return f'<w:p><w:pPr>{properties}{spacing}<w:rPr><w:sz w:val="2"/></w:rPr>{ending}</w:pPr>{content}</w:p>'


class BodyWriter:
    def __init__(self, paragraphs: ParagraphWriter) -> None:
        self._paragraphs = paragraphs
        self.media: dict[bytes, int] = {}
        self._drawings = 0
        self.pinned = False

    def column(
        self,
        items: list[Item],
        column: Bounds,
        alignment: Alignment | None = None,
        style: str = "",
        flowing: bool = False,
    ) -> str:
        """`style` is given to the paragraphs of a table. Unless it is `flowing`, the column keeps to its height."""
        groups = cut(items, lambda item: item.bounds[1::2], -_PINNED_GAP) if self.pinned and not style else []
        if len(groups) > 1:
            return self._table(_pinned(groups, column), column, "")
        settings = _settings(items, column, alignment)
        gaps, bottom = _gaps(items, settings, column.top)
        tightening = 1 if flowing else _tightening(settings, column, bottom)
        written: list[str] = []
        for item, gap in zip(items, gaps, strict=True):
            if isinstance(item, TextBlock) and item.text:
                setting = settings[item]._replace(leading=max(item.size, tightening * settings[item].leading))
                written.append(self._paragraphs.write(item, setting, column, tightening * gap, style))
            elif isinstance(item, Grid):
                follows_table = bool(written) and written[-1].endswith("</w:tbl>")
                written.append(spacer(gap) * (gap > 1 or follows_table) + self._table(item, column, style))
            elif isinstance(item, PagePicture):
                written.append(self._picture(item, column, gap))
            elif isinstance(item, Divider):
                written.append(divider(item, column, gap))
        return "".join(written)

    def backdrop(self, picture: PagePicture) -> str:
        places = "".join(
            f'<wp:position{axis} relativeFrom="page"><wp:posOffset>{_emus(offset)}</wp:posOffset></wp:position{axis}>'
            for axis, offset in zip("HV", picture.bounds[:2], strict=True)
        )
        anchor = (
            '<wp:anchor simplePos="0" relativeHeight="0" behindDoc="1" locked="0" layoutInCell="1" allowOverlap="1">'
            f'<wp:simplePos x="0" y="0"/>{places}{self._graphic(picture, "<wp:wrapNone/>")}</wp:anchor>'
        )
        return spacer(content=f"<w:r><w:drawing>{anchor}</w:drawing></w:r>")

    def _table(self, grid: Grid, column: Bounds, style: str) -> str:
        widths = [twips(right) - twips(left) for left, right in pairwise(grid.edges)]
        margins = "".join(f'<w:{side} w:w="0" w:type="dxa"/>' for side in _SIDES)
        style = style if grid.kind is GridKind.COLUMNS else "TableText"
        rows = (self._row(row, widths, number < grid.headings, style) for number, row in enumerate(grid.rows))
        return (
            f'<w:tbl><w:tblPr><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            f'<w:tblInd w:w="{twips(grid.edges[0] - column.left)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr><w:tblGrid>"
            + "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
            + f"</w:tblGrid>{''.join(rows)}</w:tbl>"
        )

    def _row(self, row: GridRow, widths: list[int], is_heading: bool, style: str) -> str:
        border = max((_thickness(cell.borders[0]) for cell in row.cells if not cell.merged), default=0)
        cells, start = [], 0
        for cell in row.cells:
            cells.append(self._cell(cell, sum(widths[start : start + cell.columns]), border, style))
            start += cell.columns
        height = f'<w:trHeight w:val="{twips(max(1, row.bottom - row.top - border))}" w:hRule="atLeast"/>'
        whole = "<w:cantSplit/>" * (row.bottom - row.top < 100)
        return f"<w:tr><w:trPr>{whole}{height}{'<w:tblHeader/>' * is_heading}</w:trPr>{''.join(cells)}</w:tr>"

    def _cell(self, cell: GridCell, width: int, border: float, style: str) -> str:
        turn = next((item.lines[0].main.font.turn for item in cell.content if isinstance(item, TextBlock)), 0)
        borders = "".join(_border(side, stroke) for side, stroke in zip(_SIDES, cell.borders, strict=True) if stroke)
        gutter = max(0, width - twips(cell.bounds.width))
        properties = (
            f'<w:tcW w:w="{width}" w:type="dxa"/>'
            + f'<w:gridSpan w:val="{cell.columns}"/>' * (cell.columns > 1)
            + ("<w:vMerge/>" if cell.merged else '<w:vMerge w:val="restart"/>' * cell.tall)
            + f"<w:tcBorders>{borders}</w:tcBorders>" * bool(borders)
            + f'<w:shd w:val="clear" w:color="auto" w:fill="{cell.fill}"/>' * bool(cell.fill)
            + f'<w:tcMar><w:right w:w="{gutter}" w:type="dxa"/></w:tcMar>' * (gutter > 2)
            + f'<w:textDirection w:val="{"btLr" if turn == 1 else "tbRl"}"/>' * (turn % 2)
        )
        inside = turned(cell.bounds._replace(top=cell.bounds.top + border, bottom=cell.bounds.bottom - 0.5), turn)
        content = self.column(cell.content, inside, cell.alignment, style)
        return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}{spacer() * (not content.endswith('</w:p>'))}</w:tc>"

    def _picture(self, picture: PagePicture, column: Bounds, before: float) -> str:
        bounds = picture.bounds
        return (
            f'<w:p><w:pPr><w:spacing w:before="{twips(before)}"/>'
            f'<w:ind w:left="{twips(bounds.left - column.left)}"/><w:rPr><w:sz w:val="2"/></w:rPr></w:pPr>'
            '<w:r><w:rPr><w:sz w:val="2"/></w:rPr><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
            f"{self._graphic(picture)}</wp:inline></w:drawing></w:r></w:p>"
        )

    def _graphic(self, picture: PagePicture, wrapping: str = "") -> str:
        medium = self.media.setdefault(picture.data, len(self.media) + 1)
        self._drawings += 1
        size = f'cx="{_emus(picture.bounds.width)}" cy="{_emus(picture.bounds.height)}"'
        name = f'id="{self._drawings}" name="Picture {self._drawings}"'
        return (
            f'<wp:extent {size}/>{wrapping}<wp:docPr {name}/><a:graphic xmlns:a="{_DRAWING}/main">'
            f'<a:graphicData uri="{_DRAWING}/picture"><pic:pic xmlns:pic="{_DRAWING}/picture"><pic:nvPicPr>'
            f'<pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="image{medium}"/>'
            "<a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr>"
            f'<a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'
            "</pic:spPr></pic:pic></a:graphicData></a:graphic>"
        )


def divider(item: Divider, column: Bounds, before: float, frame: str = "") -> str:
    left, right = max(0, item.bounds.left - column.left), max(0, column.right - item.bounds.right)
    return (
        f"<w:p><w:pPr>{frame}<w:pBdr>{_border('bottom', item.stroke)}</w:pBdr>"
        f'<w:spacing w:before="{twips(max(0, before - _THINNEST))}" w:line="{twips(_THINNEST)}" w:lineRule="exact"/>'
        f'<w:ind w:left="{twips(left)}" w:right="{twips(right)}"/></w:pPr></w:p>'
    )


def _settings(items: list[Item], column: Bounds, alignment: Alignment | None) -> dict[TextBlock, Setting]:
    settings = {}
    for item, following in pairwise([*items, None]):
        if isinstance(item, TextBlock):
            settings[item] = setting = setting_of(item, column, alignment)
            if len(item.lines) == 1 and following and (space := following.bounds.top - item.bounds.top) > 0:
                settings[item] = setting._replace(leading=max(item.size, min(setting.leading, space)))
    return settings


def _gaps(items: list[Item], settings: dict[TextBlock, Setting], y: float) -> tuple[list[float], float]:
    """The space above each item, and where the last one ends."""
    gaps = []
    for item in items:
        top, height = item.bounds.top, item.bounds.height
        if isinstance(item, TextBlock):
            leading = settings[item].leading
            top, height = item.lines[0].baseline - ASCENT * leading, leading * len(item.lines)
        elif isinstance(item, Divider):
            height = item.stroke.thickness
        gaps.append(max(0, top - y))
        y = max(y, top) + height
    return gaps, y


def _tightening(settings: dict[TextBlock, Setting], column: Bounds, bottom: float) -> float:
    """The share of their leading that lets paragraphs fit, as when a sentence has come from the next column."""
    drawn = sum(len(paragraph.lines) * setting.leading for paragraph, setting in settings.items())
    needed = sum(count_lines(each.text, setting, column) * setting.leading for each, setting in settings.items())
    excess = bottom + needed - drawn - column.bottom
    return max(_TIGHTEST, 1 - excess / needed) if needed and excess > 0 else 1


def _pinned(groups: list[list[Item]], column: Bounds) -> Grid:
    """A row for each group, so that shorter English does not draw the text below it off its part of the backdrop."""
    tops = [column.top, *(group[0].bounds.top - _PINNED_GAP / 2 for group in groups[1:])]
    rows = [
        GridRow(top, bottom, [GridCell(column._replace(top=top, bottom=bottom), 1, group)])
        for group, (top, bottom) in zip(groups, pairwise([*tops, groups[-1][-1].bounds.bottom]), strict=True)
    ]
    return Grid(GridKind.COLUMNS, [column.left, column.right], rows)


def _thickness(stroke: Stroke | None) -> float:
    return min(3, max(0.25, stroke.thickness)) if stroke else 0


def _border(side: str, stroke: Stroke) -> str:
    return f'<w:{side} w:val="single" w:sz="{round(8 * _thickness(stroke))}" w:space="0" w:color="{stroke.colour}"/>'


def _emus(points: float) -> int:
    return round(12_700 * points)
