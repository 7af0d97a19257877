"""XML in which text and inline elements mix, as in XLIFF and OpenDocument: to atoms and back."""

from collections.abc import Callable, Hashable
from copy import deepcopy
from typing import NamedTuple

from lxml import etree

from assistant.documents.containers.xml_parsing import Element
from assistant.documents.model.passages import Atom, Code, Spelled, runs


class Shell(NamedTuple):
    """The markup of a pair that is one element round its content. Any other element is a code by itself."""

    element: Element


def read_mixed(
    element: Element, read_text: Callable[[str], list[Atom]], read_child: Callable[[Element], list[Atom]]
) -> list[Atom]:
    atoms = read_text(element.text or "")
    for child in element:
        atoms += read_child(child)
        atoms += read_text(child.tail or "")
    return atoms


def enclose(
    element: Element, content: list[Atom], label: str, key: Hashable, ordered: bool = False, colour: str = ""
) -> list[Atom]:
    opening = Code("open", Shell(element), label, key=key, ordered=ordered, colour=colour)
    return [opening, *content, opening.closing()]


def append_text(parent: Element, text: str) -> None:
    if (last := next(parent.iterchildren(reversed=True), None)) is not None:
        last.tail = (last.tail or "") + text
    else:
        parent.text = (parent.text or "") + text


def write_mixed(
    element: Element, atoms: list[Atom], *, copy: bool, add_text: Callable[[Element, str], None] = append_text
) -> None:
    """Replace the element's content. Unless `copy`, codes are moved, so that passages inside them stay alive."""
    element.text = None
    del element[:]
    parents = [element]
    for piece in runs(atoms):
        if isinstance(piece, str):
            add_text(parents[-1], piece.raw if isinstance(piece, Spelled) else piece)
        elif isinstance(piece.markup, str):
            add_text(parents[-1], piece.markup)
        elif not isinstance(piece.markup, Shell):
            child = deepcopy(piece.markup) if copy else piece.markup
            child.tail = None
            parents[-1].append(child)
        elif piece.kind == "open":
            original = piece.markup.element
            parents.append(etree.SubElement(parents[-1], original.tag, original.attrib))
        else:
            parents.pop()
