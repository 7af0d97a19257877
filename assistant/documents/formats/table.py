"""A table with a column of French and a column of English drafts, which may be empty. If there is none, it is added."""

from collections.abc import Iterator

from assistant.documents.containers.columns import Columns, find_columns
from assistant.documents.containers.delimited import Cell, Delimited, disarm, rearm
from assistant.documents.containers.headings import field_of, role_of
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.splicing import SplicedFile
from assistant.documents.model.passages import Change, Code, Passage, runs
from engine.base.messages import Message
from engine.base.values import Span


class TableFile(SplicedFile):
    bilingual = True

    def scan(self) -> None:
        self._table = Delimited(self.text, self.name)
        self._rows = rows = list(self._table.rows())
        self._columns = columns = find_columns([[cell.text for cell in row] for row in rows], self.name)
        if not columns.sure:
            self.warnings.append(columns.doubt)
        if columns.headed:
            self.warnings += _other_french_columns(rows[columns.first_row - 1], columns)
        self._row_of: dict[Passage, list[Cell]] = {}
        self._top = columns.first_row - 1 if columns.headed else _title_length(rows)
        self.skipped["rows above the table"] += sum(map(_has_text, rows[: self._top]))
        for row in rows[max(columns.first_row, self._top) :]:
            if columns.french >= len(row) or not row[columns.french].text.strip():
                self.skipped["rows with no French"] += _has_text(row)
                continue
            english = self._english_cell(row)
            passage = Passage(protect(list(rearm(row[columns.french].text))), (english.start, english.end), whole=True)
            passage.notes = tuple(row[n].text for n in columns.notes if n < len(row) and row[n].text.strip())
            if english.text.strip():
                passage.target = protect(list(rearm(english.text)))
            self.passages.append(passage)
            self._row_of[passage] = row

    def texts(self) -> Iterator[str]:
        return (cell.text for row in self._rows for cell in row)

    def render(self, change: Change) -> str:
        row = self._row_of[change.passage]
        text = "".join(piece.markup if isinstance(piece, Code) else piece for piece in runs(change.atoms))
        # A dash that the client wrote bare is theirs.
        is_theirs = text.startswith(("-", "+", "@", "=")) and text[0] == row[self._columns.french].text[0]
        return self._written(row, text if is_theirs else disarm(text))

    def other_edits(self, changes: list[Change], language: str) -> dict[Span, str]:
        """A new column has a heading, and a cell in every row, since some programs refuse uneven rows."""
        if self._columns.has_english:
            return {}
        written = {change.passage.place for change in changes if change.reworded}
        edits = {}
        for number, row in enumerate(self._rows[self._top :], self._top + 1):
            cell = self._english_cell(row)
            if _has_text(row) and (cell.start, cell.end) not in written:
                edits[cell.start, cell.end] = self._written(row, "English" if number == self._columns.first_row else "")
        return edits

    def _english_cell(self, row: list[Cell]) -> Cell:
        """In a row that stops short of it, an empty one at the end."""
        if self._columns.english < len(row):
            return row[self._columns.english]
        return Cell("", row[-1].end, row[-1].end, row[min(self._columns.french, len(row) - 1)].quoted)

    def _written(self, row: list[Cell], text: str) -> str:
        lacking = max(0, self._columns.english + 1 - len(row))
        return self._table.delimiter * lacking + self._table.cell(text, self._english_cell(row).quoted)


def _other_french_columns(header: list[Cell], columns: Columns) -> Iterator[str]:
    others = [
        cell.text.strip()
        for column, cell in enumerate(header)
        if column != columns.french and "fr" in (role_of(cell.text), field_of(cell.text)[1])
    ]
    if others:
        template = "Only the column “{heading}” is translated. These are French too: {others}."
        yield Message(template, heading=header[columns.french].text.strip(), others=others)


def _has_text(row: list[Cell]) -> bool:
    return any(cell.text.strip() for cell in row)


def _title_length(rows: list[list[Cell]]) -> int:
    """Lone cells above the first full row are a title, if an empty row or a # sets them apart from the table."""
    top = next((n for n, row in enumerate(rows) if sum(bool(cell.text.strip()) for cell in row) > 1), 0)
    marked = all(row[0].text.startswith(("#", "```")) for row in rows[:top])
    return top if marked or (top <= 4 and not _has_text(rows[top - 1])) else 0
