"""Workbooks: Excel's (`xlsx`) and OpenDocument's (`ods`).

A workbook must compute what it did. So a text that a formula tests for stays French, and a text that is compared from
cell to cell is translated once for all its cells. In a formula, only names of sheets and strings that are shown change.
"""

import re
from abc import abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from assistant.documents.formats.bilingual import BilingualTable
from assistant.documents.formats.workbook.bilingual import CellPair, bilingual_cells
from assistant.documents.formats.workbook.cells import Cell, Sheet, Workbook, as_text, column_letter
from assistant.documents.formats.workbook.codes import codes_among
from assistant.documents.formats.workbook.dependencies import PATTERN_SIGNS, Dependencies
from assistant.documents.formats.workbook.labels import Labels, Relabelling
from assistant.documents.model.columns import Column
from assistant.documents.model.passages import (
    Atom,
    Change,
    Code,
    File,
    Passage,
    Role,
    has_words,
    reading,
    thaw,
)
from assistant.documents.model.structure import LABEL, BlockKind, Structure, TableCell
from engine import InputError, Message

MAX_CELLS = 250_000  # with text or a formula

_WILDCARDS = re.compile("[*~]")  # a question mark matches itself
_FIXED = "A formula, a list or a filter depends on this text, so it stays as it is."
_COMPARED = "Formulas, lists or tables rely on this text, so it changes in all its cells at once."


@dataclass(slots=True, eq=False)
class _Entry:
    """A text, and the cells that are to have its translation."""

    cells: list[Cell] = field(default_factory=list)
    numbers: range = range(0)  # of its passages


class WorkbookFile(File):
    def read(self, data: bytes) -> None:
        self.workbook = Workbook()
        self._cell_count = 0
        self.load(data)
        self._dependencies = Dependencies(self.workbook)
        self._codes = {cell for sheet in self.workbook.sheets for cell in codes_among(sheet.cells)}
        self._fixed = self._dependencies.fixed | (
            {c.text.casefold() for c in self._codes} & self._dependencies.compared
        )
        self._shared: dict[str, _Entry] = defaultdict(_Entry)  # the texts that are fixed or compared
        for sheet in self.workbook.sheets:
            for cell in sheet.cells:
                if (key := cell.text.casefold()) in self._fixed or key in self._dependencies.compared:
                    self._shared[key].cells.append(cell)
        self._labels = Labels(self.workbook, self._dependencies, self.skipped)
        visible = (sheet for sheet in self.workbook.sheets if not sheet.hidden)
        tables = {sheet: found for sheet in visible if (found := bilingual_cells(sheet, self.is_free))}
        self.bilingual = bool(tables) and 2 * sum(len(sheet.cells) for sheet in tables) >= sum(
            len(sheet.cells) for sheet in self.workbook.sheets
        )
        for number, sheet in enumerate(self.workbook.sheets):
            if sheet in tables or self.bilingual:
                self._read_bilingual(number, sheet, tables.get(sheet))
            else:
                self._read_sheet(number, sheet)

    @abstractmethod
    def load(self, data: bytes) -> None:
        """Fill `workbook`."""

    @abstractmethod
    def paragraphs(self, cell: Cell) -> list[list[Atom]]: ...

    @abstractmethod
    def write_cells(self, cells: list[Cell], paragraphs: list[list[Atom]]) -> None:
        """`paragraphs` translate those of the first cell."""

    @abstractmethod
    def is_free(self, cell: Cell, column: int) -> bool:
        """Whether that column of the cell's row has neither a value nor a formula."""

    @abstractmethod
    def write_beside(self, cell: Cell, column: int, atoms: list[Atom]) -> None:
        """Write the cell's translation into another column of its row."""

    @abstractmethod
    def save(self, changes: list[Change], english: Mapping[str, str], labels: Relabelling, language: str) -> bytes:
        """Make the changes outside cells. `english` is for copies of the texts that no cell has any more."""

    def count_cells(self, count: int) -> None:
        self._cell_count += count
        self.expect_cells(0)

    def expect_cells(self, count: int) -> None:
        if self._cell_count + count > MAX_CELLS:
            raise InputError(
                "it has more than {n:,} cells of text or formulas, which is the limit; divide it into smaller files",
                self.name,
                n=MAX_CELLS,
            )

    def write(self, changes: list[Change], language: str) -> bytes:
        for change in changes:
            if isinstance(pair := change.passage.place, CellPair) and change.reworded:
                self.write_beside(pair.source, pair.column, change.atoms)
        changed = {change.passage: change.atoms for change in changes}
        entries = dict.fromkeys(passage.place for passage in changed if isinstance(passage.place, _Entry))
        taken = self._fixed | {key for key, entry in self._shared.items() if entry not in entries}
        left = Counter(cell.text for sheet in self.workbook.sheets for cell in sheet.cells)
        english: dict[str, str] = {}
        for entry in entries:
            paragraphs = [
                changed.get(each) or thaw(each.source) for each in map(self.passages.__getitem__, entry.numbers)
            ]
            if (french := entry.cells[0].text).casefold() in self._shared:
                paragraphs = self._distinct(paragraphs, french, taken)
                if not self._matches_itself(as_text(*paragraphs), french):
                    changes[:] = [change for change in changes if change.passage.place is not entry]
                    continue
            self.write_cells(entry.cells, paragraphs)
            for cell in entry.cells:
                left[cell.text] -= 1
                if not left[cell.text]:
                    english[cell.text] = as_text(*paragraphs)
        return self.save(changes, english, self._labels.relabelling(changes, self.warnings), language)

    def texts(self) -> Iterator[str]:
        """A translation may look like a code, and then it is no passage."""
        yield from super().texts()
        yield from self.workbook.format_texts
        for sheet in self.workbook.sheets:
            yield sheet.name
            yield from (cell.text for cell in sheet.cells)
            yield from {formula.text for formula in sheet.formulas if '"' in formula.text}

    def _read_bilingual(self, number: int, sheet: Sheet, found: tuple[BilingualTable, list[CellPair]] | None) -> None:
        """What surrounds the two columns is the agency's own."""
        pairs = found[1] if found else []
        self.skipped["cells outside the bilingual columns"] += len(sheet.cells) - sum(1 + bool(p.target) for p in pairs)
        if found is None:
            return
        columns: dict[int, list[int]] = defaultdict(list)
        for pair in pairs:
            source, target = (
                _one_passage(self.paragraphs(cell) if cell else []) for cell in (pair.source, pair.target)
            )
            passage = Passage(source, pair, _address(sheet, pair.source), structure=_structure(number, pair.source))
            columns[pair.source.column].append(len(self.passages))
            self.passages.append(found[0].describe(passage, pair.row, target))
        for column, numbers in sorted(columns.items()):
            heading = reading(self.passages[numbers[0]].source)
            self.columns.append(Column(sheet.name, column_letter(column), heading, tuple(numbers)))

    def _read_sheet(self, number: int, sheet: Sheet) -> None:
        columns: dict[int, dict[int, None]] = defaultdict(dict)
        headings: dict[int, str] = {}
        for cell in sheet.cells:
            if sheet.hidden and cell not in self._dependencies.shown:
                self.skipped["cells of hidden sheets"] += 1
            elif cell in self._codes:
                self.skipped["cells that hold a code or a number"] += 1
            else:
                headings.setdefault(cell.column, cell.text)
                columns[cell.column] |= dict.fromkeys(self._read_cell(number, sheet, cell).numbers)
        for column in sorted(columns):
            self.columns.append(Column(sheet.name, column_letter(column), headings[column], tuple(columns[column])))
        others = [] if sheet.hidden else [*sheet.others, *self._labels.passages(sheet)]
        for passage in others:
            passage.structure = Structure(BlockKind.NOTE) if passage.context.endswith("comment") else LABEL
        if worded := {n: each for n, each in enumerate(others, len(self.passages)) if has_words(each.source)}:
            self.columns.append(Column(sheet.name, "", reading(worded[min(worded)].source), tuple(worded)))
        self.passages += others

    def _read_cell(self, number: int, sheet: Sheet, cell: Cell) -> _Entry:
        key = cell.text.casefold()
        entry, fixed = self._shared.get(key) or _Entry([cell]), key in self._fixed
        if fixed:
            self.skipped["cells on which formulas or lists depend"] += 1
        if not entry.numbers:
            notes = (_FIXED,) if fixed else (_COMPARED,) if len(entry.cells) > 1 else ()
            entry.cells.insert(0, entry.cells.pop(entry.cells.index(cell)))
            context, structure, first = _address(sheet, cell), _structure(number, cell), len(self.passages)
            self.passages += [
                Passage(each, entry, context, locked=fixed, notes=notes, structure=structure)
                for each in self.paragraphs(cell)
            ]
            entry.numbers = range(first, len(self.passages))
        return entry

    def _matches_itself(self, english: str, french: str) -> bool:
        """A look-up reads its key as a pattern, so a compared text must not gain signs that are special there."""
        special = PATTERN_SIGNS if self._dependencies.needs_patterns else _WILDCARDS
        if not special.search(english.replace(".", "")) or special.search(french.replace(".", "")):
            return True
        template = "“{french}” stays in French, because formulas would take “{english}” for a pattern."
        self.warnings.append(Message(template, french=french, english=english))
        return False

    def _distinct(self, paragraphs: list[list[Atom]], french: str, taken: set[str]) -> list[list[Atom]]:
        """Two compared texts must not become one, nor may one be taken for a criterion such as ">5"."""
        if as_text(*paragraphs).startswith(("=", "<", ">")):
            paragraphs = [["\xa0", *paragraphs[0]], *paragraphs[1:]]
        english = as_text(*paragraphs)
        while as_text(*paragraphs).casefold() in taken:
            paragraphs = [*paragraphs[:-1], [*paragraphs[-1], *f" ({french})"]]
        if english.casefold() in taken:
            self.warnings.append(
                Message(
                    "“{french}” was added after “{english}”, which formulas or lists would confuse with another text.",
                    french=french,
                    english=english,
                )
            )
        taken.add(as_text(*paragraphs).casefold())
        return paragraphs


def _address(sheet: Sheet, cell: Cell) -> str:
    return f"{sheet.name}!{column_letter(cell.column)}{cell.row}"


def _structure(sheet: int, cell: Cell) -> Structure:
    return Structure(cell=TableCell(sheet, cell.row - 1, cell.column - 1))


def _one_passage(paragraphs: list[list[Atom]]) -> list[Atom]:
    return [atom for atoms in paragraphs for atom in (Code("alone", "\n", "line break", role=Role.LINE), *atoms)][1:]
