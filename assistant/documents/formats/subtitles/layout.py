"""Sharing a translation out among its cues, and breaking each cue's lines."""

from collections.abc import Iterator
from itertools import pairwise

from assistant.documents.model.passages import Atom, Code, Role, Spelled, codes_in, has_words, is_space, reading
from assistant.documents.segmentation.sentences import strip_spaces

LINE_WIDTH = 42  # characters, the usual limit in subtitling
BETWEEN_SENTENCES = Spelled(" ", "\n")  # a line break that is kept if both lines fit


def share_out(atoms: list[Atom]) -> list[list[Atom]]:
    return list(_close_pairs(_fill_empty(_divide(atoms))))


def break_lines(atoms: list[Atom], wraps: bool) -> list[Atom]:
    """A cue that is too long is broken once, near its middle, unless it has line breaks already."""
    atoms = atoms[slice(*strip_spaces(atoms, 0, len(atoms)))]
    kept = [place for place, atom in enumerate(atoms) if atom is BETWEEN_SENTENCES]
    if kept and (
        not wraps or all(len(reading(atoms[a + 1 : b])) <= LINE_WIDTH for a, b in pairwise([-1, *kept, len(atoms)]))
    ):
        return atoms
    atoms = [" " if atom is BETWEEN_SENTENCES else atom for atom in atoms]
    broken = any(atom == "\n" or (isinstance(atom, Code) and atom.role is Role.STOP) for atom in atoms)
    spaces = [place for place, atom in enumerate(atoms) if atom == " "]
    if wraps and spaces and not broken and len(reading(atoms)) > LINE_WIDTH:
        atoms[min(spaces, key=lambda place: abs(2 * place - len(atoms)))] = "\n"
    return atoms


def _divide(atoms: list[Atom]) -> list[list[Atom]]:
    parts: list[list[Atom]] = [[]]
    for atom in atoms:
        if isinstance(atom, Code) and atom.role is Role.JOINT:
            parts.append([])
        else:
            parts[-1].append(atom)
    return parts


def _fill_empty(parts: list[list[Atom]]) -> list[list[Atom]]:
    """A cue left with no words takes half of its neighbour's, or else shows that the sentence goes on."""
    neighbours = list(pairwise(range(len(parts))))
    for first, second in neighbours + neighbours[::-1]:
        if has_words(parts[first]) != has_words(parts[second]):
            both = parts[first] + parts[second]
            cuts = [n for n, atom in enumerate(both) if is_space(atom) and has_words(both[:n]) and has_words(both[n:])]
            if cuts:
                parts[first], parts[second] = both[: cuts[len(cuts) // 2]], both[cuts[len(cuts) // 2] :]
    return [part if reading(part).strip() else [*part, "…"] for part in parts]


def _close_pairs(parts: list[list[Atom]]) -> Iterator[list[Atom]]:
    """Styling ends with its cue, so a pair that spans cues is closed and opened again."""
    opened: list[Code] = []
    for number, part in enumerate(parts):
        atoms: list[Atom] = [*opened, *part]
        later = (code for each in parts[number + 1 :] for _, code in codes_in(each))
        closings = {code.key: code for code in later if code.kind == "close"}
        for atom in part:
            if isinstance(atom, Code) and atom.kind == "open":
                opened.append(atom)
            elif isinstance(atom, Code) and atom.kind == "close":
                opened = [code for code in opened if code.key != atom.key]
        opened = [code for code in opened if code.key in closings]
        yield atoms + [closings[code.key] for code in reversed(opened)]
