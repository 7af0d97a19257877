"""Which column of a table is the French and which the English: by its header if it has one, or else by its words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from assistant.documents.languages import base_language, frenchness, is_known_language, plain_letters
from engine.base.errors import InputError
from engine.base.messages import Message
from engine.text.common.word_sets import word_set

Row = Sequence[str]

_HEADER_WITHIN = 25  # rows from the top
_SAMPLE = 1_000  # rows
_ROLES = {
    "note": word_set(
        "note notes comment comments commentaire commentaires remarque remarques remark remarks definition "
        "definitions description context contexte example exemple usage observations"
    ),
    "target": word_set("target cible arrivee translation traduction equivalent tgt trg mt msgstr draft"),
    "source": word_set("source depart original src msgid"),
}
_HEADING_WORDS = word_set(
    "term terms terme termes text texte language langue word words mot mots phrase phrases sentence segment "
    "expression de d en in the version ca gb uk us be ch canada france united states kingdom machine"
).union(*_ROLES.values())
_UNTRANSLATABLE = ("do not translate", "ne pas traduire", "dnt")
_IDENTIFIER = re.compile(r"[\W\d_]*|\S*[\d_]\S*|[a-z]+(?:\.[a-zA-Z]+)+")


class Columns(NamedTuple):
    french: int
    english: int
    first_row: int = 0  # after the title and the header
    notes: tuple[int, ...] = ()
    kept: int | None = None  # the column that marks terms not to be translated
    sure: bool = True

    @property
    def headed(self) -> bool:
        return self.first_row > 0

    @property
    def doubt(self) -> str:
        return Message(
            "Column {n} was taken for the French. If it is not, add a header: French, English.", n=self.french + 1
        )


def find_columns(rows: Sequence[Row], name: str) -> Columns:
    """With only one column of words, the English column is the one beside it."""
    for number, row in enumerate(rows[:_HEADER_WITHIN]):
        # Below a full row, "source" beside "translation" is more likely a term than a heading.
        loosely = not any(sum(bool(cell.strip()) for cell in above) > 1 for above in rows[:number])
        if columns := _from_header(row, rows[number + 1 : number + _SAMPLE], name, loosely):
            return columns._replace(first_row=number + 1)
    sample = rows[:_SAMPLE]
    width = max(map(len, sample), default=1)
    worded = [column for column in range(width) if _is_worded(_cells(sample, column))]
    worded = worded or [column for column in range(width) if _cells(sample, column)] or [0]
    if len(worded) == 1:
        return Columns(worded[0], 0 if worded == [1] and width == 2 and not _cells(sample, 0) else worded[0] + 1)
    return _oriented(sample, *worded[:2])._replace(notes=tuple(worded[2:]))


def cell_at(row: Row, column: int) -> str:
    return row[column].strip() if column < len(row) else ""


def _from_header(row: Row, below: Sequence[Row], name: str, loosely: bool) -> Columns | None:
    roles = [_role(cell) for cell in row]
    first = {role: roles.index(role) for role in roles}
    languages = [role for role in first if is_known_language(role)]
    unnamed = next((first[role] for role in ("target", "source", "term") if role in first), None)
    if "fr" in first and "en" in first:
        columns = Columns(first["fr"], first["en"])
    elif not loosely:
        return None
    elif len(languages) > 1 and all(roles[column] for column in range(min(2, len(row)))):
        found = ", ".join(row[first[language]].strip() for language in languages)
        raise InputError("its columns are {found}; it needs one of French and one of English", name, found=found)
    elif languages in (["fr"], ["en"]) and unnamed is not None:
        named = first[languages[0]]
        columns = Columns(named, unnamed) if languages == ["fr"] else Columns(unnamed, named)
    elif "target" in first and ("source" in first or "term" in first):
        columns = _oriented(below, first.get("source", first.get("term", 0)), first["target"])
    else:
        return None
    notes = tuple(column for column, role in enumerate(roles) if role == "note")
    return columns._replace(notes=notes, kept=first.get("kept"))


def _role(heading: str) -> str:
    """A language's code, "source", "target", "term", "note" or "kept"; or nothing if the cell is no heading."""
    words = re.findall(r"[a-z]+", plain_letters(heading[:60]))
    if " ".join(words) in _UNTRANSLATABLE:
        return "kept"
    roles = [role for role, names in _ROLES.items() if names.intersection(words)]
    languages = [word for word in words if is_known_language(base_language(word))]
    if not words or any(word not in _HEADING_WORDS and word not in languages for word in words):
        return "note" if roles[:1] == ["note"] and len(words) <= 3 else ""
    if "note" in roles:
        return "note"
    # "en" and "de" are also French words, as in "terme en français" and "langue de départ".
    unmistakable = [word for word in languages if word not in ("en", "de")]
    if named := unmistakable or [word for word in (words[0], words[-1]) if word in languages]:
        return base_language(named[0])
    return roles[0] if roles else "term" if words[0].startswith(("term", "text", "mot", "word")) else ""


def _oriented(rows: Sequence[Row], first: int, second: int) -> Columns:
    full = [row for row in rows if cell_at(row, first) and cell_at(row, second)]
    lead = frenchness(_cells(full, first)) - frenchness(_cells(full, second))
    return Columns(*((first, second) if lead >= 0 else (second, first)), sure=abs(lead) >= 2 or not full)


def _cells(rows: Sequence[Row], column: int) -> list[str]:
    return [cell for row in rows if (cell := cell_at(row, column))]


def _is_worded(cells: list[str]) -> bool:
    return 2 * sum(not _IDENTIFIER.fullmatch(cell[:200]) for cell in cells) >= max(1, len(cells))
