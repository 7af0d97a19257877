"""Atoms as a Word paragraph. Whatever is not text is moved to its new place, never copied."""

import re
from copy import deepcopy
from itertools import count
from typing import NamedTuple

from lxml import etree

from assistant.documents.containers.xml_parsing import XML, Element, local_name
from assistant.documents.formats.docx.pieces import Item, Scope
from assistant.documents.formats.docx.reader import REVISIONS, content_of
from assistant.documents.model.emphasis import Emphasis
from assistant.documents.model.passages import Atom, runs
from assistant.documents.model.tagged import Style

_PROPERTIES = {"pPr", "smartTagPr", "customXmlPr", "fldData"}
_TOGGLES = {Style.BOLD: "b", Style.ITALIC: "i"}
_FIRST_PROPERTIES = ("rStyle", "rFonts", "b", "bCs", "i")  # the schema fixes the order
_ELEMENTS = {"\n": "br", "\t": "tab", "\u2011": "noBreakHyphen", "\xad": "softHyphen"}
_SPECIAL = re.compile(f"([{''.join(_ELEMENTS)}])")


class _Position(NamedTuple):
    parent: Element
    properties: Element | None
    # A tracked insertion may hold runs but not links, so it is written round each run and not as a container.
    revision: Element | None


def write_paragraph(paragraph: Scope, atoms: list[Atom], w: str) -> None:
    assert paragraph.container is not None
    for control in paragraph.container.iterancestors(w + "sdt"):
        _unbind(control, w)
    writer = _Writer(_Position(_emptied(paragraph.container), paragraph.properties, None), w)
    for piece in runs(atoms):
        if isinstance(piece, str):
            writer.add_text(piece)
        elif isinstance(piece.markup, Emphasis):
            writer.emphasise(piece.markup.style) if piece.kind == "open" else writer.close(Scope(None))
        elif not isinstance(piece.markup, Scope):
            writer.add_items(piece.markup)
        elif piece.kind == "open":
            writer.open(piece.markup)
        else:
            writer.close(piece.markup)


def write_with_drop_cap(cap: Scope, cap_atoms: list[Atom], paragraph: Scope, atoms: list[Atom], w: str) -> None:
    """The first letter, with any quotation mark before it, goes into the paragraph that Word keeps for it."""
    first = next((place for place, atom in enumerate(atoms) if isinstance(atom, str) and atom.isalnum()), -1)
    head = atoms[: first + 1]
    codes = [atom for atom in cap_atoms if not isinstance(atom, str) and atom.kind == "alone"]
    write_paragraph(cap, [*codes, *(atom for atom in head if isinstance(atom, str))], w)
    write_paragraph(paragraph, [*(atom for atom in head if not isinstance(atom, str)), *atoms[first + 1 :]], w)


def renumber_revisions(stories: list[Element], w: str) -> None:
    """A tracked change that is now in several pieces needs an id for each."""
    taken = (each.get(w + "id", "") for root in stories for each in root.iter(w + "*"))
    unused = count(max((int(number) for number in taken if number.isdecimal() and len(number) < 10), default=0) + 1)
    for root in stories:
        seen = set()
        for change in root.iter(*(w + name for name in (*REVISIONS, "del", "moveFrom", "rPrChange", "pPrChange"))):
            if change.get(w + "id") in seen:
                change.set(w + "id", str(next(unused)))
            seen.add(change.get(w + "id", ""))


class _Writer:
    def __init__(self, start: _Position, w: str) -> None:
        self._positions, self._w = [start], w
        self._wrappers: dict[Element, Element] = {}  # the latest copy of each revision

    def open(self, scope: Scope) -> None:
        self.add_items(scope.opening)
        parent, _, revision = self._positions[-1]
        if scope.container is not None and local_name(scope.container) in REVISIONS:
            revision = scope.container
        elif scope.container is not None:
            _unbind(scope.container, self._w)
            parent.append(scope.container)
            parent = _emptied(content_of(scope.container, self._w))
        self._positions.append(_Position(parent, scope.properties, revision))

    def emphasise(self, style: Style) -> None:
        around, name = self._positions[-1].properties, self._w + _TOGGLES[style]
        properties = etree.Element(self._w + "rPr") if around is None else deepcopy(around)
        etree.strip_elements(properties, name)
        earlier = _FIRST_PROPERTIES[: _FIRST_PROPERTIES.index(_TOGGLES[style])]
        properties.insert(sum(local_name(child) in earlier for child in properties), etree.Element(name))
        self.open(Scope(properties))

    def close(self, scope: Scope) -> None:
        self._positions.pop()
        self.add_items(scope.closing)

    def add_text(self, text: str) -> None:
        run = self._new_run(self._positions[-1].properties)
        for piece in filter(None, _SPECIAL.split(text)):
            if piece in _ELEMENTS:
                etree.SubElement(run, self._w + _ELEMENTS[piece])
            else:
                etree.SubElement(run, self._w + "t", {XML + "space": "preserve"}).text = piece

    def add_items(self, items: tuple[Item, ...]) -> None:
        for element, run in items:
            parent = self._positions[-1].parent if run is None else self._new_run(run.find(self._w + "rPr"))
            parent.append(element)

    def _new_run(self, properties: Element | None) -> Element:
        parent, _, revision = self._positions[-1]
        if revision is not None:
            wrapper = self._wrappers.get(revision)
            if wrapper is None or wrapper.getparent() is not parent or wrapper.getnext() is not None:
                wrapper = self._wrappers[revision] = etree.SubElement(parent, revision.tag, revision.attrib)
            parent = wrapper
        run = etree.SubElement(parent, self._w + "r")
        if properties is not None:
            run.append(deepcopy(properties))
        return run


def _emptied(element: Element) -> Element:
    for child in list(element):
        if local_name(child) not in _PROPERTIES:
            element.remove(child)
    return element


def _unbind(control: Element, w: str) -> None:
    """On opening, Word would refill a bound content control from its data, which is still French."""
    for binding in control.findall(f"{w}sdtPr/{{*}}dataBinding"):
        binding.getparent().remove(binding)
