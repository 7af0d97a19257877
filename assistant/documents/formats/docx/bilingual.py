"""Bilingual tables in Word, as agencies and their tools send them. Only the target cells are written to."""

from collections.abc import Iterator
from copy import deepcopy
from typing import NamedTuple

from lxml import etree

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.formats.bilingual import BilingualTable, find_bilingual_table
from assistant.documents.formats.docx.language import mark_runs
from assistant.documents.formats.docx.pieces import Scope
from assistant.documents.formats.docx.reader import ParagraphReader
from assistant.documents.formats.docx.structure import table_cells
from assistant.documents.formats.docx.writer import write_paragraph
from assistant.documents.model.passages import Atom, Passage, Role, codes_in, has_words
from assistant.documents.segmentation.foreign import is_mark
from engine.analysis import word_set

# A document may hold each of these only once, so they stay with the French.
_UNIQUE = word_set(
    """bookmarkStart bookmarkEnd permStart permEnd footnoteReference endnoteReference del moveFrom
    commentRangeStart commentRangeEnd commentReference"""
)


class TargetCell(NamedTuple):
    """The place of a passage whose English goes into another cell than its French."""

    source: Scope  # read from a copy of the French paragraph, so that its codes are free to move
    cell: Element
    position: int  # among the cell's paragraphs
    replaced: list[Element]  # the paragraphs that hold its English now
    kept: list[Atom]  # their bookmarks and comments

    def write(self, atoms: list[Atom], language: str, w: str) -> None:
        assert self.source.container is not None
        while len(paragraphs := self.cell.findall(w + "p")) <= self.position:
            added = etree.SubElement(self.cell, w + "p")
            added.extend(map(deepcopy, self.source.container.findall(w + "pPr")))
        first, *others = self.replaced or [paragraphs[self.position]]
        for paragraph in others:
            write_paragraph(Scope(None, paragraph), [], w)
        before = [code for _, code in codes_in(self.kept) if code.role is Role.BEFORE]
        after = [code for _, code in codes_in(self.kept) if code.role is Role.AFTER]
        write_paragraph(self.source._replace(container=first), [*before, *atoms, *after], w)
        mark_runs(first, language, w)


class BilingualTables:
    """`passages` has those of each source cell, and none for each target cell.

    `share` is the part of the body's text that lies in these tables.
    """

    def __init__(self, body: Element, reader: ParagraphReader, w: str) -> None:
        self._reader, self._w = reader, w
        self.passages: dict[Element, list[Passage]] = {}
        self._tables: dict[Element, tuple[BilingualTable, int]] = {}  # each with its width
        for table in body.iter(w + "tbl"):
            if self._tables.keys().isdisjoint(table.iterancestors(w + "tbl")):
                self._read(table)
        inside = sum(len(self.text(table)) for table in self._tables)
        self.share = inside and inside / len(self.text(body))

    def text(self, holder: Element | None) -> str:
        return "" if holder is None else "".join(each.text or "" for each in holder.iter(self._w + "t"))

    def _read(self, table: Element) -> None:
        cells = list(table_cells(table, self._w))
        width = max((max(row, default=-1) + 1 for row in cells), default=0)
        texts = [[self.text(row.get(column)) for column in range(width)] for row in cells]
        if (layout := find_bilingual_table(texts) or self._continued(table, width)) is None:
            return
        self._tables[table] = layout, width
        for number in range(layout.first_row, len(cells)):
            row, text = cells[number], texts[number]
            for source, target in layout.pairs:
                if source in row and target in row and not (layout.first_row and text == texts[layout.first_row - 1]):
                    paired = self._pair(row[source], row[target])
                    self.passages[row[source]] = [layout.describe(each, text, english) for each, english in paired]
                    self.passages[row[target]] = []

    def _continued(self, table: Element, width: int) -> BilingualTable | None:
        """Some tools begin a new table, with no header, every so many rows."""
        before = (each for each in table.itersiblings(self._w + "*", preceding=True) if self.text(each).strip())
        layout, its_width = self._tables.get(next(before, None), (None, 0))
        return layout._replace(first_row=0) if layout and its_width == width else None

    def _pair(self, source: Element, target: Element) -> Iterator[tuple[Passage, list[Atom]]]:
        """Paragraph by paragraph; or cell by cell, if the English is divided otherwise."""
        french, english = (
            [each for each in cell.iter(self._w + "p") if self.text(each).strip()] for cell in (source, target)
        )
        groups = [([each], english[index : index + 1]) for index, each in enumerate(french)]
        if french and english and len(english) != len(french):
            groups = [(french, english)]
        for index, (own, replaced) in enumerate(groups):
            read = [self._reader.read(self._copy(paragraph)) for paragraph in own]
            held = replaced or target.findall(self._w + "p")[index : index + 1]
            atoms = _joined([self._reader.read(paragraph)[0] for paragraph in held])
            place = TargetCell(read[0][1], target, index * (not replaced), replaced, atoms)
            yield Passage(_joined([each for each, _ in read]), place), atoms if has_words(atoms) else []

    def _copy(self, paragraph: Element) -> Element:
        copy = deepcopy(paragraph)
        etree.strip_elements(copy, *(self._w + name for name in _UNIQUE))
        return copy


def _joined(paragraphs: list[list[Atom]]) -> list[Atom]:
    """Without marks of language, which a template puts on whole columns."""
    return [atom for atoms in paragraphs for atom in (" ", *atoms) if not is_mark(atom)][1:]
