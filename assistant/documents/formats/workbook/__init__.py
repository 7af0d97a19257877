"""Workbooks: Excel's (`xlsx`) and OpenDocument's (`ods`).

No formula is ever edited. So a text that one spells out stays French, and a text that is compared from cell to cell is
translated once for all its cells: the workbook computes what it did.
"""

from abc import abstractmethod
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from assistant.documents.formats.workbook.cells import Cell, Sheet, Workbook, column_letter
from assistant.documents.formats.workbook.codes import codes_among
from assistant.documents.formats.workbook.dependencies import Dependencies
from assistant.documents.model.columns import Column
from assistant.documents.model.passages import (
    Atom,
    Change,
    Code,
    File,
    Passage,
    Role,
    has_words,
    join_with,
    reading,
    spelling,
    thaw,
)
from engine.base.errors import InputError
from engine.base.messages import Message

MAX_CELLS = 250_000  # with text or a formula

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
        for sheet in self.workbook.sheets:
            self._read_sheet(sheet)
        self.skipped["names of sheets"] += sum(not sheet.hidden for sheet in self.workbook.sheets)

    @abstractmethod
    def load(self, data: bytes) -> None:
        """Fill `workbook`."""

    @abstractmethod
    def paragraphs(self, cell: Cell) -> list[list[Atom]]: ...

    @abstractmethod
    def write_cells(self, cells: list[Cell], paragraphs: list[list[Atom]]) -> None:
        """`paragraphs` translate those of the first cell."""

    @abstractmethod
    def save(self, changes: list[Change], english: Mapping[str, str], language: str) -> bytes:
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
        changed = {change.passage: change.atoms for change in changes}
        entries = dict.fromkeys(passage.place for passage in changed if isinstance(passage.place, _Entry))
        taken = self._fixed | {key for key, entry in self._shared.items() if entry not in entries}
        left = Counter(cell.text for sheet in self.workbook.sheets for cell in sheet.cells)
        english: dict[str, str] = {}
        for entry in entries:
            paragraphs = [
                changed.get(each) or thaw(each.source) for each in map(self.passages.__getitem__, entry.numbers)
            ]
            if entry.cells[0].text.casefold() in self._shared:
                paragraphs = self._distinct(paragraphs, entry.cells[0].text, taken)
            self.write_cells(entry.cells, paragraphs)
            for cell in entry.cells:
                left[cell.text] -= 1
                if not left[cell.text]:
                    english[cell.text] = as_text(*paragraphs)
        return self.save(changes, english, language)

    def texts(self) -> Iterator[str]:
        """A translation may look like a code, and then it is no passage."""
        yield from super().texts()
        yield from (cell.text for sheet in self.workbook.sheets for cell in sheet.cells)

    def _read_sheet(self, sheet: Sheet) -> None:
        columns: dict[int, dict[int, None]] = defaultdict(dict)
        headings: dict[int, str] = {}
        for cell in sheet.cells:
            if sheet.hidden and cell not in self._dependencies.shown:
                self.skipped["cells of hidden sheets"] += 1
            elif cell in self._codes:
                self.skipped["cells that hold a code or a number"] += 1
            else:
                headings.setdefault(cell.column, cell.text)
                columns[cell.column] |= dict.fromkeys(self._read_cell(sheet, cell).numbers)
        for number in sorted(columns):
            self.columns.append(Column(sheet.name, column_letter(number), headings[number], tuple(columns[number])))
        others = [] if sheet.hidden else sheet.others
        if worded := {n: each for n, each in enumerate(others, len(self.passages)) if has_words(each.source)}:
            self.columns.append(Column(sheet.name, "", reading(worded[min(worded)].source), tuple(worded)))
        self.passages += others

    def _read_cell(self, sheet: Sheet, cell: Cell) -> _Entry:
        key = cell.text.casefold()
        entry, fixed = self._shared.get(key) or _Entry([cell]), key in self._fixed
        if fixed:
            self.skipped["cells on which formulas or lists depend"] += 1
        if not entry.numbers:
            notes = (_FIXED,) if fixed else (_COMPARED,) if len(entry.cells) > 1 else ()
            entry.cells.insert(0, entry.cells.pop(entry.cells.index(cell)))
            context, first = f"{sheet.name}!{column_letter(cell.column)}{cell.row}", len(self.passages)
            self.passages += [
                Passage(each, entry, context, locked=fixed, notes=notes) for each in self.paragraphs(cell)
            ]
            entry.numbers = range(first, len(self.passages))
        return entry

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


def as_text(*paragraphs: list[Atom]) -> str:
    """What a formula sees of a cell."""

    def written(code: Code) -> str:
        return code.markup if isinstance(code.markup, str) else "\n" if code.role is Role.LINE else spelling(code)

    return "\n".join(join_with(atoms, written) for atoms in paragraphs)
