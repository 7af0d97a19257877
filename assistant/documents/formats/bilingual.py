"""Recognising a table that was sent to be filled in: French in one column, and another column for its English."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from assistant.documents.containers.columns import SAMPLE, Row, cell_at
from assistant.documents.containers.headings import field_of, field_pairs, heading_words, role_of
from assistant.documents.model.passages import Atom, Passage, has_words, reading
from engine.analysis import frenchness

_HEADER_WITHIN = 10  # rows from the top
_MAX_REPEATS = 4  # of a French text, on average: more make a column of ratings or categories
_LOCKED = re.compile(r"(?i)(?<![a-zé])(?<!not )(?<!non )(?:locked|verrouill)")
_FINISHED = re.compile(r"(?i)\s*(?:translated|confirmed|translation approved|signed off|approved|traduit|confirmé)\b")


class BilingualTable(NamedTuple):
    first_row: int  # after the header
    pairs: list[tuple[int, int]]  # each French column with its English one
    status: int | None
    notes: list[int]

    def describe(self, passage: Passage, row: Row, target: list[Atom]) -> Passage:
        """Give a passage what its row holds. A copy of the French in its target cell is no draft."""
        status = cell_at(row, self.status)
        is_finished = bool(_FINISHED.match(status))
        if has_words(target) and (is_finished or reading(target).split() != reading(passage.source).split()):
            passage.target, passage.whole, passage.confirmed = target, True, is_finished
        passage.bilingual, passage.locked = True, bool(_LOCKED.search(status))
        passage.notes = tuple(filter(None, (cell_at(row, column) for column in self.notes)))
        return passage


def find_bilingual_table(rows: Sequence[Row]) -> BilingualTable | None:
    """The headings must name both columns, and the cells must bear them out."""
    for number, header in enumerate(rows[:_HEADER_WITHIN]):
        body = rows[number + 1 : number + SAMPLE]
        if pairs := [pair for pair in _column_pairs(header) if _is_borne_out(header, body, *pair)]:
            others = [column for column in range(len(header)) if not any(column in pair for pair in pairs)]
            statuses = (each for each in others if {"status", "statut", "etat"} & set(heading_words(header[each])))
            notes = [column for column in others if role_of(header[column]) == "note"]
            return BilingualTable(number + 1, pairs, next(statuses, None), notes)
    return None


def _column_pairs(header: Row) -> Iterator[tuple[int, int]]:
    """As in name_fr and name_en, Français and English, or Source and Target."""
    yield from (fields := list(field_pairs(header)))
    paired = {column for pair in fields for column in pair}
    roles = ["" if column in paired else role_of(heading) for column, heading in enumerate(header)]
    sources = [roles.index(role) for role in ("fr", "source", "term") if role in roles]
    targets = [roles.index(role) for role in ("en", "target") if role in roles]
    if sources and targets:
        yield sources[0], targets[0]


def _is_borne_out(header: Row, body: Sequence[Row], source: int, target: int) -> bool:
    """A French table may have such headings too: the Source and Cible of a figure, or the staff's level of Anglais."""
    rows = [(cell_at(row, source), cell_at(row, target)) for row in body if cell_at(row, source)]
    french = frenchness(text for text, _ in rows)
    translations = [english for text, english in rows if english and english != text]
    if not rows or french < 0 or frenchness(translations) > 0:
        return False
    if field_of(header[target])[1] == "en":
        return True
    wordless = sum(not any(map(str.isalpha, english)) for english in translations)
    if 2 * wordless > len(translations) or len(rows) > _MAX_REPEATS * len({text for text, _ in rows}):
        return False
    others = (column for column, heading in enumerate(header) if column != source and not role_of(heading))
    own, *rest = (sum(max(0, frenchness([cell_at(row, each)])) for row in body) for each in (source, *others))
    return own >= max(rest, default=0) and (own > 0 or role_of(header[target]) == "en")
