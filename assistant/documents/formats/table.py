"""A table with a column of French and a column of English drafts, which may be empty. If there is none, it is added."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from assistant.documents.containers.columns import (
    SAMPLE,
    Columns,
    cell_at,
    find_columns,
    french_columns,
    is_catalogue_header,
)
from assistant.documents.containers.delimited import Cell, Delimited, disarm, rearm
from assistant.documents.containers.headings import field_of, field_pairs, role_of
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.splicing import SplicedFile
from assistant.documents.model.passages import Change, Code, Passage, runs
from assistant.documents.model.structure import Structure, TableCell
from engine import Message, Span


class _Pair(NamedTuple):
    french: int
    english: int


class TableFile(SplicedFile):
    bilingual = True

    def scan(self) -> None:
        self._table = Delimited(self.text, self.name)
        self._rows = rows = list(self._table.rows())
        texts = [[cell.text for cell in row] for row in rows]
        self._columns = columns = find_columns(texts, self.name)
        self._top = columns.first_row - 1 if columns.headed else _title_length(rows)
        self._pairs = sorted(_pairs(texts[self._top :], columns))
        if not columns.sure:
            self.warnings.append(columns.doubt)
        if columns.headed:
            self.warnings += _other_french_columns(texts[self._top], self._pairs)
        self._places: dict[Passage, tuple[int, _Pair]] = {}
        self.skipped["rows above the table"] += sum(map(_has_text, rows[: self._top]))
        notes = [column for column in columns.notes if not any(column in pair for pair in self._pairs)]
        for number in range(max(columns.first_row, self._top), len(rows)):
            row, filled = texts[number], [pair for pair in self._pairs if cell_at(texts[number], pair.french)]
            self.skipped["rows with no French"] += not filled and _has_text(rows[number])
            for pair in filled:
                passage = Passage(protect(list(rearm(row[pair.french]))), None, whole=True)
                passage.notes = tuple(row[column] for column in notes if cell_at(row, column))
                passage.structure = Structure(cell=TableCell(0, number, pair.french))
                if cell_at(row, pair.english):
                    passage.target = protect(list(rearm(row[pair.english])))
                self.passages.append(passage)
                self._places[passage] = number, pair

    def texts(self) -> Iterator[str]:
        return (cell.text for row in self._rows for cell in row)

    def write(self, changes: list[Change], language: str) -> bytes:
        """A new column has a heading, and a cell in every row, since some programs refuse uneven rows."""
        english: dict[int, dict[_Pair, str]] = defaultdict(dict)
        for number in () if self._columns.has_english else range(self._top, len(self._rows)):
            if _has_text(self._rows[number]):
                is_header = number + 1 == self._columns.first_row
                english[number] = {pair: self._heading(pair) if is_header else "" for pair in self._pairs}
        for change in changes:
            if change.reworded:
                number, pair = self._places[change.passage]
                english[number][pair] = self.render(change)
        self._cell_edits = dict(
            edit for number, cells in english.items() for edit in self._edited(number, cells).items()
        )
        return super().write([], language)

    def render(self, change: Change) -> str:
        number, pair = self._places[change.passage]
        text = "".join(piece.markup if isinstance(piece, Code) else piece for piece in runs(change.atoms))
        # A dash that the client wrote bare is theirs.
        is_theirs = text.startswith(("-", "+", "@", "=")) and text[0] == self._rows[number][pair.french].text[0]
        return text if is_theirs else disarm(text)

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        return self._cell_edits

    def _heading(self, pair: _Pair) -> str:
        """Of a new column: one by which it is found again."""
        header = [cell.text for cell in self._rows[self._top]]
        return f"{cell_at(header, pair.french)} (EN)" if is_catalogue_header(header) else "English"

    def _edited(self, number: int, english: dict[_Pair, str]) -> dict[Span, str]:
        """The cells that a row lacks are added at its end."""
        row, edits, added = self._rows[number], {}, {}
        for (french, column), text in english.items():
            if column < len(row):
                edits[row[column].start, row[column].end] = self._table.cell(text, row[column].quoted)
            else:
                added[column] = self._table.cell(text, row[min(french, len(row) - 1)].quoted)
        if added:
            cells = (added.get(column, "") for column in range(len(row), max(added) + 1))
            last = row[-1].start, row[-1].end  # replaced whole, since it may be empty and edited too
            edits[last] = self._table.delimiter.join([edits.get(last, self.text[slice(*last)]), *cells])
        return edits


def _pairs(rows: list[list[str]], columns: Columns) -> list[_Pair]:
    """A catalogue has several columns of French. Where none has its English yet, each gets a new column."""
    main = _Pair(columns.french, columns.english)
    if not columns.headed:
        return [main]
    header, *below = rows[:SAMPLE]
    if not columns.has_english and is_catalogue_header(header):
        french = french_columns(header, below)
        return [_Pair(column, columns.english + place) for place, column in enumerate(french)] or [main]
    return [main, *(_Pair(*pair) for pair in field_pairs(header) if set(pair).isdisjoint(main))]


def _other_french_columns(header: list[str], pairs: list[_Pair]) -> Iterator[str]:
    translated = [pair.french for pair in pairs]
    others = [
        heading.strip()
        for column, heading in enumerate(header)
        if column not in translated and "fr" in (role_of(heading), field_of(heading)[1])
    ]
    if others:
        template = "Only the column “{heading}” is translated. These are French too: {others}."
        yield Message(template, heading=[header[column].strip() for column in translated], others=others)


def _has_text(row: list[Cell]) -> bool:
    return any(cell.text.strip() for cell in row)


def _title_length(rows: list[list[Cell]]) -> int:
    """Lone cells above the first full row are a title, if an empty row or a # sets them apart from the table."""
    top = next((n for n, row in enumerate(rows) if sum(bool(cell.text.strip()) for cell in row) > 1), 0)
    marked = all(row[0].text.startswith(("#", "```")) for row in rows[:top])
    return top if marked or (top <= 4 and not _has_text(rows[top - 1])) else 0
