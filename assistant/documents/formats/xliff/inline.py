"""The content of a source or a target as atoms, in either version of XLIFF."""

import re
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import replace
from functools import partial
from types import MappingProxyType

from lxml import etree

from assistant.documents.containers.xml_parsing import XML, Element, local_name, one_line, text_of
from assistant.documents.formats.messages import worded_attributes
from assistant.documents.formats.mixed_content import enclose, read_mixed, write_mixed
from assistant.documents.formats.placeholders import VOID, fills_in_order
from assistant.documents.model.passages import Atom, Code, Role, Spelled, freeze
from assistant.documents.model.tagged import Kind
from assistant.documents.segmentation.subflows import Inner

_INDENTATION = re.compile(r"([ \t]*\n\s*[ \t])")
_LINE_BREAK = re.compile(r"""(?i)^(?:x-)?(?:fmt:|xlf:)?(?:lb|br)$|^<(?:\w+:)?br\b|^\\n$|^<mq:ch val="\s+\"""")
_TAB = re.compile(r"^(?:x-)?tab$|^\t$|<(?:\w+:)?tab\b")
_TAG = re.compile(r"<(/?)([\w:-]+)[^<>]*(?<!/)>")
_MARKUP = re.compile(r"[<\[]|\{\\|\\")
_HALVES: dict[str, Kind] = {"bpt": "open", "bx": "open", "sc": "open", "ept": "close", "ex": "close", "ec": "close"}
_HALVES |= {"sm": "open", "em": "close"}


class ContentReader:
    """Reads the sources of a unit in order, or else its targets: a marker may last from one segment to the next.

    `native` has what the codes stand for, by the id of a code or of the data to which it refers.
    """

    def __init__(
        self, native: Mapping[str, str] = MappingProxyType({}), preserve: bool = False, translate: bool = True
    ) -> None:
        self._native, self._always_preserve = native, preserve
        self._translate = {"": translate}  # by the marker that sets it; the latest decides
        self._openers: dict[str, Element] = {}  # memoQ pairs by rid, but only id is the same in source and target

    def read(self, element: Element) -> list[Atom]:
        """Unless spaces are preserved, a line end with indentation after it is only the layout of the XML."""
        self._preserve = self._always_preserve or inherited(element, XML + "space") == "preserve"
        return self._content(element)

    def _content(self, element: Element) -> list[Atom]:
        return read_mixed(element, self._text, self._child)

    def _text(self, text: str) -> list[Atom]:
        atoms: list[Atom] = []
        for place, piece in enumerate([text] if self._preserve else _INDENTATION.split(text)):
            atoms += [Spelled(" ", piece)] if place % 2 else piece
        if next(reversed(self._translate.values())) or not text.strip():
            return atoms
        shown = [place for place, atom in enumerate(atoms) if not str(atom).isspace()]
        return [*atoms[: shown[0]], freeze(atoms[shown[0] : shown[-1] + 1], "protected"), *atoms[shown[-1] + 1 :]]

    def _child(self, child: Element) -> list[Atom]:
        name = local_name(child)
        if not name:
            return [Code("alone", child, role=Role.AFTER)]
        if name == "mrk":
            return self._marker(child)
        label = child.get("ctype") or child.get("subType") or child.get("type") or ""
        identifier = child.get("id", "")
        native = self._native.get(child.get("dataRef") or child.get("dataRefStart") or child.get("xid") or "", "")
        if name in ("g", "pc"):
            label = label or native or self._native.get(identifier, "") * (name == "g") or "formatting"
            return enclose(child, self._content(child), label, ("pair", identifier), _is_fixed(child))
        if name in _HALVES:
            return [self._half(child, text_of(child) or label or native)]
        if name == "it":
            kind: Kind = "open" if child.get("pos") == "open" else "close"
            return [Code(kind, child, text_of(child) or label, key=(kind, identifier))]
        code = _placeholder(child, label, native)
        return [replace(code, ordered=True) if _is_fixed(child) or fills_in_order(code.text) else code]

    def _half(self, half: Element, label: str) -> Code:
        kind, link = _HALVES[local_name(half)], half.get("rid") or half.get("startRef") or half.get("id", "")
        if kind == "open":
            self._openers[link] = half
        if local_name(half) == "sm" and half.get("translate"):
            self._translate["sm " + link] = half.get("translate") == "yes"
        elif local_name(half) == "em":
            self._translate.pop("sm " + link, None)
        opener = self._openers.get(link)
        key = "pair", link if opener is None else opener.get("id", "")
        return Code(kind, half, label, key=key, ordered=_is_fixed(half))

    def _marker(self, marker: Element) -> list[Atom]:
        kind = marker.get("mtype") or marker.get("type") or ""
        change = marker.get("{MQXliff}tctype")
        if kind in ("x-sdl-deleted", "x-sdl-feedback-deleted") or change == "del":
            return []
        if kind in ("seg", "x-sdl-added", "x-sdl-feedback-added", "x-sdl-comment") or change == "ins":
            return self._content(marker)
        key = "marker", marker.get("mid") or marker.get("id") or kind
        translate = "no" if kind == "protected" else marker.get("translate")
        if translate == "no" and marker.find(".//*[@translate='yes']") is None:
            return [Code("alone", marker, "protected", text_of(marker), key=key)]
        if not len(marker) and not marker.text:
            return [Code("alone", marker, role=Role.AFTER)]
        if translate:
            self._translate[f"mrk {key}"] = translate == "yes"
        content = self._content(marker)
        self._translate.pop(f"mrk {key}", None)
        return enclose(marker, content, kind, key)


def text_inside(code: Code) -> list[Inner]:
    """The sub-flows of a code: what its `<sub>` elements hold, or the attributes of embedded HTML."""
    if not etree.iselement(code.markup):
        return worded_attributes(code)
    return [
        Inner(sub.get("ctype") or f"sub {number + 1}", ContentReader().read(sub), partial(_with_sub, number))
        for number, sub in enumerate(code.markup.findall("{*}sub"))
    ]


def inherited(element: Element, attribute: str) -> str | None:
    holder: Element | None = element
    while holder is not None and (value := holder.get(attribute)) is None:
        holder = holder.getparent()
    return None if holder is None else value


def _with_sub(number: int, markup: Element, atoms: list[Atom]) -> Element:
    markup = deepcopy(markup)
    for sub in markup.findall("{*}sub")[number : number + 1]:
        write_mixed(sub, atoms, copy=True)
    return markup


def _is_fixed(code: Element) -> bool:
    return code.get("canReorder") in ("firstNo", "no")


def _placeholder(element: Element, label: str, native: str) -> Code:
    native = "".join(element.itertext()) or native
    key = local_name(element), element.get("id") or element.get("hex")
    if _LINE_BREAK.search(label) or _LINE_BREAK.search(native):
        return Code("alone", element, "line break", key=key, role=Role.LINE)
    if _TAB.search(label) or _TAB.search(native):
        return Code("alone", element, "tab", key=key, role=Role.STOP)
    shown = (element.get("equiv-text") or element.get("disp") or element.get("equiv") or one_line(native)).strip()
    if (tag := _TAG.fullmatch(shown)) and tag[2].lower() not in VOID:  # Angular writes <b> and </b> as placeholders
        return Code("close" if tag[1] else "open", element, shown, key=tag[2])
    if _MARKUP.match(shown) or element.find("{*}sub") is not None:
        return Code("alone", element, shown, key=key)
    return Code("alone", element, label or "placeholder", shown, key=key)
