"""The content of a source or a target, in either version of XLIFF."""

import re

from lxml import etree

from assistant.documents.containers.xml_parsing import XML, Element, local_name, namespace, text_of
from assistant.documents.formats.mixed_content import enclose, read_mixed, write_mixed
from assistant.documents.formats.placeholders import VOID, code_pattern, protect
from assistant.documents.passages import Atom, Code, Passage, Role, Spelled, has_words, reading
from assistant.documents.provenance import Provenance, Status
from assistant.documents.room import UNLIMITED, Room
from assistant.documents.tagged import Kind

_CODES = code_pattern(extra=r"(?P<half>\{\w{1,3}>|<\w{1,3}\})")  # Phrase writes a pair as {1> and <1}
_INDENTATION = re.compile(r"([ \t]*\n\s*[ \t])")
_LINE_BREAK = re.compile(r"""(?i)^(?:x-)?(?:fmt:|xlf:)?(?:lb|br)$|^<(?:\w+:)?br\b|^\\n$|^<mq:ch val="\s+\"""")
_TAB = re.compile(r"^(?:x-)?tab$|^\t$|<(?:\w+:)?tab\b")
_TAG = re.compile(r"<(/?)([\w:-]+)[^<>]*(?<!/)>")
_MARKUP = re.compile(r"[<\[]|\{\\|\\")
_HALVES: dict[str, Kind] = {"bpt": "open", "bx": "open", "sc": "open", "ept": "close", "ex": "close", "ec": "close"}
_HALVES |= {"sm": "open", "em": "close"}


def read_content(element: Element, preserve: bool = False) -> list[Atom]:
    """Unless spaces are preserved, a line end with indentation after it is only the layout of the XML."""
    preserve = preserve or inherited(element, XML + "space") == "preserve"
    return protect(_Reader(preserve).content(element), _CODES)


def write_content(element: Element, atoms: list[Atom], source: Element) -> None:
    write_mixed(element, atoms, copy=True)
    if element.text and not len(element) and "]]>" not in element.text and b"<![CDATA[" in etree.tostring(source):
        element.text = etree.CDATA(element.text)


def add_target(after: Element) -> Element:
    """An empty target after a source, on a line of its own if the source is."""
    target = after.makeelement(namespace(after) + "target")
    if space := after.get(XML + "space"):
        target.set(XML + "space", space)
    previous = after.getprevious()
    indentation = after.getparent().text if previous is None else previous.tail
    tail = after.tail
    after.addnext(target)
    after.tail, target.tail = indentation if (indentation or "").isspace() else None, tail
    return target


def set_state(passage: Passage, origin: str, percentage: str | None, status: Status) -> None:
    passage.origin, passage.provenance = origin, Provenance.of(origin, percentage, status)
    passage.confirmed = passage.provenance.finished


def character_limit(written: str | None) -> Room:
    return Room(characters=int(written)) if written and re.fullmatch(r"[0-9]{1,9}", written) else UNLIMITED


def take_target(passage: Passage, atoms: list[Atom]) -> None:
    """Many tools fill the target with a copy of the source, which is no draft."""
    text = reading(atoms).split()
    if text and (passage.confirmed or passage.locked or text != reading(passage.source).split()):
        passage.target, passage.whole = atoms, True


def propose(
    passage: Passage, source: Element | None, target: Element | None, origin: str, percentage: str | None
) -> None:
    """Take a translation offered beside the unit as its draft, if it is of the very same source."""
    if passage.target is not None or target is None or not has_words(atoms := read_content(target)):
        return
    if source is None or reading(read_content(source)).split() == reading(passage.source).split():
        passage.target, passage.whole, passage.proposed = atoms, True, True
        set_state(passage, origin, percentage, Status.DRAFT)


def inherited(element: Element, attribute: str) -> str | None:
    holder = next((each for each in (element, *element.iterancestors()) if attribute in each.attrib), None)
    return None if holder is None else holder.get(attribute)


class _Reader:
    def __init__(self, preserve: bool) -> None:
        self._preserve = preserve
        self._openers: dict[str, str] = {}  # memoQ pairs by rid, but only id is the same in source and target

    def content(self, element: Element) -> list[Atom]:
        return read_mixed(element, self._text, self._child)

    def _text(self, text: str) -> list[Atom]:
        atoms: list[Atom] = []
        for place, piece in enumerate([text] if self._preserve else _INDENTATION.split(text)):
            atoms += [Spelled(" ", piece)] if place % 2 else piece
        return atoms

    def _child(self, child: Element) -> list[Atom]:
        name = local_name(child)
        if not name:
            return [Code("alone", child, role=Role.AFTER)]
        if name == "mrk":
            return self._marker(child)
        label = child.get("ctype") or child.get("subType") or child.get("type") or ""
        identifier = child.get("id", "")
        if name in ("g", "pc"):
            return enclose(child, self.content(child), label or "formatting", ("pair", identifier))
        if name in _HALVES:
            link = child.get("rid") or child.get("startRef") or identifier
            if _HALVES[name] == "open":
                self._openers[link] = identifier
            return [Code(_HALVES[name], child, text_of(child) or label, key=("pair", self._openers.get(link, link)))]
        if name == "it":
            kind: Kind = "open" if child.get("pos") == "open" else "close"
            return [Code(kind, child, text_of(child) or label, key=(kind, identifier))]
        return [_placeholder(child, label)]

    def _marker(self, marker: Element) -> list[Atom]:
        kind = marker.get("mtype") or marker.get("type") or ""
        change = marker.get("{MQXliff}tctype")
        if kind in ("x-sdl-deleted", "x-sdl-feedback-deleted") or change == "del":
            return []
        if kind in ("seg", "x-sdl-added", "x-sdl-feedback-added", "x-sdl-comment") or change == "ins":
            return self.content(marker)
        key = "marker", marker.get("mid") or marker.get("id") or kind
        if kind == "protected" or marker.get("translate") == "no":
            return [Code("alone", marker, "protected", text_of(marker), key=key)]
        if not len(marker) and not marker.text:
            return [Code("alone", marker, role=Role.AFTER)]
        return enclose(marker, self.content(marker), kind, key)


def _placeholder(element: Element, label: str) -> Code:
    native = "".join(element.itertext())
    key = local_name(element), element.get("id") or element.get("hex")
    if _LINE_BREAK.search(label) or _LINE_BREAK.search(native):
        return Code("alone", element, "line break", key=key, role=Role.LINE)
    if _TAB.search(label) or _TAB.search(native):
        return Code("alone", element, "tab", key=key, role=Role.STOP)
    shown = (element.get("equiv-text") or element.get("disp") or element.get("equiv") or text_of(element)).strip()
    if (tag := _TAG.fullmatch(shown)) and tag[2].lower() not in VOID:  # Angular writes <b> and </b> as placeholders
        return Code("close" if tag[1] else "open", element, shown, key=tag[2])
    if _MARKUP.match(shown):
        return Code("alone", element, shown, key=key)
    return Code("alone", element, label or "placeholder", shown, key=key)
