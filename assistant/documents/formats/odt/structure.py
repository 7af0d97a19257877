"""What an OpenDocument paragraph is: a heading, an item of a list, a cell, and so on."""

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.formats.odt.styles import DRAW, OFFICE, STYLE, SVG, TABLE, TEXT, Look, Styles, colour, emphasis
from assistant.documents.model.structure import ALIGNMENTS, BlockKind, Structure, TableCell
from assistant.documents.model.tagged import styles_named

_BY_STYLE = {
    "Title": Structure(BlockKind.HEADING, 1),
    "Subtitle": Structure(BlockKind.HEADING, 2),
    "Quotations": Structure(BlockKind.QUOTATION),
    "Caption": Structure(BlockKind.CAPTION),
}
_BY_HOLDER = {
    TEXT + "note": BlockKind.NOTE,
    OFFICE + "annotation": BlockKind.NOTE,
    STYLE + "master-page": BlockKind.MARGIN,
}
_CELLS = (TABLE + "table-cell", TABLE + "covered-table-cell")


class OpenDocumentStructures:
    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        self._tables = {table: number for number, table in enumerate(root.iter(TABLE + "table"))}
        self._cells: dict[Element, TableCell] = {}

    def of(self, paragraph: Element, look: Look) -> Structure:
        """`look` is that of its text outside any tag."""
        if paragraph.tag in (SVG + "title", SVG + "desc"):
            return Structure(BlockKind.LABEL)
        holders = list(paragraph.iterancestors(*_BY_HOLDER, *_CELLS, TEXT + "list", DRAW + "text-box"))
        cell = next((self._cell(each) for each in holders if each.tag in _CELLS), None)
        return self._block(paragraph, holders)._replace(
            cell=cell,
            alignment=ALIGNMENTS.get(self._styles.alignment(paragraph), ""),
            styles=styles_named(", ".join(emphasis(look))),
            colour=colour(look),
        )

    def _block(self, paragraph: Element, holders: list[Element]) -> Structure:
        if kind := next((_BY_HOLDER[each.tag] for each in holders if each.tag in _BY_HOLDER), None):
            return Structure(kind)
        if paragraph.tag == TEXT + "h":
            level = paragraph.get(TEXT + "outline-level", "")
            return Structure(BlockKind.HEADING, int(level[:2]) or 1 if level.isdecimal() else 1)
        if lists := [each for each in holders if each.tag == TEXT + "list"]:
            numbered = self._styles.is_numbered(lists[-1].get(TEXT + "style-name"), len(lists))
            return Structure(BlockKind.LIST_ITEM, len(lists), numbered)
        names = self._styles.lineage("paragraph", paragraph.get(TEXT + "style-name"))
        return next((_BY_STYLE[name] for name in names if name in _BY_STYLE), Structure())

    def _cell(self, cell: Element) -> TableCell | None:
        table = next(cell.iterancestors(TABLE + "table"), None)
        if cell not in self._cells and table is not None and table in self._tables:
            rows = (row for row in table.iter(TABLE + "table-row") if next(row.iterancestors(table.tag)) is table)
            for number, row in enumerate(rows):
                for column, each in enumerate(row.iterchildren(*_CELLS)):
                    self._cells[each] = TableCell(self._tables[table], number, column)
        return self._cells.get(cell)
