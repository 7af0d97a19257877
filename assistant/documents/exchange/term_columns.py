"""Guessing what each column of a glossary holds, from its heading or else from its cells."""

import re

from assistant.documents.containers.columns import SAMPLE, Columns, cell_at, find_columns, is_worded
from assistant.documents.containers.headings import field_of, heading_words, names_keys, role_of
from assistant.documents.containers.sheets import TextGrid
from assistant.documents.exchange.layouts import ColumnUse, LaidOutTable, TableLayout
from assistant.documents.exchange.term_labels import TermStatus, part_of_speech_of, status_of
from assistant.documents.language.codes import is_known_language
from engine import InputError
from engine.analysis import frenchness

_BY_ROLE = {
    "fr": ColumnUse.FRENCH,
    "en": ColumnUse.ENGLISH,
    "note": ColumnUse.NOTE,
    "kept": ColumnUse.KEPT,
    "forbidden": ColumnUse.FORBIDDEN,
}
_BY_HEADING = {
    ColumnUse.STATUS: r"(\w+ )?(statut|status|etat|state)( \w+){0,2}|validee?|validation|approuvee?|approved|validated",
    ColumnUse.PART_OF_SPEECH: r"pos|parts? of speech|word class|nature|partie du discours|(\w+ )?gram\w*( \w+)?",
    ColumnUse.NOTE: r"(sous )?domaines?|domain|subject( field)?|field|theme|sens|sense|meaning",
}
_VARIETIES = {
    ColumnUse.BRITISH: r"uk|gb|ru|british|britannique|kingdom|royaume",
    ColumnUse.AMERICAN: r"us|usa|american|americain|states|etats",
}
_SYNONYMS = re.compile(r"\b(synonym|variant|alternat)")


def lay_out_terms(grid: TextGrid) -> LaidOutTable:
    try:
        columns = find_columns(grid.rows[:SAMPLE], "")
    except InputError:  # it is headed with other languages
        return LaidOutTable(grid, TableLayout((ColumnUse.IGNORED,) * grid.width, sure=False))
    table = LaidOutTable(grid, TableLayout((), columns.first_row))
    uses = [_use(table, columns, column) for column in range(grid.width)]
    unknown = [table.sample(column) for column, use in enumerate(uses) if use is None]
    # A column of English under a heading that we do not know may be the one that counts.
    sure = not any(frenchness(cells) < 0 or not columns.headed for cells in unknown)
    otherwise = ColumnUse.IGNORED if columns.headed else ColumnUse.NOTE
    layout = TableLayout(tuple(use or otherwise for use in uses), columns.first_row, columns.sure and sure)
    return LaidOutTable(grid, layout)


def _use(table: LaidOutTable, columns: Columns, column: int) -> ColumnUse | None:
    """None for a column of words that could be anything."""
    heading, cells = cell_at(table.header, column), table.sample(column)
    words, role = " ".join(heading_words(heading)), role_of(heading)
    if column == columns.french:
        return ColumnUse.FRENCH
    if column == columns.english:
        return _english(words)
    if use := next((use for use, pattern in _BY_HEADING.items() if re.fullmatch(pattern, words)), None):
        # Under "Validé" may stand either a yes or the translation that was validated.
        return _english(words) if status_of(words) is not None and not _are_statuses(cells, 0.5) else use
    if role and role == role_of(cell_at(table.header, columns.french)) != "en":
        return ColumnUse.FRENCH
    if role in ("en", "target") or any(re.fullmatch(pattern, words) for pattern in _VARIETIES.values()):
        return _english(words)
    if role in _BY_ROLE:
        return _BY_ROLE[role]
    if _SYNONYMS.search(words):
        return ColumnUse.FRENCH if frenchness(cells) > 0 else ColumnUse.ENGLISH if frenchness(cells) < 0 else None
    if cells and _are_statuses(cells, 1) and any(len(cell) > 3 for cell in cells):
        return ColumnUse.STATUS
    if cells and all(map(part_of_speech_of, cells)):
        return ColumnUse.PART_OF_SPEECH
    if is_known_language(role) or names_keys(heading) or field_of(heading)[1] or not is_worded(cells):
        return ColumnUse.IGNORED
    return None


def _english(words: str) -> ColumnUse:
    if (status := status_of(words)) in (TermStatus.FORBIDDEN, TermStatus.PENDING):
        return ColumnUse.FORBIDDEN if status is TermStatus.FORBIDDEN else ColumnUse.PROPOSED
    varieties = (use for use, pattern in _VARIETIES.items() if re.search(rf"\b(?:{pattern})\b", words))
    return next(varieties, ColumnUse.ENGLISH)


def _are_statuses(cells: list[str], share: float) -> bool:
    return sum(len(cell.split()) <= 4 and status_of(cell) is not None for cell in cells) >= share * len(cells)
