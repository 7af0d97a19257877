"""A table with a column of French and a column of English drafts, which may be empty or absent."""

from collections.abc import Iterator

from assistant.documents.containers.columns import find_columns
from assistant.documents.containers.delimited import Cell, Delimited, disarm, rearm
from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.splicing import SplicedFile
from assistant.documents.passages import Change, Code, Passage, reading, runs


class TableFile(SplicedFile):
    bilingual = True

    def scan(self) -> None:
        self._table = Delimited(self.text, self.name)
        rows = list(self._table.rows())
        columns = find_columns([[cell.text for cell in row] for row in rows], self.name)
        if not columns.sure:
            self.warnings.append(columns.doubt)
        self._cells: dict[Passage, tuple[str, bool]] = {}  # the delimiters that its row lacks, and whether to quote
        title = columns.first_row - 1 if columns.headed else _title_length(rows)
        self.skipped["rows above the table"] += sum(bool(row[0].text.strip()) for row in rows[:title])
        for row in rows[max(columns.first_row, title) :]:
            if columns.french >= len(row) or not row[columns.french].text.strip():
                self.skipped["rows with no French"] += any(cell.text.strip() for cell in row)
                continue
            french = row[columns.french]
            lacking = max(0, columns.english + 1 - len(row))
            english = Cell("", row[-1].end, row[-1].end, french.quoted) if lacking else row[columns.english]
            passage = Passage(protect(list(french.text)), (english.start, english.end), whole=True)
            passage.notes = tuple(row[n].text for n in columns.notes if n < len(row) and row[n].text.strip())
            if english.text.strip():
                passage.target = protect(list(rearm(english.text)))
            self.passages.append(passage)
            self._cells[passage] = self._table.delimiter * lacking, english.quoted

    def texts(self) -> Iterator[str]:
        return (cell.text for row in self._table.rows() for cell in row)

    def render(self, change: Change) -> str:
        lacking, quoted = self._cells[change.passage]
        text = "".join(piece.markup if isinstance(piece, Code) else piece for piece in runs(change.atoms))
        if text[:1] != reading(change.passage.source)[:1]:  # a dash that the client wrote is theirs
            text = disarm(text)
        return lacking + self._table.cell(text, quoted)


def _title_length(rows: list[list[Cell]]) -> int:
    """Lone cells above the first full row are a title, if an empty row or a # sets them apart from the table."""
    top = next((n for n, row in enumerate(rows) if sum(bool(cell.text.strip()) for cell in row) > 1), 0)
    marked = all(row[0].text.startswith(("#", "```")) for row in rows[:top])
    return top if marked or (top <= 4 and not any(cell.text.strip() for cell in rows[top - 1])) else 0
