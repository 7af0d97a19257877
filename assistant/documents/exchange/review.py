"""The table that a reviser reads and edits: the French beside its English."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from rapidfuzz.distance import Indel

from assistant.documents.containers.columns import SAMPLE, Columns, cell_at, find_columns, is_worded
from assistant.documents.containers.grids import OTHER_TABLE_SUFFIXES, read_grids
from assistant.documents.containers.headings import heading_words, role_of
from assistant.documents.containers.sheets import TextGrid
from assistant.documents.document import open_document
from assistant.documents.exchange.handouts import HANDOUT_SUFFIXES, Heading, export_table, is_handout
from assistant.documents.exchange.job_xliff import file_and_comments
from assistant.documents.exchange.layouts import (
    REVIEW_USES,
    ColumnUse,
    LaidOutTable,
    TableLayout,
    readable,
    without_covers,
)
from assistant.documents.formats import XLIFF
from assistant.documents.model.tagged import Tagged
from engine import InputError

REVIEW_SUFFIXES = HANDOUT_SUFFIXES
READABLE_REVIEW_SUFFIXES = (*REVIEW_SUFFIXES, *XLIFF.suffixes, *OTHER_TABLE_SUFFIXES)
REVIEW_HEADINGS = Heading("French", 60, "fr-FR"), Heading("English", 60)
JOB_REVIEW_HEADINGS = Heading("File", 20), *REVIEW_HEADINGS
_REVISION = re.compile(
    r"\b(revis(ed|ee?s?|ions?)|reviewed|correct|corrig|relue?s?\b|final|edit|amend|modifi|suggest|propos|new|nouve)"
)
_NO_CHANGE = re.compile(r"(?i)(ok|okay|ras|r\.a\.s|idem|same|good|fine|bon|no changes?|unchanged|n/a)?\W*")
_ALIKE = 0.6  # a cell this like the English is a version of it, and not a remark on it


class Reviewed(NamedTuple):
    french: str
    english: str
    comment: str = ""
    file: str = ""  # in the table of a whole job
    tagged: Tagged | None = None  # the English with its tags, where the file keeps them


def write_review(path: Path, rows: Iterable[tuple[str, str]], title: str = "") -> int:
    """Write in the format that the suffix names, and count the rows."""
    return export_table(_checked(path), REVIEW_HEADINGS, rows, title)


def write_job_review(path: Path, rows: Iterable[tuple[str, str, str]], title: str = "") -> int:
    """One table for several documents. A row is a file's name, the French and the English."""
    return export_table(_checked(path), JOB_REVIEW_HEADINGS, rows, title)


def review_tables(path: Path) -> list[LaidOutTable]:
    """The file's tables with their likely layouts, for the translator to correct. XLIFF has none."""
    return [] if _is_xliff(path) else without_covers([_lay_out(grid) for grid in read_grids(path)])


def read_review(path: Path, tables: Sequence[LaidOutTable] | None = None) -> list[Reviewed]:
    """As the reviser left it. Their own column wins where it is filled, and any other words of theirs are comments."""
    if _is_xliff(path):
        return list(_xliff_rows(path))
    tables = review_tables(path) if tables is None else tables
    if not tables:
        raise InputError("it holds no review table, with columns headed French and English", path)
    return [row for table in readable(tables, path) for row in _rows(table)]


def _checked(path: Path) -> Path:
    if not is_handout(path):
        raise InputError("end the name of a review table in {suffixes}", path, suffixes=", ".join(REVIEW_SUFFIXES))
    return path


def _is_xliff(path: Path) -> bool:
    return path.suffix.lower() in XLIFF.suffixes


def _xliff_rows(path: Path) -> Iterator[Reviewed]:
    for segment in open_document(path).segments:
        file, comments = file_and_comments(segment)
        english = segment.target.reading if segment.target else ""
        yield Reviewed(segment.source.reading, english, _comment(comments), file, segment.target)


def _rows(table: LaidOutTable) -> Iterator[Reviewed]:
    columns = [table.layout.columns(use) for use in REVIEW_USES]
    for number, cells in table.body():
        french, english, revised, notes, file = ([cell_at(cells, column) for column in each] for each in columns)
        versions = [*filter(None, english), *(cell for cell in revised if not _NO_CHANGE.fullmatch(cell))]
        comment = _comment([*notes, *table.grid.comments.get(number, ())])
        if any(map(str.isalnum, french[0])) or versions or comment:
            yield Reviewed(french[0], versions[-1] if versions else "", comment, "".join(file[:1]))


def _comment(remarks: Iterable[str]) -> str:
    return " · ".join(remark for remark in map(str.strip, remarks) if not _NO_CHANGE.fullmatch(remark) or "?" in remark)


def _lay_out(grid: TextGrid) -> LaidOutTable:
    try:
        columns = find_columns(grid.rows[:SAMPLE], "")
    except InputError:  # it is headed with other languages
        return LaidOutTable(grid, TableLayout((ColumnUse.IGNORED,) * grid.width, sure=False))
    table = LaidOutTable(grid, TableLayout((), columns.first_row))
    stated = [_stated_use(table, columns, column) for column in range(grid.width)]
    uses = (
        use or (ColumnUse.REVISED if _rewords(table, columns.english, column) else ColumnUse.NOTE)
        for column, use in enumerate(stated)
    )
    return LaidOutTable(grid, TableLayout(tuple(uses), columns.first_row, columns.sure and all(stated)))


def _stated_use(table: LaidOutTable, columns: Columns, column: int) -> ColumnUse | None:
    heading = cell_at(table.header, column)
    words, role = " ".join(heading_words(heading)), role_of(heading)
    if column in (columns.french, columns.english):
        return ColumnUse.FRENCH if column == columns.french else ColumnUse.ENGLISH
    if words in ("file", "fichier", "document"):
        return ColumnUse.FILE
    if role == "note":
        return ColumnUse.NOTE
    if role in ("en", "target") or (role != "fr" and _REVISION.search(words)):
        return ColumnUse.REVISED
    return None if any(is_worded([cell]) for cell in table.sample(column)) else ColumnUse.IGNORED


def _rewords(table: LaidOutTable, english: int, column: int) -> bool:
    pairs = [(cell_at(cells, english), cell_at(cells, column)) for _, cells in table.body()]
    alike = [Indel.normalized_similarity(old, new) >= _ALIKE for old, new in pairs if not _NO_CHANGE.fullmatch(new)]
    return 2 * sum(alike) > len(alike)
