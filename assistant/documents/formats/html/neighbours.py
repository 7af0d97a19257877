"""Elements that lie side by side and are not one sentence, though only a style sheet may keep them apart."""

import re

from assistant.documents.model.passages import Atom, Code, Role, masked, plain_text

_MEETING = re.compile(r"(?<![^\W_])([^\W_]++)(\0+)(?=([^\W_]+))")
_BOXES = ("a", "data", "label", "output", "small", "span", "time")


def part_neighbours(atoms: list[Atom], text: str) -> list[Atom]:
    """The atoms, with a stop that is written as nothing between such elements. `text` is the page."""
    if plain_text(atoms) is not None:
        return atoms
    atoms = _part_links(atoms)
    for found in reversed(list(_MEETING.finditer(masked(atoms)))):
        codes = [atom for atom in atoms[slice(*found.span(2))] if isinstance(atom, Code)]
        tags = [code for code in codes if code.kind != "alone"]
        if (
            tags
            and all(code.role is not Role.STOP and not code.text for code in codes)
            and _are_two_words(found[1], tags, found[3], text)
        ):
            opening = next((place for place, code in enumerate(codes) if code.kind == "open"), len(codes))
            atoms.insert(found.start(2) + opening, _stop(tags[0]))
    return atoms


def _are_two_words(left: str, tags: list[Code], right: str, text: str) -> bool:
    if any(code.key in ("sup", "sub") for code in tags):
        return False
    if len(left) > 2 and left[-1].islower() and right[0].isupper():
        return True
    # A word processor cuts a word wherever its style changes, and records that in the tag.
    boxes = [
        code.kind
        for code in tags
        if code.key in _BOXES and not re.search("style=|lang=", text[slice(*code.markup)], re.I)
    ]
    return {"open", "close"} <= set(boxes) and (
        min(len(left), len(right)) > 2 or left[-1].isdigit() != right[0].isdigit()
    )


def _part_links(atoms: list[Atom]) -> list[Atom]:
    """A row of links with no words between them is a menu, not a sentence."""
    parted: list[Atom] = []
    inside = False
    for atom in atoms:
        if isinstance(atom, str) and atom.isalnum() and not inside:
            return atoms
        parted.append(atom)
        if isinstance(atom, Code) and atom.key == "a":
            inside = atom.kind == "open"
            if not inside:
                parted.append(_stop(atom))
    return parted


def _stop(beside: Code) -> Code:
    return Code("alone", (beside.markup[1], beside.markup[1]), role=Role.STOP)
