"""What a paragraph is in its document, and as much of its appearance as a preview needs."""

import json
from enum import StrEnum
from typing import Literal, NamedTuple

from assistant.documents.model.tagged import Style

Alignment = Literal["", "center", "right", "justify"]
ALIGNMENTS: dict[str, Alignment] = {  # by the names that Office and OpenDocument give them
    **dict.fromkeys(("center", "ctr"), "center"),
    **dict.fromkeys(("right", "end", "r"), "right"),
    **dict.fromkeys(("justify", "both", "just"), "justify"),
}


class BlockKind(StrEnum):
    PARAGRAPH = "paragraph"
    HEADING = "heading"
    LIST_ITEM = "list item"
    QUOTATION = "quotation"
    CAPTION = "caption"
    NOTE = "note"  # a footnote, an endnote, a comment, or a slide's notes
    MARGIN = "margin"  # a page's header or footer
    LABEL = "label"  # outside the running text: a picture's description, a tooltip, a chart's label


class TableCell(NamedTuple):
    """Counted from 0. The paragraphs of one cell have the same value."""

    table: int  # among the document's tables; in a workbook, the sheet
    row: int
    column: int


class Structure(NamedTuple):
    kind: BlockKind = BlockKind.PARAGRAPH
    level: int = 0  # of a heading or a list item, from 1
    numbered: bool = False  # of a list item
    cell: TableCell | None = None
    slide: int = 0  # from 1
    alignment: Alignment = ""
    styles: frozenset[Style] = frozenset()  # of the text outside any tag
    colour: str = ""  # of that text, as "#rrggbb", unless it is the default

    def dump(self) -> str:
        """As JSON, to store beside the text. For an ordinary paragraph, the empty string."""
        stated = {name: value for name, value in self._asdict().items() if value != getattr(PLAIN, name)}
        return json.dumps(stated, default=sorted, separators=(",", ":")) if stated else ""

    @classmethod
    def load(cls, dumped: str) -> "Structure":
        if not dumped:
            return PLAIN
        stored = cls(**json.loads(dumped))
        return stored._replace(
            kind=BlockKind(stored.kind),
            cell=stored.cell and TableCell(*stored.cell),
            styles=frozenset(map(Style, stored.styles)),
        )


PLAIN, LABEL = Structure(), Structure(BlockKind.LABEL)
