"""What a passage of a page is, from the elements that are open around it."""

from itertools import count

from assistant.documents.model.structure import PLAIN, BlockKind, Structure, TableCell

_KINDS = {
    "blockquote": BlockKind.QUOTATION,
    "caption": BlockKind.CAPTION,
    "figcaption": BlockKind.CAPTION,
    "title": BlockKind.LABEL,
    "option": BlockKind.LABEL,
    "textarea": BlockKind.LABEL,
}
_HEADINGS = {f"h{level}": level for level in range(1, 7)}


class Outline:
    """Told of each block element as it opens. An element ends at an offset into the page."""

    def __init__(self) -> None:
        self._open: list[tuple[int, Structure]] = []
        self._lists: list[tuple[int, bool]] = []  # each with whether it is numbered
        self._tables: list[tuple[int, TableCell]] = []  # each with its latest cell
        self._table_numbers = count()

    def enter(self, name: str, start: int, end: int) -> None:
        around = self.at(start)
        if name in ("ul", "ol"):
            self._lists.append((end, name == "ol"))
        elif name == "table":
            self._tables.append((end, TableCell(next(self._table_numbers), -1, -1)))
        elif name in ("tr", "td", "th") and self._tables:
            table_end, (table, row, column) = self._tables[-1]
            cell = TableCell(table, row + 1, -1) if name == "tr" else TableCell(table, max(row, 0), column + 1)
            self._tables[-1] = table_end, cell
            self._open.append((end, Structure(cell=None if name == "tr" else cell)))
        elif name == "li":
            numbered = bool(self._lists and self._lists[-1][1])
            self._open.append((end, Structure(BlockKind.LIST_ITEM, len(self._lists) or 1, numbered, around.cell)))
        elif name in _HEADINGS:
            self._open.append((end, Structure(BlockKind.HEADING, _HEADINGS[name], cell=around.cell)))
        elif name in _KINDS:
            self._open.append((end, Structure(_KINDS[name], cell=around.cell)))

    def at(self, offset: int) -> Structure:
        for stack in (self._open, self._lists, self._tables):
            while stack and stack[-1][0] <= offset:
                stack.pop()
        return self._open[-1][1] if self._open else PLAIN
