"""Which column of a table is the French and which the English: by its header if it has one, or else by its words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from assistant.documents.containers.headings import field_of, field_pairs, names_code, names_field, names_keys, role_of
from assistant.documents.language.codes import is_known_language
from engine import InputError, Message
from engine.analysis import frenchness, guess_language

Row = Sequence[str]

SAMPLE = 1_000  # rows
_HEADER_WITHIN = 25  # rows from the top
_MAX_LENGTH_RATIO, _LENGTH_SLACK = 2, 10  # between two columns that translate each other; in characters
_IDENTIFIER = re.compile(r"(?i:n/a)|[\W\d_]*|\S*[\d_]\S*|[a-z]+(?:\.[a-zA-Z]+)+|[\d\s.,]+(?:[€$£%]|[A-Z]{3})")


class Columns(NamedTuple):
    french: int
    english: int
    first_row: int = 0  # after the title and the header
    notes: tuple[int, ...] = ()
    kept: int | None = None  # the column that marks terms not to be translated
    forbidden: int | None = None  # the column of English that must not be used
    sure: bool = True
    has_english: bool = True  # if not, `english` is the first column after all those in use

    @property
    def headed(self) -> bool:
        return self.first_row > 0

    @property
    def doubt(self) -> str:
        return Message(
            "Column {n} was taken for the French. If it is not, add a header: French, English.", n=self.french + 1
        )


def find_columns(rows: Sequence[Row], name: str) -> Columns:
    """A column that holds anything else is never taken for the English, since translations are written into it."""
    for number, row in enumerate(rows[:_HEADER_WITHIN]):
        # Below a full row, "source" beside "translation" is more likely a term than a heading.
        loosely = not any(_is_full(above) for above in rows[:number])
        below = rows[number + 1 : number + SAMPLE]
        if columns := _from_header(row, below, name, loosely) or _from_catalogue_header(row, below):
            columns = columns._replace(first_row=number + 1)
            break
    else:
        columns = _from_words(rows[:SAMPLE])
    if columns.has_english:
        return columns
    in_use = max((column for row in rows for column, cell in enumerate(row) if cell.strip()), default=0)
    return columns._replace(english=in_use + 1)


def cell_at(row: Row, column: int | None) -> str:
    return row[column].strip() if column is not None and column < len(row) else ""


def wrong_columns(header: Row, name: str) -> InputError:
    found = [cell.strip() for cell in header if cell.strip()]
    return InputError("its columns are {found}; it needs one of French and one of English", name, found=found[:8])


def _from_header(row: Row, below: Sequence[Row], name: str, loosely: bool) -> Columns | None:
    roles = [role_of(cell) for cell in row]
    if named := _language_columns(row, roles):
        roles = ["" if role in ("fr", "en") else role for role in roles]
        for language, column in named.items():
            roles[column] = language
    first = {role: roles.index(role) for role in roles}
    if "fr" in first and "en" in first:
        columns: Columns | None = Columns(first["fr"], first["en"])
    elif loosely and (_is_full(row) or not any(map(_is_full, below))):
        columns = _from_partial_header(row, roles, below, name)
    else:
        return None
    notes = tuple(column for column, role in enumerate(roles) if role == "note")
    return columns and columns._replace(notes=notes, kept=first.get("kept"), forbidden=first.get("forbidden"))


def french_columns(header: Row, below: Sequence[Row]) -> list[int]:
    """The columns of a catalogue that hold words to translate."""
    named = (column for column, heading in enumerate(header) if not names_code(heading))
    return [column for column in named if is_worded(cells := _cells(below, column)) and frenchness(cells) >= 0]


def is_catalogue_header(row: Row) -> bool:
    """It names fields in French, and no language."""
    fields = {cell.strip().lower() for cell in row if names_field(cell)}
    return len(fields) > 1 and not any(field_of(cell)[1] or is_known_language(role_of(cell)) for cell in row)


def _from_catalogue_header(row: Row, below: Sequence[Row]) -> Columns | None:
    """Unless one of those fields holds English: then the row is a term of a glossary."""
    fields = (_cells(below, column) for column, heading in enumerate(row) if names_field(heading))
    if not is_catalogue_header(row) or any(frenchness(cells) < -1 for cells in fields):
        return None
    return _alone(next(iter(french_columns(row, below)), 0))


def _language_columns(row: Row, roles: list[str]) -> dict[str, int]:
    """Of name_fr, name_en and text_fr, the first two go together."""
    if "fr" in roles and "en" in roles:
        return {language: roles.index(language) for language in ("fr", "en")}
    if pair := next(field_pairs(row), None):
        return {"fr": pair[0], "en": pair[1]}
    fields = [field_of(cell) for cell in row]
    languages = [language for _, language in fields]
    named: dict[str, int] = {
        each: (roles if each in roles else languages).index(each) for each in ("fr", "en") if each in roles + languages
    }
    if len(named) == 2 and all(fields[column][0] for column in named.values()):
        del named["en"]  # of another field
    return named


def _from_partial_header(row: Row, roles: list[str], below: Sequence[Row], name: str) -> Columns | None:
    """From a row that names at most one of the two languages."""
    first = {role: roles.index(role) for role in roles}
    source = first.get("source", first.get("term"))
    languages = [role for role in first if is_known_language(role)]
    if "fr" in first:
        keys = [column for column, cell in enumerate(row) if names_keys(cell) or field_of(cell)[1]]
        english = first.get("target", _column_in("en", below, besides=[*keys, *_named(roles)]))
        if english is None and source is not None and frenchness(_cells(below, source)) < 0:
            english = source
        return _alone(first["fr"]) if english is None else Columns(first["fr"], english)
    if len(languages) > 1 and all(roles[:2]):
        raise wrong_columns(row, name)
    if languages == ["en"] and roles.count("en") == 1:
        french = first.get("target", source)
        french = _column_in("fr", below, besides=_named(roles)) if french is None else french
        return None if french is None else Columns(french, first["en"])
    if source is not None and "target" in first:
        return _oriented(below, source, first["target"])
    if source is not None and below and not _from_words(below).has_english:
        return _alone(source)
    return None


def _from_words(rows: Sequence[Row]) -> Columns:
    width = max(map(len, rows), default=1)
    filled = [column for column in range(width) if _cells(rows, column)]
    worded = [column for column in filled if is_worded(_cells(rows, column))] or filled or [0]
    if len(worded) > 1 and _are_keys(_cells(rows, worded[0]), _cells(rows, worded[1])):
        del worded[0]
    first, *others = worded
    if not others:
        if filled == [1] and width == 2:
            return Columns(1, 0)
        return Columns(first, first + 1) if first + 1 < width and first + 1 not in filled else _alone(first)
    oriented = _oriented(rows, first, others[0])
    if not _are_both_french(rows, first, others[0]) and _may_translate(rows, oriented):
        return oriented._replace(notes=tuple(others[1:]))
    if (english := next((column for column in others if frenchness(_cells(rows, column)) < 0), None)) is None:
        return _alone(first)._replace(notes=tuple(others), sure=False)
    french = max(column for column in worded if column < english)
    return Columns(french, english, notes=tuple(sorted(set(worded) - {french, english})), sure=False)


def _alone(french: int) -> Columns:
    return Columns(french, french + 1, has_english=False)


def _oriented(rows: Sequence[Row], first: int, second: int) -> Columns:
    full = [row for row in rows if cell_at(row, first) and cell_at(row, second)]
    left, right = (frenchness(_cells(full, column)) for column in (first, second))
    if right > max(left, 0):
        return Columns(second, first, sure=right - left >= 2)
    return Columns(first, second, sure=left - right >= 2 or not full)


def _column_in(language: str, rows: Sequence[Row], besides: Sequence[int]) -> int | None:
    """The first column whose words are plainly French, or plainly English."""
    width = max(map(len, rows), default=0)
    columns = (column for column in range(width) if column not in besides and is_worded(_cells(rows, column)))
    return next((column for column in columns if guess_language(_cells(rows, column)) == language), None)


def _named(roles: list[str]) -> list[int]:
    return [column for column, role in enumerate(roles) if role not in ("", "source", "term")]


def _are_both_french(rows: Sequence[Row], first: int, second: int) -> bool:
    """Some tools fill the English column with copies of the French. Those do not count."""
    differing = [row for row in rows if cell_at(row, first) != cell_at(row, second)]
    sides = [_cells(differing, column) for column in (first, second)]
    return all(
        guess_language(cells) == "fr" and 2 * sum(frenchness([cell]) > 0 for cell in cells) > len(cells)
        for cells in sides
    )


def _may_translate(rows: Sequence[Row], columns: Columns) -> bool:
    """With no sign of English in it, a column is no translation if its texts have a very different length."""
    french, english = (_cells(rows, column) for column in columns[:2])
    if frenchness(english) < 0 or not french or not english:
        return True
    shorter, longer = sorted(sum(map(len, cells)) / len(cells) for cells in (french, english))
    return longer < _MAX_LENGTH_RATIO * shorter + _LENGTH_SLACK


def _are_keys(cells: list[str], texts: list[str]) -> bool:
    """Single words beside phrases of three words or more."""
    if len(cells) < 3 or not texts or any(" " in cell for cell in cells):
        return False
    return sum(len(text.split()) for text in texts) >= 3 * len(texts)


def _is_full(row: Row) -> bool:
    return sum(bool(cell.strip()) for cell in row) > 1


def _cells(rows: Sequence[Row], column: int) -> list[str]:
    return [cell for row in rows if (cell := cell_at(row, column))]


def is_worded(cells: list[str]) -> bool:
    return 2 * sum(not _IDENTIFIER.fullmatch(cell[:200]) for cell in cells) >= max(1, len(cells))
