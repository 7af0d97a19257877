"""A raised figure that someone typed as the mark of a note, as in facture². It is no part of the word."""

import re
from itertools import pairwise

from assistant.documents.model.passages import Atom, Code, Frozen, codes_in, masked, plain_text

_RAISED = re.compile(r"\b(?:raised or lowered|sup)\b")  # in a code's label
_MARK = re.compile(r"\(?\d{1,3}(?:, ?\d{1,3})*\)?|[*†‡]{1,3}")
# After a word or a sign of punctuation; not after a figure, a unit or a chemical symbol, as in 10³, km² and CO₂.
_BEFORE = re.compile(r"(?:[^\W\d_]{2}[a-zà-ÿœ]|[A-Z]{4}|(?<!\d)[.,]|[;:!?»”…])[ \xa0\u202f\0]*\Z")


def with_note_marks(atoms: list[Atom]) -> list[Atom]:
    """The atoms, with each such mark and its formatting as one code."""
    codes = codes_in(atoms)
    marked: list[Atom] = []
    done = 0
    for (start, opening), (end, closing) in pairwise(codes):
        if (
            (opening.kind, closing.kind) == ("open", "close")
            and _RAISED.search(opening.label)
            and _MARK.fullmatch((plain_text(atoms[start + 1 : end]) or "").strip())
            and _BEFORE.search(masked(atoms[max(0, start - 8) : start]))
            and not masked(atoms[end + 1 : end + 2]).isalpha()
        ):
            marked += [*atoms[done:start], Code("alone", Frozen(atoms[start : end + 1]), "footnote")]
            done = end + 1
    return marked + atoms[done:] if done else atoms
