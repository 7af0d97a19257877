"""Terms from the rows of a table whose layout is known, and rows from terms."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from assistant.documents.containers.columns import cell_at, is_worded
from assistant.documents.containers.headings import role_of
from assistant.documents.containers.xml_parsing import one_line
from assistant.documents.exchange.layouts import ENGLISH_USES, ColumnUse, LaidOutTable, TableLayout
from assistant.documents.exchange.term_labels import TermStatus, part_of_speech_of, split_part_of_speech, status_of
from assistant.documents.language.codes import is_known_language
from assistant.documents.model.terms import Entry, Forbidden, merge_entries
from engine import Message, Variety

_YES = ("yes", "y", "x", "oui", "true", "vrai", "1")
_BLANK = ("-", "–", "—", "n/a", "?")
_NO = ("no", "n", "non", "false", "faux", "0", *_BLANK)
_SEPARATOR = re.compile(r"(?: / |[;|])(?![^()]*\))")  # outside brackets
_LIST_SEPARATOR = re.compile(r" / |[;|\n]")
_HEADER = ("French", "English", "Note", "Part of speech", "Status", "Do not translate", "Forbidden")
_ONE_TRANSLATION = ("preferred", "admitted")  # as we write them: the English beside these is never divided


class _Found(NamedTuple):
    entry: Entry  # with one translation
    status: TermStatus


class TermCollector:
    """Gathers the terms of a file's tables. Of two Englishes, `variety` picks one; with none, both are approved."""

    def __init__(self, variety: Variety | None) -> None:
        self.forbidden: list[Forbidden] = []
        self.skipped: Counter[str] = Counter()
        self.warnings: list[str] = []
        self._variety = variety
        self._found: list[_Found] = []

    def add(self, table: LaidOutTable) -> None:
        blocks = _blocks(table.layout)
        for cells in table.grid.rows[: max(0, table.layout.first_row - 1)]:
            self.skipped["rows above the table"] += sum(bool(cell.strip()) for cell in cells) > 1
        for number, cells in table.body():
            for block in blocks:
                self._add_row(_RowOfTerms(block, cells, table.grid.comments.get(number, ())))
        self.warnings += self._column_warnings(table)

    def entries(self) -> list[Entry]:
        """Each term once, with its translations from best to worst. Proposals count only where nothing is approved."""
        terms: dict[str, list[_Found]] = {}
        for found in self._found:
            terms.setdefault(found.entry.french, []).append(found)
        entries = []
        for group in terms.values():
            approved = [found for found in group if found.status < TermStatus.PENDING]
            wordings = {found.entry.english for found in approved or group}
            self.skipped["proposals for terms that have an approved translation"] += sum(
                found.entry.english not in wordings for found in group
            )
            entries += merge_entries(found.entry for found in sorted(approved or group, key=lambda each: each.status))
        return entries

    def _add_row(self, row: "_RowOfTerms") -> None:
        french, status = row.french(), row.status()
        english = row.english(self._uses_in(row)) or [term for term, _ in french[:1] if row.is_kept()]
        proposed = row.english([ColumnUse.PROPOSED])
        banned = row.forbidden()
        if status is TermStatus.FORBIDDEN:
            banned, english, proposed = [*banned, *english, *proposed], [], []
        instead = "" if french or not english else english[0]
        self.forbidden += (Forbidden(each, term, instead) for term, _ in french or [("", "")] for each in banned)
        if not banned and not (french and (english or proposed)):
            self.skipped["rows without both French and English"] += bool(french or english or proposed)
        ranked = [*((each, status) for each in english), *((each, TermStatus.PENDING) for each in proposed)]
        for term, part_of_speech in french:
            for text, rank in ranked:
                self._found.append(
                    _Found(Entry(term, None if row.is_kept() else text, row.note(), part_of_speech), rank)
                )

    def _uses_in(self, row: "_RowOfTerms") -> list[ColumnUse]:
        """The other variety's English stands in where the client's is missing."""
        if self._variety and row.english(own := [ColumnUse(self._variety), ColumnUse.ENGLISH]):
            return own
        return [ColumnUse.ENGLISH, ColumnUse.BRITISH, ColumnUse.AMERICAN]

    def _column_warnings(self, table: LaidOutTable) -> Iterator[str]:
        layout, header = table.layout, table.header
        ignored = [column for column in layout.columns(ColumnUse.IGNORED) if table.sample(column)]
        self.skipped["other columns"] += len(ignored)
        headings = (cell_at(header, each) or str(each + 1) for each in ignored if is_worded(table.sample(each)))
        if names := [heading for heading in headings if not is_known_language(role_of(heading))]:
            yield Message("These columns were not read: {names}.", names=names)
        if not layout.sure and not header:
            template = "Column {n} was taken for the French. If it is not, add a header: French, English."
            yield Message(template, n=layout.columns(ColumnUse.FRENCH)[0] + 1)
        if layout.columns(ColumnUse.BRITISH) and layout.columns(ColumnUse.AMERICAN):
            if self._variety is None:
                yield Message("The file has two Englishes. No variety is set, so both are approved.")
            else:
                column = layout.columns(ColumnUse(self._variety))[0]
                template = "The file has two Englishes. The client’s variety picked the column “{heading}”."
                yield Message(template, heading=cell_at(header, column) or column + 1)


class _RowOfTerms(NamedTuple):
    layout: TableLayout
    cells: Sequence[str]
    comments: Sequence[str]

    def french(self) -> list[tuple[str, str]]:
        """The term and its synonyms, each with its part of speech."""
        stated = part_of_speech_of(" ".join(self._filled(ColumnUse.PART_OF_SPEECH)))
        terms = (split_part_of_speech(_term(cell)) for cell in self._filled(ColumnUse.FRENCH))
        return [(term, stated or part_of_speech) for term, part_of_speech in terms if term]

    def english(self, uses: Iterable[ColumnUse]) -> list[str]:
        """A cell may list several, as in "bill / invoice", unless the French is written the same way."""
        cells = [cell for cell in self._filled(*uses) if cell not in _BLANK]
        is_single = any(label in _ONE_TRANSLATION for label in self._filled(ColumnUse.STATUS))
        if not is_single and not any(map(_SEPARATOR.search, self._filled(ColumnUse.FRENCH))):
            cells = [part for cell in cells for part in _SEPARATOR.split(cell)]
        return [term for cell in cells if (term := split_part_of_speech(_term(cell))[0])]

    def forbidden(self) -> list[str]:
        cells = (cell for cell in self._filled(ColumnUse.FORBIDDEN) if cell.lower() not in (*_YES, *_NO))
        return [term for cell in cells for part in _LIST_SEPARATOR.split(cell) if (term := _term(part))]

    def status(self) -> TermStatus:
        is_ticked = any(cell.lower() in _YES for cell in self._filled(ColumnUse.FORBIDDEN))
        if is_ticked or any(role_of(note) == "forbidden" for note in self._filled(ColumnUse.NOTE)):
            return TermStatus.FORBIDDEN
        stated = (status_of(label) for label in self._filled(ColumnUse.STATUS) if role_of(label) != "kept")
        return max((status for status in stated if status is not None), default=TermStatus.APPROVED)

    def is_kept(self) -> bool:
        marked = any(cell.lower() in _YES for cell in self._filled(ColumnUse.KEPT))
        return marked or any(role_of(cell) == "kept" for cell in self._filled(ColumnUse.STATUS, *ENGLISH_USES))

    def note(self) -> str:
        """With any status that is short of approval, or that we do not know."""
        labels = [label for label in self._filled(ColumnUse.STATUS) if role_of(label) != "kept"]
        doubts = [label for label in labels if status_of(label) in (None, TermStatus.PENDING)]
        return unicodedata.normalize("NFC", "; ".join([*self._filled(ColumnUse.NOTE), *doubts, *self.comments]))

    def _filled(self, *uses: ColumnUse) -> list[str]:
        return [cell for column in self.layout.columns(*uses) if (cell := cell_at(self.cells, column))]


def rows_of_terms(entries: Iterable[Entry], forbidden: Iterable[Forbidden]) -> list[list[str]]:
    """A header, and a row for each translation. After the note, a column that would be empty is left out."""
    banned: dict[tuple[str, str], list[str]] = {}
    for each in forbidden:
        banned.setdefault((each.french, each.instead), []).append(each.english)
    rows = []
    for entry in entries:
        is_ranked = entry.alternatives or _SEPARATOR.search(entry.english or "")
        for place, (english, note) in enumerate(entry.translations):
            status = _ONE_TRANSLATION[place > 0] if is_ranked else ""
            kept = "yes" if entry.english is None and not place else ""
            words = "; ".join(banned.pop((entry.french, ""), ()))
            rows.append([entry.french, english, note, entry.part_of_speech, status, kept, words])
    rows += ([french, instead, "", "", "", "", "; ".join(words)] for (french, instead), words in banned.items())
    used = [column for column in range(len(_HEADER)) if column < 3 or any(row[column] for row in rows)]
    return [[row[column] for column in used] for row in (_HEADER, *rows)]


def _blocks(layout: TableLayout) -> list[TableLayout]:
    """Lists that stand side by side, each as a layout that ignores the others' columns."""
    french, english = layout.columns(ColumnUse.FRENCH), layout.columns(*ENGLISH_USES)
    leading, following = sorted((french, english), key=lambda columns: columns[:1] or [len(layout.uses)])
    starts = [0]
    for previous, column in pairwise(leading):
        if any(previous < other < column for other in following) and following[-1] > column:
            starts.append(column)
    return [
        layout._replace(uses=(ColumnUse.IGNORED,) * start + layout.uses[start:end])
        for start, end in zip(starts, [*starts[1:], None], strict=True)
    ]


def _term(cell: str) -> str:
    return one_line(unicodedata.normalize("NFC", cell).strip("\u200b\ufeff"))
